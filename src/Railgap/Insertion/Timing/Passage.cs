namespace Railgap.Insertion.Timing;

/// <summary>One mover on one list of edges. A locomotive's passage leaves out the stop edge.</summary>
internal sealed class Passage(Mover mover, int[] edges)
{
    public Mover Mover => mover;

    public int[] Edges => edges;

    /// <summary>For each edge, what its release waits for.</summary>
    public (int EdgesPassed, long After)[] Releases { get; } =
    [.. edges.Select((_, index) => mover.Release(edges, index))];
}
