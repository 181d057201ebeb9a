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
    public Timetable Timetable { get; }

    /// <summary>The works.</summary>
    public IReadOnlyList<Closure> Closures { get; }

    /// <summary>The connections and turnarounds to keep.</summary>
    public IReadOnlyList<Connection> Connections { get; }

    /// <summary>Forbids single-line working: every train keeps its planned tracks.</summary>
    public bool KeepTracks { get; init; }

    /// <summary>The latest time at which any train may arrive or leave.</summary>
    public Time? Until { get; init; }

    /// <summary>A limit on the delay of every departure, beside each call's own.</summary>
    public Duration? MaxDelay { get; init; }

    /// <summary>Lets any train be cancelled. Without a penalty of its own, that costs an hour's delay at each of its stations.</summary>
    public bool AllowCancelling { get; init; }

    /// <summary>What cancelling a train costs, as delay before weighting.</summary>
    internal static Duration Penalty(Train train) => train.CancelPenalty ?? Duration.FromHours(train.Calls.Count);

    /// <summary>What leaving out one of its stations costs: its share of the penalty, rounded up to a whole second.</summary>
    internal static Duration StationPenalty(Train train) =>
        Duration.FromSeconds((long)Math.Ceiling(Penalty(train).Seconds / train.Calls.Count));

    /// <summary>The same problem with <see cref="MaxDelay"/> and <see cref="AllowCancelling"/> written into each train.</summary>
    internal RescheduleProblem Spelt()
    {
        if (MaxDelay is null && !AllowCancelling)
            return this;
        return With(
            Timetable.Trains.Select(train =>
                train.WithCalls(
                    train.Id,
                    train.Calls.Select(call =>
                        MaxDelay is null || call.MaxLate < MaxDelay ? call : call with { MaxLate = MaxDelay }
                    )
                ) with
                {
                    CancelPenalty = AllowCancelling ? Penalty(train) : train.CancelPenalty,
                }
            ),
            Closures
        );
    }

    /// <summary>A problem on the same network with other trains and closures, and without references to those that are gone.</summary>
    internal RescheduleProblem With(IEnumerable<Train> trains, IEnumerable<Closure> closures)
    {
        var timetable = new Timetable(Timetable.Network, trains);
        List<Closure> works = [.. closures];
        bool Kept(string id) => works.Exists(closure => closure.Id == id);
        return new RescheduleProblem(
            timetable,
            works.Select(closure =>
                closure with
                {
                    After = [.. closure.After.Where(Kept)],
                    NotWith = [.. closure.NotWith.Where(Kept)],
                }
            ),
            Connections.Where(connection => connection.Calls(timetable) is not null)
        )
        {
            KeepTracks = KeepTracks,
            Until = Until,
        };
    }
}
