using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Tests.Rescheduling;

/// <summary>The rules of a real railway that a random case may be held to.</summary>
[Flags]
public enum Rules
{
    None = 0,
    Margins = 1,
    UnplannedStops = 2,
    Crossovers = 4,
    Turnarounds = 8,
    Units = 16,
    Platforms = 32,
    Diversions = 64,

    /// <summary>Locked trains, a train's own limit on delay, and a dwell at the terminus.</summary>
    TrainLimits = 128,
    All = 255,
}

/// <summary>Lays the rules of a real railway over a <see cref="RandomRailway"/>.</summary>
internal sealed class RandomOperations
{
    private readonly Random _random;
    private readonly RescheduleProblem _plain;
    private readonly List<Diversion> _diversions = [];
    private List<Station> _stations;
    private List<Section> _sections;
    private List<Train> _trains;
    private List<Closure> _closures;

    private RandomOperations(int seed, RescheduleProblem plain)
    {
        (_random, _plain) = (new Random(seed + 1_000_003), plain);
        (_stations, _sections) = ([.. plain.Timetable.Network.Stations], [.. plain.Timetable.Network.Sections]);
        (_trains, _closures) = ([.. plain.Timetable.Trains], [.. plain.Closures]);
    }

    /// <summary>A case whose best plan is over by 14:00. Turnarounds add up to two trains.</summary>
    public static RescheduleProblem Problem(int seed, Rules rules, Features features, int mostTrains = 4)
    {
        var railway = new RandomOperations(seed, new RandomRailway(seed, features).Problem(mostTrains));
        (Rules Rule, Action Add)[] steps =
        [
            (Rules.Diversions, railway.AddDiversions),
            (Rules.Turnarounds, railway.AddTurnarounds),
            (Rules.Margins, railway.AddMargins),
            (Rules.UnplannedStops, railway.AddStopLosses),
            (Rules.Crossovers, railway.RemoveCrossovers),
            (Rules.Units, railway.CountUnits),
            (Rules.Platforms, railway.AddPlatforms),
            (Rules.TrainLimits, railway.AddTrainLimits),
        ];
        foreach (var (_, add) in steps.Where(step => rules.HasFlag(step.Rule)))
            add();
        return railway.ToProblem();
    }

    private RescheduleProblem ToProblem() =>
        new(new Timetable(new Network(_stations, _sections), _trains), _closures, _plain.Connections)
        {
            Diversions = _diversions,
            KeepTracks = _plain.KeepTracks,
            Until = _plain.Until,
            MaxDelay = _plain.MaxDelay,
            AllowCancelling = _plain.AllowCancelling,
        };

    private bool Chance(double share) => _random.NextDouble() < share;

