namespace Railgap.Dispatching.Plans;

/// <summary>One train's path and its places in the queues.</summary>
internal sealed class QueuedPath
{
    public List<int> Operations { get; } = [];

    /// <summary>For each use of each operation in turn, the use that it goes in front of.</summary>
    public List<int> Places { get; } = [];
}
