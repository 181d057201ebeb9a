using Railgap.Rescheduling.Graph;

namespace Railgap.Rescheduling.Scheduling;

/// <summary>The arcs that the search has decided on, listed by the event where each starts or ends.</summary>
internal sealed class PrecedenceGraph(int eventCount, bool listsIncoming)
{
    /// <summary>Ends a list. Arcs are numbered from 1, so that fresh arrays are empty lists.</summary>
    public const int None = 0;

    private readonly int[] _lastFrom = new int[eventCount];
    private readonly int[] _lastTo = new int[listsIncoming ? eventCount : 0];
    private Entry[] _entries = new Entry[256];

    public int Count { get; private set; }

    public ref readonly Arc this[int arc] => ref _entries[arc].Arc;

    public int FirstFrom(int @event) => _lastFrom[@event];

    public int NextFrom(int arc) => _entries[arc].NextFrom;

    public int FirstTo(int @event) => _lastTo[@event];

    public int NextTo(int arc) => _entries[arc].NextTo;

    /// <summary>Returns the arc's number.</summary>
    public int Add(Arc arc)
    {
        if (++Count == _entries.Length)
            Array.Resize(ref _entries, 2 * Count);
        _entries[Count] = new Entry(arc, _lastFrom[arc.From], listsIncoming ? _lastTo[arc.To] : None);
        _lastFrom[arc.From] = Count;
        if (listsIncoming)
            _lastTo[arc.To] = Count;
        return Count;
    }

    public Arc[] Since(int count)
    {
        var arcs = new Arc[Count - count];
        for (int position = 0; position < arcs.Length; position++)
            arcs[position] = _entries[count + 1 + position].Arc;
        return arcs;
    }

    public void Rewind(int count)
    {
        for (; Count > count; Count--)
        {
            ref readonly Entry entry = ref _entries[Count];
            _lastFrom[entry.Arc.From] = entry.NextFrom;
            if (listsIncoming)
                _lastTo[entry.Arc.To] = entry.NextTo;
        }
    }

    private readonly struct Entry(Arc arc, int nextFrom, int nextTo)
    {
        public readonly Arc Arc = arc;
        public readonly int NextFrom = nextFrom;
        public readonly int NextTo = nextTo;
    }
}
