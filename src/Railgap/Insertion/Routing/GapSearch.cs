using Railgap.Insertion.Timing;
using Railgap.Model;

namespace Railgap.Insertion.Routing;

/// <summary>
/// The way along a course that leaves earliest, by A* over pairs of a waypoint and a gap of its edge. Entering a gap
/// early is never worse, so the search does not list routes. It is exact for a train on its own.
/// </summary>
/// <param name="course">Where the mover may go.</param>
/// <param name="mover">What moves.</param>
/// <param name="calendar">When the edges are free.</param>
/// <param name="exits">When it may leave its last edge.</param>
/// <param name="stopExtra">What the stop takes beyond the time to run over its edge.</param>
internal sealed class GapSearch(Course course, Mover mover, EdgeCalendar calendar, ExitTimes exits, long stopExtra = 0)
{
    private readonly PriorityQueue<Visit, (long Exit, long Unhindered)> _open = new();
    private readonly Dictionary<(Waypoint, int Gap), List<Visit>> _expanded = [];
    private readonly double _millisecondsPerMetre = 3600 / (double)mover.Speed.KilometresPerHour;
    private long _latestExit;

    /// <summary>Null if nothing leaves by <paramref name="latestExit"/>.</summary>
    public (Way Way, long Exit)? Run(Interval arrival, long latestExit)
    {
        _latestExit = latestExit;
        foreach (Waypoint start in course.Starts)
            Enter(start, null, arrival.Start.Milliseconds, arrival.End.Milliseconds);
        while (_open.TryDequeue(out Visit? visit, out var estimate))
        {
            if (visit.IsDone)
                return (visit.Way, estimate.Exit);
            if (IsDominated(visit))
                continue;
            Waypoint point = visit.Way.Last;
            if (
                point.IsEnd
                && exits.FirstFrom(visit.EarliestLeave) is var exit
                && exit <= Math.Min(visit.LatestLeave, latestExit)
            )
                _open.Enqueue(visit with { IsDone = true }, (exit, visit.EarliestLeave));
            foreach (Waypoint next in point.Next)
            {
                if (!course.UsesEdgesOnce || !visit.Way.Repeats(next, byEdge: true))
                    Enter(next, visit, visit.EarliestLeave, visit.LatestLeave);
            }
        }
        return null;
    }

    private void Enter(Waypoint point, Visit? from, long earliest, long latest)
    {
        int edge = point.Step.EdgeIndex;
        FreeTime free = calendar[edge];
        long stay = mover.RunningTime(edge) + (point.Phase == Phase.Stop ? stopExtra : 0);
        // One millisecond less, so that floating point never makes the estimate too high.
        long toGo =
            (long)(point.MetresLeft * _millisecondsPerMetre) - 1 + (point.Phase == Phase.Outbound ? 0 : stopExtra);
        Tail[] behind =
        [
            .. (from?.Tails ?? [])
                .Where(tail => mover.TailOutlasts(tail.Metres, edge))
                .Select(tail => tail with { Metres = tail.Metres - mover.Metres(edge) }),
        ];
        long tailsAllow =
            behind.Length == 0 ? long.MaxValue : behind.Min(tail => tail.Deadline - mover.TimeFor(tail.Metres));
        for (
            int gap = free.FirstGapReaching(new Time(earliest + stay + mover.ClearingTime));
            gap < free.GapSpan.Length;
            gap++
        )
        {
            long enter = Math.Max(earliest, free.GapSpan[gap].Start.Milliseconds),
                closes = free.GapSpan[gap].End.Milliseconds,
                exit = exits.FirstFrom(enter + toGo);
            if (enter > latest || exit > _latestExit)
                return;
            long latestLeave = Math.Min(tailsAllow, closes - mover.ClearingTime);
            if (enter + stay > latestLeave)
                continue;
            // A tail that may stay as long as the head may can never be the one to run out of time.
            Tail[] tails = [.. behind.Where(tail => tail.Deadline < closes), new Tail(mover.Length, closes)];
            _open.Enqueue(
                new Visit(new Way(point, from?.Way), gap, enter + stay, latestLeave, tails),
                (exit, enter + toGo)
            );
        }
    }

    private bool IsDominated(Visit visit)
    {
        if (!_expanded.TryGetValue((visit.Way.Last, visit.Gap), out List<Visit>? others))
            _expanded[(visit.Way.Last, visit.Gap)] = others = [];
        if (
            others.Exists(other =>
                other.EarliestLeave <= visit.EarliestLeave
                && other.Tails.All(tail => visit.Tails.Any(tail.IsEasierThan))
            )
        )
            return true;
        others.Add(visit);
        return false;
    }

    /// <summary>The mover on the last edge of a way, in one of that edge's gaps.</summary>
    private sealed record Visit(
        Way Way,
        int Gap,
        long EarliestLeave,
        long LatestLeave,
        Tail[] Tails,
        bool IsDone = false
    );

    /// <summary>An edge that must be released by a deadline, which takes the head so many metres beyond its present edge.</summary>
    private readonly record struct Tail(decimal Metres, long Deadline)
    {
        public bool IsEasierThan(Tail other) => Deadline >= other.Deadline && Metres <= other.Metres;
    }
}
