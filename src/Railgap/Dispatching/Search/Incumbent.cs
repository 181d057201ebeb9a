namespace Railgap.Dispatching.Search;

/// <summary>The best plan and the best bound so far, for all threads.</summary>
internal sealed class Incumbent(long firstBound, Action<long?, long> report)
{
    private readonly Lock _lock = new();
    private long _cost = long.MaxValue,
        _bound = firstBound;

    public Schedule? Schedule { get; private set; }

    public long Cost => Volatile.Read(ref _cost);

    public long Bound => Volatile.Read(ref _bound);

    public bool IsProven => Cost <= Bound;

    public void Offer(Plan plan)
    {
        if (plan.Cost < Cost)
            Offer(Schedule.Of(plan), plan.Cost);
    }

    public void Offer(Schedule schedule, long cost)
    {
        lock (_lock)
        {
            if (cost >= _cost)
                return;
            Schedule = schedule;
            Volatile.Write(ref _cost, cost);
            report(cost, _bound);
        }
    }

    public void Raise(long bound)
    {
        lock (_lock)
        {
            if (bound <= _bound)
                return;
            Volatile.Write(ref _bound, bound);
            report(Schedule is null ? null : _cost, bound);
        }
    }
}
