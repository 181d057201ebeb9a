using Railgap.Model;

namespace Railgap.Freight.Routing;

/// <summary>
/// Runs as many trains as possible, then at the least cost. Each step runs only if the one before leaves a gap:
/// cheapest chains in turn, then tolls and a dive, then CP-SAT on the slots that the tolls cannot rule out.
/// </summary>
/// <param name="contest">The trains and the room.</param>
/// <param name="starts">Closure starts that work with no freight.</param>
/// <param name="deadline">When to settle for the best so far.</param>
internal sealed class ExactSearch(Contest contest, Time[] starts, Deadline deadline)
{
    /// <summary>CP-SAT takes a shortlist of this many nodes in its stride, so a shorter one is not worth a round of its own.</summary>
    private const int SmallShortlist = 1500;

    public Allocation Best { get; private set; } = new(new Chain?[contest.Trains], starts);

    /// <summary>No plan leaves out fewer of the contest's trains.</summary>
    public int LeftOutBound { get; private set; }

    /// <summary>No plan that runs at least as many trains as the best costs less.</summary>
    public long CostBound { get; private set; }

    /// <summary>Called on each better plan or bound.</summary>
    public Action<ExactSearch>? Improved { get; init; }

    /// <summary>Whether to stop once the number of trains is settled.</summary>
    public bool CountOnly { get; init; }

    /// <summary>Whether a plan that leaves out a train is of no use.</summary>
    public bool AllOrNone { get; init; }

    private bool IsOver => deadline.HasPassed || (AllOrNone && LeftOutBound > 0) || (Best.LeftOut == LeftOutBound && (CountOnly || Best.Cost == CostBound));

    public ExactSearch Run()
    {
        Offer(contest.Complete(Best, Prices.CostOnly, deadline.Token));
        if (!IsOver) Compete();
        Offer(contest.Tidy(Best, deadline.Token), orEqual: true);
        if (starts.Length > 0 && ClosurePlacer.Earliest(contest.Catalogue, contest.RoomBeside(Best.Chains, []), deadline).Starts is { } earliest) Best = Best with { Starts = earliest };
        return this;
    }

    private void Compete()
    {
        using var tolls = new TollSearch(contest);
        // Costs break the ties among chains, so this finds plans that run every train sooner than counting alone does.
        Relaxation relaxation = RelaxAndDive(tolls, Goal.LeastCost(0), deadline);
        if (Best.LeftOut > 0 && !IsOver)
        {
            using (Deadline counting = deadline.Share(CountOnly || AllOrNone ? 1 : 0.6)) Close(RelaxAndDive(tolls, Goal.MostTrains, counting), counting);
            if (Best.LeftOut > 0 && !IsOver) relaxation = RelaxAndDive(tolls, Goal.LeastCost(Best.LeftOut), deadline);
        }
        while (!IsOver)
        {
            Close(relaxation, deadline);
            if (IsOver) return;
            if (Best.LeftOut < relaxation.Goal.MostLeftOut) relaxation = RelaxAndDive(tolls, Goal.LeastCost(Best.LeftOut), deadline);
            else if (Best.LeftOut > LeftOutBound) Close(RelaxAndDive(tolls, Goal.MostTrains, deadline), deadline);
            else return;
        }
    }

    private Relaxation RelaxAndDive(TollSearch tolls, Goal goal, Deadline until)
    {
        using Deadline relaxing = until.Share(0.5);
        Relaxation relaxation = tolls.Relax(goal, Best, relaxing);
        Raise(goal, relaxation.Bound);
        if (IsOver || (IsAbout(goal) && IsMet(goal))) return relaxation;
        using Deadline diving = until.Share(0.4);
        Offer(contest.Tidy(tolls.Dive(Best.Starts, diving, deadline.Token), deadline.Token));
        Raise(goal, relaxation.Bound);
        return relaxation;
    }

    /// <summary>Solves for the plans just above the bound, where the shortlist is shortest, and widens until it covers the best plan.</summary>
    private void Close(Relaxation relaxation, Deadline until)
    {
        Goal goal = relaxation.Goal;
        Raise(goal, relaxation.Bound);
        double[][]? through = null;
        foreach (int fraction in (int[])[32, 4, 1])
        {
            if (IsOver || until.HasPassed || !IsAbout(goal) || IsMet(goal)) return;
            through ??= Array.ConvertAll(contest.Finders, finder => finder.LeastPriceThrough(relaxation.Prices));
            long widest = goal.ValueOf(Best) - 1, most = relaxation.Bound + (widest - relaxation.Bound) / fraction;
            var (shortlist, all) = (Shortlist(relaxation, through, most), Shortlist(relaxation, through, widest));
            if (all.Sum(train => train.Nodes.Length) <= Math.Max(SmallShortlist, 1.5 * shortlist.Sum(train => train.Nodes.Length))) (shortlist, most) = (all, widest);
            if (most < BoundOf(goal)) continue;

            using Deadline round = until.Share(most == widest ? 1 : 0.4);
            var (plan, bound) = new SlotModel(contest, goal, shortlist, Best, BoundOf(goal)).Solve(round);
            // Any plan outside the shortlist is worth more than `most`.
            Raise(goal, Math.Min(bound, most + 1));
            if (plan is not null) Offer(plan);
        }
    }

    /// <summary>What the best plan uses, and whatever a plan worth at most <paramref name="most"/> could.</summary>
    private (TrainGraph.Node[] Nodes, bool MayStay)[] Shortlist(Relaxation relaxation, double[][] through, long most) => [.. contest.Finders.Select((finder, train) => (
        finder.Graph.Nodes.Where((node, index) => relaxation.Allows(train, through[train][index], most) || Best.Chains[train]?.Slots.Contains(node.Slot) == true).ToArray(),
        Best.Chains[train] is null || (!relaxation.Goal.NeedsEveryTrain && relaxation.Allows(train, relaxation.LeavingOut, most))))];

    private bool IsAbout(Goal goal) => !goal.CountsCost || goal.MostLeftOut == Best.LeftOut;

    private long BoundOf(Goal goal) => goal.CountsCost ? CostBound : LeftOutBound;

    private bool IsMet(Goal goal) => BoundOf(goal) >= goal.ValueOf(Best);

    private void Raise(Goal goal, long bound)
    {
        if (bound <= BoundOf(goal) || (goal.CountsCost && goal.MostLeftOut < Best.LeftOut)) return;
        if (goal.CountsCost) CostBound = bound;
        else LeftOutBound = (int)bound;
        Improved?.Invoke(this);
    }

    private void Offer(Allocation plan, bool orEqual = false)
    {
        if (orEqual ? Best.Beats(plan) : !plan.Beats(Best)) return;
        Best = plan;
        CostBound = Math.Max(CostBound, contest.Alone.Select(chain => chain.Cost).Order().SkipLast(plan.LeftOut).Sum());
        Improved?.Invoke(this);
    }
}
