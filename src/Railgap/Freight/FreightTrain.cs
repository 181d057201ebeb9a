using System.Collections.ObjectModel;
using Railgap.Model;

namespace Railgap.Freight;

/// <summary>A request for a freight train. A limit left null does not apply.</summary>
/// <param name="Id">Its name, which no timetabled train may share.</param>
/// <param name="From">The origin.</param>
/// <param name="To">The destination.</param>
/// <param name="Ready">The earliest departure.</param>
public sealed record FreightTrain(string Id, string From, string To, Time Ready)
{
    /// <summary>How long it may wait at the origin once ready.</summary>
    public Duration? MaxWait { get; init; }

    /// <summary>The longest time from the first departure to the last arrival.</summary>
    public Duration? MaxTravel { get; init; }

    /// <summary>The most slots that it may take.</summary>
    public int? MaxLegs { get; init; }

    /// <summary>The limits on every intermediate stop.</summary>
    public StopLimit Stops { get; init; }

    /// <summary>Limits by station, which go before <see cref="Stops"/>.</summary>
    public IReadOnlyDictionary<string, StopLimit> StopsAtStation { get; init; } =
        ReadOnlyDictionary<string, StopLimit>.Empty;

    /// <summary>Limits on the stop at the end of a slot, which go before all others.</summary>
    public IReadOnlyDictionary<string, StopLimit> StopsAfterSlot { get; init; } =
        ReadOnlyDictionary<string, StopLimit>.Empty;

    /// <summary>
    /// All the stations between the origin and the destination, in order; null leaves the route free.
    /// </summary>
    public IReadOnlyList<string>? Via { get; init; }

    internal IReadOnlyList<string>? FixedRoute => Via is null ? null : [From, .. Via, To];

    internal IEnumerable<StopLimit> AllStopLimits => [Stops, .. StopsAtStation.Values, .. StopsAfterSlot.Values];

    internal StopLimit StopAfter(Slot slot)
    {
        if (StopsAfterSlot.Count + StopsAtStation.Count == 0)
            return Stops;
        StopLimit ofSlot = StopsAfterSlot.GetValueOrDefault(slot.Id);
        StopLimit ofStation = StopsAtStation.GetValueOrDefault(slot.To);
        return ofSlot.Or(ofStation).Or(Stops);
    }
}
