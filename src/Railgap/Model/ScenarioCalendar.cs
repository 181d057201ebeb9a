using System.Globalization;

namespace Railgap.Model;

/// <summary>A moment at which the clocks go forward, or back if <paramref name="Shift"/> is negative.</summary>
internal readonly record struct ClockChange(Time At, Duration Shift);

/// <summary>
/// Ties a scenario's times to dates. A <see cref="Time"/> is real time since the midnight that begins the first date,
/// so that lengths of time stay true when the clocks change. This type turns it into what a clock shows, and back.
/// </summary>
/// <param name="FirstDate">The date on which the scenario's 0:00 falls.</param>
/// <param name="Days">How many days of trains the scenario holds; null when it does not say.</param>
internal sealed record ScenarioCalendar(DateOnly FirstDate, int? Days)
{
    private static readonly Duration HalfDay = Duration.FromHours(12);

    /// <summary>For counting the days of a scenario that has no dates. Its own date is never shown.</summary>
    public static ScenarioCalendar Undated { get; } = new(new DateOnly(2001, 1, 1), Days: null);

    /// <summary>The IANA name, such as Europe/Berlin. With none, the clocks never change.</summary>
    public string? TimeZone { get; init; }

    /// <summary>How far the clocks are ahead of UTC at the scenario's 0:00.</summary>
    public Duration FirstOffset { get; init; }

    /// <summary>In order of time.</summary>
    public IReadOnlyList<ClockChange> ClockChanges { get; init; } = [];

    /// <summary>The end of the last day whose trains the scenario holds; null when it does not say.</summary>
    public Time? End => Days is { } days ? StartOfDay(days) : null;

    /// <summary>"2026-06-16".</summary>
    public static string IsoDate(DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>What the clocks show at a moment, with hours running on past 24.</summary>
    public Time ToClock(Time time) => time + ShiftAt(time);

    /// <summary>
    /// The moment at which the clocks show a time. Of an hour that comes twice this is the first.
    /// A time in an hour that is skipped is read as if the clocks had not changed yet.
    /// </summary>
    public Time FromClock(Time clock)
    {
        Time time = clock;
        foreach (ClockChange change in ClockChanges)
        {
            if (time < change.At + Duration.Max(change.Shift, Duration.Zero))
                break;
            time -= change.Shift;
        }
        return time;
    }

    /// <summary>The midnight that begins a day. The first date is day 0.</summary>
    public Time StartOfDay(int day) => FromClock(Time.Zero + Duration.Day * day);

    /// <summary>Twelve hours before a day's noon, from which GTFS counts the times of that day's trips.</summary>
    public Time StartOfServiceDay(int day) => FromClock(Time.Zero + Duration.Day * day + HalfDay) - HalfDay;

    /// <summary>The day on which a moment falls. The first date is day 0.</summary>
    public int DayOf(Time time) => (int)Math.Floor(ToClock(time).Seconds / Duration.SecondsPerDay);

    /// <summary>
    /// How many days, from the first date on, it takes to cover all time up to <paramref name="end"/>.
    /// </summary>
    public int DaysUpTo(Time end) => Math.Max(1, DayOf(end - new Duration(1)) + 1);

    /// <summary>
    /// How long after a start the clocks show the same time on each of these days; null if that is always a whole
    /// number of 24 hours. Where it depends on the start, the earliest of <paramref name="starts"/> decides.
    /// </summary>
    public Duration[]? ExactRepeats(Interval starts, IReadOnlyList<int> days)
    {
        bool isRegular = days.All(day =>
            Later(starts.Start, day) == Duration.Day * day && Later(starts.End, day) == Duration.Day * day
        );
        return isRegular ? null : [.. days.Select(day => Later(starts.Start, day))];

        Duration Later(Time start, int day) =>
            day == 0 ? Duration.Zero : FromClock(ToClock(start) + Duration.Day * day) - start;
    }

    /// <summary>How far the clocks are ahead of UTC at a moment.</summary>
    public Duration OffsetAt(Time time) => FirstOffset + ShiftAt(time);

    /// <summary>The moment as a date and time with its offset from UTC.</summary>
    public DateTimeOffset Instant(Time time)
    {
        DateTime local = FirstDate.ToDateTime(TimeOnly.MinValue).AddMilliseconds(ToClock(time).Milliseconds);
        return new DateTimeOffset(local, TimeSpan.FromMinutes((long)OffsetAt(time).Seconds / 60));
    }

    /// <summary>"Tue 2026-06-16".</summary>
    public string ShowDay(int day)
    {
        int number = Math.Clamp(FirstDate.DayNumber + day, DateOnly.MinValue.DayNumber, DateOnly.MaxValue.DayNumber);
        return DateOnly.FromDayNumber(number).ToString("ddd yyyy-MM-dd", CultureInfo.InvariantCulture);
    }

    /// <summary>The first days: "Tue 2026-06-16", or "Tue 2026-06-16 to Thu 2026-06-18".</summary>
    public string ShowDays(int count) => count == 1 ? ShowDay(0) : $"{ShowDay(0)} to {ShowDay(count - 1)}";

    /// <summary>"Wed 2026-06-17 01:00", to the second. Options and tables read this back.</summary>
    public string ShowDated(Time time)
    {
        Time rounded = time.ToWholeSeconds();
        int day = DayOf(rounded);
        return $"{ShowDay(day)} {ShowClock(rounded, day)}";
    }

    /// <summary>As <see cref="ShowDated"/>, but the date is left out where the scenario has no other day.</summary>
    public string Show(Time time)
    {
        Time rounded = time.ToWholeSeconds();
        return Days is null or 1 && DayOf(rounded) == 0 ? ShowClock(rounded, 0) : ShowDated(rounded);
    }

    /// <summary>"Tue 2026-06-16 08:00 to 10:00", with a second date if it ends on another day.</summary>
    public string Show(Interval span)
    {
        Time start = span.Start.ToWholeSeconds();
        Time end = span.End.ToWholeSeconds();
        int day = DayOf(start);
        bool endsThatDay = end <= StartOfDay(day + 1);
        return $"{ShowDated(start)} to {(endsThatDay ? ShowClock(end, day) : ShowDated(end))}";
    }

    /// <summary>The time of day. In an hour that comes twice, the offset from UTC says which is meant.</summary>
    public string ShowClock(Time time, int day)
    {
        string clock = (ToClock(time) - Duration.Day * day).ToExactString();
        bool comesTwice = ClockChanges.Any(change =>
            change.At + change.Shift <= time && time < change.At - change.Shift
        );
        return comesTwice ? clock + Instant(time).ToString("zzz", CultureInfo.InvariantCulture) : clock;
    }

    private Duration ShiftAt(Time time)
    {
        Duration shift = Duration.Zero;
        foreach (ClockChange change in ClockChanges)
        {
            if (change.At <= time)
                shift += change.Shift;
        }
        return shift;
    }
}
