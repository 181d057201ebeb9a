using Railgap.Freight.Chains;
using Railgap.Solving;

namespace Railgap.Freight.Search;

/// <summary>The nodes that one train may use in a <see cref="SlotChoiceModel"/>.</summary>
internal sealed record TrainShortlist(SlotNode[] Nodes, bool MayBeLeftOut);

/// <summary>Hands CP-SAT only the slots that a Lagrangian bound cannot rule out.</summary>
internal sealed class ReducedCostFixing(
    AllocationProblem problem,
    FreightIncumbent incumbent,
    LagrangianBound relaxation
)
{
    private static readonly FreightParameters Parameters = FreightParameters.Default;

    /// <summary>By train and node, the least price of a chain through it.</summary>
    private readonly double[][] _leastPrices =
    [
        .. problem.Searches.Select(search => search.LeastPriceThrough(relaxation.Prices)),
    ];

    private FreightStage Stage => relaxation.Stage;

    /// <summary>The highest value of a plan that is better than the best.</summary>
    private long Better => Stage.ValueOf(incumbent.Best) - 1;

    /// <summary>How many nodes a better plan could use.</summary>
    public int NodesInPlay()
    {
        long better = Better;
        return problem.Trains.Sum(train => _leastPrices[train].Count(price => relaxation.Allows(train, price, better)));
    }

    /// <summary>
    /// Solves for the plans just above the Lagrangian bound, where the shortlists are shortest, and widens them until
    /// they cover the best plan.
    /// </summary>
    /// <returns>The raised bound, which is at most the value of the best plan known at the time.</returns>
    public long RaiseBound(long bound, Deadline deadline)
    {
        foreach (int divisor in Parameters.GapDivisors)
        {
            long better = Better;
            if (deadline.HasPassed || !incumbent.IsOpen(Stage) || bound > better)
                break;
            var (most, shortlists) = ChooseRound(relaxation.Bound + ((better - relaxation.Bound) / divisor), better);
            if (most < bound)
                continue;

            using Deadline round = deadline.Share(most == better ? 1 : Parameters.ShareForNarrowRound);
            var (plan, boundWithin) = new SlotChoiceModel(problem, Stage, shortlists, incumbent.Best, bound).Solve(
                round
            );
            long boundOutside = most + 1;
            bound = Math.Max(bound, Math.Min(boundWithin, boundOutside));
            if (plan is not null)
                incumbent.Offer(plan);
            if (most == better)
                break;
        }
        return bound;
    }

    /// <summary>The narrow round, unless the wide one is hardly larger.</summary>
    private (long Most, TrainShortlist[] Shortlists) ChooseRound(long narrow, long wide)
    {
        TrainShortlist[] few = [.. problem.Trains.Select(train => Shortlist(train, narrow))];
        TrainShortlist[] all = [.. problem.Trains.Select(train => Shortlist(train, wide))];
        double small = Math.Max(Parameters.SmallShortlist, Parameters.SmallShortlistGrowth * Size(few));
        return Size(all) <= small ? (wide, all) : (narrow, few);

        static int Size(TrainShortlist[] shortlists) => shortlists.Sum(train => train.Nodes.Length);
    }

    /// <summary>What the train uses in the best plan, and whatever it could in a plan of at most that value.</summary>
    private TrainShortlist Shortlist(int train, long most)
    {
        SlotChain? known = incumbent.Best.Chains[train];
        bool canStayOut = !Stage.NeedsEveryTrain && relaxation.Allows(train, relaxation.LeftOutPrice, most);
        return new TrainShortlist([.. problem.Searches[train].Graph.Nodes.Where(IsKept)], known is null || canStayOut);

        bool IsKept(SlotNode node, int index) =>
            relaxation.Allows(train, _leastPrices[train][index], most) || known?.Slots.Contains(node.Slot) == true;
    }
}
