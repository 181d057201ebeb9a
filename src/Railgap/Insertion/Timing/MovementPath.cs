namespace Railgap.Insertion.Timing;

/// <summary>One vehicle on one list of edges. A locomotive's path leaves out the stop edge.</summary>
internal sealed class MovementPath(Vehicle vehicle, int[] edges)
{
    public Vehicle Vehicle => vehicle;

    public int[] Edges => edges;

    /// <summary>For each edge, what its release waits for.</summary>
    public (int EdgesPassed, long After)[] Releases { get; } =
    [.. edges.Select((_, index) => vehicle.Release(edges, index))];
}
