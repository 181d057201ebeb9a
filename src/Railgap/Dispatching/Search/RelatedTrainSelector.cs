using System.Runtime.InteropServices;
using Railgap.Dispatching.Plans;
using static Railgap.Dispatching.Plans.OperationGraph;

namespace Railgap.Dispatching.Search;

/// <summary>
/// Chooses the trains that a move takes out: a few that are in each other's way, mostly around a wait that ends up
/// costing something.
/// </summary>
internal sealed class RelatedTrainSelector(DispatchContext context, DispatchPlan plan, Random random)
{
    private readonly OperationGraph _graph = context.Graph;
    private readonly DispatchParameters _parameters = context.Parameters;
    private readonly int[] _operationsWithCost = OperationsWithCost(context.Graph);
    private readonly List<int> _selected = [];
    private readonly List<int> _perturbedTrains = [];
    private DispatchPlan? _unperturbed;

    /// <summary>
    /// From now on, selects around the last selection and the trains that cost more than in this plan.
    /// </summary>
    public void FocusOnChangesFrom(DispatchPlan unperturbed)
    {
        _unperturbed = unperturbed;
        _perturbedTrains.AddRange(_selected);
    }

    public void EndFocus()
    {
        _unperturbed = null;
        _perturbedTrains.Clear();
    }

    /// <summary>The trains, in random order. The list lasts until the next call.</summary>
    public List<int> Select(int fewest = 1)
    {
        int size = DrawSize(fewest);
        _selected.Clear();

        int lateOperation = Chance(_parameters.ShareAtWaits) ? DrawLateOperation() : None;
        int waitingUse = DrawWaitBefore(lateOperation);
        long? around = null;
        if (waitingUse == None)
        {
            _selected.Add(lateOperation == None ? DrawAnyTrain() : _graph.TrainOf(lateOperation));
        }
        else
        {
            AddFromQueue(waitingUse, Chance(_parameters.ShareFromOneQueue) ? size : Math.Min(size, 2));
            if (Chance(_parameters.ShareNearTheWait))
                around = plan.Start(_graph.Uses[waitingUse].Operation);
        }

        for (int missing = size - _selected.Count; missing > 0; missing--)
            AddNeighbour(_selected[random.Next(_selected.Count)], around);
        random.Shuffle(CollectionsMarshal.AsSpan(_selected));
        return _selected;
    }

    private static int[] OperationsWithCost(OperationGraph graph) =>
        [.. Enumerable.Range(0, graph.Operations.Length).Where(operation => graph.Operations[operation].HasCost)];

    private bool Chance(double probability) => random.NextDouble() < probability;

    private int DrawSize(int fewest)
    {
        int size = fewest;
        while (size < _parameters.MostTrainsPerMove)
        {
            if (!Chance(size == 1 ? _parameters.ChanceOfSecondTrain : _parameters.ChanceOfFurtherTrain))
                break;
            size++;
        }
        return size;
    }

    private int DrawAnyTrain()
    {
        if (_perturbedTrains.Count > 0)
            return _perturbedTrains[random.Next(_perturbedTrains.Count)];
        while (true)
        {
            int train = random.Next(_graph.TrainCount);
            if (plan.Contains(_graph.Entry(train)))
                return train;
        }
    }

    /// <summary>Draws an operation whose cost could be lower, or None.</summary>
    private int DrawLateOperation()
    {
        var draw = new WeightedDraw(random);
        int samples = Math.Min(2 * _operationsWithCost.Length, _parameters.MostOperationsSampled);
        int found = 0;
        for (int sample = 0; sample < samples && found < _parameters.LateOperationsCompared; sample++)
        {
            int operation = _operationsWithCost[random.Next(_operationsWithCost.Length)];
            if (!plan.Contains(operation))
                continue;
            long excess = _graph.Cost(operation, plan.Start(operation)) - ReferenceCost(operation);
            if (excess <= 0)
                continue;
            found++;
            draw.Offer(operation, Math.Sqrt(excess));
        }
        return draw.Chosen;
    }

    /// <summary>What the operation cost before the perturbation, or else what it would cost its train alone.</summary>
    private long ReferenceCost(int operation)
    {
        if (_unperturbed?.Contains(operation) == true)
            return _graph.Cost(operation, _unperturbed.Start(operation));
        long atEarliest = _graph.Cost(operation, context.FreeRunning[operation].Earliest);
        return Math.Min(atEarliest, context.FreeRunning.LeastCost(_graph.TrainOf(operation)));
    }

