namespace Railgap.Dispatching.Plans;

/// <summary>A plan's times, frozen: the <see cref="RankedTime"/> of each operation on a path.</summary>
internal sealed class PlanSnapshot
{
    private readonly OperationGraph _graph;
    private readonly long[] _rankedStarts;

    public PlanSnapshot(DispatchPlan plan)
        : this(plan.Graph, GC.AllocateUninitializedArray<long>(plan.Events.Length))
    {
        for (int operation = 0; operation < _rankedStarts.Length; operation++)
            _rankedStarts[operation] = plan[operation].RankedStart;
    }

    private PlanSnapshot(OperationGraph graph, long[] rankedStarts)
    {
        _graph = graph;
        _rankedStarts = rankedStarts;
    }

    public bool Contains(int operation) => _rankedStarts[operation] != RankedTime.Absent;

    public long Start(int operation) => RankedTime.TimeOf(_rankedStarts[operation]);

    public IEnumerable<int> Path(int train) => _graph.OperationsOf(train).Where(Contains);

    /// <summary>The operations of these trains, or of all, in an order that respects every precedence.</summary>
    public int[] InOrder(IEnumerable<int>? trains = null)
    {
        int[] operations = [.. (trains ?? _graph.Trains).SelectMany(Path)];
        long[] starts = Array.ConvertAll(operations, operation => _rankedStarts[operation]);
        Array.Sort(starts, operations);
        return operations;
    }

    public long Cost(IEnumerable<int> trains) =>
        trains.SelectMany(Path).Sum(operation => _graph.Cost(operation, Start(operation)));

    /// <summary>A copy in which some trains run as they do in another plan.</summary>
    public PlanSnapshot With(PlanSnapshot other, IEnumerable<int> trains)
    {
        long[] mixed = [.. _rankedStarts];
        foreach (int operation in trains.SelectMany(_graph.OperationsOf))
            mixed[operation] = other._rankedStarts[operation];
        return new PlanSnapshot(_graph, mixed);
    }
}
