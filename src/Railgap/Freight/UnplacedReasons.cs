using Railgap.Checking;
using Railgap.Freight.Chains;
using Railgap.Freight.Closures;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight;

/// <summary>
/// Says why a plan leaves a train out. It finds a chain that nearly works, and has the checker say what is wrong with
/// it.
/// </summary>
internal sealed class UnplacedReasons(SlotCatalogue catalogue, FreightResult plan, CancellationToken cancellation)
{
    private const int FaultsShown = 3;

    private readonly Network _network = catalogue.Problem.Network;
    private readonly Dictionary<CostWeights, IntegerCosts> _costs = [];

    /// <summary>A price of 1 on each resource that the plan, the timetable and the closures have filled.</summary>
    private ResourcePrices Obstacles => field ??= PriceObstacles();

    private int[] RoomEverywhere => field ??= Array.ConvertAll(catalogue.Room, _ => 1);

    public static List<UnplacedTrain> Find(
        SlotCatalogue catalogue,
        FreightResult plan,
        TimeSpan searchLimit,
        CancellationToken cancellation
    )
    {
        FreightParameters parameters = FreightParameters.Default;
        TimeSpan share = searchLimit * parameters.ShareForReasons;
        TimeSpan time = share > parameters.LeastTimeForReasons ? share : parameters.LeastTimeForReasons;
        using var deadline = new Deadline(time, cancellation);
        var reasons = new UnplacedReasons(catalogue, plan, deadline.Token);
        var unplaced = catalogue.Problem.Trains.ExceptBy(plan.Paths.Select(path => path.Train.Id), train => train.Id);
        return [.. unplaced.Select(train => new UnplacedTrain(train, reasons.For(train)))];
    }

    private string For(FreightTrain train)
    {
        try
        {
            return NoLine(train) ?? Blocked(train) ?? OneLimit(train) ?? SeveralLimits(train) ?? NoSlots(train);
        }
        catch (OperationCanceledException)
        {
            return "The search stopped before it found why. Raise the time limit.";
        }
    }

    private string? NoLine(FreightTrain train)
    {
        if (_network.ShortestWay(train.From, train.To) is null)
            return $"There is no route: no line joins {Label(train.From)} to {Label(train.To)}.";
        IReadOnlyList<string> route = train.FixedRoute ?? [];
        foreach (var (from, to) in route.Zip(route.Skip(1)))
        {
            string gap = $"no section joins {Label(from)} to {Label(to)}";
            if (_network.Between(from, to) is null)
                return $"There is no route: via must list every station between, and {gap}.";
        }
        return null;
    }

    /// <summary>The train has a chain within its own limits, so others must be in its way.</summary>
    private string? Blocked(FreightTrain train)
    {
        SlotChain? chain = Cheapest(train, weights: default, Obstacles, catalogue.Room)
            ?? Cheapest(train, weights: default, Obstacles, RoomEverywhere);
        if (chain is null)
            return null;
        string faults = Faults(train, chain, _ => true);
        if (faults.Length == 0)
            return "The search stopped before it placed this train. Raise the time limit.";
        Time departure = catalogue.Slots[chain.Slots[0]].Departure;
        return "Every chain within its limits is taken or blocked. "
            + $"On the least hindered one, leaving at {departure}: {faults}";
    }

    private string? OneLimit(FreightTrain train)
    {
        List<string> reasons = [];
        foreach (FreightLimit limit in LimitsOf(train))
        {
            if (Without([limit], train) is not { } chain)
                continue;
            string faults = Faults(train, chain, fault => fault.Rule == limit.Rule);
            reasons.Add($"Its {limit.Column} rules it out. On the nearest chain: {faults}");
        }
        return reasons.Count > 0 ? string.Join(" Or: ", reasons) : null;
    }

    /// <summary>Lifts all limits, and then puts back each one that the train can keep.</summary>
    private string? SeveralLimits(FreightTrain train)
    {
        List<FreightLimit> all = [.. LimitsOf(train), FreightLimit.Room];
        if (Without(all, train) is not { } nearest)
            return null;
        List<FreightLimit> lifted = all;
        foreach (FreightLimit limit in all)
        {
            List<FreightLimit> fewer = lifted.FindAll(other => other != limit);
            if (Without(fewer, train) is { } chain)
                (lifted, nearest) = (fewer, chain);
        }
        string faults = Faults(train, nearest, fault => fault.Rule != "slot-shared");
        return $"No one limit rules it out, but several do together. On the nearest chain: {faults}";
    }

