using Railgap.Model;

namespace Railgap.Checking;

/// <summary>A train is diverted only round works that it could meet, and never while it is coupled.</summary>
internal static class DiversionRule
{
    public const string Rule = "diversion";

    public static IEnumerable<Conflict> Check(
        RevisedTimetable revised,
        Couplings couplings,
        IReadOnlyList<Closure> closures
    )
    {
        foreach (DivertedRun run in revised.Diversions)
        {
            List<Leg> avoided =
            [
                .. revised.Planned.Legs(revised.Planned.Trains[run.Train]).Take(run.LeavesAt..run.RejoinsAt),
            ];
            if (avoided.Skip(1).Any(leg => leg.From.Station == avoided[^1].To.Station))
                yield return Report(revised, run, "but does not rejoin its route at its first call at the other end");
            else if (avoided.Exists(couplings.IsCoupled))
                yield return Report(revised, run, "but is coupled to another train there");
            else if (!avoided.Exists(leg => closures.Any(closure => closure.CouldMeet(leg))))
                yield return Report(revised, run, "but is not planned through works there");
        }
    }

    public static Conflict Report(RevisedTimetable revised, DivertedRun run, string fault)
    {
        Train train = revised.Planned.Trains[run.Train];
        var (leaves, rejoins) = (train.Calls[run.LeavesAt], train.Calls[run.RejoinsAt]);
        string message = $"{train.Label} takes diversion {run.Diversion.Id}, {fault}.";
        return new Conflict(Rule, leaves.Station, [train.Id], new Interval(leaves.Departure, rejoins.Arrival), message);
    }
}
