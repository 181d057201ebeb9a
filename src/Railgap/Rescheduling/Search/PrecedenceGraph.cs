namespace Railgap.Rescheduling.Search;

/// <summary>The precedences decided so far, listed by both ends. Adding is undone from the top, and removing only marks.</summary>
internal sealed class PrecedenceGraph
{
    private Arc[] _arcs = new Arc[1024];

    public PrecedenceGraph(int events)
    {
        FirstOut = new int[events];
        FirstIn = new int[events];
    }

    /// <summary>The head of each event's list; 0 ends a list.</summary>
    public int[] FirstOut { get; }

    public int[] FirstIn { get; }

    public int Count { get; private set; }

    public ref Arc this[int index] => ref _arcs[index];

    public void Push(Precedence precedence)
    {
        if (++Count == _arcs.Length)
            Array.Resize(ref _arcs, 2 * Count);
        _arcs[Count] = new Arc
        {
            From = precedence.From,
            To = precedence.To,
            Gap = precedence.Gap,
            NextOut = FirstOut[precedence.From],
            NextIn = FirstIn[precedence.To],
        };
        FirstOut[precedence.From] = FirstIn[precedence.To] = Count;
    }

    public void Pop()
    {
        ref Arc arc = ref _arcs[Count--];
        (FirstOut[arc.From], FirstIn[arc.To]) = (arc.NextOut, arc.NextIn);
    }

    /// <summary>Drops the removed arcs, and those with more slack than <paramref name="slack"/>: a clash brings them back if needed.</summary>
    public void Compact(long[] time, long slack)
    {
        int count = Count;
        for (int i = 1; i <= count; i++)
            FirstOut[_arcs[i].From] = FirstIn[_arcs[i].To] = 0;
        Count = 0;
        for (int i = 1; i <= count; i++)
        {
            var precedence = new Precedence(_arcs[i].From, _arcs[i].To, _arcs[i].Gap);
            if (!_arcs[i].Removed && -precedence.Shortfall(time) <= slack)
                Push(precedence);
        }
    }

    internal struct Arc
    {
        public long Gap;
        public int From,
            To,
            NextOut,
            NextIn;
        public bool Removed;
    }
}
