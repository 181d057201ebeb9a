using Railgap.Solving;

namespace Railgap.Dispatching;

/// <summary>A dispatching plan, or why there is none.</summary>
public sealed record DispatchResult : Result
{
    internal DispatchResult() { }

    /// <summary>
    /// In time order, and at equal times with each release before the entry that waits for it. Empty with no plan.
    /// </summary>
    public IReadOnlyList<DispatchEvent> Events { get; internal init; } = [];
}
