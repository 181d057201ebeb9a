namespace Railgap.Dispatching;

/// <summary>
/// One step that a train may take. It lasts until the train starts its next one. Times are whole seconds.
/// </summary>
public sealed record Operation
{
    /// <summary>The earliest start.</summary>
    public long EarliestStart { get; init; }

    /// <summary>The latest start; null for none.</summary>
    public long? LatestStart { get; init; }

    /// <summary>The least time before the train's next operation.</summary>
    public long MinDuration { get; init; }

    /// <summary>
    /// What the train holds meanwhile. A train's last operation never ends, so it holds these for ever.
    /// </summary>
    public IReadOnlyList<ResourceUse> Resources { get; init; } = [];

    /// <summary>
    /// The operations that may come next, by their places in the train's list. Only the last operation has none.
    /// </summary>
    public IReadOnlyList<int> Successors { get; init; } = [];
}

/// <summary>A piece of track, or anything else that only one train can hold at a time.</summary>
/// <param name="Resource">Its name.</param>
/// <param name="ReleaseTime">How long it stays closed to other trains after the operation ends.</param>
public readonly record struct ResourceUse(string Resource, long ReleaseTime = 0);
