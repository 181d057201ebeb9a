namespace Railgap.Dispatching.Search;

/// <summary>A partial route: it reaches one operation at one time, with a place in the queue of each of its resources.</summary>
internal struct Label
{
    public long Time;

    /// <summary>The latest moment of any event that the route has queued behind.</summary>
    public long LastAwaited;

    /// <summary>A hash of the places. Labels compete only if it is equal.</summary>
    public long Slot;

    /// <summary>The train's own costs so far, and its estimate of what it costs others.</summary>
    public double Cost;

    public int Operation,
        Parent,
        FirstPlace,
        LastCharge,
        SettledBefore;
}

/// <summary>The partial routes of one path search, in arrays that the next search reuses.</summary>
internal sealed class LabelTree(OperationGraph graph)
{
    private readonly int[] _lastSettled = new int[graph.Operations.Length];
    private Label[] _labels = new Label[1024];
    private int[] _places = new int[1024];
    private int _placeCount;

    public int Count { get; private set; }

    public ref readonly Label this[int index] => ref _labels[index];

    public void Reset(int train)
    {
        (Count, _placeCount) = (0, 0);
        _lastSettled.AsSpan(graph.Entry(train)..(graph.Exit(train) + 1)).Fill(-1);
    }

    public int Add(in Label label, ReadOnlySpan<int> places)
    {
        if (Count == _labels.Length)
            Array.Resize(ref _labels, Count * 2);
        if (_placeCount + places.Length > _places.Length)
            Array.Resize(ref _places, (_placeCount + places.Length) * 2);
        _labels[Count] = label;
        _labels[Count].FirstPlace = _placeCount;
        foreach (int place in places)
            _places[_placeCount++] = place;
        return Count++;
    }

    /// <summary>For each of the operation's uses, the use that it goes in front of.</summary>
    public ReadOnlySpan<int> Places(int index)
    {
        ref readonly OperationGraph.Node node = ref graph.Operations[_labels[index].Operation];
        return new ReadOnlySpan<int>(_places, _labels[index].FirstPlace, node.EndUse - node.FirstUse);
    }

    public void Settle(int index)
    {
        ref Label label = ref _labels[index];
        (label.SettledBefore, _lastSettled[label.Operation]) = (_lastSettled[label.Operation], index);
    }

    /// <summary>Whether a settled label has the same places, is no later and costs at most <paramref name="tolerance"/> more.</summary>
    public bool IsDominated(in Label label, double tolerance)
    {
        for (int other = _lastSettled[label.Operation]; other >= 0; other = _labels[other].SettledBefore)
        {
            ref readonly Label settled = ref _labels[other];
            if (settled.Slot == label.Slot && settled.Time <= label.Time && settled.Cost <= label.Cost + tolerance)
                return true;
        }
        return false;
    }

    public void Trace(int last, Route route)
    {
        route.Operations.Clear();
        route.Places.Clear();
        for (int at = last; at >= 0; at = _labels[at].Parent)
        {
            route.Operations.Add(_labels[at].Operation);
            ReadOnlySpan<int> places = Places(at);
            for (int i = places.Length - 1; i >= 0; i--)
                route.Places.Add(places[i]);
        }
        route.Operations.Reverse();
        route.Places.Reverse();
    }
}
