using Railgap.Checking;
using Railgap.Model;

namespace Railgap.Reports.HandOver;

/// <summary>The order of trains at the stations where signallers have something to do differently.</summary>
internal static class StationOrder
{
    /// <summary>Trains this close to an altered one are listed with it, so that its place among them shows.</summary>
    private static readonly Duration Nearby = Duration.FromMinutes(10);

    public static NoticeTable Of(NoticePlan plan)
    {
        List<WorkingCall> calls = [.. plan.Workings.SelectMany(working => working.Calls)];
        var periods = AtWorks(plan).Concat(AroundInstructions(calls, plan)).ToLookup(at => at.Station, at => at.Period);
        var byStation = calls.ToLookup(call => call.Visit.Station);
        return NoticeTable.Of(
            "Stations",
            "All trains in order of departure: at the limits of the works while they last, "
                + "and wherever a train is held, turned, diverted or given another track or platform.",
            from station in periods
            from call in byStation[station.Key].OrderBy(call => call.Time)
            where
                station.Any(period => period.Start <= call.Visit.Row.Departure && call.Visit.Row.Arrival <= period.End)
            select call,
            ("Station", call => plan.Name(call.Visit.Station)),
            ("Date", call => plan.Date(call.Time)),
            ("Train", call => call.Train.Label),
            ("From", call => call.Previous is { } previous ? plan.Name(previous.Station) : null),
            ("Arrives", call => plan.At(call.Arrival, call.Time)),
            ("Departs", call => plan.At(call.Departure, call.Time)),
            ("Towards", call => call.Next is { } next ? plan.Name(next.Station) : null),
            ("Old time", call =>
                call.IsRetimed ? plan.At(call.PlannedDeparture ?? call.PlannedArrival, call.Time) : null
            ),
            ("Platform", call => call.Visit.Row.Platform),
            ("Note", call => string.Join("; ", call.Instructions()))
        );
    }

    private static IEnumerable<(string Station, Interval Period)> AtWorks(NoticePlan plan) =>
        from closure in plan.Closures
        let lines = LineStretch.Join(CrossoverRule.SectionsWithFreeChoice(plan.Network, [closure]), plan.Network)
        let limits = lines.SelectMany(line => new[] { line.Stations[0], line.Stations[^1] })
        from station in limits.Union(closure.Platforms.Select(platform => platform.Station))
        from span in closure.PlacedSpans
        select (station, span);

    /// <summary>A train that only stays on the wrong line needs nothing from the station that it passes.</summary>
    private static IEnumerable<(string Station, Interval Period)> AroundInstructions(
        List<WorkingCall> calls,
        NoticePlan plan
    )
    {
        HashSet<string> altered = [.. plan.Effects.Select(effect => effect.Train.Id)];
        foreach (WorkingCall call in calls.Where(call => altered.Contains(call.Train.Id)))
        {
            bool staysOnOtherTrack =
                call is { LeavesOnOtherTrack: true, Position: > 0 }
                && (call with { Position = call.Position - 1 }).LeavesOnOtherTrack;
            if (call.Instructions().Count > (staysOnOtherTrack ? 1 : 0))
                yield return (call.Visit.Station, new Interval(call.Visit.Row.Arrival - Nearby, call.Time + Nearby));
        }
    }
}
