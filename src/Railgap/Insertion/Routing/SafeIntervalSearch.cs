using Railgap.Insertion.Timing;
using Railgap.Model;

namespace Railgap.Insertion.Routing;

/// <summary>
/// Finds the route that leaves earliest by safe interval path planning: A* over pairs of a vertex and a gap between
/// the occupations of its edge. Entering a gap early is never worse, so the search does not list routes. It is exact
/// for a train on its own.
/// </summary>
/// <param name="graph">Where the vehicle may go.</param>
/// <param name="vehicle">What moves.</param>
/// <param name="calendar">When the edges are free.</param>
/// <param name="exits">When it may leave its last edge.</param>
/// <param name="stopExtra">What the stop takes beyond the time to run over its edge.</param>
internal sealed class SafeIntervalSearch(
    RouteGraph graph,
    Vehicle vehicle,
    EdgeCalendar calendar,
    ExitTimes exits,
    long stopExtra = 0
)
{
    private readonly PriorityQueue<GapLabel, (long Exit, long Unhindered)> _open = new();
    private readonly Dictionary<(RouteVertex, int Gap), List<GapLabel>> _expanded = [];
    private readonly double _millisecondsPerMetre = 3600 / (double)vehicle.Speed.KilometresPerHour;
    private long _latestExit;

    /// <summary>Null if nothing leaves by <paramref name="latestExit"/>.</summary>
    public (PartialRoute Route, long Exit)? Run(Interval arrival, long latestExit)
    {
        _latestExit = latestExit;
        foreach (RouteVertex start in graph.Starts)
            Enter(start, null, arrival.Start.Milliseconds, arrival.End.Milliseconds);
        while (_open.TryDequeue(out GapLabel? label, out var estimate))
        {
            if (label.IsDone)
                return (label.Route, estimate.Exit);
            if (!IsDominated(label))
                Expand(label);
        }
        return null;
    }

    private void Expand(GapLabel label)
    {
        RouteVertex vertex = label.Route.Last;
        if (vertex.IsEnd)
        {
            long exit = exits.FirstFrom(label.EarliestLeave);
            if (exit <= Math.Min(label.LatestLeave, _latestExit))
                _open.Enqueue(label with { IsDone = true }, (exit, label.EarliestLeave));
        }
        foreach (RouteVertex next in vertex.Next)
        {
            if (!graph.UsesEdgesOnce || !label.Route.Repeats(next, byEdge: true))
                Enter(next, label, label.EarliestLeave, label.LatestLeave);
        }
    }

    /// <summary>Adds a label for each gap of the vertex's edge that can be entered between the two times.</summary>
    private void Enter(RouteVertex vertex, GapLabel? from, long earliest, long latest)
    {
        int edge = vertex.Track.EdgeIndex;
        FreeTime free = calendar[edge];
        long stay = vehicle.RunningTime(edge) + (vertex.Phase == RoutePhase.Stop ? stopExtra : 0);
        // One millisecond less, so that floating point never makes the estimate too high.
        long runToGo = (long)(vertex.MetresLeft * _millisecondsPerMetre) - 1;
        long toGo = runToGo + (vertex.Phase == RoutePhase.Outbound ? 0 : stopExtra);
        PendingRelease[] behind = StillHeldAtEndOf(edge, from?.Pending ?? []);
        long tailAllows = behind.Length == 0 ? long.MaxValue : behind.Min(LatestLeaveFor);

        int firstGap = free.FirstGapReaching(new Time(earliest + stay + vehicle.ClearingTime));
        for (int gap = firstGap; gap < free.GapSpan.Length; gap++)
        {
            long enter = Math.Max(earliest, free.GapSpan[gap].Start.Milliseconds);
            long exit = exits.FirstFrom(enter + toGo);
            if (enter > latest || exit > _latestExit)
                return;
            long closes = free.GapSpan[gap].End.Milliseconds;
            long latestLeave = Math.Min(tailAllows, closes - vehicle.ClearingTime);
            if (enter + stay > latestLeave)
                continue;
            // An edge behind that stays free as long as this one can never be the one to run out of time.
            PendingRelease[] pending = [.. behind.Where(held => held.Deadline < closes), new(vehicle.Length, closes)];
            var label = new GapLabel(new PartialRoute(vertex, from?.Route), gap, enter + stay, latestLeave, pending);
            _open.Enqueue(label, (exit, enter + toGo));
        }
    }

    private PendingRelease[] StillHeldAtEndOf(int edge, PendingRelease[] pending) =>
        [
            .. pending
                .Where(held => vehicle.TailOutlasts(held.Metres, edge))
                .Select(held => held with { Metres = held.Metres - vehicle.Metres(edge) }),
        ];

    private long LatestLeaveFor(PendingRelease held) => held.Deadline - vehicle.TimeFor(held.Metres);

    private bool IsDominated(GapLabel label)
    {
        if (!_expanded.TryGetValue((label.Route.Last, label.Gap), out List<GapLabel>? others))
            _expanded[(label.Route.Last, label.Gap)] = others = [];
        if (others.Exists(other => other.Dominates(label)))
            return true;
        others.Add(label);
        return false;
    }

    /// <summary>The vehicle on the last edge of a route, in one of that edge's gaps.</summary>
    private sealed record GapLabel(
        PartialRoute Route,
        int Gap,
        long EarliestLeave,
        long LatestLeave,
        PendingRelease[] Pending,
        bool IsDone = false
    )
    {
        public bool Dominates(GapLabel other) =>
            EarliestLeave <= other.EarliestLeave && Pending.All(held => other.Pending.Any(held.IsEasierThan));
    }

    /// <summary>An edge to be released by a deadline, for which the head must go so far beyond its own edge.</summary>
    private readonly record struct PendingRelease(decimal Metres, long Deadline)
    {
        public bool IsEasierThan(PendingRelease other) => Deadline >= other.Deadline && Metres <= other.Metres;
    }
}
