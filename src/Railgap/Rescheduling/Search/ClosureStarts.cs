namespace Railgap.Rescheduling.Search;

/// <summary>Promising starts for a closure, judged by the planned trains that it would meet.</summary>
internal static class ClosureStarts
{
    /// <summary>How much of a wait is charged where the train can pass on another track.</summary>
    private const double ShareOnOpenTrack = 0.02;

    /// <summary>Shifts from the earliest start, best first. Each makes the closure start as a train leaves its track, or end as one comes.</summary>
    public static long[] Ranked(Instance at, int member)
    {
        Member closure = at.Members[member];
        long range = at.Latest[closure.First] - at.Earliest[closure.First];
        if (range == 0)
            return [0];
        // A leg is in the way of any shift strictly between the two that just miss it.
        var meetings = LegsInReach(at, member)
            .Select(m =>
                (
                    EndsBefore: at.Planned[m.Leg] - at.Planned[m.Block + 1],
                    StartsAfter: at.Planned[m.Leg + 1] - at.Planned[m.Block],
                    Weight: Weight(at, m.Block, m.Leg)
                )
            )
            .ToArray();
        long[] shifts =
        [
            .. meetings
                .SelectMany(m => new[] { m.StartsAfter, m.EndsBefore })
                .Where(shift => shift > 0 && shift < range)
                .Append(0)
                .Append(range)
                .Distinct()
                .Order(),
        ];
        // Beyond this many, ranking them all would take longer than it helps.
        int stride = 1 + (int)((long)shifts.Length * meetings.Length / 5_000_000);
        return
        [
            .. shifts
                .Where((_, i) => i % stride == 0)
                .OrderBy(shift =>
                    meetings.Sum(m =>
                        shift > m.EndsBefore && shift < m.StartsAfter ? m.Weight(shift - m.EndsBefore) : 0
                    )
                ),
        ];
    }

    /// <summary>The legs that are planned on a closure's sections at a time when it can be under way.</summary>
    public static IEnumerable<(int Block, int Leg)> LegsInReach(Instance at, int member) =>
        from block in Enumerable.Range(at.Members[member].First, at.Members[member].End - at.Members[member].First)
        where at.ResourceOf[block] is { Capacity: 0 }
        from leg in at.ResourceOf[block]!.Uses
        where at.Planned[leg] < at.Latest[block + 1] && at.Earliest[block] < at.Planned[leg + 1]
        select (block, leg);

    private static Func<long, double> Weight(Instance at, int block, int leg)
    {
        double rows = at.Weight[leg] * (at.Members[at.MemberOf[leg]].End - leg + 1) / 2.0 + 1e-3;
        int choices = at.ResourceOf[block]!.Choices;
        bool closed = (at.PlannedTracks[block] & at.PlannedTracks[leg]) != 0,
            canSwitch = choices > 1 && ulong.PopCount(at.PlannedTracks[block]) < (ulong)choices;
        long duration = at.Planned[block + 1] - at.Planned[block];
        return canSwitch ? _ => rows * duration * ShareOnOpenTrack * (closed ? 1 : 0.5)
            : closed ? wait => rows * wait
            : _ => 0;
    }
}
