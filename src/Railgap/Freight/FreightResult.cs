using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight;

/// <summary>
/// The status is optimal only when every train runs. The cost is that of the trains placed,
/// and the bound holds for every plan that places at least as many.
/// </summary>
public sealed record FreightResult : Result
{
    internal FreightResult() { }

    /// <summary>The trains that run, in the order requested.</summary>
    public IReadOnlyList<FreightPath> Paths { get; internal init; } = [];

    /// <summary>The others, in the order requested.</summary>
    public IReadOnlyList<UnplacedTrain> Unplaced { get; internal init; } = [];

    /// <summary>A number of trains that no plan can exceed.</summary>
    public int PlacedBound { get; internal init; }

    /// <summary>Every closure, fixed at its start; none when there is no plan.</summary>
    public IReadOnlyList<Closure> Closures { get; internal init; } = [];

    /// <summary>Each direction of each section that has slots.</summary>
    public IReadOnlyList<SectionUse> Sections { get; internal init; } = [];

    /// <summary>The answers to <see cref="FreightOptions.Spare"/>.</summary>
    public IReadOnlyList<SpareCapacity> Spare { get; internal init; } = [];

    internal Duration Total(Func<FreightPath, Duration> part) => new(Paths.Sum(path => part(path).Milliseconds));
}

/// <summary>A request that the plan leaves out.</summary>
/// <param name="Train">The request.</param>
/// <param name="Reason">Why, in sentences for a planner.</param>
public sealed record UnplacedTrain(FreightTrain Train, string Reason);

/// <summary>What becomes of the slots in one direction of a section.</summary>
/// <param name="Section">The section's identifier.</param>
/// <param name="From">The station that they leave.</param>
/// <param name="To">The station that they reach.</param>
/// <param name="Slots">How many the catalogue has.</param>
/// <param name="Used">How many carry a train.</param>
/// <param name="Closed">How many of the others a closure makes unusable.</param>
public sealed record SectionUse(string Section, string From, string To, int Slots, int Used, int Closed);

/// <summary>How many more trains of one kind fit beside a plan that stays as it is.</summary>
/// <param name="Kind">Their origin, destination and limits.</param>
/// <param name="Paths">Paths that can all run together.</param>
/// <param name="Bound">A number that cannot be exceeded; the count of paths when that is proven the most.</param>
public sealed record SpareCapacity(FreightTrain Kind, IReadOnlyList<FreightPath> Paths, int Bound);
