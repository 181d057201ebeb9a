namespace Railgap.Dispatching.Plans;

/// <summary>Events that need another look, each listed once, and taken in order of their start.</summary>
internal sealed class EventWorklist(DispatchPlan plan, bool latestFirst)
{
    private readonly bool[] _isListed = new bool[plan.Events.Length];
    private readonly List<int> _marked = [];
    private readonly MinHeap _queue = new();

    /// <summary>Lists an event whose start may still change before <see cref="QueueMarked"/>.</summary>
    public void Mark(int operation)
    {
        if (_isListed[operation])
            return;
        _isListed[operation] = true;
        _marked.Add(operation);
    }

    /// <summary>Queues the marked events that are still in the plan.</summary>
    public void QueueMarked()
    {
        foreach (int operation in _marked)
        {
            _isListed[operation] = false;
            if (plan.Contains(operation))
                Add(operation);
        }
        _marked.Clear();
    }

    /// <summary>Queues an event by the start that it has now.</summary>
    public void Add(int operation)
    {
        if (_isListed[operation])
            return;
        _isListed[operation] = true;
        long start = plan[operation].RankedStart;
        _queue.Enqueue(operation, latestFirst ? -start : start);
    }

    public bool TryTake(out int operation)
    {
        operation = OperationGraph.None;
        if (_queue.Count == 0)
            return false;
        operation = _queue.Dequeue();
        _isListed[operation] = false;
        return true;
    }

    public void Clear()
    {
        foreach (int operation in _marked)
            _isListed[operation] = false;
        _marked.Clear();
        while (_queue.Count > 0)
            _isListed[_queue.Dequeue()] = false;
    }
}
