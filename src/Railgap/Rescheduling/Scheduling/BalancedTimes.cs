using Railgap.Rescheduling.Graph;

namespace Railgap.Rescheduling.Scheduling;

/// <summary>
/// Times for a problem with early running, where a new arc may be met by moving either end. The cheapest times are a
/// linear programme whose dual is a minimum-cost flow, kept optimal by the out-of-kilter method. Read the flows as
/// forces: an arc that is just met pushes its two events apart, and a departure resists with up to its weight.
/// </summary>
internal sealed class BalancedTimes(Schedule schedule) : ITimeKeeper
{
    private const long Unlimited = EventGraph.Never;

    private readonly PrecedenceGraph _arcs = new(schedule.Graph.Planned.Length, listsIncoming: true);
    private readonly Forces _forces = new(schedule.Graph);

    /// <summary>Where each event would rather be.</summary>
    private readonly long[] _target = new long[schedule.Graph.Planned.Length];
    private readonly Chain _ahead = new(schedule.Graph.Planned.Length, direction: 1);
    private readonly Chain _behind = new(schedule.Graph.Planned.Length, direction: -1);

    public ReadOnlySpan<long> StartingTimes(Route route) =>
        schedule.Graph.Planned.AsSpan(route.Job.FirstEvent, route.Job.EventCount);

    public bool Settle(Route route) => Include(route.Job);

    public bool Enforce(Arc arc, long delayLimit)
    {
        foreach (int @event in (ReadOnlySpan<int>)[arc.From, arc.To])
        {
            if (@event != EventGraph.Origin && !_forces.Includes(schedule.Graph.JobOf(@event)))
                Include(schedule.Graph.JobOf(@event));
        }
        return Balance(arc);
    }

    /// <summary>None: they cannot be told from the jobs' own, and are too costly to enforce again.</summary>
    public Arc[] ArcsSince(TimeKeeperMark mark) => [];

    public TimeKeeperMark Mark() => new(_arcs.Count, _forces.Mark);

    public void Rewind(TimeKeeperMark mark)
    {
        _arcs.Rewind(mark.Arcs);
        _forces.Rewind(mark.Forces);
    }

    /// <summary>
    /// Adds a job's own limits and arcs, with its present times as the targets. For a job that was loaded from a plan
    /// those are not the planned times, so the result is valid but need not be the cheapest.
    /// </summary>
    private bool Include(Job job)
    {
        _forces.Include(job);
        RouteTiming timing = schedule.TimingOf(job);
        for (int @event = job.FirstEvent; job.Owns(@event); @event++)
            _target[@event] = schedule[@event];
        for (int @event = job.FirstEvent; job.Owns(@event); @event++)
        {
            ref readonly EventTiming limits = ref timing[@event];
            if (!limits.IsOnRoute)
                continue;
            bool isMet = Balance(Arc.NotBefore(@event, limits.Earliest));
            if (limits.Latest < EventGraph.Never)
                isMet = isMet && Balance(Arc.NotAfter(@event, limits.Latest));
            foreach (Arc arc in limits.Arcs)
                isMet = isMet && Balance(arc);
            if (!isMet)
                return false;
        }
        return true;
    }

    /// <summary>Raises the arc's force until the events on one side give way far enough.</summary>
    private bool Balance(Arc arc)
    {
        long force = 0;
        while (Slack(arc) < 0)
        {
            _behind.Clear();
            int? yielding = Explore(_ahead, arc.To, arc.From);
            if (yielding is null)
            {
                Shift(_ahead, -Slack(arc));
                continue;
            }
            int? meeting = Explore(_behind, arc.From, arc.To);
            if (meeting is null)
            {
                Shift(_behind, -Slack(arc));
                continue;
            }

            // Where the two chains meet, the force goes round and no departure need take it up.
            bool isLoop = meeting != EventGraph.Origin && _ahead.Contains(meeting.Value);
            int end = isLoop ? meeting.Value : yielding.Value;
            long more = Math.Min(Strength(_ahead, end, isLoop), Strength(_behind, meeting.Value, isLoop));
            if (more >= Unlimited)
                return false;
            Load(_ahead, end, more, isLoop);
            Load(_behind, meeting.Value, more, isLoop);
            force += more;
        }
        _forces.SetOnArc(_arcs.Add(arc), force);
        return true;
    }

