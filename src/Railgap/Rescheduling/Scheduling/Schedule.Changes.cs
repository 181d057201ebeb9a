using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Scheduling;

internal sealed partial class Schedule
{
    /// <summary>Takes decisions. After false the schedule is of no use until it is rewound.</summary>
    /// <param name="decisions">What to decide.</param>
    /// <param name="delayLimit">Lets it give up early once the delay is above this.</param>
    public bool Apply(ReadOnlySpan<Decision> decisions, long delayLimit = EventGraph.Never)
    {
        foreach (ref readonly Decision decision in decisions)
        {
            Work.Add(2);
            bool isPossible = decision.Kind switch
            {
                DecisionKind.Precedence => _timeKeeper.Enforce(decision.Arc, delayLimit),
                DecisionKind.Tracks => Restrict(decision.Use, decision.Tracks),
                _ => Open(Graph.Jobs[decision.Job].Routes[decision.Route]),
            };
            if (!isPossible)
                return false;
        }
        return true;
    }

    /// <summary>
    /// Gives a job a path, without asking for it to be checked. No decision may be in force on that job.
    /// The path's times are then the earliest that the job can have, but its tracks may change again.
    /// </summary>
    public void Load(Job job, JobPath path)
    {
        if (path.Route is null && !IsOpen(job))
        {
            _routes[job.Index] = path == JobPath.Absent ? Absent : AsPlanned;
            return;
        }
        if (job.IsFixed)
            return;
        Cost += path.Cost - CostOf(job);
        if (path.Route is null)
        {
            _routes[job.Index] = path == JobPath.Absent ? Absent : AsPlanned;
            Overwrite(job, Graph.Planned.AsSpan(job.FirstEvent), Graph.PlannedTracks.AsSpan(job.FirstUse));
        }
        else
        {
            _routes[job.Index] = path.Route.Index;
            Overwrite(job, path.Times, path.Tracks);
        }
        NoteDrifts(job);
    }

    /// <summary>Makes a job absent until the next rewind, and leaves its cost in the total.</summary>
    public void Hide(Job job) => _routes[job.Index] = Absent;

    /// <summary>Loads a path that was not read from a schedule, and so does not know its cost.</summary>
    public void LoadUnpriced(JobPath path)
    {
        Job job = path.Route!.Job;
        Load(job, path);
        Cost += CostOf(job) - path.Cost;
    }

    public void Load(Plan plan)
    {
        foreach (JobPath path in plan.Paths)
            Load(path.Route!.Job, path);
    }

    /// <summary>Puts arcs that hold into force again, as far as their trains are open.</summary>
    public void Restore(Arc[] arcs)
    {
        Work.Add(arcs.Length / 2);
        foreach (Arc arc in arcs)
        {
            if (Holds(arc) && IsMovable(arc.From) && IsMovable(arc.To))
                _timeKeeper.Enforce(arc, EventGraph.Never);
        }

        bool IsMovable(int @event) =>
            @event != EventGraph.Origin && Graph.JobOf(@event) is TrainJob train && IsOpen(train) && Makes(@event);
    }

    /// <summary>Opens a job if that decides nothing and changes nothing.</summary>
    public bool TryOpenUnchanged(Job job)
    {
        if (job.Routes is not [{ Timing.FitsPlannedTimes: true } route])
            return false;
        return _timeKeeper.StartingTimes(route).SequenceEqual(_times.Slice(job.FirstEvent, job.EventCount))
            && Open(route);
    }

    /// <summary>Puts a job back as planned, to be checked against the others.</summary>
    public void Insert(Job job)
    {
        Load(job, JobPath.AsPlanned);
        Agenda.Add(job);
    }

    /// <summary>Moves an event later, unless that is past its limit. Only for an <see cref="ITimeKeeper"/>.</summary>
    public bool TryMove(int @event, long time)
    {
        if (time > TimingOf(@event).Latest)
            return false;
        Move(@event, time);
        return true;
    }

    /// <summary>Only for an <see cref="ITimeKeeper"/>.</summary>
    public void Move(int @event, long time)
    {
        Work.Add(1);
        Job job = Graph.JobOf(@event);
        ref readonly EventTiming timing = ref TimingOf(job)[@event];
        long old = _times[@event];
        long planned = Graph.Planned[@event];
        Cost += CostOfShift(job, timing.Weight, time - planned) - CostOfShift(job, timing.Weight, old - planned);
        _times[@event] = time;
        Agenda.Add(job, timing.FirstWatch);
        if (job is ClosureJob closure)
            CheckTrainsAtEdges(closure, Math.Min(old, time), Math.Max(old, time));
    }

