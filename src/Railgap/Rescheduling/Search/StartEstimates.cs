using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Search;

/// <summary>Ranks a closure's starts by a rough cost, from the planned trains that each would meet.</summary>
internal static class StartEstimates
{
    private const int MostStarts = 400;

    /// <summary>The starts just behind a train, and the two extreme ones; the most promising first.</summary>
    public static List<long> Ranked(EventGraph graph, ClosureJob closure)
    {
        List<Hindrance> hindrances = [.. closure.Blocks.SelectMany(block => Hindrances(graph, block))];
        List<long> starts =
        [
            .. hindrances
                .Select(hindrance => hindrance.ClearFrom)
                .Where(start => start < closure.LatestStart)
                .Append(closure.EarliestStart)
                .Append(closure.LatestStart)
                .Distinct()
                .Order(),
        ];
        var byTrain = hindrances.GroupBy(hindrance => hindrance.Job).Select(train => train.ToArray()).ToList();
        int stride = 1 + starts.Count / MostStarts;
        return
        [
            .. starts
                .Where((_, position) => position % stride == 0)
                .OrderBy(start => byTrain.Sum(train => train.Max(hindrance => hindrance.DelayIf(start)))),
        ];
    }

    private static IEnumerable<Hindrance> Hindrances(EventGraph graph, ClosureBlock block)
    {
        foreach (int use in block.Resource.Uses)
        {
            Reservation used = graph.Uses[use];
            long start = graph.Planned[used.StartEvent];
            long end = graph.Planned[used.EndEvent] + used.Clearance;
            if (used.IsOnDetour || !block.CanOverlap(start, end))
                continue;
            bool isOnClosedTrack = block.Resource is NumberedTracks && block.Tracks.Contains(used.PlannedTrack);
            bool hasOtherTrack =
                block.Resource is NumberedTracks tracks
                && used.MayChangeTrack
                && !TrackSet.UpTo(tracks.Count).Except(block.Tracks).IsEmpty;
            yield return new Hindrance(used.Job, start - block.Time.EndOffset, end - block.Time.StartOffset)
            {
                MustWait = isOnClosedTrack && !hasOtherTrack,
                Inconvenience = end - start,
            };
        }
    }

    /// <summary>A use that the closure meets if it starts between the two times.</summary>
    private sealed record Hindrance(int Job, long ClearUntil, long ClearFrom)
    {
        public bool MustWait { get; init; }

        /// <summary>The guess at its delay if it need not wait for the end of the works.</summary>
        public long Inconvenience { get; init; }

        public long DelayIf(long start)
        {
            if (start <= ClearUntil || ClearFrom <= start)
                return 0;
            return MustWait ? start - ClearUntil : Inconvenience;
        }
    }
}
