using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Rules;
using Railgap.Rescheduling.Scheduling;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Search;

/// <summary>
/// Improves a plan by ruin and recreate. Each step takes a few neighbouring trains out, lets those behind them fall
/// forward in their order, and puts the few back by branch and bound. A slightly worse plan is accepted at times.
/// </summary>
internal sealed class Annealer(Schedule schedule, Random random)
{
    /// <summary>Loading a path adds to the schedule's record of changes, which is emptied this often.</summary>
    private const int StepsBetweenReloads = 64;

    private readonly EventGraph _graph = schedule.Graph;
    private readonly TreeSearch _tree = new(schedule);
    private readonly Neighbours _neighbours = new(schedule);
    private readonly Guide _guide = new(schedule.Graph);
    private Plan _current = Plan.AsPlanned;

    public Plan Best { get; private set; } = Plan.AsPlanned;

    /// <summary>Cools down over so many steps of work. The schedule must be as planned, and is left so.</summary>
    /// <param name="plan">Where to start.</param>
    /// <param name="focus">The jobs to pick from, of which only the changed ones are.</param>
    /// <param name="steps">How long to go on.</param>
    public IEnumerable<Pause> Run(Plan plan, IEnumerable<Job> focus, long steps)
    {
        Best = _current = plan;
        JobSet candidates = [.. focus];
        Checkpoint asPlanned = schedule.Mark();
        schedule.Load(plan);
        _guide.Follow(plan);
        double heat = Tuning.Temperature * (plan.TypicalCost(candidates) ?? 0);
        long end = schedule.Work.Steps + steps;
        int accepted = 0;
        while (schedule.Work.Steps < end && Pick(candidates) is { } centre)
        {
            double temperature = heat * (end - schedule.Work.Steps) / steps;
            // The usual logarithm of a draw could differ between machines; a product of two has much the same shape.
            long tolerance = (long)(temperature * random.NextDouble() * random.NextDouble());
            if (Step(centre, _current.Cost + new Cost(tolerance, 0)) is { } changes)
            {
                _current = _current.With(changes);
                foreach (var (job, path) in changes)
                {
                    schedule.Load(job, path);
                    _guide[job] = path;
                }
                candidates.AddRange(changes.Select(change => change.Job));
                if (_current.Cost < Best.Cost)
                    Best = _current;
                if (++accepted % StepsBetweenReloads == 0)
                {
                    schedule.Rewind(asPlanned);
                    schedule.Load(_current);
                }
            }
            yield return default;
        }
        schedule.Rewind(asPlanned);
    }

    private Job? Pick(JobSet candidates)
    {
        int first = random.Next(candidates.Count);
        for (int offset = 0; offset < 2 * candidates.Count; offset++)
        {
            Job job = candidates[
                offset < candidates.Count ? random.Next(candidates.Count) : (first + offset) % candidates.Count
            ];
            if (!job.IsFixed && (job is ClosureJob || schedule.IsOpen(job)))
                return job;
        }
        return null;
    }

    /// <summary>The changes that lead to a plan below the limit, if the step finds one.</summary>
    private List<(Job Job, JobPath Path)>? Step(Job centre, Cost limit)
    {
        StartWindow? move = centre is ClosureJob closure ? Nudge(closure) : null;
        JobSet freed = move is null ? TrainsAround(centre) : TrainsAtEdges(move.Value.Closure);
        JobSet followers = _neighbours.Followers(freed, random.Next(Tuning.MostFollowers + 1));

        Checkpoint start = schedule.Mark();
        foreach (Job train in freed)
            schedule.Load(train, JobPath.Absent);
        foreach (Job train in followers)
            schedule.Insert(train);
        JobSet unguided = move is { Closure: var moved } ? [.. freed, moved] : freed;
        foreach (Job job in unguided)
            _guide[job] = JobPath.Absent;
        var changes = FallForward(limit, move) ? Recreate(freed, limit, start) : null;
        foreach (Job job in unguided)
            _guide[job] = _current[job];
        schedule.Rewind(start);
        return changes;
    }

