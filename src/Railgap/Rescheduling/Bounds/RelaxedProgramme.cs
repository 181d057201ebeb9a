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
/// <param name="schedule">With the trains to insert absent.</param>
/// <param name="width">The most states in a layer.</param>
/// <param name="neededUntil">How many trains must be in before a job may retire; see <see cref="Lifetimes"/>.</param>
internal sealed class RelaxedProgramme(Schedule schedule, int width, Dictionary<Job, int> neededUntil)
    : LayeredSearch(schedule, width)
{
    /// <summary>What the limit is widened by while a layer has no state.</summary>
    private const int ReachGrowth = 4;

    /// <summary>Hiding so many trains is about one step of work.</summary>
    private const int HiddenPerStep = 4;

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
            if (LeastLost < Ceiling)
                States.Add(new State([], new Cost(LeastLost, 0)) { Forgotten = Charged.Count });
            Drop(PathToKeep);
            States = Undominated(States, int.MaxValue);
            if (Bound == Ceiling)
                yield break;
        }
    }

    protected override IEnumerable<Pause> Fill(IReadOnlyList<Job> jobs, long firstLimit)
    {
        long least = States[0].Cost.Delay;
        long limit = firstLimit;
        while (true)
        {
            foreach (Pause pause in ExpandAll(jobs, limit, Tuning.StepsPerRelaxedState))
                yield return pause;
            bool ranOutOfWork = LeastLost < limit;
            if (LeastFound is not null || ranOutOfWork || LeastLost >= Ceiling)
                yield break;
            long widened = least + ReachGrowth * (limit - least);
            long wellPastLost = LeastLost + (LeastLost - least);
            limit = Math.Max(widened, wellPastLost);
        }
    }

    protected override void Prepare(State state)
    {
        for (int train = 0; train < state.Forgotten; train++)
            Schedule.Hide(Charged[train]);
        Schedule.Work.Add(state.Forgotten / HiddenPerStep);
    }

    protected override bool Dominates(State state, State other)
    {
        if (state.Forgotten < other.Forgotten)
            return false;
        long lead = 0;
        for (int position = Columns.Count - 1; position >= 0; position--)
        {
            var (path, otherPath) = (PathIn(state, Columns[position]), PathIn(other, Columns[position]));
            if (!IsNoLater(path, otherPath))
                return false;
            if (path != JobPath.Absent)
                lead += otherPath.Cost.Delay - path.Cost.Delay;
        }
        // A later push can make the first state's trains as late as the other's, so their lead counts for nothing.
        return state.Cost.Delay + lead <= other.Cost.Delay;
    }

    /// <summary>Whether a path leaves a job all the futures that another does.</summary>
    private static bool IsNoLater(JobPath path, JobPath other)
    {
        if (path == other || path == JobPath.Absent)
            return true;
        if (path == JobPath.AsPlanned)
            return other != JobPath.Absent;
        if (path.Route != other.Route || path.Cost.Delay > other.Cost.Delay)
            return false;
        for (int local = path.Times.Length - 1; local >= 0; local--)
        {
            if (path.Times[local] > other.Times[local])
                return false;
        }
        return true;
    }

    /// <summary>
    /// A train on which the states agree stays on the railway at no cost in states. One on which they differ retires,
    /// once it seems to matter no more. A closure stays in the states, since it costs nothing and is always there.
    /// </summary>
    private JobPath? PathToKeep(Column column)
    {
        if (column.Job is ClosureJob)
            return null;
        if (AgreedPath(column) is { } agreed)
            return agreed;
        int memory = Tuning.RelaxedMemory + int.Log2(Width) / 2;
        bool isPast = Layer - column.LastInvolved >= memory && Layer > neededUntil.GetValueOrDefault(column.Job);
        return isPast ? JobPath.Absent : null;
    }
}
