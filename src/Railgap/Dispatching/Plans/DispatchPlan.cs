using static Railgap.Dispatching.Plans.OperationGraph;

namespace Railgap.Dispatching.Plans;

/// <summary>
/// A path for some of the trains, and a queue of uses for each resource. Together they form a graph of precedences
/// between events, from which <see cref="DispatchPlanEditor"/> derives the times. An event is the start of an
/// operation, and goes by that operation's number.
/// </summary>
internal sealed class DispatchPlan
{
    private readonly OperationGraph _graph;
    private readonly EventArc[] _arcs;
    private long _committedCost;

    public DispatchPlan(OperationGraph graph)
    {
        _graph = graph;
        _arcs = new EventArc[graph.UseCount + 1];
        Events = new([.. Enumerable.Repeat(PlannedEvent.Absent, graph.Operations.Length)]);
        Links = new([.. Enumerable.Range(0, graph.Uses.Length).Select(InEmptyQueue)]);

        QueueLink InEmptyQueue(int use) =>
            graph.IsQueueEnd(use) ? new QueueLink { Ahead = use, Behind = use } : QueueLink.Unqueued;
    }

    public OperationGraph Graph => _graph;

    /// <summary>By operation.</summary>
    public UndoableArray<PlannedEvent> Events { get; }

    /// <summary>By use.</summary>
    public UndoableArray<QueueLink> Links { get; }

    public long Cost { get; set; }

    public ref readonly PlannedEvent this[int operation] => ref Events[operation];

    public bool Contains(int operation) => Events[operation].RankedStart != RankedTime.Absent;

    public long Start(int operation) => RankedTime.TimeOf(Events[operation].RankedStart);

    public bool IsQueued(int use) => Links[use].Ahead != None;

    public int Ahead(int use) => Links[use].Ahead;

    public int Behind(int use) => Links[use].Behind;

    /// <summary>The event that ends a use: its train's next operation. None for a use that never ends.</summary>
    public int EndOf(int use) => Events[_graph.Uses[use].Operation].Next;

    /// <summary>
    /// The events that wait for this one: the train's next, and the next train's on each resource that it leaves.
    /// The span lasts until the next call of this or of <see cref="Leaders"/>.
    /// </summary>
    public ReadOnlySpan<EventArc> Followers(int operation)
    {
        ref readonly PlannedEvent own = ref Events[operation];
        int count = 0;
        if (own.Next != None)
            _arcs[count++] = new(own.Next, _graph.Operations[operation].Duration);
        if (own.Previous != None)
        {
            OperationUse[] uses = _graph.Uses;
            ref readonly OperationNode ended = ref _graph.Operations[own.Previous];
            for (int use = ended.FirstUse; use < ended.EndUse; use++)
            {
                int behind = Behind(use);
                while (uses[behind].Train == ended.Train)
                    behind = Behind(behind);
                if (uses[behind].Train != None)
                    _arcs[count++] = new(uses[behind].Operation, uses[use].Release);
            }
        }
        return new ReadOnlySpan<EventArc>(_arcs, 0, count);
    }

    /// <summary>The events that this one waits for: the train's last, and those that free its resources.</summary>
    public ReadOnlySpan<EventArc> Leaders(int operation)
    {
        OperationUse[] uses = _graph.Uses;
        ref readonly OperationNode node = ref _graph.Operations[operation];
        int count = 0;
        int previous = Events[operation].Previous;
        if (previous != None)
            _arcs[count++] = new(previous, _graph.Operations[previous].Duration);
        for (int use = node.FirstUse; use < node.EndUse; use++)
        {
            int ahead = Ahead(use);
            int trainAhead = uses[ahead].Train;
            if (trainAhead == None || trainAhead == node.Train)
                continue;
            // Each of that train's uses counts, since an earlier one may have a longer release time.
            for (; uses[ahead].Train == trainAhead; ahead = Ahead(ahead))
                _arcs[count++] = new(EndOf(ahead), uses[ahead].Release);
        }
        return new ReadOnlySpan<EventArc>(_arcs, 0, count);
    }

    /// <summary>Whether any queue, or the cost, differs from the last commit.</summary>
    public bool IsRearranged()
    {
        foreach (var (use, link) in Links.Originals)
        {
            if (Behind(use) != link.Behind)
                return true;
        }
        return Cost != _committedCost;
    }

    /// <summary>Both plans must be committed.</summary>
    public void CopyFrom(DispatchPlan other)
    {
        Events.CopyFrom(other.Events);
        Links.CopyFrom(other.Links);
        Cost = _committedCost = other.Cost;
    }

    /// <summary>The edits since the last commit.</summary>
    public PlanDelta Delta() => new(Events.Edits(), Links.Edits(), Cost);

    /// <summary>Takes over, as committed, edits that were made to an equal plan.</summary>
    public void Apply(PlanDelta delta)
    {
        Events.Apply(delta.Events);
        Links.Apply(delta.Links);
        Cost = _committedCost = delta.Cost;
    }

    public void Commit()
    {
        Events.Commit();
        Links.Commit();
        _committedCost = Cost;
    }

    public void Undo()
    {
        Events.Undo();
        Links.Undo();
        Cost = _committedCost;
    }
}
