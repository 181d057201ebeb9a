using System.Diagnostics;
using Railgap.Dispatching.Plans;
using Railgap.Dispatching.Search;
using Railgap.Solving;

namespace Railgap.Dispatching.Exact;

/// <summary>
/// Raises the bound by splitting the trains into groups and solving each exactly, as if the others did not exist. A
/// group that does better alone than in the best plan is merged with the group in its way. If none is in its way, its
/// solution improves the best plan. When no group does better alone, the best plan is optimal.
/// </summary>
internal sealed class TrainGroupBound(DispatchContext context, DispatchIncumbent best, int seed)
{
    private const long NoOverlap = -1;

    private readonly OperationGraph _graph = context.Graph;
    private readonly AnnealingWorker _worker = new(context, seed);
    private readonly long _memoryLimit = Environment.WorkingSet + context.Parameters.MostProofBytes;
    private readonly List<BoundedGroup> _groups =
    [
        .. context.Graph.Trains.Select(train => new BoundedGroup([train], context.FreeRunning.LeastCost(train))),
    ];

    /// <summary>Goes on from where the last call stopped, with the smallest group first.</summary>
    public void Raise(TimeSpan timeLimit, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        HashSet<BoundedGroup> givenUp = [];
        while (!IsOver())
        {
            PlanSnapshot known = best.Plan!;
            List<BoundedGroup> open = _groups.FindAll(group => IsOpen(group, known));
            if (open.MinBy(group => group.Trains.Length) is not { } smallest)
                return;

            // One hard group must not take all the time from the others.
            TimeSpan time = (timeLimit - clock.Elapsed) / Math.Min(open.Count, 2);
            PlanSnapshot? alone = SolveAlone(smallest, known, time, IsOver, cancellation);
            best.RaiseBound(_groups.Sum(group => group.Bound));
            if (alone is null)
                givenUp.Add(smallest);
            else if (smallest.Bound < known.Cost(smallest.Trains))
                MergeOrImprove(smallest, alone, known);
        }

        bool IsOver() => clock.Elapsed >= timeLimit || cancellation.IsCancellationRequested || best.IsProven;

        bool IsOpen(BoundedGroup group, PlanSnapshot known) =>
            !group.IsTooLarge && !givenUp.Contains(group) && group.Bound < known.Cost(group.Trains);
    }

    /// <summary>Raises the group's bound, and returns a plan that meets it, or null if time runs out.</summary>
    private PlanSnapshot? SolveAlone(
        BoundedGroup group,
        PlanSnapshot known,
        TimeSpan timeLimit,
        Func<bool> isOver,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        DispatchPlan plan = _worker.Plan;
        _worker.Load(known.InOrder(group.Trains));
        double moves = context.Parameters.GroupMovesPerTrain * group.Trains.Length;
        for (int move = 0; move < moves && plan.Cost > group.Bound && !isOver(); move++)
            _worker.Anneal(progress: 1);
        if (plan.Cost == group.Bound)
            return new PlanSnapshot(plan);
        if (isOver())
            return null;

        var model = new TrainGroupModel(context, group.Trains, new PlanSnapshot(plan));
        group.IsTooLarge = model.IsTooLarge;
        if (model.IsTooLarge)
            return null;
        using var memory = new MemoryWatch(_memoryLimit, cancellation);
        var (status, order, bound) = model.Solve(timeLimit - clock.Elapsed, workers: 1, seed, memory.Token);
        group.IsTooLarge = memory.IsExceeded;
        group.Bound = Math.Max(group.Bound, bound);
        if (status != Status.Optimal)
            return null;

        // The model's times may idle where that is free, which would invent overlaps.
        _worker.Load(order!);
        return new PlanSnapshot(plan);
    }

    private void MergeOrImprove(BoundedGroup group, PlanSnapshot alone, PlanSnapshot known)
    {
        if (MostInTheWay(group, alone, known) is { } other)
        {
            _groups.Remove(group);
            _groups.Remove(other);
            _groups.Add(new BoundedGroup([.. group.Trains, .. other.Trains], group.Bound + other.Bound));
            return;
        }
        PlanSnapshot better = known.With(alone, group.Trains);
        best.Offer(better, better.Cost(_graph.Trains));
    }

    /// <summary>The other group whose known plan overlaps longest with this group's plan alone.</summary>
    private BoundedGroup? MostInTheWay(BoundedGroup own, PlanSnapshot alone, PlanSnapshot known)
    {
        var wanted = BlockingTimes(alone, own).ToLookup(blocked => blocked.Resource);
        var inTheWay =
            from other in _groups
            where other != own
            let overlap = LongestOverlap(other)
            // Times that only touch count too, since the two plans' ranks at one time do not fit together.
            where overlap >= 0
            orderby overlap descending
            select other;
        return inTheWay.FirstOrDefault();

        long LongestOverlap(BoundedGroup other)
        {
            var overlaps =
                from theirs in BlockingTimes(known, other)
                from ours in wanted[theirs.Resource]
                select Math.Min(ours.Until, theirs.Until) - Math.Max(ours.From, theirs.From);
            return overlaps.DefaultIfEmpty(NoOverlap).Max();
        }
    }

    private IEnumerable<(int Resource, long From, long Until)> BlockingTimes(PlanSnapshot plan, BoundedGroup group)
    {
        foreach (int train in group.Trains)
        {
            int[] path = [.. plan.Path(train)];
            for (int i = 0; i < path.Length; i++)
            {
                OperationNode node = _graph.Operations[path[i]];
                long end = node.IsExit ? OperationGraph.Never : plan.Start(path[i + 1]);
                for (int use = node.FirstUse; use < node.EndUse; use++)
                    yield return (_graph.Uses[use].Resource, plan.Start(path[i]), end + _graph.Uses[use].Release);
            }
        }
    }

    /// <summary>Some trains, and a cost that they cannot beat together.</summary>
    private sealed class BoundedGroup(int[] trains, long bound)
    {
        public int[] Trains => trains;

        public long Bound { get; set; } = bound;

        public bool IsTooLarge { get; set; }
    }
}
