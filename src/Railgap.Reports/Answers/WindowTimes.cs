using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Reports.Answers;

/// <summary>How the summary of <c>window</c> writes times.</summary>
/// <param name="Nights">The scenario's days.</param>
/// <param name="IsNightly">True if the window is on chosen nights, and so belongs to no one date.</param>
internal sealed record WindowTimes(Nights Nights, bool IsNightly)
{
    private static ScenarioCalendar? Calendar => TimeDisplay.Current?.Calendar;

    public string OfWindow(Interval span) =>
        Calendar is null || IsNightly ? $"{OfWindow(span.Start)} to {OfWindow(span.End)}" : Calendar.Show(span);

    public string OfWindow(Time time)
    {
        Time clock = Calendar?.ToClock(time) ?? time;
        return IsNightly && Split(clock).Day < 2 ? WithinTwoDays(clock) : OfMovement(time);
    }

    public string OfMovement(Time time)
    {
        if (Calendar is not null)
            return Calendar.Show(time);
        var (day, clock) = Split(time);
        return day > 1 || Nights.Days > 1 ? $"{Nights.Name(day)} {clock}" : WithinTwoDays(time);
    }

    private static string WithinTwoDays(Time time)
    {
        var (day, clock) = Split(time);
        return day == 1 && clock > Time.Zero
            ? $"{clock.ToWholeSeconds().ToExactString()} next day"
            : time.ToWholeSeconds().ToExactString();
    }

    private static (int Day, Time Clock) Split(Time time)
    {
        var (day, rest) = Math.DivRem(time.Milliseconds, Duration.Day.Milliseconds);
        return ((int)day, new Time(rest));
    }
}
