using Railgap.Model;

namespace Railgap.Freight;

/// <summary>A freight train and the chain of slots that it takes.</summary>
/// <param name="Train">The request.</param>
/// <param name="Slots">At least one, in running order.</param>
public sealed record FreightPath(FreightTrain Train, IReadOnlyList<Slot> Slots)
{
    /// <summary>From the first departure to the last arrival.</summary>
    public Interval Span => new(Slots[0].Departure, Slots[^1].Arrival);

    /// <summary>The time in slots.</summary>
    public Duration Running => new(Slots.Sum(slot => slot.Span.Length.Milliseconds));

    /// <summary>The time at intermediate stations.</summary>
    public Duration Stopping => Span.Length - Running;

    /// <summary>The time at the origin once ready.</summary>
    public Duration Waiting => Slots[0].Departure - Train.Ready;

    internal IEnumerable<string> Stations => Slots.Select(slot => slot.To).Prepend(Slots[0].From);

    /// <summary>The path as timetable rows.</summary>
    public Train ToTrain() => new(Train.Id, Stations.Select(CallAt));

    private Call CallAt(string station, int position)
    {
        Slot? before = Slots.ElementAtOrDefault(position - 1);
        Slot? after = Slots.ElementAtOrDefault(position);
        Time arrival = before?.Arrival ?? after!.Departure;
        Time departure = after?.Departure ?? arrival;
        bool stops = before is null || after is null || arrival < departure;
        return new Call(station, arrival, departure) { Track = after?.Track, Stops = stops };
    }
}