    /// <summary>Follows the train's way on the earliest slots, to the station where they run out.</summary>
    private string NoSlots(FreightTrain train)
    {
        IReadOnlyList<string> way = train.FixedRoute ?? _network.ShortestWay(train.From, train.To)!;
        Time now = train.Ready;
        foreach (var (from, to) in way.Zip(way.Skip(1)))
        {
            var leaving = catalogue.Leaving[_network.StationIndex(from)].Select(slot => catalogue.Slots[slot]);
            Slot? next = leaving.Where(slot => slot.To == to && slot.Departure >= now).MinBy(slot => slot.Arrival);
            if (next is null)
            {
                string which = train.Via is null ? "the shortest" : "its";
                return "There is no route on these slots, whatever its limits. "
                    + $"On {which} way, no slot leaves {Label(from)} for {Label(to)} at or after {now}.";
            }
            now = next.Arrival;
        }
        return "There is no route on these slots that visits each station only once.";
    }

    private static IEnumerable<FreightLimit> LimitsOf(FreightTrain train) =>
        FreightLimit.OfRequests.Where(limit => limit.Lift(train) is not null);

    private SlotChain? Without(List<FreightLimit> lifted, FreightTrain train)
    {
        FreightTrain eased = lifted.Aggregate(train, (soFar, limit) => limit.Lift(soFar)!);
        CostWeights weights = lifted is [var only] ? only.Weights : FreightLimit.Room.Weights;
        int[] room = lifted.Contains(FreightLimit.Room) ? RoomEverywhere : catalogue.Room;
        return Cheapest(eased, weights, ResourcePrices.CostOnly, room);
    }

    private SlotChain? Cheapest(FreightTrain train, CostWeights weights, ResourcePrices prices, int[] room)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!_costs.TryGetValue(weights, out IntegerCosts? costs))
            _costs[weights] = costs = new IntegerCosts(weights, catalogue.Problem);
        var graph = new TrainSlotGraph(catalogue, train, costs, room);
        return new CheapestChainSearch(graph).Cheapest(prices, room: null, cancellation);
    }

    /// <summary>What the checker says of the train on this chain, beside the plan.</summary>
    private string Faults(FreightTrain train, SlotChain chain, Func<Conflict, bool> matters)
    {
        FreightPath path = catalogue.PathOf(train, chain);
        var meanwhile = new Interval(path.Span.Start - Station.Clearance, path.Span.End + Station.Clearance);
        List<FreightPath> paths = [.. plan.Paths.Where(other => other.Span.Overlaps(meanwhile)), path];
        var all = FreightChecker.CheckPaths(catalogue.Problem, paths, plan.Closures);
        List<Conflict> own = [.. all.Where(conflict => conflict.Trains.Contains(train.Id) && matters(conflict))];

        // One fault for each rule and rival says more than the same rival on slot after slot.
        var distinct = own.DistinctBy(conflict => (conflict.Rule, string.Join('\n', conflict.Trains)));
        List<string> shown = [.. distinct.Take(FaultsShown).Select(conflict => conflict.Message)];
        if (own.Count > shown.Count)
            shown.Add($"({Words.Number(own.Count - shown.Count)} more further on.)");
        return string.Join(' ', shown);
    }

    private ResourcePrices PriceObstacles()
    {
        var numbers = catalogue.Slots.Index().ToDictionary(slot => slot.Item.Id, slot => slot.Index);
        int[] room = [.. catalogue.Room];
        foreach (FreightPath path in plan.Paths)
        {
            foreach (int resource in catalogue.ResourcesOf([.. path.Slots.Select(slot => numbers[slot.Id])]))
                room[resource]--;
        }
        foreach (MovableClosure works in catalogue.Movable)
            works.Take(plan.Closures.First(closure => closure.Id == works.Closure.Id).EarliestStart, room);

        var full = Enumerable.Range(0, room.Length).Where(resource => room[resource] <= 0);
        return new ResourcePrices(countsCost: false, catalogue, full.ToDictionary(resource => resource, _ => 1.0));
    }

    private string Label(string station) => _network.Station(station).Label;
}
