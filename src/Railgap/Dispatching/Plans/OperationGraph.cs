namespace Railgap.Dispatching.Plans;

/// <summary>A problem on flat arrays, with the operations of all trains numbered in one sequence.</summary>
internal sealed class OperationGraph
{
    /// <summary>Later than any time, and small enough to add to.</summary>
    public const long Never = 1L << 60;

    /// <summary>Stands where the number of an operation, use, train or label would, when there is none.</summary>
    public const int None = -1;

    /// <summary>Keeps a few multiples of <see cref="BlockingCost"/> within 64 bits.</summary>
    private const double HighestBlockingCost = 1e17;

    private readonly int[] _firstOperation;
    private readonly int[] _successors;
    private readonly DelayCost[] _costs;

    public OperationGraph(DispatchProblem problem)
    {
        List<OperationNode> nodes = [];
        List<OperationUse> uses = [];
        List<int> successors = [];
        List<DelayCost> costs = [];
        OrderedDictionary<string, int> resources = new(StringComparer.Ordinal);
        var realCosts = problem.Costs.Where(cost => cost.PerSecond > 0 || cost.Increment > 0);
        var costsAt = realCosts.ToLookup(cost => (cost.Train, cost.Operation));

        _firstOperation = new int[problem.Trains.Count + 1];
        for (int train = 0; train < problem.Trains.Count; train++)
        {
            foreach (Operation operation in problem.Trains[train])
                AddOperation(operation, train);
            _firstOperation[train + 1] = nodes.Count;
        }

        var queueEnds = resources.Values.Select(resource => new OperationUse(0, None, None, resource));
        Operations = [.. nodes];
        Uses = [.. uses, .. queueEnds];
        UseCount = uses.Count;
        _successors = [.. successors];
        _costs = [.. costs];
        ResourceNames = [.. resources.Keys];
        Horizon = problem.Horizon;
        BlockingTime = LongBlockingTime(nodes, uses);
        BlockingCost = MedianCostOfDelay(costs, BlockingTime);

        void AddOperation(Operation operation, int train)
        {
            int entry = _firstOperation[train];
            var node = new OperationNode
            {
                Earliest = operation.EarliestStart,
                Latest = Math.Min(operation.LatestStart ?? Never, Never),
                Duration = operation.MinDuration,
                Train = train,
                FirstUse = uses.Count,
                FirstSuccessor = successors.Count,
                FirstCost = costs.Count,
            };
            foreach (ResourceUse use in operation.Resources)
                AddUse(use, train, node.FirstUse);
            foreach (int next in operation.Successors.Distinct())
                successors.Add(entry + next);
            costs.AddRange(costsAt[(train, nodes.Count - entry)]);
            nodes.Add(node with { EndUse = uses.Count, EndSuccessor = successors.Count, EndCost = costs.Count });
        }

        // A resource that an operation lists twice has the longer of its release times.
        void AddUse(ResourceUse use, int train, int firstUse)
        {
            resources.TryAdd(use.Resource, resources.Count);
            int resource = resources[use.Resource];
            int twin = uses.FindIndex(firstUse, other => other.Resource == resource);
            if (twin < 0)
                uses.Add(new OperationUse(use.ReleaseTime, nodes.Count, train, resource));
            else if (uses[twin].Release < use.ReleaseTime)
                uses[twin] = uses[twin] with { Release = use.ReleaseTime };
        }
    }

    public OperationNode[] Operations { get; }

    /// <summary>The uses of all operations, and then each resource's <see cref="QueueEnd"/>.</summary>
    public OperationUse[] Uses { get; }

    /// <summary>The number of real uses, without the ends of the queues.</summary>
    public int UseCount { get; }

    public int TrainCount => _firstOperation.Length - 1;

    public IEnumerable<int> Trains => Enumerable.Range(0, TrainCount);

    public IReadOnlyList<string> ResourceNames { get; }

    /// <inheritdoc cref="DispatchProblem.Horizon"/>
    public long Horizon { get; }

    /// <summary>How long one of the longer operations blocks a resource: the search's unit of time.</summary>
    public long BlockingTime { get; }

    /// <summary>What a delay of <see cref="BlockingTime"/> typically costs: the search's unit of cost.</summary>
    public double BlockingCost { get; }

    /// <summary>The train's first operation.</summary>
    public int Entry(int train) => _firstOperation[train];

    /// <summary>The train's last operation.</summary>
    public int Exit(int train) => _firstOperation[train + 1] - 1;

    public IEnumerable<int> OperationsOf(int train) => Enumerable.Range(Entry(train), Exit(train) - Entry(train) + 1);

    public int TrainOf(int operation) => Operations[operation].Train;

    /// <summary>
    /// A resource's queue is a ring of uses. This use, of no train, is behind the last and ahead of the first.
    /// </summary>
    public int QueueEnd(int resource) => UseCount + resource;

    public bool IsQueueEnd(int use) => use >= UseCount;

    public ReadOnlySpan<int> Successors(int operation)
    {
        ref readonly OperationNode node = ref Operations[operation];
        return _successors.AsSpan(node.FirstSuccessor, node.EndSuccessor - node.FirstSuccessor);
    }

    public ReadOnlySpan<DelayCost> Costs(int operation)
    {
        ref readonly OperationNode node = ref Operations[operation];
        return new ReadOnlySpan<DelayCost>(_costs, node.FirstCost, node.EndCost - node.FirstCost);
    }

    /// <summary>The operation's use of a resource, or <see cref="None"/>.</summary>
    public int UseOf(int operation, int resource)
    {
        ref readonly OperationNode node = ref Operations[operation];
        for (int use = node.FirstUse; use < node.EndUse; use++)
        {
            if (Uses[use].Resource == resource)
                return use;
        }
        return None;
    }

    public bool Holds(int operation, int resource) => UseOf(operation, resource) != None;

    /// <summary>What it costs to start the operation then.</summary>
    public long Cost(int operation, long start)
    {
        long sum = 0;
        foreach (DelayCost cost in Costs(operation))
        {
            if (start >= cost.Threshold)
                sum += (cost.PerSecond * (start - cost.Threshold)) + cost.Increment;
        }
        return sum;
    }

    /// <summary>The latest allowed start that costs no more than <paramref name="start"/> does.</summary>
    public long Deadline(int operation, long start)
    {
        long deadline = Operations[operation].Latest;
        foreach (DelayCost cost in Costs(operation))
        {
            if (cost.Increment > 0 && start < cost.Threshold)
                deadline = Math.Min(deadline, cost.Threshold - 1);
            else if (cost.PerSecond > 0)
                deadline = Math.Min(deadline, Math.Max(start, cost.Threshold));
        }
        return deadline;
    }

    /// <summary>The 90th percentile.</summary>
    private static long LongBlockingTime(List<OperationNode> nodes, List<OperationUse> uses)
    {
        long[] times = [.. uses.Select(use => nodes[use.Operation].Duration + use.Release).Where(time => time > 0)];
        Array.Sort(times);
        return times.Length == 0 ? 1 : times[times.Length * 9 / 10];
    }

    private static double MedianCostOfDelay(List<DelayCost> costs, long delay)
    {
        double[] prices =
        [
            .. costs.Select(cost => cost.PerSecond > 0 ? (double)cost.PerSecond * delay : cost.Increment),
        ];
        Array.Sort(prices);
        return prices.Length == 0 ? 1 : Math.Min(prices[prices.Length / 2], HighestBlockingCost);
    }
}