    /// <summary>
    /// When a use holds its resource. Asking also lets the others find it there, however far it has moved.
    /// </summary>
    public (long Start, long End) Locate(int use, Resource resource)
    {
        ref readonly Reservation used = ref Graph.Uses[use];
        var (start, end) = SpanOf(used.Time);
        Drift own = resource.DriftOf(Graph.Planned[used.StartEvent], start, end);
        Drift known = _drifts[resource.Index];
        if (own.Earlier > known.Earlier || own.Later > known.Later)
            _drifts[resource.Index] = new Drift(Math.Max(own.Earlier, known.Earlier), Math.Max(own.Later, known.Later));
        return (start, end);
    }

    public Checkpoint Mark() =>
        new(
            Cost,
            _times.Mark,
            _tracks.Mark,
            _barredTracks.Mark,
            _routes.Mark,
            _drifts.Mark,
            _latestStarts.Mark,
            _timeKeeper.Mark(),
            Agenda.Mark()
        );

    public void Rewind(in Checkpoint checkpoint)
    {
        Cost = checkpoint.Cost;
        _times.Rewind(checkpoint.Times);
        _tracks.Rewind(checkpoint.Tracks);
        _barredTracks.Rewind(checkpoint.BarredTracks);
        _routes.Rewind(checkpoint.Routes);
        _drifts.Rewind(checkpoint.Drifts);
        _latestStarts.Rewind(checkpoint.LatestStarts);
        _timeKeeper.Rewind(checkpoint.TimeKeeper);
        Agenda.Rewind(checkpoint.Agenda);
    }

    private bool Open(Route route)
    {
        Job job = route.Job;
        if (route.Timing.EarliestTimes is null)
            return false;
        _routes[job.Index] = route.Index;
        Overwrite(job, _timeKeeper.StartingTimes(route), route.Timing.Tracks, out bool hasChanged);
        if (hasChanged || route.Index != Route.Planned)
        {
            Cost += CostOf(job);
            Agenda.Add(job);
        }
        return _timeKeeper.Settle(route);
    }

    private bool Restrict(int use, TrackSet tracks)
    {
        TrackSet left = OptionsOf(use).Intersect(tracks);
        if (left.IsEmpty)
            return false;
        _barredTracks[use] = new TrackSet(~left.Bits);
        if (left.Contains(_tracks[use]))
            return true;

        ref readonly Reservation used = ref Graph.Uses[use];
        int track = left.Contains(used.PlannedTrack) ? used.PlannedTrack : left.Lowest;
        Cost += Cost.OfTrack(used, track) - Cost.OfTrack(used, _tracks[use]);
        _tracks[use] = (byte)track;
        Agenda.Add(Graph.Jobs[used.Job], TimingOf(used.StartEvent).FirstWatch);
        return true;
    }

    private void Overwrite(Job job, ReadOnlySpan<long> times, ReadOnlySpan<byte> tracks) =>
        Overwrite(job, times, tracks, out _);

    private void Overwrite(Job job, ReadOnlySpan<long> times, ReadOnlySpan<byte> tracks, out bool hasChanged)
    {
        Work.Add(job.EventCount);
        int changesBefore = _times.Mark + _tracks.Mark;
        for (int local = 0; local < job.EventCount; local++)
        {
            if (_times[job.FirstEvent + local] != times[local])
                _times[job.FirstEvent + local] = times[local];
        }
        for (int local = 0; local < job.UseCount; local++)
        {
            if (_tracks[job.FirstUse + local] != tracks[local])
                _tracks[job.FirstUse + local] = tracks[local];
        }
        hasChanged = _times.Mark + _tracks.Mark > changesBefore;
    }

    /// <summary>Also for the layovers that end at this job's departure, though they are another's uses.</summary>
    private void NoteDrifts(Job job)
    {
        for (int use = job.FirstUse; use < job.FirstUse + job.UseCount; use++)
            Locate(use, Graph.Resources.All[Graph.Uses[use].Resource]);
        foreach (Watch link in job.Links)
        {
            if (link.Rule is not Turnaround turnaround)
                continue;
            foreach (int stay in turnaround.Stays)
                Locate(stay, Graph.Resources.All[Graph.Uses[stay].Resource]);
        }
    }
}

/// <summary>A state of a <see cref="Schedule"/> to rewind to.</summary>
internal readonly record struct Checkpoint(
    Cost Cost,
    int Times,
    int Tracks,
    int BarredTracks,
    int Routes,
    int Drifts,
    int LatestStarts,
    TimeKeeperMark TimeKeeper,
    AgendaMark Agenda
);
