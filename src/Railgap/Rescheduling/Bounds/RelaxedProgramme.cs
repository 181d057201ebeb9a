using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using Railgap.Rescheduling.Search;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Bounds;

/// <summary>
/// The dynamic programme of <see cref="LayeredSearch"/>, relaxed so that its cheapest state is a bound. A train that
/// has had no conflict for a few layers is retired: it keeps its cost and leaves the railway. Whatever a layer loses
/// to its width is replaced by one state with the least lost cost, from which all trains so far have retired.
/// </summary>
/// <remarks>It needs times that only rise, so it cannot bound early running.</remarks>
internal sealed class RelaxedProgramme(Schedule schedule, int width) : LayeredSearch(schedule, width)
{
    /// <summary>What the limit is widened by while a layer has no state.</summary>
    private const int ReachGrowth = 4;

    /// <summary>No plan has less delay, or else none has less than the ceiling. It rises with each layer.</summary>
    public long Bound => States.Count > 0 ? Math.Min(Ceiling, States[0].Cost.Delay) : Ceiling;

    protected override long MostSlack => (long)(Tuning.RelaxedSlack * TypicalCost * int.Log2(2 * Width));

    /// <param name="closures">The closures that are present, which are checked first.</param>
    /// <param name="trains">The absent ones, in the order in which they come to the works.</param>
    public IEnumerable<Pause> Run(IReadOnlyList<Job> closures, IEnumerable<Job> trains)
    {
        foreach (IReadOnlyList<Job> jobs in trains.Select(IReadOnlyList<Job> (train) => [train]).Prepend(closures))
        {
            foreach (Pause pause in Insert(jobs))
                yield return pause;
            List<State> states = [.. States];
            if (LeastLost < Ceiling)
                states.Add(new State([.. Columns.Select(Forgotten)], new Cost(LeastLost, 0)));
            SetStates(states);
            Drop(column => HasRetired(column) ? JobPath.Absent : null);
            SetStates(Undominated(States, int.MaxValue));
            if (Bound == Ceiling)
                yield break;
        }
    }

    protected override IEnumerable<Pause> Fill(IReadOnlyList<Job> jobs, long firstLimit)
    {
        long least = States[0].Cost.Delay;
        for (long limit = firstLimit; ; limit = Math.Max(least + ReachGrowth * (limit - least), 2 * LeastLost - least))
        {
            foreach (Pause pause in ExpandAll(jobs, limit, Tuning.StepsPerRelaxedState))
                yield return pause;
            bool ranOutOfWork = LeastLost < limit;
            if (LeastFound is not null || ranOutOfWork || LeastLost >= Ceiling)
                yield break;
        }
    }

    protected override bool Dominates(State state, State other)
    {
        long saved = 0;
        for (int position = Columns.Count - 1; position >= 0; position--)
        {
            var (path, otherPath) = (PathIn(state, Columns[position]), PathIn(other, Columns[position]));
            if (!IsNoLater(path, otherPath))
                return false;
            if (path == JobPath.Absent)
                saved += otherPath.Cost.Delay;
        }
        // A later push can make the first state's trains as late as the other's, so their lead counts for nothing.
        return state.DelayElsewhere <= other.DelayElsewhere + saved;
    }

    /// <summary>A closure costs nothing itself, so it stays, from its first start on.</summary>
    private static JobPath Forgotten(Column column) => column.Job is ClosureJob ? column.Default : JobPath.Absent;

    private bool HasRetired(Column column) =>
        column.Job is TrainJob && Layer - column.LastInvolved >= Tuning.RelaxedMemory + int.Log2(Width) / 2;
}
