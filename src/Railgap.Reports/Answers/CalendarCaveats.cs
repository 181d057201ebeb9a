using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Reports.Answers;

/// <summary>
/// The warnings that follow from a scenario's days: that an answer goes beyond them, or that the clocks change.
/// </summary>
internal static class CalendarCaveats
{
    /// <summary>Call it within a <see cref="TimeDisplay"/> of the same calendar.</summary>
    public static IEnumerable<string> For(Scenario scenario, ScenarioCalendar? calendar, Reach? reach)
    {
        if (reach is not null && MissingDays(scenario, calendar, reach) is { } missing)
            yield return missing;
        if (calendar is null)
            yield break;

        Time end = Time.Max(calendar.End ?? calendar.StartOfDay(1), reach?.End ?? Time.Zero);
        foreach (ClockChange change in calendar.ClockChanges.Where(change => change.At < end))
            yield return Describe(change, calendar);
    }

    public static string Describe(ClockChange change, ScenarioCalendar calendar)
    {
        int day = calendar.DayOf(change.At);
        bool isForward = change.Shift > Duration.Zero;
        Duration size = isForward ? change.Shift : -change.Shift;
        return $"The clocks go {(isForward ? "forward" : "back")} {size} on {calendar.ShowDay(day)} "
            + $"({calendar.TimeZone}), so that night is {size} {(isForward ? "shorter" : "longer")}. "
            + "Dated times are clock times, and durations are real time. "
            + "Times with no date in the tables, and the seconds in JSON, count real time from the first midnight.";
    }

    private static string? MissingDays(Scenario scenario, ScenarioCalendar? calendar, Reach reach)
    {
        int? statedDays = CalendarTable.ReadDays(scenario);
        if ((statedDays ?? DaysThrough(reach.LastTrainStart)) is not { } days)
            return null;
        Time covered = calendar?.StartOfDay(days) ?? Time.Zero + Duration.Day * days;
        if (reach.End <= covered)
            return null;

        string held = calendar is null ? Words.Count(days, "day") : calendar.ShowDays(days);
        string remedy =
            calendar is not null && statedDays is not null
                ? $"Import them with --days {calendar.DaysUpTo(reach.End)}, from a feed that has those dates."
                : "Add them to the timetable. If there are none, say in a 'calendar' table how many days it covers.";
        return $"The timetable holds the trains of {held} only, but {reach.Subject} lasts until {reach.End}. "
            + "Trains of later days are missing, so more may be affected, and nothing is proven for those days. "
            + remedy;
    }

    private static int? DaysThrough(Time? time) => (int?)(time?.Milliseconds / Duration.Day.Milliseconds) + 1;
}
