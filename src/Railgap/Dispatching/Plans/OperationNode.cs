namespace Railgap.Dispatching.Plans;

/// <summary>
/// An operation in an <see cref="OperationGraph"/>. Its uses, successors and costs are ranges of the graph's arrays,
/// each from its <c>First</c> up to, but not including, its <c>End</c>.
/// </summary>
internal readonly record struct OperationNode
{
    public long Earliest { get; init; }

    public long Latest { get; init; }

    public long Duration { get; init; }

    public int Train { get; init; }

    public int FirstUse { get; init; }

    public int EndUse { get; init; }

    public int FirstSuccessor { get; init; }

    public int EndSuccessor { get; init; }

    public int FirstCost { get; init; }

    public int EndCost { get; init; }

    public int UseCount => EndUse - FirstUse;

    public bool HasCost => EndCost > FirstCost;

    public bool HasResources => EndUse > FirstUse;

    public bool HasLatestStart => Latest < OperationGraph.Never;

    /// <summary>True for a train's last operation, which never ends.</summary>
    public bool IsExit => EndSuccessor == FirstSuccessor;
}

/// <summary>One operation's use of one resource, which stays blocked for <paramref name="Release"/> after it.</summary>
internal readonly record struct OperationUse(long Release, int Operation, int Train, int Resource);
