using System.Runtime.InteropServices;
using static Railgap.Dispatching.Search.OperationGraph;

namespace Railgap.Dispatching.Search;

/// <summary>Picks a few trains that get in each other's way, mostly around a wait that ends up costing something.</summary>
internal sealed class TrainPicker(OperationGraph graph, FreeRun freeRun, Plan plan, Random random)
{
    public const int MostTrains = 10;

    private const int MostCostsSampled = 1000,
        LateCostsCompared = 8;
    private const double ChanceOfSecond = 0.85,
        ChanceOfAnother = 0.55;
    private const double ShareAtWaits = 0.7,
        ShareFromOneQueue = 0.3,
        ShareNearTheWait = 0.5,
        WaitingWeight = 10;

    private readonly List<int> _trains = [];
    private readonly int[] _priced =
    [
        .. Enumerable.Range(0, graph.Operations.Length).Where(operation => graph.Operations[operation].HasCost),
    ];
    private readonly List<int> _disturbed = [];
    private Plan? _undisturbed;

    /// <summary>Until the next call, picks around the trains that were picked last, and those that cost more than in this plan. Null picks anywhere.</summary>
    public void FocusOnChangesFrom(Plan? undisturbed)
    {
        _undisturbed = undisturbed;
        _disturbed.Clear();
        if (undisturbed is not null)
            _disturbed.AddRange(_trains);
    }

    /// <summary>In random order. The list lasts until the next call.</summary>
    public List<int> Pick(int fewest = 1)
    {
        int size = fewest;
        while (size < MostTrains && random.NextDouble() < (size == 1 ? ChanceOfSecond : ChanceOfAnother))
            size++;
        _trains.Clear();
        int late = random.NextDouble() < ShareAtWaits ? FindLateOperation() : -1,
            use = FindWaitBehind(late);
        long? around = null;
        if (use < 0)
        {
            _trains.Add(late < 0 ? AnyTrain() : graph.Operations[late].Train);
        }
        else
        {
            AddQueue(use, random.NextDouble() < ShareFromOneQueue ? size : Math.Min(size, 2));
            if (random.NextDouble() < ShareNearTheWait)
                around = plan.Start(graph.Uses[use].Operation);
        }
        for (int missing = size - _trains.Count; missing > 0; missing--)
            AddNeighbour(_trains[random.Next(_trains.Count)], around);
        random.Shuffle(CollectionsMarshal.AsSpan(_trains));
        return _trains;
    }

    private int AnyTrain()
    {
        if (_disturbed.Count > 0)
            return _disturbed[random.Next(_disturbed.Count)];
        int train;
        do train = random.Next(graph.TrainCount);
        while (!plan.Contains(graph.Entry(train)));
        return train;
    }

    /// <summary>Follows the causes of a late operation back through the plan, and draws a use that had to wait, by the length of its wait.</summary>
    private int FindWaitBehind(int late)
    {
        int chosen = -1;
        double sum = 0;
        for (int operation = late, cause; operation >= 0; operation = cause)
        {
            cause = -1;
            foreach (var (leader, wait) in plan.Leaders(operation))
            {
                if (cause < 0 && Moment.After(plan[leader].Moment, wait) == plan[operation].Moment)
                    cause = leader;
            }
            ref readonly Node node = ref graph.Operations[operation];
            int previous = plan[operation].Previous;
            if (cause < 0 || cause == previous)
                continue;

            long ready = Math.Max(
                node.Earliest,
                previous < 0 ? 0 : plan.Start(previous) + graph.Operations[previous].Duration
            );
            if (!Draws(Math.Sqrt(1 + plan.Start(operation) - ready), ref sum))
                continue;
            for (int use = node.FirstUse; use < node.EndUse; use++)
            {
                if (graph.Uses[plan.Links[use].Ahead].Train == graph.Operations[cause].Train)
                    chosen = use;
            }
        }
        return chosen;
    }

    /// <summary>Draws an operation whose cost its train could avoid if it were alone.</summary>
    private int FindLateOperation()
    {
        int chosen = -1;
        double sum = 0;
        for (int i = 0, found = 0; i < Math.Min(2 * _priced.Length, MostCostsSampled) && found < LateCostsCompared; i++)
        {
            int operation = _priced[random.Next(_priced.Length)];
            if (!plan.Contains(operation))
                continue;
            long usual =
                _undisturbed?.Contains(operation) == true
                    ? graph.Cost(operation, _undisturbed.Start(operation))
                    : Math.Min(
                        graph.Cost(operation, freeRun.Outlooks[operation].Earliest),
                        freeRun.LeastCost(graph.Operations[operation].Train)
                    );
            long excess = graph.Cost(operation, plan.Start(operation)) - usual;
            if (excess <= 0)
                continue;
            found++;
            if (Draws(Math.Sqrt(excess), ref sum))
                chosen = operation;
        }
        return chosen;
    }

    /// <summary>Adds the trains on either side of a wait, and those next to them in the same queue.</summary>
    private void AddQueue(int waiting, int size)
    {
        int ahead = plan.Links[waiting].Ahead,
            behind = waiting;
        double forwards = random.NextDouble();
        while (_trains.Count < size && (ahead < graph.UseCount || behind < graph.UseCount))
        {
            bool goesAhead =
                ahead < graph.UseCount
                && (
                    behind >= graph.UseCount
                    || (_trains.Count == 1 ? behind != waiting : random.NextDouble() < forwards)
                );
            int train = graph.Uses[goesAhead ? ahead : behind].Train;
            if (!_trains.Contains(train))
                _trains.Add(train);
            if (goesAhead)
                ahead = plan.Links[ahead].Ahead;
            else
                behind = plan.Links[behind].Behind;
        }
    }

    /// <summary>Draws a train that is next to this one in some queue, favouring those that wait or are waited for, near the given time.</summary>
    private void AddNeighbour(int train, long? around)
    {
        int chosen = -1;
        double sum = 0,
            nearness = 1;
        for (int operation = graph.Entry(train); operation >= 0; operation = plan[operation].Next)
        {
            long start = plan.Start(operation);
            double distance = (start - (around ?? start)) / (2.0 * graph.BlockingTime);
            nearness = 1 / (1 + (distance * distance));
            for (int use = graph.Operations[operation].FirstUse; use < graph.Operations[operation].EndUse; use++)
            {
                Consider(plan.Links[use].Ahead, use, plan.Links[use].Ahead);
                Consider(use, plan.Links[use].Behind, plan.Links[use].Behind);
            }
        }
        if (chosen >= 0)
            _trains.Add(chosen);

        void Consider(int first, int second, int other)
        {
            int candidate = graph.Uses[other].Train;
            if (candidate < 0 || candidate == train)
                return;
            long gap =
                plan.Start(graph.Uses[second].Operation)
                - plan.Start(plan[graph.Uses[first].Operation].Next)
                - graph.Uses[first].Release;
            double spacing = 1 + ((double)gap / graph.BlockingTime);
            if (
                !_trains.Contains(candidate)
                && Draws(nearness * (gap == 0 ? WaitingWeight : 1 / (spacing * spacing * spacing)), ref sum)
            )
                chosen = candidate;
        }
    }

    /// <summary>One step of drawing by weight from a stream: whether this item replaces the one drawn so far.</summary>
    private bool Draws(double weight, ref double sum)
    {
        sum += weight;
        return random.NextDouble() * sum < weight;
    }
}
