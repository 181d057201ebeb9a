namespace Railgap.Dispatching.Plans;

/// <summary>
/// The edits of one move, as a link in the chain that keeps the threads' copies of a plan equal. Links that all
/// threads have passed are garbage.
/// </summary>
internal sealed class PlanDelta((int, PlannedEvent)[] events, (int, QueueLink)[] links, long cost)
{
    private PlanDelta? _next;

    public (int, PlannedEvent)[] Events => events;

    public (int, QueueLink)[] Links => links;

    public long Cost => cost;

    public PlanDelta? Next => Volatile.Read(ref _next);

    /// <summary>False if another thread's move came first.</summary>
    public bool TryAppend(PlanDelta next) => Interlocked.CompareExchange(ref _next, next, null) is null;
}