    /// <summary>
    /// Collects the events that must move if the first does. Stops at one that can still resist, or that closes a
    /// loop, and returns it.
    /// </summary>
    private int? Explore(Chain chain, int first, int otherEnd)
    {
        chain.Clear();
        chain.Add(first, PrecedenceGraph.None);
        for (int next = 0; next < chain.Events.Count; next++)
        {
            int @event = chain.Events[next];
            schedule.Work.Add(2);
            bool meetsAhead = chain == _behind && _ahead.Contains(@event);
            if (@event == otherEnd || meetsAhead || Resistance(chain, @event) > 0)
                return @event;
            for (int arc = _arcs.FirstFrom(@event); arc != PrecedenceGraph.None; arc = _arcs.NextFrom(arc))
            {
                if (chain.IsForward ? Slack(_arcs[arc]) == 0 : _forces.OnArc(arc) > 0)
                    chain.Add(_arcs[arc].To, arc);
            }
            for (int arc = _arcs.FirstTo(@event); arc != PrecedenceGraph.None; arc = _arcs.NextTo(arc))
            {
                if (chain.IsForward ? _forces.OnArc(arc) > 0 : Slack(_arcs[arc]) == 0)
                    chain.Add(_arcs[arc].From, arc);
            }
        }
        return null;
    }

    /// <summary>
    /// Moves a chain until it is far enough, meets a further arc, or brings a departure onto its target.
    /// </summary>
    private void Shift(Chain chain, long distance)
    {
        foreach (int @event in chain.Events)
        {
            long toTarget = chain.Direction * (_target[@event] - schedule[@event]);
            if (toTarget > 0 && schedule.TimingOf(@event).Weight > 0)
                distance = Math.Min(distance, toTarget);
            int arc = chain.IsForward ? _arcs.FirstFrom(@event) : _arcs.FirstTo(@event);
            for (; arc != PrecedenceGraph.None; arc = chain.IsForward ? _arcs.NextFrom(arc) : _arcs.NextTo(arc))
            {
                if (!chain.Contains(chain.IsForward ? _arcs[arc].To : _arcs[arc].From))
                    distance = Math.Min(distance, Slack(_arcs[arc]));
            }
        }
        foreach (int @event in chain.Events)
            schedule.Move(@event, schedule[@event] + chain.Direction * distance);
    }

    /// <summary>How much more force the chain's way to an event can carry.</summary>
    private long Strength(Chain chain, int end, bool isLoop)
    {
        long strength = isLoop ? Unlimited : Resistance(chain, end);
        foreach (var (arc, isAlong) in WayBack(chain, end))
        {
            if (!isAlong)
                strength = Math.Min(strength, _forces.OnArc(arc));
        }
        return strength;
    }

    private void Load(Chain chain, int end, long force, bool isLoop)
    {
        if (!isLoop && end != EventGraph.Origin)
            _forces.SetOnEvent(end, _forces.OnEvent(end) + chain.Direction * force);
        foreach (var (arc, isAlong) in WayBack(chain, end))
            _forces.SetOnArc(arc, _forces.OnArc(arc) + (isAlong ? force : -force));
    }

    /// <summary>
    /// The arcs from an event back to the chain's first, and whether the new force adds to each one's.
    /// </summary>
    private IEnumerable<(int Arc, bool IsAlong)> WayBack(Chain chain, int end)
    {
        for (int @event = end; chain.ReachedBy(@event) is var arc and not PrecedenceGraph.None; )
        {
            var (from, to, _) = _arcs[arc];
            yield return (arc, (to == @event) == chain.IsForward);
            @event = to == @event ? from : to;
        }
    }

    /// <summary>How much more force the event takes, in the chain's direction, before it moves.</summary>
    private long Resistance(Chain chain, int @event)
    {
        if (@event == EventGraph.Origin)
            return Unlimited;
        bool isOnTarget = schedule[@event] == _target[@event];
        return isOnTarget ? schedule.TimingOf(@event).Weight - chain.Direction * _forces.OnEvent(@event) : 0;
    }

    private long Slack(in Arc arc) => schedule[arc.To] - schedule[arc.From] - arc.Gap;

    /// <summary>Events that move together, each with the arc that it was reached by.</summary>
    private sealed class Chain(int eventCount, int direction)
    {
        private readonly bool[] _contains = new bool[eventCount];
        private readonly int[] _reachedBy = new int[eventCount];

        public List<int> Events { get; } = [];

        /// <summary>1 for a chain that is pushed later, -1 for one that is pushed earlier.</summary>
        public int Direction => direction;

        public bool IsForward => direction > 0;

        public bool Contains(int @event) => _contains[@event];

        public int ReachedBy(int @event) => _reachedBy[@event];

        public void Add(int @event, int arc)
        {
            if (_contains[@event])
                return;
            (_contains[@event], _reachedBy[@event]) = (true, arc);
            Events.Add(@event);
        }

        public void Clear()
        {
            foreach (int @event in Events)
                _contains[@event] = false;
            Events.Clear();
        }
    }
}
