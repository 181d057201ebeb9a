using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight.Routing;

/// <summary>
/// Solves groups of trains and closures as if each had the network to itself, and joins groups whose plans clash.
/// Best plans that do not clash are together the best plan, so the work grows with the traffic that really competes.
/// </summary>
/// <param name="contest">The trains and the room.</param>
/// <param name="starts">Closure starts that work with no freight.</param>
/// <param name="aim">How far to go.</param>
/// <param name="report">Called on each better plan or bound.</param>
internal sealed class GroupSearch(Contest contest, Time[] starts, Aim aim, Action<Standing>? report = null)
{
    /// <summary>The members are the trains and then the closures.</summary>
    private readonly Partition _members = new(contest.Trains + contest.Movable.Length);
    private readonly Standing _standing = new(contest, new Allocation(new Chain?[contest.Trains], starts), aim);
    private List<Group> _groups = [];

    public Standing Run(Deadline deadline)
    {
        _standing.Offer(contest.Complete(_standing.Best, Prices.CostOnly, deadline.Token));
        report?.Invoke(_standing);
        if (!_standing.IsSettled)
            Compete(deadline);
        _standing.Offer(contest.Tidy(_standing.Best, deadline.Token), orEqual: true);
        if (
            starts.Length > 0
            && ClosurePlacer
                .Earliest(contest.Catalogue, contest.Movable, contest.RoomBeside(_standing.Best.Chains, []), deadline)
                .Starts
                is { } earliest
        )
            _standing.Offer(_standing.Best with { Starts = earliest }, orEqual: true);
        return _standing;
    }

    private void Compete(Deadline deadline)
    {
        JoinLikelyRivals();
        while (!_standing.IsSettled && !deadline.HasPassed)
        {
            // A proof is wasted on a group that is about to be joined to another, so proofs wait until no plans clash.
            if (Regroup() is { Count: > 0 } fresh)
            {
                contest.ForEach(fresh.Count, group => fresh[group].Search.Sketch(deadline), CancellationToken.None);
            }
            else
            {
                var open = _groups
                    .Where(group => !group.Search.Standing.IsSettled)
                    .OrderBy(group => group.Trains.Length)
                    .ToList();
                if (open.Count == 0)
                    return;
                foreach (var (done, group) in open.Index())
                {
                    using Deadline share = deadline.Share(1.0 / (open.Count - done));
                    group.Search.Prove(share);
                }
            }
            Combine(deadline);
            report?.Invoke(_standing);
        }
    }

    /// <summary>Trains that want the same resource or were pushed onto one by the first plan, and closures that bear on them or on each other.</summary>
    private void JoinLikelyRivals()
    {
        var wishes = contest.Alone.Zip(_standing.Best.Chains, (alone, given) =>
            alone.Resources.Union(given?.Resources ?? [])
        );
        JoinOverbooked(
            wishes
                .SelectMany((resources, train) => resources.Select(resource => (resource, train, 1)))
                .Concat(
                    contest.Movable.SelectMany(
                        (works, closure) =>
                            works.Takes.Select(taken => (taken.Key, contest.Trains + closure, taken.Value))
                    )
                )
        );
        foreach (var (closure, works) in contest.Movable.Index())
        {
            foreach (var other in contest.Movable.Index().Where(other => works.DependsOn(other.Item.Closure)))
                _members.Join(contest.Trains + closure, contest.Trains + other.Index);
        }
    }

    /// <summary>False when no resource is overbooked by members of different groups.</summary>
    private bool JoinOverbooked(IEnumerable<(int Resource, int Member, int Amount)> uses)
    {
        bool joined = false;
        foreach (
            var users in uses.GroupBy(use => use.Resource)
                .Where(users => users.Sum(use => use.Amount) > contest.Room[users.Key])
        )
        {
            foreach (var use in users)
                joined |= _members.Join(users.First().Member, use.Member);
        }
        return joined;
    }

    /// <summary>Brings the groups up to date with the joins, and returns the new ones, largest first.</summary>
    private List<Group> Regroup()
    {
        var old = _groups.ToDictionary(group => (group.First, group.Trains.Length + group.Closures.Length));
        _groups =
        [
            .. _members
                .Sets()
                .Select(members => old.GetValueOrDefault((members[0], members.Length)) ?? NewGroup(members)),
        ];
        return [.. _groups.Except(old.Values).OrderByDescending(group => group.Trains.Length)];
    }

    private Group NewGroup(int[] members)
    {
        int[] trains = [.. members.Where(member => member < contest.Trains)],
            closures = [.. members.Skip(trains.Length).Select(member => member - contest.Trains)];
        var known = new Allocation(
            Array.ConvertAll(trains, train => _standing.Best.Chains[train]),
            Array.ConvertAll(closures, closure => _standing.Best.Starts[closure])
        );
        return new Group(members[0], trains, closures, new ExactSearch(contest.Part(trains, closures), known, aim));
    }

    private void Combine(Deadline deadline)
    {
        var plan = new Allocation(new Chain?[contest.Trains], new Time[starts.Length]);
        foreach (Group group in _groups)
        {
            foreach (var (train, chain) in group.Trains.Zip(group.Search.Standing.Best.Chains))
                plan.Chains[train] = chain;
            foreach (var (closure, start) in group.Closures.Zip(group.Search.Standing.Best.Starts))
                plan.Starts[closure] = start;
        }
        bool clashes = JoinOverbooked(
            plan.Chains.SelectMany((chain, train) => (chain?.Resources ?? []).Select(resource => (resource, train, 1)))
                .Concat(
                    contest.Movable.SelectMany(
                        (works, closure) =>
                            works
                                .ResourcesAt(plan.Starts[closure])
                                .Select(resource => (resource, contest.Trains + closure, works.Takes[resource]))
                    )
                )
        );
        _standing.Offer(
            clashes ? contest.Complete(contest.WithoutClashes(plan), Prices.CostOnly, deadline.Token) : plan
        );

        var parts = _groups.ConvertAll(group => group.Search.Standing);
        int leftOut = parts.Sum(part => part.LeftOutBound);
        _standing.Raise(Goal.MostTrains, leftOut);
        // A plan as full as the best may leave out more of one group, by as many as the others could still gain.
        _standing.Raise(
            Goal.LeastCost(_standing.Best.LeftOut),
            parts.Sum(part => part.CostBoundLeavingOut(part.LeftOutBound + _standing.Best.LeftOut - leftOut))
        );
    }

    private sealed record Group(int First, int[] Trains, int[] Closures, ExactSearch Search);
}
