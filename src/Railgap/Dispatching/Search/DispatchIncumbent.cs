using Railgap.Dispatching.Plans;

namespace Railgap.Dispatching.Search;

/// <summary>The best plan and the best bound so far, for all threads.</summary>
/// <param name="firstBound">A cost that no plan can beat.</param>
/// <param name="report">Gets the cost and the bound whenever one of them improves.</param>
internal sealed class DispatchIncumbent(long firstBound = 0, Action<long?, long>? report = null)
{
    private readonly Lock _lock = new();
    private long _cost = long.MaxValue;
    private long _bound = firstBound;

    public PlanSnapshot? Plan { get; private set; }

    public long Cost => Volatile.Read(ref _cost);

    public long Bound => Volatile.Read(ref _bound);

    public bool IsProven => Cost <= Bound;

    public void Offer(DispatchPlan plan)
    {
        if (plan.Cost < Cost)
            Offer(new PlanSnapshot(plan), plan.Cost);
    }

    public void Offer(PlanSnapshot plan, long cost)
    {
        lock (_lock)
        {
            if (cost >= _cost)
                return;
            Plan = plan;
            Volatile.Write(ref _cost, cost);
            report?.Invoke(cost, _bound);
        }
    }

    public void RaiseBound(long bound)
    {
        lock (_lock)
        {
            if (bound <= _bound)
                return;
            Volatile.Write(ref _bound, bound);
            report?.Invoke(Plan is null ? null : _cost, bound);
        }
    }
}
