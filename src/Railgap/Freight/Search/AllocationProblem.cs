using System.Runtime.ExceptionServices;
using Railgap.Freight.Chains;
using Railgap.Freight.Closures;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight.Search;

/// <summary>
/// Trains that could each run alone, and the room that they and the movable closures compete for. Trains that cannot
/// run even alone are left out of it, so its numbers for trains are its own.
/// </summary>
internal sealed class AllocationProblem
{
    /// <summary>What the cost shares may add up to: CP-SAT needs every sum to fit 63 bits.</summary>
    private const double MostCost = 2e18;

    /// <exception cref="OverflowException">The costs are too fine for their size.</exception>
    public AllocationProblem(
        SlotCatalogue catalogue,
        IReadOnlyList<FreightTrain> trains,
        IntegerCosts costs,
        int[] room,
        SearchOptions options,
        CancellationToken cancellation
    )
    {
        Catalogue = catalogue;
        Room = room;
        Options = options;
        Movable = catalogue.Movable;

        var searches = new CheapestChainSearch[trains.Count];
        var cheapest = new SlotChain?[trains.Count];
        InParallel(trains.Count, RouteAlone, cancellation);
        Searches = [.. searches.Where((_, train) => cheapest[train] is not null)];
        Alone = [.. cheapest.OfType<SlotChain>()];
        Tried = Array.ConvertAll(Alone, chain => new List<SlotChain> { chain });
        if (Searches.SelectMany(search => search.Graph.Nodes).Sum(node => Math.Abs((double)node.Cost)) > MostCost)
            throw new OverflowException("The weights have too many digits for these times.");

        void RouteAlone(int train)
        {
            searches[train] = new CheapestChainSearch(new TrainSlotGraph(catalogue, trains[train], costs, room));
            cheapest[train] = searches[train].Cheapest(ResourcePrices.CostOnly, room: null, cancellation);
        }
    }

    private AllocationProblem(AllocationProblem whole, int[] trains, MovableClosure[] movable)
    {
        Catalogue = whole.Catalogue;
        Room = whole.Room;
        Options = whole.Options;
        Movable = movable;
        Searches = Array.ConvertAll(trains, train => whole.Searches[train]);
        Alone = Array.ConvertAll(trains, train => whole.Alone[train]);
        Tried = Array.ConvertAll(trains, train => whole.Tried[train]);
    }

    public SlotCatalogue Catalogue { get; }

    public MovableClosure[] Movable { get; }

    public int[] Room { get; }

    public SearchOptions Options { get; }

    /// <summary>One for each train.</summary>
    public CheapestChainSearch[] Searches { get; }

    /// <summary>Each train's cheapest chain with no other train about.</summary>
    public SlotChain[] Alone { get; }

    /// <summary>The chains that each train has tried, so that a larger group need not find them again.</summary>
    public List<SlotChain>[] Tried { get; }

    public int TrainCount => Searches.Length;

    public IEnumerable<int> Trains => Enumerable.Range(0, TrainCount);

    /// <summary>Places the closures with no trains about.</summary>
    public ClosurePlacer ClosurePlacer => new(Catalogue, Movable, Room);

    /// <summary>Some of the trains and closures, with all of the room.</summary>
    public AllocationProblem Part(int[] trains, int[] closures) =>
        new(this, trains, Array.ConvertAll(closures, closure => Movable[closure]));

    /// <summary>The same problem, with each closure held to some of its choices.</summary>
    public AllocationProblem Within(int[][] choices) =>
        new(this, [.. Trains], [.. Movable.Zip(choices, (works, kept) => works.Within(kept))]);

    public IEnumerable<FreightPath> PathsOf(SlotAllocation plan) =>
        from train in Trains
        let chain = plan.Chains[train]
        where chain is not null
        select Catalogue.PathOf(Searches[train].Graph.Train, chain);

    /// <summary>Runs numbered pieces of work on the threads allowed.</summary>
    public void InParallel(int count, Action<int> work, CancellationToken cancellation)
    {
        var threads = new ParallelOptions
        {
            MaxDegreeOfParallelism = Options.Threads,
            CancellationToken = cancellation,
        };
        try
        {
            Parallel.For(0, count, threads, work);
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }

    /// <summary>
    /// The room that a plan leaves. Closures that meet in one period both count, which is on the safe side.
    /// </summary>
    public int[] RoomBeside(SlotChain?[] chains, Time[] starts)
    {
        int[] room = [.. Room];
        foreach (SlotChain? chain in chains)
            chain?.Take(room);
        foreach (var (closure, start) in Movable.Zip(starts))
            closure.Take(start, room);
        return room;
    }

    /// <summary>Drops each chain that does not fit beside the closures and the chains before it.</summary>
    public SlotAllocation WithoutOverbooking(SlotAllocation plan)
    {
        int[] room = RoomBeside([], plan.Starts);
        SlotChain?[] fitting = Array.ConvertAll(plan.Chains, chain => chain?.TryTake(room) == true ? chain : null);
        return plan with { Chains = fitting };
    }

    /// <summary>Gives each train that has no chain the cheapest one still free, for as long as there is time.</summary>
    public SlotAllocation Complete(SlotAllocation plan, ResourcePrices prices, CancellationToken cancellation) =>
        Reroute(plan, Trains.Where(train => plan.Chains[train] is null), prices, cancellation);

    /// <summary>Moves each train in turn to its cheapest free chain, and among equals to the earliest.</summary>
    public SlotAllocation Polish(SlotAllocation plan, CancellationToken cancellation) =>
        Reroute(plan, Trains, ResourcePrices.CostOnly, cancellation);

    private SlotAllocation Reroute(
        SlotAllocation plan,
        IEnumerable<int> trains,
        ResourcePrices prices,
        CancellationToken cancellation
    )
    {
        SlotChain?[] chains = [.. plan.Chains];
        int[] room = RoomBeside(chains, plan.Starts);
        try
        {
            foreach (int train in trains.OrderBy(train => Searches[train].Graph.Train.Ready))
            {
                SlotChain? old = chains[train];
                old?.Release(room);
                bool needsNoSearch = prices == ResourcePrices.CostOnly && Alone[train].Fits(room);
                SlotChain? found = needsNoSearch ? Alone[train] : Searches[train].Cheapest(prices, room, cancellation);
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