    private T Pick<T>(params IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    private Duration Minutes(int least, int most) => Duration.FromMinutes(_random.Next(least, most + 1));

    private Duration Seconds(params IReadOnlyList<int> choices) => Duration.FromSeconds(Pick(choices));

    private void ChangeCalls(Func<Call, Call> change) =>
        _trains = _trains.ConvertAll(train => train.WithCalls(train.Id, [.. train.Calls.Select(change)]));

    /// <summary>Coupled trains are chosen apart, so that one may stop where the other is to pass.</summary>
    private void AddPasses(double share) =>
        ChangeCalls(call => call.Dwell == Duration.Zero && Chance(share) ? call with { Stops = false } : call);

    private void AddMargins() => _sections = _sections.ConvertAll(s => s with { Margin = Seconds(0, 30, 60, 180) });

    private void AddStopLosses()
    {
        AddPasses(0.9);
        _trains = [.. _trains.Select(WithLosses)];

        Train WithLosses(Train train) =>
            Chance(0.85) ? train with { Braking = Seconds(0, 45, 120), Starting = Seconds(0, 75, 180) } : train;
    }

    /// <summary>Each diversion is a new line between two stations, or has a new station or two of its own.</summary>
    private void AddDiversions()
    {
        AddPasses(0.5);
        Network network = _plain.Timetable.Network;
        foreach (int number in Enumerable.Range(0, Pick(1, 1, 2)))
        {
            Section closed = network.Section(Pick(Pick(_closures).Tracks).Section);
            string farEnd = Pick(network.SectionsAt(closed.To)).OtherEnd(closed.To);
            if (farEnd == closed.From)
                farEnd = closed.To;
            bool isJoined = new Network(_stations, _sections).Between(closed.From, farEnd) is not null;
            string[] inner = [.. Enumerable.Range(0, _random.Next(isJoined ? 1 : 0, 3)).Select(i => $"X{number}{i}")];
            string[] way = [closed.From, .. inner, farEnd];
            _stations.AddRange(inner.Select(id => new Station(id) { Capacity = Pick<int?>(null, 1, 2) }));
            foreach (var (from, to) in way.Zip(way.Skip(1)))
                _sections.Add(new Section(from + to, from, to) { Tracks = Pick(1, 1, 2), Headway = Minutes(1, 4) });
            _diversions.Add(new Diversion($"D{number}", way, [.. way.Skip(1).Select(_ => Minutes(1, 6))]));
        }
    }

    /// <summary>Up to two trains get a working back over their last sections.</summary>
    private void AddTurnarounds()
    {
        foreach (int index in new[] { 0, _random.Next(_trains.Count) }.Distinct())
        {
            Train train = _trains[index];
            Time time = train.Calls[^1].Arrival + Minutes(0, 12);
            List<Call> calls = [];
            foreach (Call call in train.Calls.Reverse().Take(_random.Next(2, 4)))
            {
                Duration dwell = Pick(Duration.Zero, Duration.Zero, Minutes(1, 3));
                calls.Add(new Call(call.Station, time, time + dwell) { MaxEarly = call.MaxEarly });
                time += dwell + Minutes(2, 8);
            }
            _trains.Add(new Train(train.Id + "r", calls) { CancelPenalty = train.CancelPenalty });
            _trains[index] = train with { NextTrain = train.Id + "r", MinTurnaround = Minutes(0, 8) };
        }
    }

    /// <summary>Sections are also listed the other way round, since that decides how their tracks continue.</summary>
    private void RemoveCrossovers()
    {
        int tracks = Math.Max(_sections.Max(section => section.Tracks), Pick(1, 2, 2));
        _sections = _sections.ConvertAll(s => s with { Tracks = tracks });
        _sections = _sections.ConvertAll(s => Chance(0.3) ? s with { From = s.To, To = s.From } : s);
        var network = new Network(_stations, _sections);
        _stations = _stations.ConvertAll(s => s with { HasCrossover = !(network.IsOnPlainLine(s.Id) && Chance(0.6)) });
    }

    /// <summary>A station has about as many units as it needs, if those that end there are used again.</summary>
    private void CountUnits()
    {
        _trains = _trains.ConvertAll(t => t.NextTrain is null ? t with { MinTurnaround = Minutes(0, 8) } : t);
        _stations = _stations.ConvertAll(station =>
        {
            int starting = _trains.Count(train => train.Calls[0].Station == station.Id);
            int ending = _trains.Count(train => train.Calls[^1].Station == station.Id);
            int spare = Math.Max(0, starting - ending) + Pick(0, 0, 1);
            return Chance(0.6) ? station with { SpareUnits = spare } : station;
        });
    }

    private void AddPlatforms()
    {
        string[] names = ["1", "2", "3a"];
        _stations = _stations.ConvertAll(s => Chance(0.6) ? s with { Platforms = names[..Pick(1, 2, 2, 3)] } : s);
        var platforms = _stations.ToDictionary(station => station.Id, station => station.Platforms);
        ChangeCalls(call =>
            platforms[call.Station].Count > 0 && Chance(0.7)
                ? call with
                {
                    Platform = Pick(platforms[call.Station]),
                }
                : call
        );
        var all = _stations.SelectMany(s => s.Platforms, (station, name) => new ClosedPlatform(station.Id, name));
        _closures = _closures.ConvertAll(closure => closure with { Platforms = [.. all.Where(_ => Chance(0.2))] });
    }

    private void AddTrainLimits()
    {
        _trains = _trains.ConvertAll(train =>
        {
            Call last = train.Calls[^1];
            if (!train.HasLastDeparture && Chance(0.7))
                last = last with { MinDwell = Minutes(2, 15), MaxDwell = null };
            Train dwelling = train.WithCalls(train.Id, [.. train.Calls.SkipLast(1), last]);
            return dwelling with { MaxLate = Chance(0.2) ? Minutes(5, 40) : null };
        });
        int locked = _random.Next(_trains.Count);
        _trains[locked] = _trains[locked] with { IsLocked = Chance(0.4) };
    }
}
