using Railgap.Solving;

namespace Railgap.Freight;

/// <summary>How to put freight trains on slots.</summary>
public sealed record FreightOptions : SearchOptions
{
    /// <summary>What a second of each kind costs; 1, 1, 1 by default.</summary>
    public CostWeights Weights { get; init; } = new(1, 1, 1);

    /// <summary>The algorithm.</summary>
    public FreightMethod Method { get; init; }

    /// <summary>
    /// Kinds of train for which to count how many more would fit beside the plan. Each count has the time limit afresh.
    /// </summary>
    public IReadOnlyList<FreightTrain> Spare { get; init; } = [];
}

/// <summary>The algorithms for freight.</summary>
public enum FreightMethod
{
    /// <summary>As many trains as can run, at the least cost.</summary>
    Exact,

    /// <summary>
    /// One origin and destination at a time, the smallest group first. It can fail where a plan exists.
    /// </summary>
    Decomposition,
}
