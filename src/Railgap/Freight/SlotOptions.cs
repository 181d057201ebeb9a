using Railgap.Model;

namespace Railgap.Freight;

/// <summary>Where, when and how densely to lay slots.</summary>
public sealed record SlotOptions
{
    /// <summary>
    /// Gives the running time, rounded up to a second, where the problem has none and the section has a length or its
    /// stations have positions.
    /// </summary>
    public Speed? Speed { get; init; }

    /// <summary>Every slot lies within it; 0:00 to 24:00 by default.</summary>
    public Interval Period { get; init; } = new(Time.Zero, Time.At(24));

    /// <summary>
    /// The least time between two slots in one direction of a section: 15 minutes by default, and never under one.
    /// </summary>
    public Duration Every { get; init; } = Duration.FromMinutes(15);

    /// <summary>
    /// A buffer between a slot and a timetabled train or closure on its track, beyond what the rules ask.
    /// </summary>
    public Duration Margin { get; init; }

    /// <summary>
    /// The lines to lay slots on, each as all its stations in order, the most important first. None means the whole
    /// network.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> Lines { get; init; } = [];
}
