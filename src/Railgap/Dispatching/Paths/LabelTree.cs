using Railgap.Dispatching.Plans;
using static Railgap.Dispatching.Plans.OperationGraph;

namespace Railgap.Dispatching.Paths;

/// <summary>A partial path. It reaches one operation at one time, with a place in each of that one's queues.</summary>
internal struct QueueLabel
{
    public long Time;

    /// <summary>The latest <see cref="RankedTime"/> of any event that the path has queued behind.</summary>
    public long LastAwaited;

    /// <summary>Labels compete only if they have the same places.</summary>
    public long PlacesHash;

    /// <summary>The train's own costs so far, and its estimate of what it costs others.</summary>
    public double Cost;

    public int Operation;

    /// <summary>The label that this one extends.</summary>
    public int Parent;

    /// <summary>Where its places start in the <see cref="LabelTree"/>.</summary>
    public int FirstPlace;

    /// <summary>The head of its list in <see cref="KnockOnCosts"/>.</summary>
    public int LastCharge;

    /// <summary>The label that was settled before it at the same operation.</summary>
    public int SettledBefore;
}

/// <summary>The labels of one path search, in arrays that the next search uses again.</summary>
internal sealed class LabelTree(OperationGraph graph)
{
    private readonly int[] _lastSettled = new int[graph.Operations.Length];
    private QueueLabel[] _labels = new QueueLabel[1024];
    private int[] _places = new int[1024];
    private int _placeCount;

    public int Count { get; private set; }

    public ref readonly QueueLabel this[int index] => ref _labels[index];

    public void Reset(int train)
    {
        Count = 0;
        _placeCount = 0;
        _lastSettled.AsSpan(graph.Entry(train)..(graph.Exit(train) + 1)).Fill(None);
    }

    /// <returns>The new label's index.</returns>
    public int Add(in QueueLabel label, ReadOnlySpan<int> places)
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
        ref readonly QueueLabel label = ref _labels[index];
        return new ReadOnlySpan<int>(_places, label.FirstPlace, graph.Operations[label.Operation].UseCount);
    }

    /// <summary>From now on, the label may dominate others.</summary>
    public void Settle(int index)
    {
        ref QueueLabel label = ref _labels[index];
        label.SettledBefore = _lastSettled[label.Operation];
        _lastSettled[label.Operation] = index;
    }

    /// <summary>
    /// Whether a settled label with the same places is no later, and no costlier beyond the tolerance.
    /// </summary>
    public bool IsDominated(in QueueLabel label, double tolerance)
    {
        for (int other = _lastSettled[label.Operation]; other != None; other = _labels[other].SettledBefore)
        {
            ref readonly QueueLabel settled = ref _labels[other];
            if (settled.PlacesHash != label.PlacesHash)
                continue;
            if (settled.Time <= label.Time && settled.Cost <= label.Cost + tolerance)
                return true;
        }
        return false;
    }

    /// <summary>Fills <paramref name="path"/> with the path that ends in this label.</summary>
    public void Trace(int last, QueuedPath path)
    {
        path.Operations.Clear();
        path.Places.Clear();
        for (int label = last; label != None; label = _labels[label].Parent)
        {
            path.Operations.Add(_labels[label].Operation);
            ReadOnlySpan<int> places = Places(label);
            for (int i = places.Length - 1; i >= 0; i--)
                path.Places.Add(places[i]);
        }
        path.Operations.Reverse();
        path.Places.Reverse();
    }
}
