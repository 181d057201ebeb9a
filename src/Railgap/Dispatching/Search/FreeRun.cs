using static Railgap.Dispatching.Search.OperationGraph;

namespace Railgap.Dispatching.Search;

/// <summary>What each train could do with the railway to itself. These limits hold in every plan.</summary>
internal sealed class FreeRun
{
    public readonly Outlook[] Outlooks;

    /// <summary>For each resource, the time that a train which starts on it is sure to hold it.</summary>
    public readonly Claim[] Claims;

    private readonly OperationGraph _graph;

    public FreeRun(OperationGraph graph)
    {
        _graph = graph;
        Outlooks = new Outlook[graph.Operations.Length];
        Claims = new Claim[graph.ResourceNames.Count];
        Array.Fill(Outlooks, new Outlook { Earliest = Never });
        for (int train = 0; train < graph.TrainCount; train++)
        {
            LookForward(train);
            for (int operation = graph.Exit(train); operation >= graph.Entry(train); operation--)
                LookBack(operation);
            if (!CanRun(train))
                continue;
            Bound += LeastCost(train);
            AddClaims(train);
        }
    }

    /// <summary>A cost that no plan can beat.</summary>
    public long Bound { get; }

    public bool CanRun(int train) => Outlooks[_graph.Exit(train)].Earliest < Never;

    public long LeastCost(int train) => Outlooks[_graph.Entry(train)].LeastCost;

    private void LookForward(int train)
    {
        Reach(_graph.Entry(train), 0);
        for (int operation = _graph.Entry(train); operation < _graph.Exit(train); operation++)
        {
            foreach (int next in _graph.Successors(operation))
                Reach(next, Outlooks[operation].Earliest + _graph.Operations[operation].Duration);
        }

        void Reach(int operation, long time)
        {
            time = Math.Max(time, _graph.Operations[operation].Earliest);
            if (time <= _graph.Operations[operation].Latest && time < Outlooks[operation].Earliest)
                Outlooks[operation].Earliest = time;
        }
    }

    private void LookBack(int operation)
    {
        Node node = _graph.Operations[operation];
        ref Outlook own = ref Outlooks[operation];
        (own.Latest, own.EarliestEnd, own.LeastCost, own.Deadline, own.PerSecond) = node.IsExit
            ? (Never, Never, 0L, Never, 0L)
            : (-1L, Never, Never, -Never, Never);
        foreach (int next in _graph.Successors(operation))
        {
            Outlook then = Outlooks[next];
            if (!then.IsUsable)
                continue;
            own.StepsLeft = Math.Max(own.StepsLeft, then.StepsLeft + 1);
            own.Latest = Math.Max(own.Latest, then.Latest - node.Duration);
            own.EarliestEnd = Math.Min(own.EarliestEnd, then.Earliest);
            own.LeastCost = Math.Min(own.LeastCost, then.LeastCost);
            own.Deadline = Math.Max(own.Deadline, then.Deadline - node.Duration);
            own.PerSecond = Math.Min(own.PerSecond, then.PerSecond);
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

    private void AddClaims(int train)
    {
        int entry = _graph.Entry(train);
        Node start = _graph.Operations[entry];
        if (start.Latest == Never)
            return;
        for (int use = start.FirstUse; use < start.EndUse; use++)
        {
            int resource = _graph.Uses[use].Resource;
            long until = Never;
            SortedSet<int> holding = [entry];
            while (holding.Count > 0)
            {
                int operation = holding.Min;
                holding.Remove(operation);
                long release = _graph.Uses[_graph.UseOf(operation, resource)].Release;
                foreach (int next in _graph.Successors(operation))
                {
                    if (_graph.UseOf(next, resource) >= 0)
                        holding.Add(next);
                    else
                        until = Math.Min(until, Outlooks[next].Earliest + release);
                }
            }
            if (until > start.Latest)
                Claims[resource] = new Claim(entry, start.Latest, until);
        }
    }

    /// <summary>The prospects of a train at the start of one operation.</summary>
    internal struct Outlook
    {
        public long Earliest,
            Latest,
            EarliestEnd;
        public int StepsLeft;

        /// <summary>The least cost from here on. A start after <see cref="Deadline"/> adds at least <see cref="PerSecond"/> a second.</summary>
        public long LeastCost,
            Deadline,
            PerSecond;

        public readonly bool IsUsable => Earliest <= Latest;

        public readonly long LeastCostAt(long start) => LeastCost + (PerSecond * Math.Max(0, start - Deadline));
    }

    internal readonly record struct Claim(int Entry, long From, long Until);
}
