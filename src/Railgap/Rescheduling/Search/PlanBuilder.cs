using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Search;

/// <summary>Sets a <see cref="BeamSearch"/> up to build a first plan, or to build a part of a plan anew.</summary>
internal sealed class PlanBuilder(SearchContext context, Schedule schedule)
{
    private const int StartsTried = 30;

    private readonly EventGraph _graph = context.Graph;

    /// <summary>The outcome of the last run; null if it found no plan.</summary>
    public Plan? Result { get; private set; }

    /// <summary>The train for which the last run had no room.</summary>
    public Job? Stuck { get; private set; }

    /// <summary>Trains that a rebuild leaves at their times, even if they were held up by those it inserts again.</summary>
    public JobSet Kept { get; set; } = [];

    /// <summary>Builds a whole plan with the closures in these ranges.</summary>
    /// <param name="starts">One for each closure that may move.</param>
    /// <param name="favoured">Trains to insert before all others.</param>
    /// <param name="shape">That of the beam.</param>
    public IEnumerable<Pause> Build(List<StartRange> starts, IEnumerable<Job> favoured, BeamShape shape)
    {
        JobSet trains = [.. favoured, .. context.Episodes(starts).SelectMany(episode => episode.Trains)];
        long weight = _graph.Trains.Select(train => _graph.Pricing.Weight(train.Train)).DefaultIfEmpty().Max();
        return Run(Plan.AsPlanned, trains, starts, shape, Tuning.GuessedCost * Math.Max(1, weight), EventGraph.Never);
    }

    /// <summary>Builds a part of a plan anew. The other trains keep their times unless they are pushed.</summary>
    /// <param name="plan">A valid plan.</param>
    /// <param name="trains">Those to insert again, in order. The trains that they held up go back to their plan.</param>
    /// <param name="starts">One for each closure that may move.</param>
    /// <param name="shape">That of the beam.</param>
    /// <param name="ceiling">The delay at which to give up.</param>
    public IEnumerable<Pause> Rebuild(
        Plan plan,
        IReadOnlyList<Job> trains,
        List<StartRange> starts,
        BeamShape shape,
        long ceiling
    ) => Run(plan, trains, starts, shape, Annealer.TypicalCost(plan, trains), ceiling);

    /// <summary>Gives each closure the most promising start that leaves room for the other closures.</summary>
    public List<StartRange> PromisingStarts()
    {
        Checkpoint asPlanned = schedule.Mark();
        foreach (Job train in context.Episodes([]).SelectMany(episode => episode.Trains))
            schedule.Load(train, JobPath.Absent);
        foreach (ClosureJob closure in _graph.Closures)
            schedule.Agenda.Add(closure);

        List<StartRange> starts = [];
        var tree = new TreeSearch(schedule);
        foreach (ClosureJob closure in context.MovableClosures)
        {
            var candidates = StartEstimates.Ranked(_graph, closure).Take(StartsTried);
            var ranges = candidates.Select(start => new StartRange(closure, start, start));
            starts.Add(ranges.FirstOrDefault(LeavesRoom, StartRange.Whole(closure)));
            schedule.Confine(starts[^1]);
        }
        schedule.Rewind(asPlanned);
        return starts;

        bool LeavesRoom(StartRange range)
        {
            Checkpoint before = schedule.Mark();
            bool isPossible = schedule.Confine(range);
            tree.Start(Cost.Unlimited);
            isPossible = isPossible && tree.Continue(schedule.Work.Steps + Tuning.StepsPerState) == TreeState.Found;
            schedule.Rewind(before);
            return isPossible;
        }
    }

    private IEnumerable<Pause> Run(
        Plan plan,
        IReadOnlyList<Job> trains,
        List<StartRange> starts,
        BeamShape shape,
        long typicalCost,
        long ceiling
    )
    {
        Checkpoint asPlanned = schedule.Mark();
        schedule.Load(plan);
        JobSet heldUp = new Neighbours(schedule).Followers(trains, int.MaxValue, Kept);
        Plan rest = plan.With(trains.Concat(heldUp).Select(train => (train, JobPath.AsPlanned)));
        foreach (Job train in trains)
            schedule.Load(train, JobPath.Absent);
        foreach (Job train in heldUp)
            schedule.Insert(train);
        foreach (StartRange range in starts)
        {
            bool moves = range.From != schedule[range.Closure.Start];
            if (moves)
            {
                schedule.CheckTrainsAt(range.Closure);
                schedule.Load(range.Closure, JobPath.AsPlanned);
            }
            schedule.Confine(range);
            if (moves)
                schedule.CheckTrainsAt(range.Closure);
            rest = rest.With(range.Closure, schedule.PathOf(range.Closure));
        }

        JobSet toCheck = [.. _graph.Closures, .. schedule.Agenda.Jobs];
        schedule.Agenda.Clear();
        var beam = new BeamSearch(schedule, rest, shape) { TypicalCost = typicalCost, Ceiling = ceiling };
        foreach (Pause pause in beam.Run(toCheck, trains))
            yield return pause;
        (Result, Stuck) = (beam.Result, beam.Stuck);
        schedule.Rewind(asPlanned);
    }
}
