using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Checking;

/// <summary>
/// The rules of a rescheduling request that a written result no longer shows: start windows, kept tracks, the horizon,
/// locked trains, the diversions on offer, and that every train has been given its platforms.
/// </summary>
internal static class RequestRules
{
    public static IEnumerable<Conflict> Check(
        RescheduleProblem problem,
        RevisedTimetable revised,
        IReadOnlyList<Closure> placed
    ) =>
        [
            .. Starts(problem.Closures, placed),
            .. Enumerable.Range(0, revised.Calls.Count).SelectMany(train => Visits(problem, revised, train)),
            .. Locked(revised),
            .. new OmissionRule(revised, new Couplings(revised.Planned)).Untimely(problem.Closures),
            .. revised
                .Diversions.Where(run => problem.Diversions.All(offered => offered.Id != run.Diversion.Id))
                .Select(run => DiversionRule.Report(revised, run, "which is not on offer")),
        ];

    private static IEnumerable<Conflict> Starts(IReadOnlyList<Closure> asked, IReadOnlyList<Closure> placed)
    {
        foreach (var (window, given) in asked.Zip(placed))
        {
            Time start = given.EarliestStart;
            if (given.IsFixed && window.EarliestStart <= start && start <= window.LatestStart)
                continue;
            string message = $"Closure {window.Id} must start between {window.EarliestStart} and {window.LatestStart}.";
            yield return new Conflict("closure-start", window.Id, [], given.PlacedSpans.First(), message);
        }
    }

    private static IEnumerable<Conflict> Visits(RescheduleProblem problem, RevisedTimetable revised, int index)
    {
        Train train = revised.Planned.Trains[index];
        foreach (Visit visit in revised.Parts(index).SelectMany(part => revised.Route(index, part)))
        {
            if (problem.KeepTracks && visit.Onward is { } run && visit.Row.Track != run.Track)
                yield return Report("track", train, run.Section.Id, visit.Row, $"must keep track {run.Track}");
            if (visit.Row.Departure > problem.Until)
                yield return Report("until", train, visit.Station, visit.Row, $"runs after {problem.Until}");
            if (visit.Row.Platform is null && revised.Planned.Network.Station(visit.Station).Platforms.Count > 0)
                yield return Report(PlatformRule.Rule, train, visit.Station, visit.Row, "has no platform");
        }
    }

    private static IEnumerable<Conflict> Locked(RevisedTimetable revised)
    {
        foreach (var (index, train) in revised.Planned.Trains.Index().Where(train => train.Item.IsLocked))
        {
            foreach (var (i, call) in train.Calls.Index())
            {
                RevisedCall row = revised.Calls[index][i];
                bool keepsCall = row.IsMade && (row.Arrival, row.Departure) == (call.Arrival, call.Departure);
                bool keepsPlatform = call.Platform is null || call.Platform == row.Platform;
                bool keepsLeg =
                    i == train.Calls.Count - 1
                    || (revised.RunsPlannedLeg(index, i) && row.Track == revised.Planned.Leg(train, i).Track);
                if (!keepsCall || !keepsPlatform || !keepsLeg)
                    yield return Report("locked", train, call.Station, row, "is locked, but does not run as planned");
            }
        }
    }

    private static Conflict Report(string rule, Train train, string place, RevisedCall row, string fault) =>
        new(rule, place, [train.Id], new Interval(row.Departure, row.Departure), $"{train.Label} {fault}.");
}
