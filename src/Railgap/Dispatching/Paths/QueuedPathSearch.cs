using Railgap.Dispatching.Plans;
using static Railgap.Dispatching.Plans.OperationGraph;

namespace Railgap.Dispatching.Paths;

/// <summary>
/// Finds a cheap path for one train, by A* over its operations and the places in their resources' queues. A place is
/// named by the use that the train goes in front of. It need not be a free interval that is long enough: the train may
/// push those behind it, at no cost as far as their deadlines.
/// </summary>
internal sealed class QueuedPathSearch
{
    private const long HashFactor = 1_000_003;

    private readonly OperationGraph _graph;
    private readonly FreeRunningBounds _freeRunning;
    private readonly DispatchParameters _parameters;
    private readonly DispatchPlan _plan;
    private readonly Random _random;
    private readonly LabelTree _labels;
    private readonly DeadlockDetector _deadlocks;
    private readonly KnockOnCosts _knockOn;
    private readonly MinHeap _open = new();

    /// <summary>Where each use, and each queue, last found a place. The next one is nearly always close by.</summary>
    private readonly int[] _lastPlace;

    // The places being tried for one operation, and which of its resources the train does not hold already.
    private readonly int[] _places;
    private readonly bool[] _isNew;

    // Costs too small to matter, which only order equally good labels.
    private readonly double _tolerance;
    private readonly double _perSecondLate;
    private readonly double _perStepLeft;

    private PushPolicy _policy;
    private long _longestFreePush;

    public QueuedPathSearch(DispatchContext context, DispatchPlan plan, Random random)
    {
        _graph = context.Graph;
        _freeRunning = context.FreeRunning;
        _parameters = context.Parameters;
        _plan = plan;
        _random = random;
        _labels = new LabelTree(_graph);
        _deadlocks = new DeadlockDetector(plan, _labels);
        _knockOn = new KnockOnCosts(plan);
        _lastPlace = Array.ConvertAll(_graph.Uses, use => _graph.QueueEnd(use.Resource));
        _places = new int[_graph.ResourceNames.Count];
        _isNew = new bool[_graph.ResourceNames.Count];

        double costOfASecond = _graph.BlockingCost / _graph.BlockingTime;
        _tolerance = _parameters.DominanceTolerance * costOfASecond;
        _perSecondLate = _parameters.LatenessTieBreak * costOfASecond;
        _perStepLeft = _parameters.StepTieBreak * costOfASecond;
    }

    /// <summary>The plan's deadlines must be up to date. False does not prove that there is no path.</summary>
    public bool TryFind(int train, PushPolicy policy, QueuedPath path)
    {
        _policy = policy;
        _longestFreePush = (long)(_parameters.FreePushFactor * policy.LongestPush);
        _labels.Reset(train);
        _knockOn.Reset();
        _open.Clear();

        var outside = new QueueLabel
        {
            Operation = None,
            LastCharge = None,
            LastAwaited = RankedTime.Absent,
        };
        Extend(outside, None, _graph.Entry(train));
        while (_open.Count > 0 && _labels.Count < _parameters.MostLabels)
        {
            int index = _open.Dequeue();
            if (_labels.IsDominated(_labels[index], _tolerance) || _deadlocks.Deadlocks(index))
                continue;
            QueueLabel label = _labels[index];
            if (label.Operation == _graph.Exit(train))
            {
                _labels.Trace(index, path);
                return true;
            }
            _labels.Settle(index);
            foreach (int next in _graph.Successors(label.Operation))
                Extend(label, index, next);
        }
        return false;
    }

