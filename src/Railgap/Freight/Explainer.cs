using Railgap.Checking;
using Railgap.Freight.Routing;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight;

/// <summary>Says why a plan leaves a train out: finds a chain that nearly works, and has the checker say what is wrong with it.</summary>
internal sealed class Explainer(Catalogue catalogue, FreightResult plan, FreightOptions options)
{
    private const int FaultsShown = 3;
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(2);

    /// <summary>What can rule a train out, each with the weights that lead to the chain which breaks it least.</summary>
    private static readonly Limit[] Limits =
    [
        new("max_wait", new(0, 0, 1), t => t.MaxWait is null ? null : t with { MaxWait = null }),
        new("max_travel", new(1, 1, 0), t => t.MaxTravel is null ? null : t with { MaxTravel = null }),
        new("max_legs", new(1, 0, 0), t => t.MaxLegs is null ? null : t with { MaxLegs = null }),
        new("max_stop", new(0, 1, 0), t => WithStops(t, stop => stop with { Max = null })),
        new("min_stop", new(1, 1, 1), t => WithStops(t, stop => stop with { Min = null })),
        new("via", new(1, 1, 1), t => t.Via is null ? null : t with { Via = null }),
    ];

    private static readonly Limit Surroundings = new("", new(1, 1, 1), train => train);

    private readonly Network _network = catalogue.Problem.Network;
    private readonly Dictionary<CostWeights, Tariff> _tariffs = [];

    /// <summary>Tolls that count what the plan, the timetable and the closures have filled.</summary>
    private Prices Obstacles => field ??= CountObstacles();

    private int[] Unlimited => field ??= Array.ConvertAll(catalogue.Room, _ => 1);

    public List<UnplacedTrain> Explain(CancellationToken cancellation)
    {
        using var deadline = new Deadline(
            options.TimeLimit / 5 > LeastTime ? options.TimeLimit / 5 : LeastTime,
            cancellation
        );
        return
        [
            .. catalogue
                .Problem.Trains.ExceptBy(plan.Paths.Select(path => path.Train.Id), train => train.Id)
                .Select(train =>
                {
                    try
                    {
                        return new UnplacedTrain(train, Reason(train, deadline.Token));
                    }
                    catch (OperationCanceledException)
                    {
                        return new UnplacedTrain(
                            train,
                            "The search stopped before it found why. Raise the time limit."
                        );
                    }
                }),
        ];
    }

    private static FreightTrain? WithStops(FreightTrain train, Func<StopLimit, StopLimit> change) =>
        train
            .StopsAtStation.Values.Concat(train.StopsAfterSlot.Values)
            .Append(train.Stops)
            .All(stop => change(stop) == stop)
            ? null
            : train with
            {
                Stops = change(train.Stops),
                StopsAtStation = train.StopsAtStation.ToDictionary(stop => stop.Key, stop => change(stop.Value)),
                StopsAfterSlot = train.StopsAfterSlot.ToDictionary(stop => stop.Key, stop => change(stop.Value)),
            };

    private string Reason(FreightTrain train, CancellationToken cancellation)
    {
        if (_network.ShortestWay(train.From, train.To) is not { } way)
            return $"There is no route: no line joins {Label(train.From)} to {Label(train.To)}.";
        if (
            train
                .FixedRoute?.Zip(train.FixedRoute.Skip(1))
                .FirstOrDefault(step => _network.Between(step.First, step.Second) is null) is
            ({ } from, { } to)
        )
            return $"There is no route: via must list every station between, and no section joins {Label(from)} to {Label(to)}.";

        foreach (int[] room in (int[][])[catalogue.Room, Unlimited])
        {
            if (Find(train, default, Obstacles, room, cancellation) is not { } chain)
                continue;
            return Faults(train, chain, _ => true) is { Length: > 0 } faults
                ? $"Every chain within its limits is taken or blocked. On the least hindered one, leaving at {catalogue.Slots[chain.Slots[0]].Departure}: {faults}"
                : "The search stopped before it placed this train. Raise the time limit.";
        }

        List<Limit> limits = [.. Limits.Where(limit => limit.Lift(train) is not null)];
        List<(Limit Limit, Chain? Chain)> each =
        [
            .. limits
                .Select(limit => (limit, Without([limit], train, cancellation)))
                .Where(lifted => lifted.Item2 is not null),
        ];
        if (each.Count > 0)
            return string.Join(
                " Or: ",
                each.Select(lifted =>
                    $"Its {lifted.Limit.Name} rules it out. On the nearest chain: {Faults(train, lifted.Chain!, fault => fault.Rule == lifted.Limit.Name.Replace('_', '-'))}"
                )
            );

        limits.Add(Surroundings);
        if (Without(limits, train, cancellation) is not { } nearest)
            return WhyNoChain(train, train.FixedRoute ?? way);
        foreach (Limit limit in limits.ToList())
        {
            if (Without([.. limits.Except([limit])], train, cancellation) is not { } chain)
                continue;
            limits.Remove(limit);
            nearest = chain;
        }
        return $"No one limit rules it out, but several do together. On the nearest chain: {Faults(train, nearest, fault => fault.Rule != "slot-shared")}";
    }

