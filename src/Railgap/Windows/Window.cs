using Railgap.Model;

namespace Railgap.Windows;

/// <summary>A time for which the track can be closed, and what that costs.</summary>
/// <param name="Span">From taking the track to handing it back, as on day 0.</param>
/// <param name="Cost">The trains, occupations or weight that it overlaps, over all its days.</param>
public sealed record Window(Interval Span, decimal Cost)
{
    /// <summary>The occupations that it overlaps, in the order met, with their own times.</summary>
    public IReadOnlyList<Occupation> Movements { get; init; } = [];

    /// <summary>The trains among the <see cref="Movements"/>.</summary>
    public IReadOnlyList<string> Trains =>
        [.. Movements.Select(movement => movement.Train).OfType<string>().Distinct()];

    /// <summary>The occupations that end as it starts.</summary>
    public IReadOnlyList<Occupation> Before { get; init; } = [];

    /// <summary>The occupations that start as it ends.</summary>
    public IReadOnlyList<Occupation> After { get; init; } = [];
}