    /// <summary>
    /// Opens a label for each set of places from which the train could start the operation, front to back.
    /// </summary>
    private void Extend(in QueueLabel last, int parent, int operation)
    {
        ref readonly OperationNode node = ref _graph.Operations[operation];
        ref readonly OperationBounds bounds = ref _freeRunning[operation];
        ReadOnlySpan<int> held = parent == None ? [] : _labels.Places(parent);
        Span<int> places = _places.AsSpan(0, node.UseCount);
        long ready = ChooseFirstPlaces(last, held, operation);
        do
        {
            QueueLabel label = last with { Operation = operation, Parent = parent, Time = ready, PlacesHash = 0 };
            bool isGap = TryAwaitLeaders(ref label, places);
            if (label.Time > bounds.Latest)
                return;
            if (!isGap)
                continue;

            // What fails on leaving the previous operation would fail from any later place too.
            long push = 0;
            if (parent != None && !TryStayUntil(ref label, last.Operation, held, label.Time, ref push))
                return;
            double costToGo = bounds.LeastCostAt(label.Time);
            if (label.Cost + costToGo > _policy.MostCost)
                return;

            long earliestEnd = Math.Max(label.Time + node.Duration, bounds.EarliestEnd);
            if (TryStayUntil(ref label, operation, places, earliestEnd, ref push))
                Open(ref label, places, costToGo, push);
        } while (TryMoveBack(places));
    }

    /// <summary>Adds the operation's own cost, and queues the label by its estimate for the whole path.</summary>
    private void Open(ref QueueLabel label, ReadOnlySpan<int> places, double costToGo, long push)
    {
        int operation = label.Operation;
        ref readonly OperationBounds bounds = ref _freeRunning[operation];
        double estimate = label.Cost + costToGo;
        if (_graph.Operations[operation].HasCost)
        {
            label.Cost += _graph.Cost(operation, label.Time);
            long leastOwnCost = _graph.Cost(operation, bounds.Earliest);
            estimate = Math.Max(estimate, label.Cost + bounds.LeastCost - leastOwnCost);
        }
        if (estimate > _policy.MostCost || _labels.IsDominated(label, _tolerance))
            return;

        // Less than one step, so that it only chooses between paths that are otherwise equal.
        double noise = _policy.Preferred?[operation] == true ? 0 : 0.5 + (0.5 * _random.NextSingle());
        long lateness = label.Time - bounds.Earliest + push;
        estimate += (_perSecondLate * lateness) + (_perStepLeft * (bounds.StepsLeft + noise));
        // Positive doubles sort as their bits do.
        _open.Enqueue(_labels.Add(label, places), BitConverter.DoubleToInt64Bits(estimate));
    }

    /// <summary>
    /// Keeps the place in each resource that the train holds, and takes the foremost one in the others.
    /// </summary>
    /// <returns>The earliest start, whatever the places.</returns>
    private long ChooseFirstPlaces(in QueueLabel last, ReadOnlySpan<int> held, int operation)
    {
        ref readonly OperationNode node = ref _graph.Operations[operation];
        ref readonly OperationBounds bounds = ref _freeRunning[operation];
        long previousEnd = last.Operation == None ? 0 : last.Time + _graph.Operations[last.Operation].Duration;
        long ready = Math.Max(bounds.Earliest, previousEnd);
        for (int i = 0; i < node.UseCount; i++)
        {
            ref readonly OperationUse use = ref _graph.Uses[node.FirstUse + i];
            int keptUse = held.IsEmpty ? None : _graph.UseOf(last.Operation, use.Resource);
            _isNew[i] = keptUse == None;
            if (_isNew[i])
            {
                ready = AfterInitialHold(use, ready, node.Duration);
                long freeAgain = Math.Max(ready + node.Duration, bounds.EarliestEnd) + use.Release;
                _places[i] = FirstThatCanWait(node.FirstUse + i, freeAgain);
            }
            else
            {
                _places[i] = held[keptUse - _graph.Operations[last.Operation].FirstUse];
            }
        }
        return ready;
    }

    /// <summary>Leaves room for a train that must start on the resource, but is not in the plan yet.</summary>
    private long AfterInitialHold(in OperationUse use, long start, long duration)
    {
        ref readonly InitialHold hold = ref _freeRunning.InitialHolds[use.Resource];
        bool overlaps = start < hold.Until && start + duration + use.Release > hold.From;
        return overlaps && _graph.TrainOf(hold.Entry) != use.Train && !_plan.Contains(hold.Entry) ? hold.Until : start;
    }