    private bool FallForward(Cost limit, StartWindow? move)
    {
        foreach (ClosureJob closure in _graph.Closures.Where(closure => !closure.IsFixed && closure != move?.Closure))
        {
            bool mayGiveWay = move?.Closure.Partners.Contains(closure) == true;
            long start = schedule[closure.Start];
            schedule.Confine(new StartWindow(closure, start, mayGiveWay ? closure.LatestStart : start));
        }
        if (move is { } range)
            schedule.Relocate(range);
        (_tree.Guide, _tree.Noise, _tree.MostDiscrepancies, _guide.CoversPlanned) = (_guide, null, int.MaxValue, true);
        _tree.Start(limit + new Cost(1, 0));
        return _tree.Continue(schedule.Work.Steps + 4 * Tuning.StepsPerRepair) == TreeState.Found;
    }

    private List<(Job Job, JobPath Path)>? Recreate(JobSet freed, Cost limit, Checkpoint start)
    {
        foreach (Job train in freed)
            schedule.Insert(train);
        (_tree.Guide, _tree.Noise, _guide.CoversPlanned) = (_guide, random, false);
        _tree.MostDiscrepancies = Tuning.RepairDiscrepancies;
        _tree.Start(limit);
        List<(Job Job, JobPath Path)>? best = null;
        long end = schedule.Work.Steps + Tuning.StepsPerRepair;
        while (_tree.Continue(end) == TreeState.Found)
        {
            if (schedule.Cost == _current.Cost)
                continue;
            best = schedule.ChangesSince(start);
            _tree.Limit = schedule.Cost;
        }
        return best;
    }

    /// <summary>A train, and some of those near it at a place where it is changed.</summary>
    private JobSet TrainsAround(Job train)
    {
        JobSet freed = [train];
        List<int> places = [.. Enumerable.Range(train.FirstUse, train.UseCount).Where(IsChangedAt)];
        if (places.Count == 0)
            return freed;
        ref readonly Reservation place = ref _graph.Uses[places[random.Next(places.Count)]];
        long time = random.Next(2) == 0 ? schedule[place.StartEvent] : _graph.Planned[place.StartEvent];
        AddSome(_graph.Resources.All[place.Resource], time, random.Next(Tuning.MostFreed), freed);
        return freed;
    }

    private bool IsChangedAt(int use)
    {
        ref readonly Reservation used = ref _graph.Uses[use];
        if (schedule.TrackOf(use) != _graph.PlannedTracks[use])
            return true;
        int previous = schedule.TimingOf(used.StartEvent).Previous;
        return schedule.IsActive(use) && Shift(used.StartEvent) != (previous == EventTiming.None ? 0 : Shift(previous));

        long Shift(int @event) => schedule[@event] - _graph.Planned[@event];
    }

    private JobSet TrainsAtEdges(ClosureJob closure)
    {
        JobSet freed = [];
        if (closure.Blocks.Count == 0)
            return freed;
        ClosureBlock block = closure.Blocks[random.Next(closure.Blocks.Count)];
        var (start, end) = schedule.SpanOf(block.Time);
        AddSome(block.Resource, start, random.Next(Tuning.MostFreed), freed);
        AddSome(block.Resource, end, random.Next(Tuning.MostFreed), freed);
        return freed;
    }

    private void AddSome(Resource resource, long time, int count, JobSet freed)
    {
        Job[] near = [.. _neighbours.Around(resource, time, count + 1 + random.Next(count + 1))];
        random.Shuffle(near);
        freed.AddRange(near.Where(job => !freed.Contains(job)).Take(count));
    }

    /// <summary>Some starts near the closure's present one, or now and then anywhere.</summary>
    private StartWindow Nudge(ClosureJob closure)
    {
        long reach = (long)(Tuning.NudgeShare * closure.Closure.Duration.Milliseconds);
        bool jumps = random.NextDouble() < Tuning.JumpChance;
        long centre = jumps
            ? closure.EarliestStart + UpTo(closure.LatestStart - closure.EarliestStart)
            : schedule[closure.Start];
        return StartWindow.Within(closure, centre - UpTo(reach), centre + UpTo(reach));

        long UpTo(long most) => _graph.Tick * random.NextInt64(most / _graph.Tick + 1);
    }
}
