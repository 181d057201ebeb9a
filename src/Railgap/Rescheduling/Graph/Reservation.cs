namespace Railgap.Rescheduling.Graph;

/// <summary>
/// A train's run over a section, or its stay at a station: a use, for short. A network may have a million of these.
/// </summary>
internal readonly struct Reservation
{
    /// <summary>The track of a use that is not on its job's route.</summary>
    public const byte NoTrack = 0;

    public required int Job { get; init; }

    /// <summary>Its place in <see cref="Resources.All"/>.</summary>
    public required int Resource { get; init; }

    public required int StartEvent { get; init; }

    public required int EndEvent { get; init; }

    /// <summary>How long the resource stays taken after the end event.</summary>
    public int Clearance { get; init; }

    /// <summary>Equal for the uses of coupled trains, which take one track together.</summary>
    public required int Movement { get; init; }

    /// <summary>Its place in <see cref="EventGraph.Turnarounds"/>, if its kind has to do with one.</summary>
    public int Turnaround { get; init; }

    public UseKind Kind { get; init; }

    /// <summary>The track or platform that it takes unless the search moves it.</summary>
    public required byte PlannedTrack { get; init; }

    /// <summary>Whether the search may move it to any other.</summary>
    public bool MayChangeTrack { get; init; }

    /// <summary>True where a planner would count such a move as a change.</summary>
    public bool CountsChange { get; init; }

    /// <summary>True in a section's from-to direction, and at stations.</summary>
    public bool IsForward { get; init; }

    public bool IsOnDetour { get; init; }

    public EventSpan Time => new(StartEvent, 0, EndEvent, Clearance);
}

/// <summary>What a <see cref="Reservation"/> is, which also says when it counts.</summary>
internal enum UseKind : byte
{
    /// <summary>A run over a section.</summary>
    Run,

    /// <summary>A stay at a station.</summary>
    Stay,

    /// <summary>A stay at the terminus of a turnaround. It counts only when the turnaround has lapsed.</summary>
    StayWithoutTurnaround,

    /// <summary>A unit's stay between its two trains. It counts only while the turnaround holds.</summary>
    Layover,
}