    private string WhyNoChain(FreightTrain train, IReadOnlyList<string> way)
    {
        Time at = train.Ready;
        foreach (var (from, to) in way.Zip(way.Skip(1)))
        {
            Slot? next = catalogue
                .Leaving[_network.StationIndex(from)]
                .Select(slot => catalogue.Slots[slot])
                .Where(slot => slot.To == to && slot.Departure >= at)
                .MinBy(slot => slot.Arrival);
            if (next is null)
                return $"There is no route on these slots, whatever its limits. On {(train.Via is null ? "the shortest" : "its")} way, no slot leaves {Label(from)} for {Label(to)} at or after {at}.";
            at = next.Arrival;
        }
        return "There is no route on these slots that visits each station only once.";
    }

    private Chain? Without(List<Limit> lifted, FreightTrain train, CancellationToken cancellation) =>
        Find(
            lifted.Aggregate(train, (eased, limit) => limit.Lift(eased)!),
            lifted is [var only] ? only.Weights : Surroundings.Weights,
            Prices.CostOnly,
            lifted.Contains(Surroundings) ? Unlimited : catalogue.Room,
            cancellation
        );

    private Chain? Find(
        FreightTrain train,
        CostWeights weights,
        Prices prices,
        int[] room,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        if (!_tariffs.TryGetValue(weights, out Tariff? tariff))
            _tariffs[weights] = tariff = new Tariff(weights, catalogue.Problem);
        return new ChainFinder(new TrainGraph(catalogue, train, tariff, room)).Cheapest(prices, null, cancellation);
    }

    private string Faults(FreightTrain train, Chain chain, Func<Conflict, bool> matters)
    {
        FreightPath path = catalogue.PathOf(train, chain.Slots);
        var meanwhile = new Interval(path.Span.Start - Station.Clearance, path.Span.End + Station.Clearance);
        var conflicts = FreightChecker
            .CheckPaths(
                catalogue.Problem,
                [.. plan.Paths.Where(other => other.Span.Overlaps(meanwhile)), path],
                plan.Closures
            )
            .Where(conflict => conflict.Trains.Contains(train.Id) && matters(conflict))
            .ToList();
        // One fault for each rule and rival says more than the same rival on slot after slot.
        List<Conflict> shown =
        [
            .. conflicts.DistinctBy(conflict => (conflict.Rule, string.Join('\n', conflict.Trains))).Take(FaultsShown),
        ];
        return string.Join(' ', shown.Select(conflict => conflict.Message))
            + (
                conflicts.Count > shown.Count
                    ? $" ({Words.Number(conflicts.Count - shown.Count)} more further on.)"
                    : ""
            );
    }

    private Prices CountObstacles()
    {
        var numbers = catalogue.Slots.Index().ToDictionary(slot => slot.Item.Id, slot => slot.Index);
        int[] room = [.. catalogue.Room];
        foreach (
            int resource in plan.Paths.SelectMany(path =>
                catalogue.ResourcesOf([.. path.Slots.Select(slot => numbers[slot.Id])])
            )
        )
            room[resource]--;
        foreach (MovableClosure works in catalogue.Movable)
        {
            foreach (
                int resource in works.ResourcesAt(
                    plan.Closures.First(closure => closure.Id == works.Closure.Id).EarliestStart
                )
            )
                room[resource] -= works.Takes[resource];
        }
        return new Prices(
            countsCost: false,
            catalogue,
            Enumerable
                .Range(0, room.Length)
                .Where(resource => room[resource] <= 0)
                .ToDictionary(resource => resource, _ => 1.0)
        );
    }

    private string Label(string station) => _network.Station(station).Label;

    /// <summary><paramref name="Lift"/> gives the train without the limit, or null if it has none.</summary>
    private sealed record Limit(string Name, CostWeights Weights, Func<FreightTrain, FreightTrain?> Lift);
}
