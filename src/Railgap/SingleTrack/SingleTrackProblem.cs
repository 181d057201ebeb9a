using Railgap.Model;

namespace Railgap.SingleTrack;

/// <summary>Equal trains that queue at the two ends of one track.</summary>
public sealed class SingleTrackProblem
{
    /// <summary>
    /// Keeps the table of decisions, two bytes for each pair of opposing trains, within half a gigabyte.
    /// </summary>
    internal const int MostTrains = 30_000;

    /// <summary>
    /// Refuses a third station, and a headway that is not below the running time of each part of the line.
    /// </summary>
    /// <param name="trains">From 1 to 30,000.</param>
    /// <param name="run">The time from end to end, without a stop.</param>
    /// <param name="headway">
    /// The least time between two departures from a station. With a siding it must be above zero.
    /// </param>
    /// <param name="sidingAt">
    /// The running time to the siding from the first train's station; null for no siding.
    /// </param>
    public SingleTrackProblem(
        IEnumerable<QueuedTrain> trains,
        Duration run,
        Duration headway,
        Duration? sidingAt = null
    )
    {
        (Trains, Run, Headway, SidingAt) = ([.. trains], run, headway, sidingAt);
        Require.That(
            Trains.Count is > 0 and <= MostTrains,
            $"A queue has from 1 to {MostTrains} trains, not {Trains.Count}."
        );
        Require.UniqueIds(Trains, train => train.Id, "train");
        Stations = [.. Trains.Select(train => train.From).Distinct()];
        Require.That(Stations.Count <= 2, $"A line has two ends, but trains start from {Words.List(Stations)}.");
        Require.That(
            Duration.Zero <= headway && headway < run,
            $"The headway of {headway} must be at least zero and below the running time of {run}."
        );
        Require.That(
            sidingAt is null || (headway < sidingAt && headway < run - sidingAt),
            $"A siding at {sidingAt} must be more than the headway of {headway} from both ends."
        );
        Require.That(
            sidingAt is null || headway > Duration.Zero,
            $"A siding needs a headway above zero, or any number of trains could meet there without stopping."
        );
        foreach (QueuedTrain train in Trains)
            Require.Weight(train.Id, train.Weight);
    }

    /// <summary>The trains of both ends, in the order given.</summary>
    public IReadOnlyList<QueuedTrain> Trains { get; }

    /// <summary>The time from end to end, without a stop.</summary>
    public Duration Run { get; }

    /// <summary>The least time between two departures from a station, and between two arrivals at the siding.</summary>
    public Duration Headway { get; }

    /// <summary>The running time to the siding from the first train's station; null for no siding.</summary>
    public Duration? SidingAt { get; }

    /// <summary>
    /// Whether the headway also lies between an arrival and a departure at a station. With a siding it always does.
    /// </summary>
    public bool HeadwayAfterArrival
    {
        get => field || SidingAt is not null;
        init;
    }

    /// <summary>The first train's station, then the other end if any train waits there.</summary>
    internal IReadOnlyList<string> Stations { get; }

    /// <summary>The running time from a train's own station to the siding; zero with none.</summary>
    internal Duration ToSiding(QueuedTrain train) =>
        SidingAt is not { } at ? Duration.Zero
        : train.From == Stations[0] ? at
        : Run - at;
}
