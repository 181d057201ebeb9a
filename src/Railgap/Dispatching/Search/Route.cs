namespace Railgap.Dispatching.Search;

/// <summary>One train's path and its places in the queues.</summary>
internal sealed class Route
{
    public List<int> Operations { get; } = [];

    /// <summary>For each use of each operation in turn, the use that it goes in front of.</summary>
    public List<int> Places { get; } = [];
}
