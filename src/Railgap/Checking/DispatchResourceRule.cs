using Railgap.Dispatching;

namespace Railgap.Checking;

/// <summary>
/// A train may take a resource only after every other train has left it, earlier in the list, and its release time has
/// passed.
/// </summary>
internal static class DispatchResourceRule
{
    // A plan with all trains in one place has a conflict for each pair of them.
    private const int MostConflicts = 100_000;

    public static IEnumerable<Conflict> Check(DispatchProblem problem, List<DispatchEvent> events) =>
        Replay(problem, events).Take(MostConflicts);

    private static IEnumerable<Conflict> Replay(DispatchProblem problem, List<DispatchEvent> events)
    {
        int?[] endings = Endings(problem, events);
        var holdsByResource = new Dictionary<string, List<ResourceHold>>(StringComparer.Ordinal);
        foreach (var (place, start) in events.Index())
        {
            foreach (ResourceUse use in problem.Trains[start.Train][start.Operation].Resources)
            {
                if (!holdsByResource.TryGetValue(use.Resource, out List<ResourceHold>? holds))
                    holdsByResource[use.Resource] = holds = [];

                // A train that keeps a resource has had its conflicts reported when it took it.
                bool keepsIt = holds.Exists(hold => hold.Train == start.Train && !(hold.Ending < place));
                holds.RemoveAll(hold => hold.Ending <= place && hold.FreeAt <= start.Time);
                foreach (ResourceHold hold in keepsIt ? [] : LongestOfEachOtherTrain(holds, start.Train))
                    yield return Report(use.Resource, hold, start);

                long? freeAt = endings[place] is { } ending ? events[ending].Time + use.ReleaseTime : null;
                holds.Add(new ResourceHold(start.Train, endings[place], freeAt));
            }
        }
    }

    private static IEnumerable<ResourceHold> LongestOfEachOtherTrain(List<ResourceHold> holds, int train) =>
        holds
            .Where(hold => hold.Train != train)
            .OrderByDescending(hold => hold.FreeAt ?? long.MaxValue)
            .DistinctBy(hold => hold.Train);

    private static Conflict Report(string resource, ResourceHold hold, DispatchEvent start)
    {
        string taking = $"Train {start.Train} takes {resource} at {start.Time} (operation {start.Operation})";
        string fault =
            hold.FreeAt is null ? "never leaves it"
            : hold.FreeAt > start.Time ? $"blocks it until {hold.FreeAt}"
            : "leaves it only later in the list";
        return new Conflict(
            "resource",
            resource,
            [$"{hold.Train}", $"{start.Train}"],
            DispatchChecker.Between(start.Time, hold.FreeAt ?? start.Time),
            $"{taking}, but train {hold.Train} {fault}."
        );
    }

    /// <summary>For each event, the place in the list of the same train's next one.</summary>
    private static int?[] Endings(DispatchProblem problem, List<DispatchEvent> events)
    {
        int?[] endings = new int?[events.Count];
        int?[] nextOfTrain = new int?[problem.Trains.Count];
        for (int place = events.Count - 1; place >= 0; place--)
        {
            endings[place] = nextOfTrain[events[place].Train];
            nextOfTrain[events[place].Train] = place;
        }
        return endings;
    }

    /// <param name="Train">The train that has the resource.</param>
    /// <param name="Ending">The place in the list of the event that ends its operation; null if none does.</param>
    /// <param name="FreeAt">That event's time plus the release time.</param>
    private sealed record ResourceHold(int Train, int? Ending, long? FreeAt);
}
