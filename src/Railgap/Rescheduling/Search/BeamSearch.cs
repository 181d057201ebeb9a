using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Search;

/// <summary>
/// Builds a plan forward in time, and so decides the order at a bottleneck as a whole. States are compared only on when
/// the last few trains leave the works, so that the beam does not fill up with small variants of one order.
/// </summary>
/// <param name="schedule">Holds <paramref name="rest"/>, with the trains to insert absent.</param>
/// <param name="rest">The plan for all other jobs.</param>
/// <param name="shape">How to choose the states.</param>
internal sealed class BeamSearch(Schedule schedule, Plan rest, BeamShape shape) : LayeredSearch(schedule, shape.Width)
{
    private readonly Dictionary<Job, int> _exitEvents = [];
    private readonly List<(Column Column, int Exit)> _recent = [];
    private Plan _agreed = rest;

    /// <summary>The best plan, once the search has run to its end; null if it has lost its way.</summary>
    public Plan? Result { get; private set; }

    /// <summary>The train for which no state had room.</summary>
    public Job? Stuck { get; private set; }

    protected override long MostSlack => (long)(Tuning.BeamSlack * TypicalCost * int.Log2(Width));

    /// <param name="toCheck">Jobs that are present already, but have not been checked.</param>
    /// <param name="trains">The absent ones, in the order in which they come to the works.</param>
    public IEnumerable<Pause> Run(IReadOnlyList<Job> toCheck, IEnumerable<Job> trains)
    {
        foreach (IReadOnlyList<Job> jobs in trains.Select(IReadOnlyList<Job> (train) => [train]).Prepend(toCheck))
        {
            foreach (Pause pause in Insert(jobs))
                yield return pause;
            if (States.Count == 0)
            {
                Stuck = jobs is [TrainJob train] ? train : null;
                yield break;
            }
            Drop(Agree);
        }
        Result = _agreed.With(Columns.Select(column => (column.Job, PathIn(States[0], column))));
    }

    /// <summary>
    /// Tries the cheapest ways first. If they lead nowhere, the new train gives way to all others, which cannot end in
    /// a deadlock, and the cheapest ways get a second try with that as their limit.
    /// </summary>
    protected override IEnumerable<Pause> Fill(IReadOnlyList<Job> jobs, long firstLimit)
    {
        _recent.Clear();
        foreach (Column column in Columns.Where(column => Layer - column.InsertedIn < shape.Memory))
            _recent.Add((column, ExitEventOf(column.Job)));

        long steps = Tuning.StepsPerState;
        (Tree.Yielding, Tree.MostDiscrepancies) = (null, Tuning.BeamDiscrepancies);
        foreach (Pause pause in ExpandAll(jobs, firstLimit, steps))
            yield return pause;
        if (LeastFound is not null || LeastLost >= Ceiling)
            yield break;

        Tree.Yielding = WithLaterPartners(jobs);
        foreach (Pause pause in ExpandAll(jobs, Ceiling, steps))
            yield return pause;
        if (LeastFound is null && Ceiling == EventGraph.Never)
        {
            Tree.MostDiscrepancies = int.MaxValue;
            foreach (Pause pause in ExpandAll(jobs, Ceiling, Tuning.StepsForLastResort))
                yield return pause;
        }

        (Tree.Yielding, Tree.MostDiscrepancies) = (null, Tuning.BeamDiscrepancies);
        foreach (Pause pause in ExpandAll(jobs, LeastFound + 1 ?? Ceiling, steps))
            yield return pause;
    }

    /// <summary>
    /// The trains of a state keep the order that it gave them, which shows at once what a push costs.
    /// </summary>
    protected override void Prepare(State state)
    {
        History? history = state.History;
        for (int layer = 0; layer < Tuning.OrderMemory && history is not null; layer++)
        {
            Schedule.Restore(history.Arcs);
            history = history.Earlier;
        }
    }

    protected override bool Dominates(State state, State other)
    {
        foreach (var (column, exit) in _recent)
        {
            var (path, otherPath) = (PathIn(state, column), PathIn(other, column));
            if ((path.Route?.Index ?? Route.Planned) != (otherPath.Route?.Index ?? Route.Planned))
                return false;
            if (path.TimeOf(exit, Schedule.Graph) > otherPath.TimeOf(exit, Schedule.Graph) + shape.Tolerance)
                return false;
        }
        return true;
    }

    /// <summary>A train that gives way also holds up those that wait for it.</summary>
    private JobSet WithLaterPartners(IReadOnlyList<Job> jobs)
    {
        JobSet all = [.. jobs];
        long[] planned = Schedule.Graph.Planned;
        for (int next = 0; next < all.Count; next++)
        {
            Job job = all[next];
            all.AddRange(job.Partners.Where(partner => planned[partner.FirstEvent] >= planned[job.FirstEvent]));
        }
        return all;
    }

    /// <summary>Where the job leaves the last section with works; failing that, where it ends.</summary>
    private int ExitEventOf(Job job)
    {
        EventGraph graph = Schedule.Graph;
        var exits =
            from index in Enumerable.Range(job.FirstUse, job.UseCount)
            let use = graph.Uses[index]
            where use is { Kind: UseKind.Run, IsOnDetour: false } && graph.Resources.All[use.Resource].Blocks.Length > 0
            select use.EndEvent;
        if (!_exitEvents.TryGetValue(job, out int exit))
            _exitEvents[job] = exit = exits.LastOrDefault(job.FirstEvent + job.EventCount - 1);
        return exit;
    }

    /// <summary>A job's path is settled when all states have the same.</summary>
    private JobPath? Agree(Column column)
    {
        if (AgreedPath(column) is not { } path)
            return null;
        _agreed = _agreed.With(column.Job, path);
        return path;
    }
}
