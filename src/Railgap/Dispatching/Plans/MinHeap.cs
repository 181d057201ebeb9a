namespace Railgap.Dispatching.Plans;

/// <summary>Numbers in order of priority, lowest first.</summary>
internal sealed class MinHeap
{
    private (long Priority, int Item)[] _entries = new (long, int)[256];

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    public void Enqueue(int item, long priority)
    {
        if (Count == _entries.Length)
            Array.Resize(ref _entries, Count * 2);
        var entries = _entries;
        int at = Count++;
        while (at > 0 && entries[(at - 1) >> 1].Priority > priority)
        {
            entries[at] = entries[(at - 1) >> 1];
            at = (at - 1) >> 1;
        }
        entries[at] = (priority, item);
    }

    public bool TryDequeue(out int item, out long p)
    {
        p = 0;
        item = -1;
        if (Count == 0)
            return false;
        item = Dequeue();
        return true;
    }

    public int Dequeue()
    {
        var entries = _entries;
        int taken = entries[0].Item,
            count = --Count,
            at = 0;
        var last = entries[count];
        for (int child = 1; child < count; child = (2 * at) + 1)
        {
            child += entries[child + 1].Priority < entries[child].Priority ? 1 : 0;
            if (entries[child].Priority >= last.Priority)
                break;
            entries[at] = entries[child];
            at = child;
        }
        entries[at] = last;
        return taken;
    }
}
