using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Search;

/// <summary>
/// A dynamic programme over trains. It inserts them one at a time, and after each keeps the best valid schedules of
/// those so far. A state holds only times and routes: a later train may push an earlier one, and any conflict that
/// this makes is decided afresh. So a state whose trains are all no later, at no more cost, dominates another.
/// </summary>
/// <param name="schedule">With the trains to insert absent. The search leaves it changed.</param>
/// <param name="width">The most states in a layer.</param>
internal abstract class LayeredSearch(Schedule schedule, int width)
{
    private readonly Dictionary<Job, Column> _columnOf = [];
    private readonly List<Job> _charged = [];
    private readonly Dictionary<Job, int> _chargedAt = [];
    private List<State> _children = [];
    private long _limit;
    private long _slack = EventGraph.Never;

    /// <summary>States with this much delay or more are of no interest.</summary>
    public long Ceiling { get; set; } = EventGraph.Never;

    /// <summary>What a disturbed train typically costs. It scales how far above the best a state may be.</summary>
    public required long TypicalCost { get; init; }

    /// <summary>The paths on which the absent trains are inserted.</summary>
    public Plan Outline { get; init; } = Plan.AsPlanned;

    /// <summary>Every train whose cost a state may have counted, in the order in which they came into play.</summary>
    public IReadOnlyList<Job> Charged => _charged;

    protected Schedule Schedule => schedule;

    protected TreeSearch Tree { get; } = new(schedule);

    protected int Width => width;

    /// <summary>The jobs that states have paths for. All others are as the schedule has them.</summary>
    protected List<Column> Columns { get; } = [];

    /// <summary>The last layer, from the cheapest up.</summary>
    protected List<State> States { get; set; } = [new State([], schedule.Cost)];

    protected int Layer { get; private set; }

    /// <summary>The least delay of anything that the last layer has lost to its limits.</summary>
    protected long LeastLost { get; private set; }

    /// <summary>The least delay in the layer that is being made; null while it is empty.</summary>
    protected long? LeastFound => _children.Min(child => (long?)child.Cost.Delay);

    protected abstract long MostSlack { get; }

    /// <summary>Makes the next layer, in which the jobs have been checked against all others.</summary>
    protected IEnumerable<Pause> Insert(IReadOnlyList<Job> jobs)
    {
        Layer++;
        foreach (Job job in jobs)
        {
            Column column = ColumnOf(job);
            column.LastInvolved = column.InsertedIn = Layer;
        }
        foreach (Job job in jobs.Where(job => !schedule.IsPresent(job) && Outline[job].Route is not null))
            States = States.ConvertAll(state => state with { Cost = state.Cost + Outline[job].Cost });
        schedule.Involved.Clear();
        _slack = Math.Min(_slack, MostSlack);
        _children = [];
        foreach (Pause pause in Fill(jobs, firstLimit: States[0].Cost.Delay + 2 * TypicalCost + _slack))
            yield return pause;

        foreach (Job job in schedule.Involved)
            ColumnOf(job).LastInvolved = Layer;
        Prune();
        bool isFull = _children.Count == width;
        long spread = isFull ? _children[^1].Cost.Delay - _children[0].Cost.Delay : 0;
        _slack = isFull ? spread + spread / 2 + TypicalCost / 16 : 2 * _slack + TypicalCost / 16;
        States = _children;
    }

    /// <summary>Calls <see cref="ExpandAll"/> until the new layer has states, or is given up.</summary>
    protected abstract IEnumerable<Pause> Fill(IReadOnlyList<Job> jobs, long firstLimit);

    /// <summary>Adds the children of every state that have less delay than the limit.</summary>
    protected IEnumerable<Pause> ExpandAll(IReadOnlyList<Job> jobs, long limit, long stepsPerState)
    {
        (LeastLost, _limit) = (EventGraph.Never, Math.Min(limit, Ceiling));
        return States.SelectMany(state => Expand(state, jobs, stepsPerState));
    }

    /// <summary>Whether the first state makes the second needless.</summary>
    protected abstract bool Dominates(State state, State other);

    /// <summary>Sets the tree search up for one state, which the schedule holds.</summary>
    protected virtual void Prepare(State state) { }

    protected static JobPath PathIn(State state, Column column)
    {
        if (column.ChargedAt < state.Forgotten)
            return JobPath.Absent;
        return column.Position < state.Paths.Length ? state.Paths[column.Position] : column.Default;
    }

    /// <summary>The path that a job has in all the states where it is present; null if they differ.</summary>
    protected JobPath? AgreedPath(Column column)
    {
        JobPath agreed = JobPath.Absent;
        foreach (State state in States)
        {
            JobPath path = PathIn(state, column);
            if (agreed == JobPath.Absent)
                agreed = path;
            else if (path != JobPath.Absent && !path.IsSameAs(agreed))
                return null;
        }
        return agreed;
    }

    /// <summary>Takes jobs out of the states, and gives each this path in the schedule instead.</summary>
    protected void Drop(Func<Column, JobPath?> pathIfDropped)
    {
        List<Column> kept = [];
        foreach (Column column in Columns)
        {
            if (pathIfDropped(column) is not { } path)
            {
                kept.Add(column);
                continue;
            }
            schedule.Load(column.Job, path);
            _columnOf.Remove(column.Job);
        }
        if (kept.Count == Columns.Count)
            return;
        States = States.ConvertAll(state => state with { Paths = [.. kept.Select(column => PathIn(state, column))] });
        Columns.Clear();
        foreach (Column column in kept)
        {
            column.Position = Columns.Count;
            Columns.Add(column);
        }
    }

