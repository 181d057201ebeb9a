using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Programmes;

namespace Railgap.Formats.Programmes;

/// <summary>The whole programme as a table for a spreadsheet, with a row for each work.</summary>
internal static class ProgrammeTable
{
    private static Schema Schema => new("programme", ["closure", "status", "start", "end", "cost", "class"], []);

    public static Table Write(
        ProgrammeResult result,
        ScenarioCalendar? calendar,
        PlanFolders folders,
        Func<PlacedWork, IEnumerable<string>> caveats
    )
    {
        Network network = result.Problem.Timetable.Network;
        return Table.Of(
            Schema,
            result.Works.Select(outcome => (outcome.Work, Outcome: outcome, Placed: outcome as PlacedWork)),
            ("closure", row => row.Work.Id),
            ("place", row => WorkPlaces.Describe(row.Work.Closure, network)),
            ("status", row => row.Outcome.Status.ToString().ToLowerInvariant()),
            ("start", row => Dated(row.Placed?.FirstSpan.Start)),
            ("end", row => Dated(row.Placed?.FirstSpan.End)),
            ("days", row => row.Work.Closure.Days is [0] ? null : row.Work.Closure.Days),
            ("crew", row => row.Work.Crew?.Name),
            ("possession", row => row.Placed?.SharedPossession),
            ("cost (min)", row => row.Placed is null ? null : Math.Round(row.Placed.Cost / 60, 2)),
            ("trains_changed", row => row.Placed?.Effects.Count),
            ("trains_cancelled", row => row.Placed?.Effects.Count(effect => effect.Cancelled)),
            ("longest_delay", row => row.Placed?.LongestDelay.ToWholeSeconds()),
            ("traffic_lost (%)", row => row.Placed is null ? null : Math.Round(100 * row.Placed.Impact.Share, 1)),
            ("class", row => row.Placed?.Impact.ClassName),
            ("plan", row => row.Placed is null ? null : folders.PathOf(row.Placed.Plan)),
            ("reason", row => (row.Outcome as UnplacedWork)?.Reason),
            ("warnings", row => row.Placed is null ? null : string.Join(' ', caveats(row.Placed)))
        );

        // Without its weekday, a spreadsheet takes it for a date.
        object? Dated(Time? time) =>
            calendar is null || time is null ? time : calendar.ShowDated(time.Value).Split(' ', 2)[1];
    }
}
