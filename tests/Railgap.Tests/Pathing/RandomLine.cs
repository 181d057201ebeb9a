using Railgap.Checking;
using Railgap.Model;

namespace Railgap.Tests.Pathing;

/// <summary>
/// A short seeded line with every railway rule, whose times are a few seconds so that all can be tried.
/// </summary>
internal sealed class RandomLine
{
    private const int StationCount = 4;

    private readonly Random _random;

    public RandomLine(int seed)
    {
        _random = new Random(seed);
        int tracks = _random.Next(1, 3);
        var stations = Enumerable.Range(0, StationCount).Select(Station).ToList();
        var sections = stations.Zip(stations.Skip(1), (a, b) => Section(a.Id, b.Id, tracks));
        var network = new Network(stations, sections);
        Closures = [.. Enumerable.Range(0, _random.Next(2)).Select(_ => Closure(network))];

        List<Train> trains = [];
        for (int attempt = 0; attempt < 12; attempt++)
        {
            Train train = Train($"T{attempt}", network, Time.Zero + Seconds(5, 70));
            List<Train> more = [.. trains.Select(earlier => WorkingNext(earlier, train, trains)), train];
            bool isValid = !UnitLinks.Faults(more).Any();
            if (isValid && TimetableChecker.Check(new Timetable(network, more), Closures).Count == 0)
                trains = more;
        }
        Timetable = new Timetable(network, trains);
    }

    /// <summary>It has no conflicts.</summary>
    public Timetable Timetable { get; }

    public IReadOnlyList<Closure> Closures { get; }

    public Duration Seconds(int least, int most) => Duration.FromSeconds(_random.Next(least, most + 1));

    public bool Chance(double share) => _random.NextDouble() < share;

    public Train Train(string id, Network network, Time start, int leastCalls = 2)
    {
        int count = _random.Next(leastCalls, StationCount + 1);
        var way = network.Stations.Skip(_random.Next(StationCount - count + 1)).Take(count);
        Time time = start;
        List<Call> calls = [];
        foreach (Station station in Chance(0.5) ? way : way.Reverse())
        {
            bool isEnd = calls.Count == 0 || calls.Count == count - 1;
            bool stops = isEnd || Chance(0.4);
            Duration dwell = stops && !isEnd ? Seconds(0, 4) : Duration.Zero;
            string? platform = station.Platforms.ElementAtOrDefault(_random.Next(3));
            calls.Add(new Call(station.Id, time, time + dwell) { Stops = stops, Platform = platform });
            time += dwell + Seconds(2, 6);
        }
        return new Train(id, calls);
    }

    private Train WorkingNext(Train earlier, Train train, List<Train> all)
    {
        bool canWork = earlier.NextTrain is null && earlier.Calls[^1].Station == train.Calls[0].Station;
        return canWork && all.Count > 1 && Chance(0.4) ? earlier with { NextTrain = train.Id } : earlier;
    }

    private Station Station(int index) =>
        new($"S{index}")
        {
            Capacity = Chance(0.3) ? null : _random.Next(1, 3),
            HasCrossover = index is 0 or StationCount - 1 || Chance(0.6),
            Platforms = Chance(0.25) ? ["1", "2"] : [],
        };

    private Section Section(string a, string b, int tracks) =>
        (Chance(0.7) ? new Section(a + b, a, b) : new Section(a + b, b, a)) with
        {
            Tracks = tracks,
            Headway = Chance(0.6) ? Seconds(1, 4) : null,
            Margin = Seconds(0, 2),
        };

    private Closure Closure(Network network)
    {
        var sections = network.Sections.Skip(_random.Next(3)).Take(_random.Next(1, 3));
        int? track = Chance(0.7) ? _random.Next(1, network.Sections[0].Tracks + 1) : null;
        var tracks = sections.Select(section => new ClosedTrack(section.Id, track));
        Station station = network.Stations[_random.Next(StationCount)];
        return new Closure("works", tracks, Seconds(5, 40), Time.Zero + Seconds(10, 40))
        {
            ExtraRun = Chance(0.4) ? Seconds(1, 3) : Duration.Zero,
            StationTracks = station.Capacity > 1 && Chance(0.3) ? [station.Id] : [],
            Platforms = [.. station.Platforms.Take(1).Select(name => new ClosedPlatform(station.Id, name))],
        };
    }
}
