using static Railgap.Dispatching.Search.OperationGraph;

namespace Railgap.Dispatching.Search;

/// <summary>
/// Finds a cheap route for one train, by A* over its operations and the places in their resources' queues. A place need not be
/// a free interval that is long enough: the train may push those behind it, at no cost as far as their deadlines.
/// </summary>
internal sealed class PathSearch
{
    private const int MostLabels = 500_000;

    // A train with hours to spare may be pushed much further than one without, but not so far that every place in a queue is tried.
    private const double FreePushFactor = 15;

    // In seconds of delay.
    private const double Tolerance = 0.5,
        LatenessWeight = 0.01,
        StepWeight = 1e-4;

    private readonly OperationGraph _graph;
    private readonly FreeRun _freeRun;
    private readonly Plan _plan;
    private readonly Random _random;
    private readonly LabelTree _labels;
    private readonly DeadlockTest _deadlocks;
    private readonly PushCharges _charges;
    private readonly MinHeap _open = new();

    // Where each use, and each queue, was last looked into: the next look is nearly always close by.
    private readonly int[] _lastPlace;

    // The places being tried for one operation, and which of them the train does not hold already.
    private readonly int[] _places;
    private readonly bool[] _isNew;

    // Costs too small to matter, which only order equally good labels.
    private readonly double _tolerance,
        _perSecondLate,
        _perStepLeft;
    private Manners _manners;
    private long _longestFreePush;

    public PathSearch(OperationGraph graph, FreeRun freeRun, Plan plan, Random random)
    {
        (_graph, _freeRun, _plan, _random) = (graph, freeRun, plan, random);
        _labels = new LabelTree(graph);
        _deadlocks = new DeadlockTest(graph, plan, _labels);
        _charges = new PushCharges(graph, plan);
        _lastPlace = Array.ConvertAll(graph.Uses, use => graph.QueueEnd(use.Resource));
        (_places, _isNew) = (new int[graph.ResourceNames.Count], new bool[graph.ResourceNames.Count]);
        double perSecond = graph.BlockingCost / graph.BlockingTime;
        (_tolerance, _perSecondLate, _perStepLeft) = (
            Tolerance * perSecond,
            LatenessWeight * perSecond,
            StepWeight * perSecond
        );
    }

    /// <summary>The plan's deadlines must be up to date. False does not prove that there is no route.</summary>
    public bool TryFind(int train, Manners manners, Route route)
    {
        (_manners, _longestFreePush) = (manners, (long)(FreePushFactor * manners.LongestPush));
        _labels.Reset(train);
        _charges.Reset();
        _open.Clear();
        Extend(
            new Label
            {
                Operation = -1,
                LastCharge = -1,
                LastAwaited = Moment.None,
            },
            -1,
            _graph.Entry(train)
        );
        while (_open.Count > 0 && _labels.Count < MostLabels)
        {
            int index = _open.Take();
            if (_labels.IsDominated(_labels[index], _tolerance) || _deadlocks.Deadlocks(index))
                continue;
            Label label = _labels[index];
            if (label.Operation == _graph.Exit(train))
            {
                _labels.Trace(index, route);
                return true;
            }
            _labels.Settle(index);
            foreach (int next in _graph.Successors(label.Operation))
                Extend(label, index, next);
        }
        return false;
    }

    /// <summary>Opens a label for each set of places from which the train could start the operation, front to back.</summary>
    private void Extend(in Label from, int parent, int operation)
    {
        ref readonly Node node = ref _graph.Operations[operation];
        ref readonly FreeRun.Outlook outlook = ref _freeRun.Outlooks[operation];
        ReadOnlySpan<int> held = parent < 0 ? [] : _labels.Places(parent);
        Span<int> places = _places.AsSpan(0, node.EndUse - node.FirstUse);
        long ready = ChooseFirstPlaces(from, held, operation);
        do
        {
            Label label = from;
            (label.Operation, label.Parent, label.Time, label.Slot) = (operation, parent, ready, 0);
            bool isGap = AwaitLeaders(ref label, places);
            if (label.Time > outlook.Latest)
                return;
            if (!isGap)
                continue;

            // What fails on leaving the previous operation would fail from any later place too.
            long push = 0;
            if (parent >= 0 && !TryLeave(ref label, from.Operation, held, label.Time, ref push))
                return;
            double rest = outlook.LeastCostAt(label.Time);
            if (label.Cost + rest > _manners.MostCost)
                return;
            if (
                !TryLeave(
                    ref label,
                    operation,
                    places,
                    Math.Max(label.Time + node.Duration, outlook.EarliestEnd),
                    ref push
                )
            )
                continue;

            double total = label.Cost + rest;
            if (node.HasCost)
            {
                label.Cost += _graph.Cost(operation, label.Time);
                total = Math.Max(total, label.Cost + outlook.LeastCost - _graph.Cost(operation, outlook.Earliest));
            }
            if (total > _manners.MostCost || _labels.IsDominated(label, _tolerance))
                continue;
            double whim = _manners.Preferred?[operation] == true ? 0 : 0.5 + (0.5 * _random.NextSingle());
            total +=
                (_perSecondLate * (label.Time - outlook.Earliest + push)) + (_perStepLeft * (outlook.StepsLeft + whim));
            // Positive doubles sort as their bits do.
            _open.Add(_labels.Add(label, places), BitConverter.DoubleToInt64Bits(total));
        } while (StepBack(places));
    }

