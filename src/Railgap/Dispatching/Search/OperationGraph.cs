namespace Railgap.Dispatching.Search;

/// <summary>A problem on flat arrays, with the operations of all trains numbered in one sequence. It never changes, so threads share it.</summary>
internal sealed class OperationGraph
{
    /// <summary>Later than any time, and small enough to add to.</summary>
    public const long Never = 1L << 60;

    public readonly Node[] Operations;

    /// <summary>Each operation's resources, then one entry for each resource that marks both ends of its queue.</summary>
    public readonly Use[] Uses;

    private readonly int[] _firstOperation;
    private readonly int[] _successors;
    private readonly DelayCost[] _costs;

    public OperationGraph(DispatchProblem problem)
    {
        List<Node> nodes = [];
        List<Use> uses = [];
        List<int> successors = [];
        List<DelayCost> costs = [];
        Dictionary<string, int> resources = new(StringComparer.Ordinal);
        var costsAt = problem
            .Costs.Where(cost => cost.PerSecond > 0 || cost.Increment > 0)
            .ToLookup(cost => (cost.Train, cost.Operation));
        _firstOperation = new int[problem.Trains.Count + 1];
        for (int train = 0; train < problem.Trains.Count; train++)
        {
            int first = nodes.Count;
            foreach (Operation operation in problem.Trains[train])
            {
                var (firstUse, firstSuccessor, firstCost) = (uses.Count, successors.Count, costs.Count);
                foreach (ResourceUse use in operation.Resources)
                    AddUse(use, train, firstUse);
                foreach (int next in operation.Successors.Distinct())
                    successors.Add(first + next);
                costs.AddRange(costsAt[(train, nodes.Count - first)]);
                long latest = Math.Min(operation.LatestStart ?? Never, Never);
                nodes.Add(
                    new Node(
                        operation.EarliestStart,
                        latest,
                        operation.MinDuration,
                        train,
                        firstUse,
                        uses.Count,
                        firstSuccessor,
                        successors.Count,
                        firstCost,
                        costs.Count
                    )
                );
            }
            _firstOperation[train + 1] = nodes.Count;
        }

        ResourceNames = [.. resources.OrderBy(pair => pair.Value).Select(pair => pair.Key)];
        UseCount = uses.Count;
        Uses = [.. uses, .. Enumerable.Range(0, resources.Count).Select(resource => new Use(0, -1, -1, resource))];
        (Operations, _successors, _costs) = ([.. nodes], [.. successors], [.. costs]);
        Horizon = problem.Horizon;
        long[] blocking = [.. uses.Select(use => nodes[use.Operation].Duration + use.Release).Where(time => time > 0)];
        Array.Sort(blocking);
        BlockingTime = blocking.Length == 0 ? 1 : blocking[blocking.Length * 9 / 10];
        double[] prices =
        [
            .. costs.Select(cost => cost.PerSecond > 0 ? (double)cost.PerSecond * BlockingTime : cost.Increment),
        ];
        Array.Sort(prices);
        BlockingCost = prices.Length == 0 ? 1 : Math.Min(prices[prices.Length / 2], 1e17);

        void AddUse(ResourceUse use, int train, int firstUse)
        {
            if (!resources.TryGetValue(use.Resource, out int resource))
                resources[use.Resource] = resource = resources.Count;
            int twin = firstUse;
            while (twin < uses.Count && uses[twin].Resource != resource)
                twin++;
            if (twin == uses.Count)
                uses.Add(new Use(use.ReleaseTime, nodes.Count, train, resource));
            else if (uses[twin].Release < use.ReleaseTime)
                uses[twin] = uses[twin] with { Release = use.ReleaseTime };
        }
    }

    public int TrainCount => _firstOperation.Length - 1;

    public int UseCount { get; }

    public IReadOnlyList<string> ResourceNames { get; }

    public long Horizon { get; }

    /// <summary>How long one of the longer operations blocks a resource. The search measures all its times against this.</summary>
    public long BlockingTime { get; }

    /// <summary>What a delay of <see cref="BlockingTime"/> typically costs: the measure for all the search's costs.</summary>
    public double BlockingCost { get; }

    public int Entry(int train) => _firstOperation[train];

    public int Exit(int train) => _firstOperation[train + 1] - 1;

    public int QueueEnd(int resource) => UseCount + resource;

    public ReadOnlySpan<int> Successors(int operation)
    {
        ref readonly Node node = ref Operations[operation];
        return _successors.AsSpan(node.FirstSuccessor, node.EndSuccessor - node.FirstSuccessor);
    }

    public ReadOnlySpan<DelayCost> Costs(int operation)
    {
        ref readonly Node node = ref Operations[operation];
        return new ReadOnlySpan<DelayCost>(_costs, node.FirstCost, node.EndCost - node.FirstCost);
    }

    /// <summary>The operation's use of a resource, or -1.</summary>
    public int UseOf(int operation, int resource)
    {
        for (int use = Operations[operation].FirstUse; use < Operations[operation].EndUse; use++)
        {
            if (Uses[use].Resource == resource)
                return use;
        }
        return -1;
    }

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

    internal readonly record struct Node(
        long Earliest,
        long Latest,
        long Duration,
        int Train,
        int FirstUse,
        int EndUse,
        int FirstSuccessor,
        int EndSuccessor,
        int FirstCost,
        int EndCost
    )
    {
        public bool HasCost => EndCost > FirstCost;

        public bool HasResources => EndUse > FirstUse;

        public bool IsExit => EndSuccessor == FirstSuccessor;
    }

    internal readonly record struct Use(long Release, int Operation, int Train, int Resource);
}
