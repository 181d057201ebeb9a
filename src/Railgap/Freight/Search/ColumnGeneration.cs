using Railgap.Freight.Chains;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight.Search;

/// <summary>
/// The master problem puts prices on what trains compete for, and each train answers with its cheapest chain at those
/// prices. That gives a bound, and a dive turns it into a plan.
/// </summary>
internal sealed class ColumnGeneration(AllocationProblem problem) : IDisposable
{
    private readonly MasterProblem _master = new(problem);
    private ResourcePrices _lastPrices = ResourcePrices.CostOnly;

    /// <inheritdoc cref="MasterProblem.ChoiceShares"/>
    public double[][] ChoiceShares => _master.ChoiceShares;

    /// <summary>The best bound found before the deadline, or before it reaches the value of the known plan.</summary>
    /// <param name="stage">What to bound.</param>
    /// <param name="known">The best plan so far.</param>
    /// <param name="deadline">When to stop.</param>
    /// <param name="choices">The choices left to each closure; null for all.</param>
    public LagrangianBound Relax(FreightStage stage, SlotAllocation known, Deadline deadline, int[][]? choices = null)
    {
        foreach (int train in problem.Trains)
        {
            if (known.Chains[train] is { } chain)
                _master.TryAdd(train, chain);
        }
        _master.SetStage(stage);
        _master.Allow(choices);

        bool isKnownTooEmpty = stage.CountsCost && known.LeftOut > stage.MostLeftOut;
        long enough = isKnownTooEmpty ? long.MaxValue : stage.ValueOf(known);
        var noneFixed = new SlotChain?[problem.TrainCount];
        var best = LagrangianBound.WithoutPrices(problem, stage);
        while (best.Bound < enough && Iterate(noneFixed, room: null, deadline) is { } round)
        {
            var bound = new LagrangianBound(stage, round.Duals, round.Cheapest);
            if (bound.Value > best.Value)
                best = bound;
            if (!round.HasNewColumns)
                break;
        }
        return best;
    }

    /// <summary>
    /// Makes a plan: fixes the chains with the largest shares, lets the other trains answer, and so on.
    /// </summary>
    /// <param name="starts">Where the closures go.</param>
    /// <param name="deadline">After it, the remaining trains take what is left.</param>
    /// <param name="cancellation">Ends that too.</param>
    public SlotAllocation Dive(Time[] starts, Deadline deadline, CancellationToken cancellation)
    {
        var fixedChains = new SlotChain?[problem.TrainCount];
        int[] room = problem.RoomBeside([], starts);
        _master.Allow([.. problem.Movable.Zip(starts, (works, start) => new[] { works.ChoiceAt(start) })]);

        // Whole chains stay loose until the end, so that they can still give way.
        bool isSolved = starts.Length == 0 || TryConverge(fixedChains, room, deadline);
        List<MasterColumn> loose = LooseColumns();
        while (isSolved && !loose.TrueForAll(column => column.IsWhole))
        {
            var clusters = Clusters(loose.FindAll(column => !column.IsWhole));
            int newlyFixed = clusters.Count(cluster => cluster.Any(TryFix));
            isSolved = newlyFixed > 0 && TryConverge(fixedChains, room, deadline);
            loose = LooseColumns();
        }
        loose.ForEach(column => TryFix(column));
        _master.UnfixAll();
        return problem.Complete(new SlotAllocation(fixedChains, starts), _lastPrices, cancellation);

        List<MasterColumn> LooseColumns()
        {
            var columns = _master.Columns.Where(column => column.IsUsed && fixedChains[column.Train] is null);
            return [.. columns.OrderByDescending(column => column.Share)];
        }

        bool TryFix(MasterColumn column)
        {
            if (fixedChains[column.Train] is not null || !column.Chain.TryTake(room))
                return false;
            fixedChains[column.Train] = column.Chain;
            column.Fix();
            return true;
        }
    }

    public void Dispose()
    {
        foreach (MasterColumn column in _master.Columns)
        {
            if (!problem.Tried[column.Train].Contains(column.Chain))
                problem.Tried[column.Train].Add(column.Chain);
        }
        _master.Dispose();
    }

    /// <summary>
    /// Groups the columns whose trains share a resource. Fixing one in each at once keeps a dive short.
    /// </summary>
    private IEnumerable<IEnumerable<MasterColumn>> Clusters(List<MasterColumn> columns)
    {
        var trains = new Partition(problem.TrainCount);
        var firstUser = new Dictionary<int, int>();
        foreach (MasterColumn column in columns)
        {
            foreach (int resource in column.Chain.Resources)
            {
                if (!firstUser.TryAdd(resource, column.Train))
                    trains.Join(column.Train, firstUser[resource]);
            }
        }
        return columns.GroupBy(column => trains.Root(column.Train));
    }

    /// <returns>False when time ran out.</returns>
    private bool TryConverge(SlotChain?[] fixedChains, int[] room, Deadline deadline)
    {
        while (Iterate(fixedChains, room, deadline) is { } round)
        {
            if (!round.HasNewColumns)
                return true;
        }
        return false;
    }

    /// <summary>Solves the master, and adds each loose train's cheapest chain where that is an improvement.</summary>
    /// <returns>Null when time ran out.</returns>
    private PricingRound? Iterate(SlotChain?[] fixedChains, int[]? room, Deadline deadline)
    {
        if (_master.Solve(deadline) is not { } duals)
            return null;
        ResourcePrices prices = _lastPrices = duals.Prices;
        var chains = new SlotChain?[problem.TrainCount];
        try
        {
            problem.InParallel(problem.TrainCount, Price, deadline.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }

        double[] cheapest = [.. chains.Select(chain => chain is null ? double.PositiveInfinity : prices.Of(chain))];
        bool hasNewColumns = false;
        foreach (int train in problem.Trains)
        {
            if (cheapest[train] < duals.TrainsPay[train] - MasterProblem.Negligible)
                hasNewColumns |= _master.TryAdd(train, chains[train]!);
        }
        return new PricingRound(duals, cheapest, hasNewColumns);

        void Price(int train)
        {
            if (fixedChains[train] is not null)
                return;
            SlotChain alone = problem.Alone[train];
            bool isStillBest = !prices.Touch(alone) && (room is null || alone.Fits(room));
            chains[train] = isStillBest ? alone : problem.Searches[train].Cheapest(prices, room, deadline.Token);
        }
    }

    private sealed record PricingRound(MasterDuals Duals, double[] Cheapest, bool HasNewColumns);
}