    /// <returns>The earliest start, whatever the places.</returns>
    private long ChooseFirstPlaces(in Label from, ReadOnlySpan<int> held, int operation)
    {
        ref readonly Node node = ref _graph.Operations[operation];
        ref readonly FreeRun.Outlook outlook = ref _freeRun.Outlooks[operation];
        long ready = Math.Max(
            outlook.Earliest,
            from.Operation < 0 ? 0 : from.Time + _graph.Operations[from.Operation].Duration
        );
        for (int i = 0; i < node.EndUse - node.FirstUse; i++)
        {
            ref readonly Use use = ref _graph.Uses[node.FirstUse + i];
            int kept = held.IsEmpty ? -1 : _graph.UseOf(from.Operation, use.Resource);
            _isNew[i] = kept < 0;
            if (kept >= 0)
            {
                _places[i] = held[kept - _graph.Operations[from.Operation].FirstUse];
                continue;
            }
            ref readonly FreeRun.Claim claim = ref _freeRun.Claims[use.Resource];
            if (
                ready < claim.Until
                && ready + node.Duration + use.Release > claim.From
                && _graph.Operations[claim.Entry].Train != node.Train
                && !_plan.Contains(claim.Entry)
            )
                ready = claim.Until;
            _places[i] = FirstThatYields(
                node.FirstUse + i,
                Math.Max(ready + node.Duration, outlook.EarliestEnd) + use.Release
            );
        }
        return ready;
    }

    /// <summary>How late the train may push an event. Like times and deadlines, this rises along every queue.</summary>
    private long Yields(int operation) =>
        Math.Min(_plan[operation].Deadline, _plan.Start(operation) + _longestFreePush) + _manners.LongestPush;

    private int FirstThatYields(int use, long time)
    {
        Use[] uses = _graph.Uses;
        int end = _graph.QueueEnd(uses[use].Resource),
            place = _lastPlace[use];
        if (_plan.Links[place].Ahead < 0)
            place = _lastPlace[end];
        if (_plan.Links[place].Ahead < 0)
            place = end;
        while (place != end && Yields(uses[place].Operation) < time)
            place = _plan.Links[place].Behind;
        while (_plan.Links[place].Ahead is var ahead && ahead != end && Yields(uses[ahead].Operation) >= time)
            place = ahead;
        return _lastPlace[use] = _lastPlace[end] = place;
    }

    /// <summary>Delays the label until the trains ahead have released its resources.</summary>
    /// <returns>False if a place lies between two operations of a train that holds the resource through both.</returns>
    private bool AwaitLeaders(ref Label label, ReadOnlySpan<int> places)
    {
        Use[] uses = _graph.Uses;
        for (int i = 0; i < places.Length; i++)
        {
            label.Slot = (label.Slot * 1_000_003) + places[i];
            if (!_isNew[i])
                continue;
            int ahead = _plan.Links[places[i]].Ahead;
            for (
                int leader = uses[ahead].Train;
                leader >= 0 && uses[ahead].Train == leader;
                ahead = _plan.Links[ahead].Ahead
            )
            {
                int ending = _plan[uses[ahead].Operation].Next;
                label.Time = ending < 0 ? Never : Math.Max(label.Time, _plan.Start(ending) + uses[ahead].Release);
                if (ending < 0 || ending == uses[places[i]].Operation)
                    return false;
                label.LastAwaited = Math.Max(label.LastAwaited, _plan[ending].Moment);
            }
        }
        return true;
    }

    /// <summary>Charges the label for the trains that it holds up by staying in an operation until <paramref name="time"/>.</summary>
    private bool TryLeave(ref Label label, int operation, ReadOnlySpan<int> places, long time, ref long longestPush)
    {
        int firstUse = _graph.Operations[operation].FirstUse;
        for (int i = 0; i < places.Length; i++)
        {
            int follower = _graph.Uses[places[i]].Operation;
            if (follower < 0)
                continue;
            long free = time + _graph.Uses[firstUse + i].Release;
            longestPush = Math.Max(longestPush, free - _plan.Start(follower));
            if (free > Yields(follower))
                return false;
            if (free > _plan[follower].Deadline && !_charges.TryCharge(ref label, follower, free, _manners.PushWeight))
                return false;
        }
        return true;
    }

    /// <summary>Lets the earliest of the following events go first.</summary>
    private bool StepBack(Span<int> places)
    {
        long first = long.MaxValue;
        for (int i = 0; i < places.Length; i++)
            first = Math.Min(first, Following(i));
        if (first == long.MaxValue)
            return false;
        for (int i = 0; i < places.Length; i++)
        {
            if (Following(i) == first)
                places[i] = _plan.Links[places[i]].Behind;
        }
        return true;

        long Following(int i) =>
            _isNew[i] && _places[i] < _graph.UseCount ? _plan[_graph.Uses[_places[i]].Operation].Moment : long.MaxValue;
    }
}
