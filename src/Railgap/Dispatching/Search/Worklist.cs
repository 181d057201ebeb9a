namespace Railgap.Dispatching.Search;

/// <summary>Operations whose times need another look, each listed once. Marks wait unsorted, because moments may change before the work begins.</summary>
internal sealed class Worklist(int operations)
{
    private readonly bool[] _isListed = new bool[operations];
    private readonly List<int> _marked = [];
    private readonly MinHeap _heap = new();

    public void Mark(int operation)
    {
        if (_isListed[operation])
            return;
        _isListed[operation] = true;
        _marked.Add(operation);
    }

    /// <summary>Queues the marked operations that are still in the plan: earliest first for a direction of 1, latest first for -1.</summary>
    public void Begin(Plan plan, int direction)
    {
        foreach (int operation in _marked)
        {
            if (plan.Contains(operation))
                _heap.Add(operation, direction * plan[operation].Moment);
            else
                _isListed[operation] = false;
        }
        _marked.Clear();
    }

    public void Add(int operation, long priority)
    {
        if (_isListed[operation])
            return;
        _isListed[operation] = true;
        _heap.Add(operation, priority);
    }

    public bool TryTake(out int operation)
    {
        operation = _heap.Count > 0 ? _heap.Take() : -1;
        if (operation >= 0)
            _isListed[operation] = false;
        return operation >= 0;
    }

    public void Clear()
    {
        foreach (int operation in _marked)
            _isListed[operation] = false;
        _marked.Clear();
        while (_heap.Count > 0)
            _isListed[_heap.Take()] = false;
    }
}
