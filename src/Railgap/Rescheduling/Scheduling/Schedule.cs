using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Scheduling;

/// <summary>
/// The working state of one search: a time for every event and a track for every use. It keeps each job's own limits
/// and the decisions taken so far, but may break rules between jobs. Every change can be rewound.
/// </summary>
/// <remarks>
/// A job is absent, as planned, or open. One that is as planned costs nothing and has not chosen its route. It is
/// opened on a route before anything moves it. This file reads the state, Schedule.Changes.cs changes it, and
/// Schedule.Closures.cs moves closures.
/// </remarks>
internal sealed partial class Schedule
{
    private const int AsPlanned = -1;
    private const int Absent = -2;

    private readonly Reversible<long> _times;
    private readonly Reversible<byte> _tracks;
    private readonly Reversible<TrackSet> _barredTracks;

    /// <summary>For each job, the index of its route, or one of the two constants above.</summary>
    private readonly Reversible<int> _routes;
    private readonly Reversible<Drift> _drifts;
    private readonly Reversible<long> _latestStarts;
    private readonly ITimeKeeper _timeKeeper;

    /// <summary>Starts with every job as planned, every closure at its earliest start, and nothing to check.</summary>
    public Schedule(EventGraph graph, WorkCounter work)
    {
        (Graph, Work) = (graph, work);
        _times = new([.. graph.Planned]);
        _tracks = new([.. graph.PlannedTracks]);
        _barredTracks = new(new TrackSet[graph.PlannedTracks.Length]);
        _routes = new([.. graph.Jobs.Select(job => job.IsFixed ? Route.Planned : AsPlanned)]);
        _drifts = new(new Drift[graph.Resources.All.Count]);
        _latestStarts = new([.. graph.Jobs.Select(job => (job as ClosureJob)?.LatestStart ?? 0)]);
        _timeKeeper = graph.MayRunEarly ? new BalancedTimes(this) : new EarliestTimes(this);
        Agenda = new Agenda(this);
    }

    public EventGraph Graph { get; }

    public WorkCounter Work { get; }

    public Agenda Agenda { get; }

    public RuleScratch Scratch { get; } = new();

    /// <summary>No plan that keeps the decisions so far has less delay.</summary>
    public Cost Cost { get; private set; }

    /// <summary>The parties to every violation since this was last cleared. Rewinding does not take one out.</summary>
    public JobSet Involved { get; } = [];

    /// <summary>Which resources count. With less than all, the schedule is a relaxation.</summary>
    public Detail Detail { get; set; } = Detail.Full;

    /// <summary>While it is set, the uses of all other jobs are inactive.</summary>
    public List<Job>? Focus { get; set; }

    public long this[int @event] => _times[@event];

    public bool Holds(in Arc arc) => _times[arc.From] + arc.Gap <= _times[arc.To];

    public (long Start, long End) SpanOf(in EventSpan time) =>
        (_times[time.StartEvent] + time.StartOffset, _times[time.EndEvent] + time.EndOffset);

    public bool Overlaps(ClosureBlock block, long start, long end)
    {
        var (from, to) = SpanOf(block.Time);
        return from < end && start < to && IsPresent(block.Job);
    }

    public bool IsPresent(Job job) => _routes[job.Index] != Absent;

    public bool IsOpen(Job job) => _routes[job.Index] >= 0;

    public Route RouteOf(Job job) => job.Routes[Math.Max(Route.Planned, _routes[job.Index])];

    public RouteTiming TimingOf(Job job) => RouteOf(job).Timing;

    public ref readonly EventTiming TimingOf(int @event) => ref TimingOf(Graph.JobOf(@event))[@event];

    /// <summary>Whether the event takes place: its job is present, on a route that has it.</summary>
    public bool Makes(int @event)
    {
        Job job = Graph.JobOf(@event);
        int route = _routes[job.Index];
        return route > Route.Planned ? job.Routes[route].Timing[@event].IsOnRoute : route != Absent;
    }

    public int TrackOf(int use) => _tracks[use];

    /// <summary>The tracks that a use may still take.</summary>
    public TrackSet OptionsOf(int use)
    {
        ref readonly Reservation used = ref Graph.Uses[use];
        if (!used.MayChangeTrack)
            return TrackSet.Only(used.PlannedTrack);
        return TrackSet.UpTo(((NumberedTracks)Graph.Resources.All[used.Resource]).Count).Except(_barredTracks[use]);
    }

