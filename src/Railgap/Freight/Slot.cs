using Railgap.Model;

namespace Railgap.Freight;

/// <summary>One timed run between adjacent stations, which one freight train may take.</summary>
/// <param name="Id">Its name in the catalogue.</param>
/// <param name="From">The station that it leaves.</param>
/// <param name="To">The station that it reaches.</param>
/// <param name="Departure">When it leaves.</param>
/// <param name="Arrival">When it arrives, which is after the departure.</param>
public sealed record Slot(string Id, string From, string To, Time Departure, Time Arrival)
{
    /// <summary>Null for the section's normal track in that direction.</summary>
    public int? Track { get; init; }

    /// <summary>The timetabled train that already runs in it; null while it is on offer.</summary>
    public string? TakenBy { get; init; }

    internal Interval Span => new(Departure, Arrival);

    internal Section SectionIn(Network network) => network.Between(From, To)!;

    internal int TrackIn(Network network) => Track ?? SectionIn(network).NormalTrack(From);

    /// <summary>Refuses slots that do not fit the network.</summary>
    internal static void Validate(IReadOnlyList<Slot> slots, Network network)
    {
        Require.UniqueIds(slots, slot => slot.Id, "slot");
        foreach (Slot slot in slots)
        {
            Section? section = network.Between(slot.From, slot.To);
            Require.That(
                section is not null,
                $"Slot '{slot.Id}' runs from '{slot.From}' to '{slot.To}', which no section joins."
            );
            Require.That(
                slot.Track is null || (slot.Track >= 1 && slot.Track <= section.Tracks),
                $"Slot '{slot.Id}' takes track {slot.Track} of '{section.Id}', which has {section.Tracks}."
            );
            Require.That(
                Time.Zero <= slot.Departure && slot.Departure < slot.Arrival,
                $"Slot '{slot.Id}' cannot run from {slot.Departure} to {slot.Arrival}."
            );
        }
    }
}
