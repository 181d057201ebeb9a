using Railgap.Freight.Chains;
using Railgap.Freight.Closures;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight.Search;

/// <summary>
/// Solves groups of trains and closures as if each had the network to itself, and merges groups whose plans overbook a
/// resource. Best plans that fit together are the best plan, so the work grows with the traffic that really competes.
/// </summary>
/// <param name="problem">The trains and the room.</param>
/// <param name="starts">Closure starts that work with no freight.</param>
/// <param name="aim">How far to go.</param>
/// <param name="report">Called on each better plan or bound.</param>
internal sealed class IndependenceDetection(
    AllocationProblem problem,
    Time[] starts,
    FreightAim aim,
    Action<FreightIncumbent>? report = null
)
{
    /// <summary>The members are the trains, and after them the closures.</summary>
    private readonly Partition _members = new(problem.TrainCount + problem.Movable.Length);
    private readonly FreightIncumbent _incumbent = new(problem, new(new SlotChain?[problem.TrainCount], starts), aim);
    private List<MemberGroup> _groups = [];

    public FreightIncumbent Run(Deadline deadline)
    {
        _incumbent.Offer(problem.Complete(_incumbent.Best, ResourcePrices.CostOnly, deadline.Token));
        report?.Invoke(_incumbent);
        if (!_incumbent.IsSettled)
            SolveInGroups(deadline);

        _incumbent.Offer(problem.Polish(_incumbent.Best, deadline.Token), orEqual: true);
        if (starts.Length > 0)
            MoveClosuresEarly(deadline);
        return _incumbent;
    }

    private int MemberOfClosure(int closure) => problem.TrainCount + closure;

    private void MoveClosuresEarly(Deadline deadline)
    {
        int[] room = problem.RoomBeside(_incumbent.Best.Chains, starts: []);
        if (new ClosurePlacer(problem.Catalogue, problem.Movable, room).Earliest(deadline).Starts is { } earliest)
            _incumbent.Offer(_incumbent.Best with { Starts = earliest }, orEqual: true);
    }

    private void SolveInGroups(Deadline deadline)
    {
        MergeLikelyRivals();
        while (!_incumbent.IsSettled && !deadline.HasPassed)
        {
            // A proof is wasted on a group that is about to be merged, so proofs wait until all plans fit together.
            List<MemberGroup> fresh = Regroup();
            if (fresh.Count > 0)
                problem.InParallel(fresh.Count, SolveFresh, CancellationToken.None);
            else if (!ProveOpenGroups(deadline))
                return;
            CombinePlans(deadline);
            CombineBounds();
            report?.Invoke(_incumbent);

            void SolveFresh(int group) => fresh[group].Solver.SolveHeuristically(deadline);
        }
    }

    /// <returns>False if none is open.</returns>
    private bool ProveOpenGroups(Deadline deadline)
    {
        var unsettled = _groups.Where(group => !group.Solver.Incumbent.IsSettled);
        List<MemberGroup> open = [.. unsettled.OrderBy(group => group.Trains.Length)];
        foreach (var (done, group) in open.Index())
        {
            using Deadline share = deadline.Share(1.0 / (open.Count - done));
            group.Solver.Prove(share);
        }
        return open.Count > 0;
    }

    /// <summary>
    /// Merges trains that want the same resource or were pushed onto one by the first plan, and closures that bear on
    /// them or on each other.
    /// </summary>
    private void MergeLikelyRivals()
    {
        MergeOverbooking(WantedOrGiven, closure => problem.Movable[closure].Takes.Keys);
        foreach (var (closure, works) in problem.Movable.Index())
        {
            foreach (var (other, otherWorks) in problem.Movable.Index())
            {
                if (works.DependsOn(otherWorks.Closure))
                    _members.Join(MemberOfClosure(closure), MemberOfClosure(other));
            }
        }

        IEnumerable<int> WantedOrGiven(int train) =>
            problem.Alone[train].Resources.Union(_incumbent.Best.Chains[train]?.Resources ?? []);
    }

    /// <summary>Merges the members that together overbook a resource, given the resources that each takes.</summary>
    /// <returns>False if no members of different groups do.</returns>
    private bool MergeOverbooking(Func<int, IEnumerable<int>> ofTrain, Func<int, IEnumerable<int>> ofClosure)
    {
        var byTrains =
            from train in problem.Trains
            from resource in ofTrain(train)
            select (Resource: resource, Member: train, Amount: 1);
        var byClosures =
            from closure in problem.Movable.Index()
            from resource in ofClosure(closure.Index)
            select (Resource: resource, Member: MemberOfClosure(closure.Index), Amount: closure.Item.Takes[resource]);

        bool hasMerged = false;
        foreach (var users in byTrains.Concat(byClosures).GroupBy(use => use.Resource))
        {
            if (users.Sum(use => use.Amount) <= problem.Room[users.Key])
                continue;
            foreach (var use in users)
                hasMerged |= _members.Join(users.First().Member, use.Member);
        }
        return hasMerged;
    }

    /// <summary>Brings the groups up to date with the merges, and returns the new ones, largest first.</summary>
    private List<MemberGroup> Regroup()
    {
        // Groups only grow, so one with the same first member and size is the same group.
        var old = _groups.ToDictionary(group => (group.FirstMember, group.Trains.Length + group.Closures.Length));
        _groups = [.. _members.Sets().Select(set => old.GetValueOrDefault((set[0], set.Length)) ?? NewGroup(set))];
        return [.. _groups.Except(old.Values).OrderByDescending(group => group.Trains.Length)];
    }

    private MemberGroup NewGroup(int[] members)
    {
        int[] trains = [.. members.Where(member => member < problem.TrainCount)];
        int[] closures = [.. members.Skip(trains.Length).Select(member => member - problem.TrainCount)];
        var known = new SlotAllocation(
            Array.ConvertAll(trains, train => _incumbent.Best.Chains[train]),
            Array.ConvertAll(closures, closure => _incumbent.Best.Starts[closure])
        );
        var solver = new FreightGroupSolver(problem.Part(trains, closures), known, aim);
        return new MemberGroup(members[0], trains, closures, solver);
    }

    private void CombinePlans(Deadline deadline)
    {
        var chains = new SlotChain?[problem.TrainCount];
        var groupStarts = new Time[starts.Length];
        foreach (MemberGroup group in _groups)
        {
            SlotAllocation own = group.Solver.Incumbent.Best;
            foreach (var (train, chain) in group.Trains.Zip(own.Chains))
                chains[train] = chain;
            foreach (var (closure, start) in group.Closures.Zip(own.Starts))
                groupStarts[closure] = start;
        }

        var plan = new SlotAllocation(chains, groupStarts);
        if (MergeOverbooking(train => chains[train]?.Resources ?? [], ResourcesOfClosure))
            plan = problem.Complete(problem.WithoutOverbooking(plan), ResourcePrices.CostOnly, deadline.Token);
        _incumbent.Offer(plan);

        int[] ResourcesOfClosure(int closure) => problem.Movable[closure].ResourcesAt(groupStarts[closure]);
    }

    private void CombineBounds()
    {
        List<FreightIncumbent> parts = _groups.ConvertAll(group => group.Solver.Incumbent);
        int leftOutBound = parts.Sum(part => part.LeftOutBound);
        _incumbent.RaiseBound(FreightStage.MostTrains, leftOutBound);

        // A plan as full as the best may leave out more of one group, by as many as the others could still gain.
        int slack = _incumbent.Best.LeftOut - leftOutBound;
        long costBound = parts.Sum(part => part.CostBoundLeavingOut(part.LeftOutBound + slack));
        _incumbent.RaiseBound(FreightStage.LeastCost(_incumbent.Best.LeftOut), costBound);
    }

    private sealed record MemberGroup(int FirstMember, int[] Trains, int[] Closures, FreightGroupSolver Solver);
}
