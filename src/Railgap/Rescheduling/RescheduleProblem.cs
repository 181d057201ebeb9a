using Railgap.Model;

namespace Railgap.Rescheduling;

/// <summary>A planned timetable and the works that it must make room for.</summary>
public sealed record RescheduleProblem
{
    /// <summary>Refuses closures and connections that do not fit the timetable.</summary>
    public RescheduleProblem(
        Timetable timetable,
        IEnumerable<Closure> closures,
        IEnumerable<Connection>? connections = null
    )
    {
        Timetable = timetable;
        Closures = [.. closures];
        Connections = [.. connections ?? []];
        Closure.Validate(Closures, timetable.Network);
        Connection.Validate(Connections, timetable);
    }

    /// <summary>The trains as planned, with the limits on changing them.</summary>
    public Timetable Timetable { get; private init; }

    /// <summary>The works.</summary>
    public IReadOnlyList<Closure> Closures { get; }

    /// <summary>The connections and turnarounds to keep.</summary>
    public IReadOnlyList<Connection> Connections { get; }

    /// <summary>The ways round the works that trains may take. Refuses any that do not fit the network.</summary>
    public IReadOnlyList<Diversion> Diversions
    {
        get;
        init
        {
            field = [.. value];
            Diversion.Validate(field, Timetable.Network);
        }
    } = [];

    /// <summary>Forbids single-line working: every train keeps its planned tracks.</summary>
    public bool KeepTracks { get; init; }

    /// <summary>The latest time at which any train may arrive or leave.</summary>
    public Time? Until { get; init; }

    /// <summary>A limit on the delay of every departure, beside each call's own.</summary>
    public Duration? MaxDelay { get; init; }

    /// <summary>
    /// Lets any train that is not locked be cancelled.
    /// Without a penalty of its own, that costs an hour's delay at each of its stations.
    /// </summary>
    public bool AllowCancelling { get; init; }

    /// <summary>What cancelling a train costs, as delay before weighting.</summary>
    internal static Duration Penalty(Train train) => train.CancelPenalty ?? Duration.FromHours(train.Calls.Count);

    /// <summary>What leaving out one station costs: its share of the penalty, rounded up to a second.</summary>
    internal static Duration StationPenalty(Train train) =>
        Duration.FromSeconds((long)Math.Ceiling(Penalty(train).Seconds / train.Calls.Count));

    /// <summary>
    /// The same problem with <see cref="MaxDelay"/> and <see cref="Train.MaxLate"/> written into each call,
    /// and <see cref="AllowCancelling"/> into each train.
    /// </summary>
    internal RescheduleProblem Spelt()
    {
        if (MaxDelay is null && !AllowCancelling && Timetable.Trains.All(train => train.MaxLate is null))
            return this;
        return With(Timetable.Trains.Select(Spelt), Closures);
    }

    /// <summary>
    /// The same request for a timetable that differs only in its limits and in the railway's details.
    /// </summary>
    internal RescheduleProblem On(Timetable timetable) => this with { Timetable = timetable };

    internal RescheduleProblem WithStations(Func<Station, Station> change)
    {
        Network network = Timetable.Network;
        return On(new Timetable(new Network(network.Stations.Select(change), network.Sections), Timetable.Trains));
    }

    /// <summary>The problem with other trains and closures, and without references to those that are gone.</summary>
    internal RescheduleProblem With(IEnumerable<Train> trains, IEnumerable<Closure> closures) =>
        With(Timetable.Network, trains, closures);

    /// <summary>The same on a network that differs in its details.</summary>
    internal RescheduleProblem With(Network network, IEnumerable<Train> trains, IEnumerable<Closure> closures)
    {
        var timetable = new Timetable(network, UnitLinks.WithoutBroken([.. trains]));
        List<Closure> works = [.. closures];
        var connections = Connections.Where(connection => connection.Calls(timetable) is not null);
        return new RescheduleProblem(timetable, works.Select(WithKeptReferences), connections)
        {
            Diversions = Diversions,
            KeepTracks = KeepTracks,
            Until = Until,
        };

        bool IsKept(string id) => works.Exists(closure => closure.Id == id);

        Closure WithKeptReferences(Closure closure) =>
            closure with
            {
                After = [.. closure.After.Where(IsKept)],
                NotWith = [.. closure.NotWith.Where(IsKept)],
            };
    }

    private Train Spelt(Train train)
    {
        var calls = train.Calls.Select(call =>
            call with
            {
                MaxLate = Duration.Tighter(train.MaxLateAt(call), MaxDelay),
            }
        );
        return train.WithCalls(train.Id, calls) with
        {
            MaxLate = null,
            CancelPenalty = AllowCancelling && !train.IsLocked ? Penalty(train) : train.CancelPenalty,
        };
    }
}
