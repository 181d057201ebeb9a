namespace Railgap.Model;

/// <summary>
/// While one is in use, times, spans and durations print as people read them: dated where there is a calendar, and to
/// the second. Like the current culture, it follows the work to other threads and affects no other work. So a checker
/// or a solver writes <c>$"{time}"</c> and need know nothing of dates.
/// </summary>
internal sealed class TimeDisplay : IDisposable
{
    private static readonly AsyncLocal<TimeDisplay?> InUse = new();

    private readonly TimeDisplay? _outer = InUse.Value;

    private TimeDisplay(ScenarioCalendar? calendar) => Calendar = calendar;

    /// <summary>Null outside any <see cref="Use"/>, where times print exactly and with no date.</summary>
    public static TimeDisplay? Current => InUse.Value;

    public ScenarioCalendar? Calendar { get; }

    /// <summary>Shows times by this calendar until the result is disposed.</summary>
    public static TimeDisplay Use(ScenarioCalendar? calendar) => InUse.Value = new TimeDisplay(calendar);

    /// <summary>The moment at which the clocks show this time, by the calendar in use.</summary>
    public static Time FromClock(Time clock) => Current?.Calendar?.FromClock(clock) ?? clock;

    /// <summary>The midnight that ends the day of this moment, by the calendar in use.</summary>
    public static Time EndOfDay(Time time)
    {
        long day = Current?.Calendar?.DayOf(time) ?? time.Milliseconds / Duration.Day.Milliseconds;
        return FromClock(Time.Zero + Duration.Day * (day + 1));
    }

    /// <summary>Less than a second stays exact, since "0m too soon" would be no fault at all.</summary>
    public static string Show(Duration duration)
    {
        bool isUnderASecond = Math.Abs(duration.Seconds) < 1;
        return (isUnderASecond ? duration : duration.ToWholeSeconds()).ToExactString();
    }

    public string Show(Time time) => Calendar?.Show(time) ?? time.ToWholeSeconds().ToExactString();

    public void Dispose() => InUse.Value = _outer;
}