    /// <summary>How late the train may push an event. Like times and deadlines, this rises along every queue.</summary>
    private long CanWaitUntil(int operation) =>
        Math.Min(_plan[operation].Deadline, _plan.Start(operation) + _longestFreePush) + _policy.LongestPush;

    /// <summary>The foremost use in the queue that may be pushed to this time, or the queue's end.</summary>
    private int FirstThatCanWait(int use, long time)
    {
        OperationUse[] uses = _graph.Uses;
        int end = _graph.QueueEnd(uses[use].Resource);
        int place = _lastPlace[use];
        if (!_plan.IsQueued(place))
            place = _lastPlace[end];
        if (!_plan.IsQueued(place))
            place = end;

        while (place != end && CanWaitUntil(uses[place].Operation) < time)
            place = _plan.Behind(place);
        while (_plan.Ahead(place) is var ahead && ahead != end && CanWaitUntil(uses[ahead].Operation) >= time)
            place = ahead;

        _lastPlace[use] = place;
        _lastPlace[end] = place;
        return place;
    }

    /// <summary>Delays the label until the trains ahead have released its resources.</summary>
    /// <returns>
    /// False if a place is no gap: the train ahead keeps the resource for its next operation, or for ever.
    /// </returns>
    private bool TryAwaitLeaders(ref QueueLabel label, ReadOnlySpan<int> places)
    {
        OperationUse[] uses = _graph.Uses;
        for (int i = 0; i < places.Length; i++)
        {
            label.PlacesHash = (label.PlacesHash * HashFactor) + places[i];
            if (!_isNew[i])
                continue;
            int ahead = _plan.Ahead(places[i]);
            int trainAhead = uses[ahead].Train;
            for (; trainAhead != None && uses[ahead].Train == trainAhead; ahead = _plan.Ahead(ahead))
            {
                int ending = _plan.EndOf(ahead);
                label.Time = ending == None ? Never : Math.Max(label.Time, _plan.Start(ending) + uses[ahead].Release);
                if (ending == None || ending == uses[places[i]].Operation)
                    return false;
                label.LastAwaited = Math.Max(label.LastAwaited, _plan[ending].RankedStart);
            }
        }
        return true;
    }

    /// <summary>Charges the label for the trains that it holds up by staying in an operation until then.</summary>
    /// <returns>False if one of them cannot wait so long.</returns>
    private bool TryStayUntil(ref QueueLabel label, int operation, ReadOnlySpan<int> places, long end, ref long push)
    {
        int firstUse = _graph.Operations[operation].FirstUse;
        for (int i = 0; i < places.Length; i++)
        {
            int follower = _graph.Uses[places[i]].Operation;
            if (follower == None)
                continue;
            long free = end + _graph.Uses[firstUse + i].Release;
            push = Math.Max(push, free - _plan.Start(follower));
            if (free > CanWaitUntil(follower))
                return false;
            if (free > _plan[follower].Deadline && !_knockOn.TryCharge(ref label, follower, free, _policy.PushWeight))
                return false;
        }
        return true;
    }

    /// <summary>Lets the earliest of the following events go first.</summary>
    /// <returns>False if the train is last in all its new queues.</returns>
    private bool TryMoveBack(Span<int> places)
    {
        long first = long.MaxValue;
        for (int i = 0; i < places.Length; i++)
            first = Math.Min(first, FollowerStart(i));
        if (first == long.MaxValue)
            return false;
        for (int i = 0; i < places.Length; i++)
        {
            if (FollowerStart(i) == first)
                places[i] = _plan.Behind(places[i]);
        }
        return true;

        long FollowerStart(int i)
        {
            bool canMoveBack = _isNew[i] && !_graph.IsQueueEnd(_places[i]);
            return canMoveBack ? _plan[_graph.Uses[_places[i]].Operation].RankedStart : long.MaxValue;
        }
    }
}
