namespace Railgap.Solving;

/// <summary>A better plan or bound, reported from any of the search's threads.</summary>
/// <param name="Elapsed">The time since solving began.</param>
/// <param name="Objective">The best plan's cost; null before the first.</param>
/// <param name="Bound">A cost that no plan can beat, or null.</param>
public sealed record SearchProgress(TimeSpan Elapsed, decimal? Objective, decimal? Bound)
{
    /// <summary>Builds the result as it stands. It is lazy because most listeners want only the figures.</summary>
    internal Func<Result>? Snapshot { get; init; }
}
