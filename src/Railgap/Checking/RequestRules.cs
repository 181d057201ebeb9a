using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Checking;

/// <summary>The rules of a rescheduling request that a written result no longer shows: start windows, kept tracks and the horizon.</summary>
internal static class RequestRules
{
    public static IEnumerable<Conflict> Check(
        RescheduleProblem problem,
        RevisedTimetable revised,
        IReadOnlyList<Closure> placed
    )
    {
        foreach (var (asked, given) in problem.Closures.Zip(placed))
        {
            if (!given.IsFixed || given.EarliestStart < asked.EarliestStart || given.EarliestStart > asked.LatestStart)
                yield return new Conflict(
                    "closure-start",
                    asked.Id,
                    [],
                    given.Spans(given.EarliestStart).First(),
                    $"Closure {asked.Id} must start between {asked.EarliestStart} and {asked.LatestStart}."
                );
        }
        foreach (var (train, rows) in problem.Timetable.Trains.Zip(revised.Calls))
        {
            foreach (
                Leg leg in problem
                    .Timetable.Legs(train)
                    .Where(leg => problem.KeepTracks && rows[leg.Index].Track != leg.Track)
            )
                yield return new Conflict(
                    "track",
                    leg.Section.Id,
                    [train.Id],
                    leg.Span,
                    $"{train.Label} must keep track {leg.Track}."
                );
            foreach (
                var (call, row) in train
                    .Calls.Zip(rows)
                    .Where(pair => !pair.Second.Cancelled && pair.Second.Departure > problem.Until)
            )
                yield return new Conflict(
                    "until",
                    call.Station,
                    [train.Id],
                    new Interval(problem.Until!.Value, row.Departure),
                    $"{train.Label} runs after {problem.Until}."
                );
        }
    }
}