    /// <summary>Whether the use takes up its resource.</summary>
    public bool IsActive(int use)
    {
        ref readonly Reservation used = ref Graph.Uses[use];
        if (_tracks[use] == Reservation.NoTrack || _routes[used.Job] == Absent)
            return false;
        if (Focus?.Contains(Graph.Jobs[used.Job]) == false)
            return false;
        return used.Kind switch
        {
            UseKind.Layover => Graph.Turnarounds[used.Turnaround].Holds(this),
            UseKind.StayWithoutTurnaround => Graph.Turnarounds[used.Turnaround].HasLapsed(this),
            _ => true,
        };
    }

    /// <summary>The latest start that <see cref="Confine"/> has left a closure.</summary>
    public long LatestStartOf(ClosureJob closure) => _latestStarts[closure.Index];

    /// <summary>The job's earliest event among those that have moved since a checkpoint.</summary>
    public int? FirstMovedSince(in Checkpoint checkpoint, Job job)
    {
        int? first = null;
        for (int change = checkpoint.Times; change < _times.Mark; change++)
        {
            int @event = _times.ChangedAt(change);
            if (job.Owns(@event) && (first is null || _times[@event] < _times[first.Value]))
                first = @event;
        }
        return first;
    }

    public bool HasMovedOthersSince(in Checkpoint checkpoint, JobSet jobs)
    {
        for (int change = checkpoint.Times; change < _times.Mark; change++)
        {
            if (!jobs.Contains(Graph.JobOf(_times.ChangedAt(change))))
                return true;
        }
        return false;
    }

    /// <summary>The last use that has changed its track since a checkpoint.</summary>
    public int? LastRetrackedSince(in Checkpoint checkpoint) =>
        _tracks.Mark > checkpoint.Tracks ? _tracks.ChangedAt(_tracks.Mark - 1) : null;

    public Drift DriftAt(Resource resource) => _drifts[resource.Index];

    /// <summary>The job's present path, to be kept.</summary>
    public JobPath PathOf(Job job)
    {
        if (!IsOpen(job))
            return IsPresent(job) ? JobPath.AsPlanned : JobPath.Absent;
        Work.Add(job.EventCount);
        Route route = RouteOf(job);
        ReadOnlySpan<long> times = _times.Slice(job.FirstEvent, job.EventCount);
        ReadOnlySpan<byte> tracks = _tracks.Slice(job.FirstUse, job.UseCount);
        bool isUnchanged =
            route.Index == Route.Planned
            && times.SequenceEqual(Graph.Planned.AsSpan(job.FirstEvent, job.EventCount))
            && tracks.SequenceEqual(route.Timing.Tracks);
        if (isUnchanged)
            return JobPath.AsPlanned;
        return new JobPath
        {
            Route = route,
            Times = times.ToArray(),
            Tracks = tracks.ToArray(),
            Cost = CostOf(job),
        };
    }

    /// <summary>
    /// The paths of the jobs that may have changed since a checkpoint at which all of them were checked.
    /// </summary>
    public List<(Job Job, JobPath Path)> ChangesSince(Checkpoint checkpoint)
    {
        JobSet changed = [.. Agenda.JobsSince(checkpoint.Agenda).Select(job => Graph.Jobs[job])];
        return [.. changed.Select(job => (job, PathOf(job)))];
    }

    /// <summary>The arcs that have been decided since a checkpoint.</summary>
    public Arc[] ArcsSince(in Checkpoint checkpoint) => _timeKeeper.ArcsSince(checkpoint.TimeKeeper);

    public Cost CostOf(Job job)
    {
        if (!IsOpen(job))
            return default;
        Route route = RouteOf(job);
        RouteTiming timing = route.Timing;
        Cost cost = Cost.OfRoute(route);
        for (int @event = job.FirstEvent; job.Owns(@event); @event++)
            cost += CostOfShift(job, timing[@event].Weight, _times[@event] - Graph.Planned[@event]);
        for (int use = job.FirstUse; use < job.FirstUse + job.UseCount; use++)
            cost += Cost.OfTrack(Graph.Uses[use], _tracks[use]);
        return cost;
    }

    private static Cost CostOfShift(Job job, long weight, long shift) =>
        job is ClosureJob ? Cost.OfLaterClosure(shift) : Cost.OfShift(weight, shift);
}
