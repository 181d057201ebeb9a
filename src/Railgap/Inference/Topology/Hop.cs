namespace Railgap.Inference.Topology;

/// <summary>
/// Two stations at which some train stops in succession, and what the trains tell of the way between.
/// </summary>
/// <param name="Low">The station that is earlier in the list of stations.</param>
/// <param name="High">The other one.</param>
internal sealed record Hop(int Low, int High)
{
    /// <summary>The mean running time; null if no train has times at both ends.</summary>
    public double? Seconds { get; init; }

    /// <summary>The shortest running time.</summary>
    public int? FastestSeconds { get; init; }

    /// <summary>The length along the rails in metres, where the feed gives it.</summary>
    public double? Length { get; init; }

    /// <summary>The line that most of its trains are drawn on, from <see cref="Low"/> to <see cref="High"/>.</summary>
    public ShapeSegment? Shape { get; init; }

    /// <summary>True when no train stops at both ends, and it is only a part of a longer hop.</summary>
    public bool IsImplied { get; init; }

    public static (int Low, int High) Key(int a, int b) => a < b ? (a, b) : (b, a);
}
