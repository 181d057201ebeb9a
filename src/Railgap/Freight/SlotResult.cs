using Railgap.Solving;

namespace Railgap.Freight;

/// <summary>A conflict-free catalogue: feasible when a slot was laid, infeasible when none fits.</summary>
public sealed record SlotResult : Result
{
    internal SlotResult() { }

    /// <summary>Those already taken, then the new ones in order of departure.</summary>
    public IReadOnlyList<Slot> Slots { get; internal init; } = [];

    /// <summary>
    /// Each direction of each section that was tried. No freight is placed yet, so only taken slots count as used.
    /// </summary>
    public IReadOnlyList<SectionUse> Sections { get; internal init; } = [];

    /// <summary>The identifiers of the sections that lack a running time in one direction or both.</summary>
    public IReadOnlyList<string> Untimed { get; internal init; } = [];
}
