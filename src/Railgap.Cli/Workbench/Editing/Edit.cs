namespace Railgap.Cli.Workbench.Editing;

/// <summary>One change that a planner makes by hand.</summary>
/// <param name="Kind">What changes.</param>
/// <param name="Id">The train, section or station.</param>
/// <param name="Value">The new value, as it would stand in its table's cell.</param>
/// <param name="Station">For a hold: where the train waits.</param>
/// <param name="Seconds">For a hold: how much later it leaves there; below zero, earlier.</param>
internal sealed record Edit(EditKind Kind, string Id, string Value = "", string? Station = null, int Seconds = 0);

internal enum EditKind
{
    // Of a train.
    Hold,
    Cancel,
    Lock,
    Weight,

    // Of a section.
    Tracks,
    Headway,

    // Of a station.
    Crossover,
    Capacity,
    Platforms,
    Turn,
}

/// <summary>The edits in force, in the order made, and those that were undone, the latest last.</summary>
internal sealed record EditLog(IReadOnlyList<Edit> Done, IReadOnlyList<Edit> Undone)
{
    public static readonly EditLog Empty = new([], []);

    /// <summary>
    /// How many days of a feed have been taken in, if more than at first. Edits may be of their trains.
    /// </summary>
    public int? Days { get; init; }

    public EditLog Add(Edit edit) => this with { Done = [.. Done, edit], Undone = [] };

    public EditLog Undo() => this with { Done = [.. Done.SkipLast(1)], Undone = [.. Undone, .. Done.TakeLast(1)] };

    public EditLog Redo() => this with { Done = [.. Done, .. Undone.TakeLast(1)], Undone = [.. Undone.SkipLast(1)] };
}
