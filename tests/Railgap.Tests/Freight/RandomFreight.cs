using Railgap.Checking;
using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Tests.Freight;

/// <summary>Seeded cases on a ring of stations with chords, so that there are detours and ways back.</summary>
internal sealed class RandomFreight(int seed)
{
    private static readonly CostWeights[] SomeWeights =
    [
        new(1, 1, 1),
        new(1, 0, 0),
        new(0, 1, 0),
        new(0, 0, 1),
        new(0, 0, 0),
        new(0.5m, 2.25m, 0.125m),
        new(0.1m, 3, 1),
    ];

    private readonly Random _random = new(seed);

    public int Stations { get; init; } = 5;

    public int Slots { get; init; } = 70;

    public int Trains { get; init; } = 3;

    /// <summary>Station capacity, timetabled trains, closures and times off the minute.</summary>
    public bool Surroundings { get; init; }

    /// <summary>A to F by way of B, where a balloon loop over C and D leads back to B, or on by E.</summary>
    public bool Balloon { get; init; }

    public CostWeights Weights => SomeWeights[seed % SomeWeights.Length];

    public FreightProblem Build()
    {
        string[] names = [.. Enumerable.Range(0, Stations).Select(i => $"{(char)('A' + i)}")];
        var pairs = Balloon
            ? [(0, 1), (1, 2), (2, 3), (3, 1), (1, 5), (3, 4), (4, 5)]
            : Enumerable.Range(0, Stations).Select(i => (i, (i + 1) % Stations)).Append((0, 2)).Append((1, 3));
        var network = new Network(
            names.Select(name => new Station(name)
            {
                Capacity = Surroundings && Chance(0.6) ? _random.Next(1, 4) : null,
            }),
            pairs.Select(pair => new Section(
                names[pair.Item1] + names[pair.Item2],
                names[pair.Item1],
                names[pair.Item2]
            )
            {
                Tracks = _random.Next(1, 3),
            })
        );
        List<Slot> slots = [.. Enumerable.Range(0, Slots).Select(k => NewSlot($"K{k}", network))];
        List<Train> timetabled = [];
        for (int i = 0; Surroundings && i < 3; i++)
        {
            Slot run = NewSlot("", network);
            var train = new Train(
                $"P{i}",
                [
                    new Call(run.From, run.Departure, run.Departure),
                    new Call(run.To, run.Arrival, run.Arrival + Minutes(0, 25)),
                ]
            );
            if (TimetableChecker.Check(new Timetable(network, [.. timetabled, train])).Count == 0)
                timetabled.Add(train);
        }
        return new FreightProblem(
            new Timetable(network, timetabled),
            slots,
            Enumerable.Range(0, Trains).Select(i => NewTrain($"F{i}", network, slots)),
            Enumerable.Range(0, Surroundings ? _random.Next(4) : 0).Select(i => NewClosure(i, network))
        );
    }

    private bool Chance(double share) => _random.NextDouble() < share;

    private Duration Minutes(int least, int most) => Duration.FromMinutes(_random.Next(least, most + 1));

    private T Any<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    private Slot NewSlot(string id, Network network)
    {
        Section section = Any(network.Sections);
        string from = Chance(0.5) ? section.From : section.To;
        Time departure =
            Time.Zero + Minutes(0, 30) * 5 + new Duration(Surroundings && seed % 3 == 0 ? 500 * _random.Next(4) : 0);
        return new Slot(id, from, section.OtherEnd(from), departure, departure + Minutes(1, 5) * 5);
    }

    private FreightTrain NewTrain(string id, Network network, List<Slot> slots)
    {
        // Few origins, so that trains compete.
        string from = network.Stations[_random.Next(2)].Id,
            to = network.Stations[_random.Next(2, Stations)].Id;
        Station[] middle =
        [
            .. network.Stations.Where(station =>
                network.Between(from, station.Id) is not null && network.Between(station.Id, to) is not null
            ),
        ];
        return new FreightTrain(id, from, to, Time.Zero + Minutes(0, 50))
        {
            MaxWait = Chance(0.6) ? Minutes(20, 80) : null,
            MaxTravel = Chance(0.5) ? Minutes(25, 90) : null,
            MaxLegs = Chance(0.4) ? _random.Next(2, 4) : null,
            Stops = new StopLimit(Chance(0.3) ? Minutes(0, 5) : null, Chance(0.7) ? Minutes(5, 30) : null),
            StopsAtStation = network
                .Stations.Where(_ => Chance(0.1))
                .ToDictionary(
                    station => station.Id,
                    _ => new StopLimit(Minutes(0, 15), Chance(0.5) ? Minutes(15, 60) : null)
                ),
            StopsAfterSlot = slots
                .Where(_ => Chance(0.05))
                .ToDictionary(slot => slot.Id, _ => new StopLimit(null, Minutes(0, 60))),
            Via = middle.Length > 0 && Chance(0.15) ? [Any(middle).Id] : null,
        };
    }

    private Closure NewClosure(int number, Network network)
    {
        Time earliest = Time.Zero + Minutes(0, 60);
        Station station = Any(network.Stations);
        bool isFixed = Chance(0.25);
        var tracks = Enumerable
            .Range(0, 2)
            .Select(_ => new ClosedTrack(Any(network.Sections).Id, Chance(0.3) ? 1 : null));
        return new Closure(
            $"W{number}",
            tracks,
            Minutes(10, 50),
            earliest,
            isFixed ? null : earliest + Minutes(10, 100)
        )
        {
            Days = Chance(0.1) ? [0, 1] : [0],
            StationTracks =
                !isFixed
                && network.Stations.FirstOrDefault(s => s.Capacity is not null && (s == station || Chance(0.5)))
                    is { } narrowed
                    ? [narrowed.Id]
                    : [],
            ExtraRun = Chance(0.2) ? Minutes(1, 5) : default,
            After = number > 0 && Chance(0.15) ? [$"W{number - 1}"] : [],
            NotWith = number > 0 && Chance(0.2) ? ["W0"] : [],
        };
    }
}
