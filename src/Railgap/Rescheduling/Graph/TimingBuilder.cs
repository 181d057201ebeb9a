using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Graph;

/// <summary>Collects the events, arcs and rules of one route, and makes its <see cref="RouteTiming"/>.</summary>
internal sealed class TimingBuilder(EventGraph graph, Route route)
{
    private readonly Job _job = route.Job;
    private readonly EventTiming[] _events = [.. Enumerable.Repeat(new EventTiming(), route.Job.EventCount)];
    private readonly List<Arc> _arcs = [];
    private readonly List<(Watch Watch, int[] Events)> _watches = [];
    private readonly List<Watch> _prelude = [];

    private ref EventTiming this[int @event] => ref _events[@event - _job.FirstEvent];

    public void AddEvent(int @event, long earliest, long latest, long weight) =>
        this[@event] = new EventTiming
        {
            IsOnRoute = true,
            Earliest = earliest,
            Latest = latest,
            Weight = weight,
        };

    /// <summary>Makes <paramref name="to"/> the next event of a train's run, so long after the one before.</summary>
    public void AddStep(int from, int to, long least, long most)
    {
        this[from].Next = to;
        this[to].Previous = from;
        AddArc(new Arc(from, to, least));
        if (most < EventGraph.Never)
            AddArc(Arc.AtMost(from, to, most));
    }

    public void AddArc(Arc arc) => _arcs.Add(arc);

    /// <summary>Has a rule looked at whenever its event changes, or one of the further ones.</summary>
    public void AddWatch(Watch watch, params int[] furtherEvents) =>
        _watches.Add((watch, [watch.Event, .. furtherEvents]));

    /// <summary>
    /// Has a rule looked at first when the job is put in. A train so finds its way past the works before it meets
    /// other trains on tracks that it will not use.
    /// </summary>
    public void AddPrelude(Rule rule, int item) => _prelude.Add(new Watch(rule, item, EventGraph.Origin));

    /// <summary>The job's uses that lie on the steps added so far.</summary>
    public List<int> UsesOnRoute() => [.. Enumerable.Range(_job.FirstUse, _job.UseCount).Where(IsOnRoute)];

    public RouteTiming Build(long penalty)
    {
        _job.Links.ForEach(link => AddWatch(link));
        foreach (var arcs in _arcs.GroupBy(arc => arc.From))
            this[arcs.Key].Arcs = [.. arcs];

        MarkParts();

        var tracks = new byte[_job.UseCount];
        foreach (int use in UsesOnRoute())
            tracks[use - _job.FirstUse] = graph.Uses[use].PlannedTrack;

        long[] times = graph.Planned[_job.FirstEvent..(_job.FirstEvent + _job.EventCount)];
        bool fitsPlanned = Fits(times);
        MakeEarliest(times);
        return new RouteTiming
        {
            FirstEvent = _job.FirstEvent,
            Events = _events,
            EarliestTimes = Fits(times) ? times : null,
            FitsPlannedTimes = fitsPlanned,
            Tracks = tracks,
            Watches = InRunningOrder(times),
            Penalty = penalty,
        };
    }

    private void MarkParts()
    {
        for (int first = _job.FirstEvent; _job.Owns(first); first++)
        {
            if (!this[first].IsOnRoute || this[first].Previous != EventTiming.None)
                continue;
            for (int @event = first; @event != EventTiming.None; @event = this[@event].Next)
                this[@event].Part = first;
        }
    }

    private bool IsOnRoute(int use)
    {
        ref readonly Reservation used = ref graph.Uses[use];
        EventTiming start = this[used.StartEvent];
        return used.Kind == UseKind.Layover ? start.IsOnRoute : start.Next == used.EndEvent;
    }

    private bool Fits(long[] times)
    {
        bool withinLimits = _events
            .Zip(times, (timing, time) => !timing.IsOnRoute || (timing.Earliest <= time && time <= timing.Latest))
            .All(fits => fits);
        return withinLimits && _arcs.TrueForAll(arc => Shortfall(arc, times) <= 0);
    }

    private long Shortfall(Arc arc, long[] times) =>
        times[arc.From - _job.FirstEvent] + arc.Gap - times[arc.To - _job.FirstEvent];

    /// <summary>Bellman and Ford. Limits that contradict each other leave times that do not fit.</summary>
    private void MakeEarliest(long[] times)
    {
        for (int local = 0; local < times.Length; local++)
        {
            if (_events[local].IsOnRoute)
                times[local] = _events[local].Earliest;
        }
        bool hasMoved = true;
        for (int pass = 0; hasMoved && pass <= times.Length; pass++)
        {
            hasMoved = false;
            foreach (Arc arc in _arcs.Where(arc => Shortfall(arc, times) > 0))
            {
                times[arc.To - _job.FirstEvent] += Shortfall(arc, times);
                hasMoved = true;
            }
        }
    }

    private Watch[] InRunningOrder(long[] times)
    {
        var ordered = _watches
            .OrderBy(entry => (times[entry.Watch.Event - _job.FirstEvent], entry.Watch.Event))
            .ToList();
        for (int local = 0; local < _events.Length; local++)
            _events[local].FirstWatch = _prelude.Count + ordered.Count;
        for (int position = ordered.Count - 1; position >= 0; position--)
        {
            foreach (int @event in ordered[position].Events.Where(_job.Owns))
                this[@event].FirstWatch = _prelude.Count + position;
        }
        return [.. _prelude, .. ordered.Select(entry => entry.Watch)];
    }
}
