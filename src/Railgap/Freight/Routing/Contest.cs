using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight.Routing;

/// <summary>Trains that could each run alone, and the room that they and the movable closures compete for.</summary>
internal sealed class Contest
{
    /// <summary>What the cost shares may add up to: CP-SAT needs every sum to fit 63 bits.</summary>
    private const double MostCost = 2e18;

    /// <exception cref="OverflowException">The costs are too fine for their size.</exception>
    public Contest(
        Catalogue catalogue,
        IReadOnlyList<FreightTrain> trains,
        Tariff tariff,
        int[] room,
        SearchOptions options,
        CancellationToken cancellation
    )
    {
        (Catalogue, Room, Options, Movable) = (catalogue, room, options, catalogue.Movable);
        var found = new (ChainFinder Finder, Chain? Alone)[trains.Count];
        ForEach(
            trains.Count,
            train =>
            {
                var finder = new ChainFinder(new TrainGraph(catalogue, trains[train], tariff, room));
                found[train] = (finder, finder.Cheapest(Prices.CostOnly, null, cancellation));
            },
            cancellation
        );
        Finders = [.. found.Where(train => train.Alone is not null).Select(train => train.Finder)];
        Alone = [.. found.Select(train => train.Alone).OfType<Chain>()];
        Tried = Array.ConvertAll(Alone, chain => new List<Chain> { chain });
        if (Finders.Sum(finder => finder.Graph.Nodes.Sum(node => Math.Abs((double)node.Cost))) > MostCost)
            throw new OverflowException("The weights have too many digits for these times.");
    }

    private Contest(Contest whole, int[] trains, MovableClosure[] movable)
    {
        (Catalogue, Room, Options) = (whole.Catalogue, whole.Room, whole.Options);
        Movable = movable;
        Finders = Array.ConvertAll(trains, train => whole.Finders[train]);
        Alone = Array.ConvertAll(trains, train => whole.Alone[train]);
        Tried = Array.ConvertAll(trains, train => whole.Tried[train]);
    }

    public Catalogue Catalogue { get; }

    public MovableClosure[] Movable { get; }

    public int[] Room { get; }

    public SearchOptions Options { get; }

    public ChainFinder[] Finders { get; }

    /// <summary>Each train's cheapest chain with no other train about.</summary>
    public Chain[] Alone { get; }

    /// <summary>The chains that each train has tried, so that a larger group need not find them again.</summary>
    public List<Chain>[] Tried { get; }

    public int Trains => Finders.Length;

    /// <summary>Some of the trains and closures, with all of the room.</summary>
    public Contest Part(int[] trains, int[] closures) =>
        new(this, trains, Array.ConvertAll(closures, closure => Movable[closure]));

    /// <summary>The same, with each closure held to some of its choices.</summary>
    public Contest Within(int[][] choices) =>
        new(this, [.. Enumerable.Range(0, Trains)], [.. Movable.Zip(choices, (works, kept) => works.Within(kept))]);

    public IEnumerable<FreightPath> PathsOf(Allocation plan) =>
        Finders
            .Zip(plan.Chains)
            .Where(train => train.Second is not null)
            .Select(train => Catalogue.PathOf(train.First.Graph.Train, train.Second!.Slots));

    /// <summary>Runs numbered pieces of work on the threads allowed.</summary>
    public void ForEach(int count, Action<int> work, CancellationToken cancellation)
    {
        try
        {
            Parallel.For(
                0,
                count,
                new ParallelOptions { MaxDegreeOfParallelism = Options.Threads, CancellationToken = cancellation },
                work
            );
        }
        catch (AggregateException failure)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }

    /// <summary>The room that a plan leaves. Closures that meet in one station period both count, which errs on the safe side.</summary>
    public int[] RoomBeside(Chain?[] chains, Time[] starts)
    {
        int[] room = [.. Room];
        foreach (Chain? chain in chains)
            chain?.Take(room);
        foreach (var (closure, start) in Movable.Zip(starts))
        {
            foreach (int resource in closure.ResourcesAt(start))
                room[resource] -= closure.Takes[resource];
        }
        return room;
    }

    /// <summary>Drops each chain that does not fit beside the closures and the chains before it.</summary>
    public Allocation WithoutClashes(Allocation plan)
    {
        int[] room = RoomBeside([], plan.Starts);
        return plan with
        {
            Chains = Array.ConvertAll(plan.Chains, chain => chain?.TryTake(room) == true ? chain : null),
        };
    }

    /// <summary>Gives each train that has no chain the cheapest one still free, in order of readiness, for as long as there is time.</summary>
    public Allocation Complete(Allocation plan, Prices prices, CancellationToken cancellation) =>
        Reroute(plan, train => plan.Chains[train] is null, prices, cancellation);

    /// <summary>Moves each train in turn to its cheapest free chain, and among equals to the earliest.</summary>
    public Allocation Tidy(Allocation plan, CancellationToken cancellation) =>
        Reroute(plan, _ => true, Prices.CostOnly, cancellation);

    private Allocation Reroute(Allocation plan, Func<int, bool> moves, Prices prices, CancellationToken cancellation)
    {
        Chain?[] chains = [.. plan.Chains];
        int[] room = RoomBeside(chains, plan.Starts);
        try
        {
            foreach (
                int train in Enumerable.Range(0, Trains).Where(moves).OrderBy(train => Finders[train].Graph.Train.Ready)
            )
            {
                Chain? old = chains[train];
                old?.Release(room);
                Chain? found =
                    prices == Prices.CostOnly && Alone[train].Fits(room)
                        ? Alone[train]
                        : Finders[train].Cheapest(prices, room, cancellation);
                chains[train] = found is null || found.Cost > old?.Cost ? old : found;
                chains[train]?.Take(room);
            }
        }
        catch (OperationCanceledException)
        {
            // The chains so far are a plan.
        }
        return plan with { Chains = chains };
    }
}