    /// <summary>
    /// Follows the critical path back from an operation, and draws a use that waited for another train.
    /// </summary>
    private int DrawWaitBefore(int lateOperation)
    {
        var draw = new WeightedDraw(random);
        int operation = lateOperation;
        while (operation != None)
        {
            int cause = CriticalLeader(operation);
            if (cause != None && cause != plan[operation].Previous)
                draw.Offer(UseBehind(operation, _graph.TrainOf(cause)), Math.Sqrt(1 + TimeWaited(operation)));
            operation = cause;
        }
        return draw.Chosen;
    }

    /// <summary>The event that sets this one's start. None if it starts at its own earliest time.</summary>
    private int CriticalLeader(int operation)
    {
        foreach (var (leader, wait) in plan.Leaders(operation))
        {
            if (RankedTime.After(plan[leader].RankedStart, wait) == plan[operation].RankedStart)
                return leader;
        }
        return None;
    }

    private long TimeWaited(int operation)
    {
        int previous = plan[operation].Previous;
        long previousEnd = previous == None ? 0 : plan.Start(previous) + _graph.Operations[previous].Duration;
        return plan.Start(operation) - Math.Max(_graph.Operations[operation].Earliest, previousEnd);
    }

    /// <summary>A use of the operation that is queued directly behind that train.</summary>
    private int UseBehind(int operation, int train)
    {
        ref readonly OperationNode node = ref _graph.Operations[operation];
        for (int use = node.EndUse - 1; use >= node.FirstUse; use--)
        {
            if (_graph.Uses[plan.Ahead(use)].Train == train)
                return use;
        }
        return None;
    }

    /// <summary>Adds the two trains of a wait, and then those next to them in the same queue.</summary>
    private void AddFromQueue(int waitingUse, int size)
    {
        int ahead = plan.Ahead(waitingUse);
        int behind = waitingUse;
        double shareAhead = random.NextDouble();
        while (_selected.Count < size && !(_graph.IsQueueEnd(ahead) && _graph.IsQueueEnd(behind)))
        {
            if (TakesFromAhead())
            {
                AddOnce(_graph.Uses[ahead].Train);
                ahead = plan.Ahead(ahead);
            }
            else
            {
                AddOnce(_graph.Uses[behind].Train);
                behind = plan.Behind(behind);
            }
        }

        bool TakesFromAhead()
        {
            if (_graph.IsQueueEnd(ahead) || _graph.IsQueueEnd(behind))
                return !_graph.IsQueueEnd(ahead);
            // The second train comes from the other side of the wait than the first.
            return _selected.Count == 1 ? behind != waitingUse : Chance(shareAhead);
        }
    }

    private void AddOnce(int train)
    {
        if (!_selected.Contains(train))
            _selected.Add(train);
    }

    /// <summary>
    /// Draws a train that is next to this one in some queue, favouring close ones near the given time.
    /// </summary>
    private void AddNeighbour(int train, long? around)
    {
        var draw = new WeightedDraw(random);
        for (int operation = _graph.Entry(train); operation != None; operation = plan[operation].Next)
        {
            long start = plan.Start(operation);
            double distance = (start - (around ?? start)) / (_parameters.NearTime * _graph.BlockingTime);
            double nearness = 1 / (1 + (distance * distance));
            ref readonly OperationNode node = ref _graph.Operations[operation];
            for (int use = node.FirstUse; use < node.EndUse; use++)
            {
                int ahead = plan.Ahead(use);
                if (IsCandidate(ahead))
                    draw.Offer(_graph.Uses[ahead].Train, nearness * Closeness(ahead, use));
                int behind = plan.Behind(use);
                if (IsCandidate(behind))
                    draw.Offer(_graph.Uses[behind].Train, nearness * Closeness(use, behind));
            }
        }
        if (draw.Chosen != None)
            _selected.Add(draw.Chosen);

        bool IsCandidate(int use) =>
            _graph.Uses[use].Train is not None and var other && other != train && !_selected.Contains(other);
    }

    /// <summary>Falls with the cube of the idle time between two uses that follow each other in a queue.</summary>
    private double Closeness(int first, int second)
    {
        long free = plan.Start(plan.EndOf(first)) + _graph.Uses[first].Release;
        long idle = plan.Start(_graph.Uses[second].Operation) - free;
        double spacing = 1 + ((double)idle / _graph.BlockingTime);
        return idle == 0 ? _parameters.WaitingWeight : 1 / (spacing * spacing * spacing);
    }

    /// <summary>Reservoir sampling: draws one of the items offered, by weight, without storing them.</summary>
    private struct WeightedDraw(Random random)
    {
        private double _totalWeight;

        public int Chosen { get; private set; } = None;

        public void Offer(int item, double weight)
        {
            _totalWeight += weight;
            if (random.NextDouble() * _totalWeight < weight)
                Chosen = item;
        }
    }
}
