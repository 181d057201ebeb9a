using Railgap.Dispatching;

namespace Railgap.Checking;

/// <summary>A train may take a resource only after every other train has left it, earlier in the list, and its release time has passed.</summary>
internal static class DispatchResourceRule
{
    // A plan with all trains in one place has a conflict for each pair of them.
    private const int MostConflicts = 100_000;

    public static IEnumerable<Conflict> Check(DispatchProblem problem, List<DispatchEvent> events) =>
        Clashes(problem, events)
            .Take(MostConflicts)
            .Select(clash =>
            {
                var (resource, holder, taker, freeAt) = clash;
                string fault =
                    freeAt is null ? $"train {holder} never leaves it"
                    : freeAt > taker.Time ? $"train {holder} blocks it until {freeAt}"
                    : $"train {holder} leaves it only later in the list";
                return new Conflict(
                    "resource",
                    resource,
                    [$"{holder}", $"{taker.Train}"],
                    DispatchChecker.Between(taker.Time, freeAt ?? taker.Time),
                    $"Train {taker.Train} takes {resource} at {taker.Time} (operation {taker.Operation}), but {fault}."
                );
            });

    private static IEnumerable<(string Resource, int Holder, DispatchEvent Taker, long? FreeAt)> Clashes(
        DispatchProblem problem,
        List<DispatchEvent> events
    )
    {
        int?[] endings = Endings(problem, events);
        var holds = new Dictionary<string, List<Hold>>(StringComparer.Ordinal);
        for (int i = 0; i < events.Count; i++)
        {
            DispatchEvent e = events[i];
            foreach (ResourceUse use in problem.Trains[e.Train][e.Operation].Resources)
            {
                if (!holds.TryGetValue(use.Resource, out List<Hold>? open))
                    holds[use.Resource] = open = [];
                bool continues = open.Exists(hold => hold.Train == e.Train && !(hold.Ending < i));
                open.RemoveAll(hold => hold.Ending <= i && hold.FreeAt <= e.Time);
                if (!continues)
                {
                    foreach (
                        Hold hold in open.Where(hold => hold.Train != e.Train)
                            .OrderByDescending(hold => hold.FreeAt ?? long.MaxValue)
                            .DistinctBy(hold => hold.Train)
                    )
                        yield return (use.Resource, hold.Train, e, hold.FreeAt);
                }
                open.Add(
                    new Hold(
                        e.Train,
                        endings[i],
                        endings[i] is { } ending ? events[ending].Time + use.ReleaseTime : null
                    )
                );
            }
        }
    }

    /// <summary>For each event, the place in the list of the same train's next one.</summary>
    private static int?[] Endings(DispatchProblem problem, List<DispatchEvent> events)
    {
        int?[] endings = new int?[events.Count],
            following = new int?[problem.Trains.Count];
        for (int i = events.Count - 1; i >= 0; i--)
            (endings[i], following[events[i].Train]) = (following[events[i].Train], i);
        return endings;
    }

    private sealed record Hold(int Train, int? Ending, long? FreeAt);
}
