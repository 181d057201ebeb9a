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
        if (range == 0) return [0];
        var meetings = (from block in Enumerable.Range(closure.First, closure.End - closure.First)
                        where at.ResourceOf[block] is { Capacity: 0 }
                        from leg in at.ResourceOf[block]!.Uses
                        where at.Planned[leg] < at.Latest[block + 1] && at.Earliest[block] < at.Planned[leg + 1]
                        select (Last: at.Planned[leg] - at.Planned[block + 1], First: at.Planned[leg + 1] - at.Planned[block], Weight: Weight(at, block, leg))).ToArray();
        long[] shifts = [.. meetings.SelectMany(m => new[] { m.First, m.Last }).Where(shift => shift > 0 && shift < range).Append(0).Append(range).Distinct().Order()];
        // Beyond this many, ranking them all would take longer than it helps.
        int stride = 1 + (int)((long)shifts.Length * meetings.Length / 5_000_000);
        return [.. shifts.Where((_, i) => i % stride == 0).OrderBy(shift => meetings.Sum(m => shift > m.Last && shift < m.First ? m.Weight(shift - m.Last) : 0))];
    }

    private static Func<long, double> Weight(Instance at, int block, int leg)
    {
        double rows = at.Weight[leg] * (at.Members[at.MemberOf[leg]].End - leg + 1) / 2.0 + 1e-3;
        int choices = at.ResourceOf[block]!.Choices;
        bool closed = (at.PlannedTracks[block] & at.PlannedTracks[leg]) != 0, canSwitch = choices > 1 && ulong.PopCount(at.PlannedTracks[block]) < (ulong)choices;
        long duration = at.Planned[block + 1] - at.Planned[block];
        return canSwitch ? _ => rows * duration * ShareOnOpenTrack * (closed ? 1 : 0.5) : closed ? wait => rows * wait : _ => 0;
    }
}
