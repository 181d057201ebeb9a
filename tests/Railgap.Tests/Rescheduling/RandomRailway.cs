using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Tests.Rescheduling;

/// <summary>What a random case may use beyond delay and single-line working.</summary>
[Flags]
public enum Features
{
    None = 0,
    Limits = 1,
    EarlyRunning = 2,
    Cancelling = 4,
    ShortTurns = 8,
    Recovery = 16,
    StationTracks = 32,
    SpeedRestriction = 64,
    Programme = 128,
    Connections = 256,
    Coupling = 512,
    AllButCoupling = 511,
}

/// <summary>A small seeded network whose planned trains get in each other's way.</summary>
internal sealed class RandomRailway(int seed, Features features)
{
    private readonly Random _random = new(seed);

    public RescheduleProblem Problem(int mostTrains = 5)
    {
        Station[] stations =
        [
            .. Enumerable
                .Range(0, _random.Next(3, 6))
                .Select(i => new Station($"S{i}")
                {
                    Capacity = Pick<int?>(null, 1, 2, 2, 3),
                    AllowsTurning = Uses(Features.ShortTurns, 0.5),
                }),
        ];
        var network = new Network(
            stations,
            stations
                .Index()
                .Skip(1)
                .Select(s => new Section(
                    $"L{s.Index}",
                    stations[Chance(0.8) ? s.Index - 1 : _random.Next(s.Index)].Id,
                    s.Item.Id
                )
                {
                    Tracks = Pick(1, 1, 2, 2, 3),
                    Headway = Chance(0.6) ? Minutes(1, 4) : null,
                })
        );
        List<Train> trains =
        [
            .. Enumerable.Range(0, _random.Next(2, mostTrains + 1)).Select(i => Train($"T{i}", network)),
        ];
        if (Uses(Features.Coupling, 1))
            trains.Add(Coupled(trains[0], network));
        var timetable = new Timetable(network, trains);

        var connections =
            from arriving in trains
            from leaving in trains
            where Uses(Features.Connections, 0.25)
            select new Connection(Pick([.. arriving.Calls]).Station, arriving.Id, leaving.Id, Minutes(0, 6));
        return new RescheduleProblem(
            timetable,
            [.. Enumerable.Range(0, _random.Next(1, 3)).Select(i => Closure(i, network))],
            [.. connections.Where(c => c.Calls(timetable) is not null).Take(2)]
        )
        {
            KeepTracks = Chance(0.2),
            Until = Uses(Features.Limits, 0.1) ? Time.At(7, 40) : null,
            AllowCancelling = Uses(Features.Cancelling, 0.5),
            MaxDelay = Uses(Features.Cancelling, 0.5) ? Minutes(3, 20) : null,
        };
    }

    private bool Chance(double share) => _random.NextDouble() < share;

    private bool Uses(Features feature, double share) => features.HasFlag(feature) && Chance(share);

    private T Pick<T>(params T[] items) => items[_random.Next(items.Length)];

    private Duration Minutes(int least, int most) => Duration.FromMinutes(_random.Next(least, most + 1));

    private Duration? Limit(double share, int least, int most) =>
        Uses(Features.Limits, share) ? Minutes(least, most) : null;

    private Train Train(string id, Network network)
    {
        Station[] ends = [.. network.Stations];
        _random.Shuffle(ends);
        List<string> way = [.. network.ShortestWay(ends[0].Id, ends[1].Id)!];
        if (Chance(0.15))
            way.Add(way[^2]);
        Time time = Time.At(6) + Minutes(0, 40);
        Duration early = Uses(Features.EarlyRunning, 0.6) ? Minutes(1, 8) : Duration.Zero;
        var calls = way.Select(
            (station, i) =>
            {
                Duration dwell = Chance(i == 0 || i == way.Count - 1 ? 0.8 : 0.3) ? Duration.Zero : Minutes(1, 4),
                    run = Minutes(2, 8);
                var call = new Call(station, time, time + dwell)
                {
                    MinDwell = Chance(0.3) ? Minutes(0, 1) : null,
                    MaxDwell = Limit(0.3, 4, 10),
                    MaxEarly = early,
                    MaxLate = Limit(0.1, 5, 40),
                    ArrivalMaxLate = Limit(0.05, 5, 40),
                    ArrivalMaxEarly = Limit(0.1, 0, 3),
                    MinRun = Uses(Features.Recovery, 0.5) ? run - Minutes(1, 1) : null,
                };
                time += dwell + run;
                return call;
            }
        );
        return new Train(id, calls)
        {
            Weight = Pick(1, 1, 1, 2, 3, 0.5m),
            MaxExtension = Limit(0.3, 0, 10),
            HasLastDeparture = Chance(0.3),
            CancelPenalty = Uses(Features.Cancelling, 0.4) ? Minutes(5, 60) : null,
        };
    }

    /// <summary>A train that runs coupled with the leader's first part, and may then go its own way.</summary>
    private Train Coupled(Train leader, Network network)
    {
        int shared = _random.Next(1, leader.Calls.Count);
        List<Call> calls =
        [
            .. leader
                .Calls.Take(shared + 1)
                .Select(
                    (call, i) =>
                        call with
                        {
                            CoupledTo = i < shared ? leader.Id : null,
                            MinRun = i < shared ? call.MinRun : null,
                        }
                ),
        ];
        Time arrival = calls[^1].Departure + Minutes(2, 8);
        if (Chance(0.5))
            calls.Add(
                new Call(Pick([.. network.SectionsAt(calls[^1].Station)]).OtherEnd(calls[^1].Station), arrival, arrival)
            );
        return new Train("C", calls);
    }

    private Closure Closure(int index, Network network)
    {
        Section[] sections =
        [
            .. Enumerable.Range(0, Pick(1, 1, 2)).Select(_ => Pick([.. network.Sections])).Distinct(),
        ];
        bool partly = Chance(0.6) || features.HasFlag(Features.SpeedRestriction),
            repeats = Uses(Features.Programme, 0.3);
        Time earliest = Time.At(6) + Minutes(0, 30);
        return new Closure(
            $"W{index}",
            sections.Select(s => new ClosedTrack(s.Id, partly ? _random.Next(1, s.Tracks + 1) : null)),
            Minutes(5, 35),
            earliest,
            Chance(0.6) ? earliest + Minutes(1, 45) : null
        )
        {
            Days = repeats ? [0, 1] : [0],
            StationTracks =
            [
                .. network
                    .Stations.Where(station => station.Capacity is not null && Uses(Features.StationTracks, 0.4))
                    .Select(station => station.Id),
            ],
            ExtraRun = Uses(Features.SpeedRestriction, 0.9) ? Minutes(1, 4) : Duration.Zero,
            After = index > 0 && Uses(Features.Programme, 0.3) ? ["W0"] : [],
            NotWith = index > 0 && Uses(Features.Programme, 0.6) ? ["W0"] : [],
        };
    }
}
