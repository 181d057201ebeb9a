using static Railgap.Dispatching.Plans.OperationGraph;

namespace Railgap.Dispatching.Plans;

/// <summary>A train's start of one operation in a <see cref="DispatchPlan"/>.</summary>
internal struct PlannedEvent
{
    /// <summary>For an operation that is on no path.</summary>
    public static readonly PlannedEvent Absent = new()
    {
        RankedStart = RankedTime.Absent,
        Previous = None,
        Next = None,
    };

    /// <summary>A <see cref="RankedTime"/>.</summary>
    public long RankedStart;

    /// <summary>
    /// The latest start that raises no cost and breaks no limit anywhere, if the queues stay as they are.
    /// </summary>
    public long Deadline;

    /// <summary>The operation whose cost or limit sets the deadline.</summary>
    public int Critical;

    /// <summary>The operations before and after this one on the train's path.</summary>
    public int Previous;
    public int Next;
}

/// <summary>A use's neighbours in its resource's queue.</summary>
internal struct QueueLink
{
    public static readonly QueueLink Unqueued = new() { Ahead = None, Behind = None };

    public int Ahead;
    public int Behind;
}

/// <summary>A precedence, seen from one of its two events: the other event, and the least time between them.</summary>
internal readonly record struct EventArc(int Operation, long Wait);
