using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight.Routing;

/// <summary>Column generation: the mix sets tolls where trains compete, and each train answers with its cheapest chain at those tolls.</summary>
internal sealed class TollSearch(Contest contest) : IDisposable
{
    private readonly ChainMix _mix = new(contest);
    private Prices _prices = Prices.CostOnly;

    /// <summary>By closure and choice, in the last mix.</summary>
    public double[][] ChoiceShares => _mix.ChoiceShares;

    /// <summary>The best bound found for the goal before the deadline, or before it reaches the value of <paramref name="known"/>.</summary>
    public Relaxation Relax(Goal goal, Allocation known, Deadline deadline, int[][]? choices = null)
    {
        for (int train = 0; train < contest.Trains; train++)
        {
            if (known.Chains[train] is { } chain)
                _mix.Add(train, chain);
        }
        _mix.Aim(goal);
        _mix.Allow(choices);
        Relaxation best = Relaxation.Untolled(contest, goal);
        long enough = goal.CountsCost && known.LeftOut > goal.MostLeftOut ? long.MaxValue : goal.ValueOf(known);
        while (
            best.Bound < enough && Step(new Chain?[contest.Trains], null, deadline) is var (duals, cheapest, improved)
        )
        {
            var bound = Relaxation.Of(
                goal,
                duals.Prices,
                cheapest,
                duals.LeavingOut,
                duals.ClosuresPay,
                duals.RoomIsWorth
            );
            if (bound.Value > best.Value)
                best = bound;
            if (!improved)
                break;
        }
        return best;
    }

    /// <summary>Turns the mix into a plan: pins the chains that it favours most, lets the other trains answer, and so on.</summary>
    /// <param name="starts">Where the closures go.</param>
    /// <param name="deadline">After it, the remaining trains take what is left.</param>
    /// <param name="cancellation">Ends that too.</param>
    public Allocation Dive(Time[] starts, Deadline deadline, CancellationToken cancellation)
    {
        var pinned = new Chain?[contest.Trains];
        int[] room = contest.RoomBeside(pinned, starts);
        _mix.Allow([.. contest.Movable.Zip(starts, (works, start) => new[] { works.ChoiceAt(start) })]);
        bool inTime = starts.Length == 0 || Settle(pinned, room, deadline);
        while (true)
        {
            var open = _mix
                .Columns.Where(column => column.Share > ChainMix.Negligible && pinned[column.Train] is null)
                .OrderByDescending(column => column.Share)
                .ToList();
            bool isLast = !inTime || open.TrueForAll(IsWhole);
            // Whole chains stay loose until the end, so that they can still give way.
            int pins = 0;
            foreach (
                var knot in isLast
                    ? open.Select(column => new[] { column }.AsEnumerable())
                    : Knots(open.FindAll(column => !IsWhole(column)))
            )
            {
                if (
                    knot.FirstOrDefault(column => pinned[column.Train] is null && column.Chain.Fits(room))
                    is not { } column
                )
                    continue;
                (pinned[column.Train] = column.Chain).Take(room);
                column.Pin();
                pins++;
            }
            if (isLast)
                break;
            inTime = pins > 0 && Settle(pinned, room, deadline);
        }
        _mix.UnpinAll();
        return contest.Complete(new Allocation(pinned, starts), _prices, cancellation);

        static bool IsWhole(ChainMix.Column column) => column.Share > 1 - ChainMix.Negligible;
    }

    public void Dispose()
    {
        foreach (var column in _mix.Columns.Where(column => !contest.Tried[column.Train].Contains(column.Chain)))
            contest.Tried[column.Train].Add(column.Chain);
        _mix.Dispose();
    }

    /// <summary>Groups the columns whose trains share a resource. One pin in each group at once keeps a long period to few rounds.</summary>
    private IEnumerable<IEnumerable<ChainMix.Column>> Knots(List<ChainMix.Column> columns)
    {
        var trains = new Partition(contest.Trains);
        var firstUser = new Dictionary<int, int>();
        foreach (var column in columns)
        {
            foreach (
                int resource in column.Chain.Resources.Where(resource => !firstUser.TryAdd(resource, column.Train))
            )
                trains.Join(column.Train, firstUser[resource]);
        }
        return columns.GroupBy(column => trains.Root(column.Train));
    }

    private bool Settle(Chain?[] pinned, int[] room, Deadline deadline)
    {
        while (Step(pinned, room, deadline) is var (_, _, improved))
        {
            if (!improved)
                return true;
        }
        return false;
    }

    /// <summary>Solves the mix and adds each loose train's cheapest chain where that is an improvement. Null when time ran out.</summary>
    private (ChainMix.Duals Duals, double[] Cheapest, bool Improved)? Step(
        Chain?[] pinned,
        int[]? room,
        Deadline deadline
    )
    {
        if (_mix.Solve(deadline) is not { } duals)
            return null;
        Prices prices = _prices = duals.Prices;
        var chains = new Chain?[contest.Trains];
        try
        {
            contest.ForEach(
                contest.Trains,
                train =>
                {
                    Chain alone = contest.Alone[train];
                    bool isUntouched =
                        prices.Of(alone) == (prices.CountsCost ? alone.Cost : 0) && (room is null || alone.Fits(room));
                    if (pinned[train] is null)
                        chains[train] = isUntouched
                            ? alone
                            : contest.Finders[train].Cheapest(prices, room, deadline.Token);
                },
                deadline.Token
            );
        }
        catch (OperationCanceledException)
        {
            return null;
        }

        double[] cheapest = Array.ConvertAll(chains, chain =>
            chain is null ? double.PositiveInfinity : prices.Of(chain)
        );
        bool improved = false;
        for (int train = 0; train < chains.Length; train++)
        {
            if (cheapest[train] < duals.TrainsPay[train] - ChainMix.Negligible)
                improved |= _mix.Add(train, chains[train]!);
        }
        return (duals, cheapest, improved);
    }
}