    /// <summary>Sorts states by cost, and returns those that no other dominates, up to a number.</summary>
    protected List<State> Undominated(List<State> states, int most)
    {
        List<State> kept = [];
        foreach (State state in states.OrderBy(state => state.Cost))
        {
            if (kept.Count == most)
                break;
            schedule.Work.Add(1 + kept.Count);
            if (!kept.Exists(other => Dominates(other, state)))
                kept.Add(state);
        }
        return kept;
    }

    private IEnumerable<Pause> Expand(State state, IReadOnlyList<Job> jobs, long steps)
    {
        if (state.Cost.Delay >= _limit)
        {
            LeastLost = Math.Min(LeastLost, state.Cost.Delay);
            yield break;
        }
        Checkpoint empty = schedule.Mark();
        foreach (Column column in Columns)
            schedule.Load(column.Job, PathIn(state, column));
        Prepare(state);
        Checkpoint loaded = schedule.Mark();
        Cost elsewhere = state.Cost - schedule.Cost;
        foreach (Job job in jobs)
            schedule.Agenda.Add(job);

        List<(List<(Job Job, JobPath Path)> Changes, Cost Cost, Arc[] Arcs)> found = [];
        long end = schedule.Work.Steps + steps;
        Tree.Start(Cost.Below(_limit - elsewhere.Delay));
        while (schedule.Work.Steps < end)
        {
            TreeState reached = Tree.Continue(schedule.Work.Steps + Tuning.StepsBetweenPauses);
            if (reached == TreeState.Exhausted)
                break;
            if (reached == TreeState.Paused)
            {
                yield return default;
                continue;
            }
            found.Add((schedule.ChangesSince(loaded), schedule.Cost + elsewhere, schedule.ArcsSince(loaded)));
            _limit = Math.Min(_limit, found[^1].Cost.Delay + _slack + 1);
            Tree.Limit = Cost.Below(_limit - elsewhere.Delay);
            Tree.SkipDominated();
        }
        LeastLost = Math.Min(LeastLost, Tree.Bound + elsewhere.Delay);
        schedule.Rewind(empty);

        foreach (var (changes, cost, arcs) in found)
            _children.Add(Child(state, changes, cost) with { History = new History(arcs, state.History) });
        if (_children.Count > 3 * width)
            Prune();
        yield return default;
    }

    private State Child(State parent, List<(Job Job, JobPath Path)> changes, Cost cost)
    {
        foreach (var (job, _) in changes)
        {
            if (!job.IsFixed)
                ColumnOf(job);
        }
        var paths = new JobPath[Columns.Count];
        foreach (Column column in Columns)
            paths[column.Position] = PathIn(parent, column);
        foreach (var (job, path) in changes)
        {
            if (_columnOf.TryGetValue(job, out Column? column) && !path.IsSameAs(paths[column.Position]))
                paths[column.Position] = path;
        }
        return parent with { Paths = paths, Cost = cost };
    }

    /// <summary>Cuts the new layer down to its width, and lowers the limit to match.</summary>
    private void Prune()
    {
        foreach (State child in _children.Where(child => child.Cost.Delay >= _limit))
            LeastLost = Math.Min(LeastLost, child.Cost.Delay);
        _children.RemoveAll(child => child.Cost.Delay >= _limit);
        _children = Undominated(_children, width + 1);
        if (_children.Count <= width)
            return;
        LeastLost = Math.Min(LeastLost, _children[width].Cost.Delay);
        _limit = _children[width].Cost.Delay + 1;
        _children.RemoveAt(width);
    }

    /// <summary>A job that gets a column while it is absent is about to be inserted.</summary>
    private Column ColumnOf(Job job)
    {
        if (_columnOf.TryGetValue(job, out Column? known))
            return known;
        if (job is TrainJob && _chargedAt.TryAdd(job, _charged.Count))
            _charged.Add(job);
        var column = new Column(job, schedule.IsPresent(job) ? schedule.PathOf(job) : Outline[job])
        {
            Position = Columns.Count,
            LastInvolved = Layer,
            ChargedAt = _chargedAt.GetValueOrDefault(job, int.MaxValue),
        };
        Columns.Add(column);
        return _columnOf[job] = column;
    }

    /// <summary>A valid schedule of the trains inserted so far.</summary>
    /// <param name="Paths">By <see cref="Column.Position"/>. Columns added later have their default.</param>
    /// <param name="Cost">Of all jobs, those dropped from the columns included.</param>
    protected sealed record State(JobPath[] Paths, Cost Cost)
    {
        public History? History { get; init; }

        /// <summary>How many of <see cref="Charged"/> are absent from it, from the first on.</summary>
        public int Forgotten { get; init; }
    }

    /// <summary>The arcs decided in each layer, the last first.</summary>
    protected sealed record History(Arc[] Arcs, History? Earlier);

    /// <summary>A job on which states may differ.</summary>
    protected sealed class Column(Job job, JobPath defaultPath)
    {
        public Job Job => job;

        /// <summary>Its path in the states made before this column was.</summary>
        public JobPath Default => defaultPath;

        public int Position { get; set; }

        /// <summary>Its place in <see cref="Charged"/>.</summary>
        public required int ChargedAt { get; init; }

        public int InsertedIn { get; set; } = int.MinValue / 2;

        /// <summary>The last layer in which it was party to a violation.</summary>
        public int LastInvolved { get; set; }
    }
}
