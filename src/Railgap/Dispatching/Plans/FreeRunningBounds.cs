using static Railgap.Dispatching.Plans.OperationGraph;

namespace Railgap.Dispatching.Plans;

/// <summary>What each train could do with the railway to itself. These bounds hold in every plan.</summary>
internal sealed class FreeRunningBounds
{
    private readonly OperationGraph _graph;
    private readonly OperationBounds[] _bounds;

    public FreeRunningBounds(OperationGraph graph)
    {
        _graph = graph;
        _bounds = new OperationBounds[graph.Operations.Length];
        Array.Fill(_bounds, new OperationBounds { Earliest = Never });
        InitialHolds = new InitialHold[graph.ResourceNames.Count];
        foreach (int train in graph.Trains)
        {
            ForwardPass(train);
            for (int operation = graph.Exit(train); operation >= graph.Entry(train); operation--)
                BackwardStep(operation);
            if (!CanRun(train))
                continue;
            Bound += LeastCost(train);
            AddInitialHolds(train);
        }
    }

    /// <summary>A cost that no plan can beat.</summary>
    public long Bound { get; }

    /// <summary>By resource. It is empty for a resource that no train starts on.</summary>
    public InitialHold[] InitialHolds { get; }

    public ref readonly OperationBounds this[int operation] => ref _bounds[operation];

    public bool CanRun(int train) => _bounds[_graph.Exit(train)].IsReached;

    public long LeastCost(int train) => _bounds[_graph.Entry(train)].LeastCost;

    /// <summary>Finds the earliest start of each operation.</summary>
    private void ForwardPass(int train)
    {
        Reach(_graph.Entry(train), 0);
        foreach (int operation in _graph.OperationsOf(train))
        {
            foreach (int next in _graph.Successors(operation))
                Reach(next, _bounds[operation].Earliest + _graph.Operations[operation].Duration);
        }

        void Reach(int operation, long time)
        {
            long start = Math.Max(time, _graph.Operations[operation].Earliest);
            if (start <= _graph.Operations[operation].Latest && start < _bounds[operation].Earliest)
                _bounds[operation].Earliest = start;
        }
    }

    /// <summary>Finds the operation's other bounds: in each respect, those of its most favourable successor.</summary>
    private void BackwardStep(int operation)
    {
        OperationNode node = _graph.Operations[operation];
        ref OperationBounds own = ref _bounds[operation];
        own.EarliestEnd = Never;
        own.Latest = node.IsExit ? Never : -1;
        own.Deadline = node.IsExit ? Never : -Never;
        own.LeastCost = node.IsExit ? 0 : Never;
        own.PerSecond = node.IsExit ? 0 : Never;
        foreach (int successor in _graph.Successors(operation))
        {
            OperationBounds next = _bounds[successor];
            if (!next.IsUsable)
                continue;
            own.StepsLeft = Math.Max(own.StepsLeft, next.StepsLeft + 1);
            own.Latest = Math.Max(own.Latest, next.Latest - node.Duration);
            own.EarliestEnd = Math.Min(own.EarliestEnd, next.Earliest);
            own.LeastCost = Math.Min(own.LeastCost, next.LeastCost);
            own.Deadline = Math.Max(own.Deadline, next.Deadline - node.Duration);
            own.PerSecond = Math.Min(own.PerSecond, next.PerSecond);
        }
        own.Latest = Math.Min(own.Latest, Math.Min(node.Latest, _graph.Horizon));
        if (!own.IsUsable)
            return;

        own.LeastCost += _graph.Cost(operation, own.Earliest);
        foreach (DelayCost cost in _graph.Costs(operation))
        {
            long deadline = Math.Max(own.Earliest, cost.Threshold);
            if (cost.PerSecond > 0 && (own.PerSecond == 0 || deadline <= own.Deadline))
                (own.Deadline, own.PerSecond) = (deadline, cost.PerSecond);
        }
    }

    private void AddInitialHolds(int train)
    {
        int entry = _graph.Entry(train);
        OperationNode start = _graph.Operations[entry];
        if (!start.HasLatestStart)
            return;
        for (int use = start.FirstUse; use < start.EndUse; use++)
        {
            int resource = _graph.Uses[use].Resource;
            long until = EarliestRelease(entry, resource);
            if (until > start.Latest)
                InitialHolds[resource] = new InitialHold(entry, start.Latest, until);
        }
    }

    /// <summary>The first time at which a train that starts on the resource can have freed it.</summary>
    private long EarliestRelease(int entry, int resource)
    {
        long earliest = Never;
        SortedSet<int> holding = [entry];
        while (holding.Count > 0)
        {
            int operation = holding.Min;
            holding.Remove(operation);
            long release = _graph.Uses[_graph.UseOf(operation, resource)].Release;
            foreach (int next in _graph.Successors(operation))
            {
                if (_graph.Holds(next, resource))
                    holding.Add(next);
                else
                    earliest = Math.Min(earliest, _bounds[next].Earliest + release);
            }
        }
        return earliest;
    }
}

/// <summary>The best that a train can hope for from the start of one operation.</summary>
internal struct OperationBounds
{
    public long Earliest;
    public long Latest;
    public long EarliestEnd;

    /// <summary>The most operations that can follow on a path.</summary>
    public int StepsLeft;

    /// <summary>The least cost of this operation and those after it.</summary>
    public long LeastCost;

    /// <summary>A start after this adds at least <see cref="PerSecond"/> to the cost for each second.</summary>
    public long Deadline;
    public long PerSecond;

    public readonly bool IsReached => Earliest < Never;

    /// <summary>Whether any path through the operation keeps all latest starts.</summary>
    public readonly bool IsUsable => Earliest <= Latest;

    public readonly long LeastCostAt(long start) => LeastCost + (PerSecond * Math.Max(0, start - Deadline));
}

/// <summary>
/// The time for which a train that starts on a resource, by its operation <c>Entry</c>, is sure to hold it.
/// </summary>
internal readonly record struct InitialHold(int Entry, long From, long Until);
