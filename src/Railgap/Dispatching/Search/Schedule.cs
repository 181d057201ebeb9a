namespace Railgap.Dispatching.Search;

/// <summary>A plan's times, frozen: the <see cref="Moment"/> of each operation on a path.</summary>
internal sealed class Schedule(long[] moments)
{
    public static Schedule Of(Plan plan)
    {
        long[] moments = GC.AllocateUninitializedArray<long>(plan.Visits.Length);
        for (int operation = 0; operation < moments.Length; operation++)
            moments[operation] = plan[operation].Moment;
        return new Schedule(moments);
    }

    public bool Contains(int operation) => moments[operation] != Moment.None;

    public long Start(int operation) => Moment.Time(moments[operation]);

    /// <summary>The operations in an order that respects every precedence.</summary>
    public int[] InOrder(IEnumerable<int>? only = null)
    {
        int[] operations = [.. only ?? Enumerable.Range(0, moments.Length).Where(Contains)];
        Array.Sort(Array.ConvertAll(operations, operation => moments[operation]), operations);
        return operations;
    }

    public IEnumerable<int> Path(OperationGraph graph, int train) =>
        Enumerable.Range(graph.Entry(train), graph.Exit(train) - graph.Entry(train) + 1).Where(Contains);

    public long Cost(OperationGraph graph, IEnumerable<int> trains) =>
        trains.SelectMany(train => Path(graph, train)).Sum(operation => graph.Cost(operation, Start(operation)));

    /// <summary>A copy in which some trains run as they do in another schedule.</summary>
    public Schedule With(Schedule other, OperationGraph graph, IEnumerable<int> trains)
    {
        long[] mixed = [.. moments];
        foreach (int train in trains)
        {
            for (int operation = graph.Entry(train); operation <= graph.Exit(train); operation++)
                mixed[operation] = other.MomentOf(operation);
        }
        return new Schedule(mixed);
    }

    private long MomentOf(int operation) => moments[operation];
}
