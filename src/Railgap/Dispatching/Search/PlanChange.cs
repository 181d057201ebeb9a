namespace Railgap.Dispatching.Search;

/// <summary>One link in the history that keeps the threads' copies of a plan equal. Links that all threads have passed are garbage.</summary>
internal sealed class PlanChange((int, Plan.Visit)[] visits, (int, Plan.Link)[] links, long cost)
{
    private PlanChange? _next;

    public (int, Plan.Visit)[] Visits => visits;

    public (int, Plan.Link)[] Links => links;

    public long Cost => cost;

    public PlanChange? Next => Volatile.Read(ref _next);

    /// <summary>False if another thread's change came first.</summary>
    public bool TryAppend(PlanChange next) => Interlocked.CompareExchange(ref _next, next, null) is null;
}
