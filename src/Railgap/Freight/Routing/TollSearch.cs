using Railgap.Model;

namespace Railgap.Freight.Routing;

/// <summary>Column generation: the mix sets tolls where trains compete, and each train answers with its cheapest chain at those tolls.</summary>
internal sealed class TollSearch(Contest contest) : IDisposable
{
    private readonly ChainMix _mix = new(contest);
    private Prices _prices = Prices.CostOnly;

    /// <summary>The best bound found for the goal before the deadline, or before it reaches the value of <paramref name="known"/>.</summary>
    public Relaxation Relax(Goal goal, Allocation known, Deadline deadline)
    {
        for (int train = 0; train < contest.Trains; train++)
        {
            _mix.Add(train, contest.Alone[train]);
            if (known.Chains[train] is { } chain) _mix.Add(train, chain);
        }
        _mix.Aim(goal);
        Relaxation best = Relaxation.Untolled(contest, goal);
        long enough = goal.CountsCost && known.LeftOut > goal.MostLeftOut ? long.MaxValue : goal.ValueOf(known);
        while (best.Bound < enough && Step(new Chain?[contest.Trains], null, deadline) is var (duals, cheapest, improved))
        {
            var bound = Relaxation.Of(goal, duals.Prices, cheapest, duals.LeavingOut, duals.ClosuresPay, duals.RoomIsWorth);
            if (bound.Value > best.Value) best = bound;
            if (!improved) break;
        }
        return best;
    }

    /// <summary>Turns the mix into a plan: pins the chains that it favours most, lets the other trains answer, and so on.</summary>
    /// <param name="fallback">Closure starts that are known to work.</param>
    /// <param name="deadline">After it, the remaining trains take what is left.</param>
    /// <param name="cancellation">Ends that too.</param>
    public Allocation Dive(Time[] fallback, Deadline deadline, CancellationToken cancellation)
    {
        var pinned = new Chain?[contest.Trains];
        Time[] starts = ClosurePlacer.Favoured(contest, _mix.ChoiceShares, deadline) ?? fallback;
        int[] room = contest.RoomBeside(pinned, starts);
        foreach (var (index, closure) in contest.Catalogue.Movable.Index()) _mix.Pin(index, closure.ChoiceAt(starts[index]));
        bool inTime = starts.Length == 0 || Settle(pinned, room, deadline);
        while (true)
        {
            var open = _mix.Columns.Where(column => column.Share > ChainMix.Negligible && pinned[column.Train] is null).OrderByDescending(column => column.Share).ToList();
            bool isLast = !inTime || open.TrueForAll(IsWhole);
            // Whole chains stay loose until the end, so that they can still give way. A long day is pinned in several places at once.
            int pins = isLast ? open.Count : 1 + open.Count(column => !IsWhole(column)) / 25, before = pins;
            foreach (var column in open.Where(column => (isLast || !IsWhole(column)) && pinned[column.Train] is null && column.Chain.Fits(room)))
            {
                (pinned[column.Train] = column.Chain).Take(room);
                column.Pin();
                if (--pins == 0) break;
            }
            if (isLast) break;
            inTime = pins < before && Settle(pinned, room, deadline);
        }
        _mix.UnpinAll();
        return contest.Complete(new Allocation(pinned, starts), _prices, cancellation);

        static bool IsWhole(ChainMix.Column column) => column.Share > 1 - ChainMix.Negligible;
    }

    public void Dispose() => _mix.Dispose();

    private bool Settle(Chain?[] pinned, int[] room, Deadline deadline)
    {
        while (Step(pinned, room, deadline) is var (_, _, improved))
        {
            if (!improved) return true;
        }
        return false;
    }

    /// <summary>Solves the mix and adds each loose train's cheapest chain where that is an improvement. Null when time ran out.</summary>
    private (ChainMix.Duals Duals, double[] Cheapest, bool Improved)? Step(Chain?[] pinned, int[]? room, Deadline deadline)
    {
        if (_mix.Solve(deadline) is not { } duals) return null;
        Prices prices = _prices = duals.Prices;
        var chains = new Chain?[contest.Trains];
        try
        {
            contest.ForEach(contest.Trains, train =>
            {
                Chain alone = contest.Alone[train];
                bool isUntouched = prices.Of(alone) == (prices.CountsCost ? alone.Cost : 0) && (room is null || alone.Fits(room));
                if (pinned[train] is null) chains[train] = isUntouched ? alone : contest.Finders[train].Cheapest(prices, room, deadline.Token);
            }, deadline.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }

        double[] cheapest = Array.ConvertAll(chains, chain => chain is null ? double.PositiveInfinity : prices.Of(chain));
        bool improved = false;
        for (int train = 0; train < chains.Length; train++)
        {
            if (cheapest[train] < duals.TrainsPay[train] - ChainMix.Negligible) improved |= _mix.Add(train, chains[train]!);
        }
        return (duals, cheapest, improved);
    }
}
