using Railgap.Model;

namespace Railgap.Pathing;

/// <summary>One more train, to be fitted between those of a timetable.</summary>
/// <param name="Timetable">The network and the trains, none of which is moved.</param>
/// <param name="Train">
/// The new train as it would run on an empty railway, at any time of day. It gives the stations, the running times,
/// the stops and their dwells, and what braking and starting cost it.
/// </param>
public sealed record ExtraPathProblem(Timetable Timetable, Train Train)
{
    /// <summary>The path avoids the fixed ones. Those that have no start yet are ignored.</summary>
    public IReadOnlyList<Closure> Closures { get; init; } = [];

    /// <summary>The journey time with no waiting.</summary>
    internal Duration Unhindered => Train.Calls[^1].Arrival - Train.Calls[0].Departure;

    internal Duration TimeLost(ExtraPath path) => path.Span.Length - Unhindered;

    /// <summary>Each station where a path stands for longer than the train needs, with the difference.</summary>
    internal IEnumerable<string> DescribeWaits(ExtraPath path) =>
        from call in path.Train.Calls.Index()
        let wait = call.Item.Dwell - Train.Calls[call.Index].Dwell
        where wait > Duration.Zero
        select $"{Timetable.Network.Station(call.Item.Station).Label} {wait}";

    /// <summary>The sections on which a path runs against the normal direction of its track.</summary>
    internal IEnumerable<Section> WrongLine(ExtraPath path) =>
        Timetable.Legs(path.Train).Where(leg => TrackChoice.IsWrongLine(leg, leg.Track)).Select(leg => leg.Section);
}
