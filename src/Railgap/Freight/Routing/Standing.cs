namespace Railgap.Freight.Routing;

/// <summary>What a search is for.</summary>
internal enum Aim
{
    /// <summary>As many trains as possible, then the least cost.</summary>
    Best,

    /// <summary>Only the number of trains.</summary>
    Count,

    /// <summary>The least cost of running every train, or the proof that they cannot all run.</summary>
    AllOrNone,
}

/// <summary>The best plan so far, and what is proven.</summary>
internal sealed class Standing(Contest contest, Allocation first, Aim aim)
{
    private readonly List<Relaxation> _relaxations = [];
    private long _costBound;

    public Allocation Best { get; private set; } = first;

    /// <summary>No plan leaves out fewer of the contest's trains.</summary>
    public int LeftOutBound { get; private set; }

    /// <summary>No plan that runs at least as many trains as the best costs less.</summary>
    public long CostBound => CostBoundLeavingOut(Best.LeftOut);

    public bool IsSettled =>
        (aim == Aim.AllOrNone && LeftOutBound > 0)
        || (Best.LeftOut == LeftOutBound && (aim == Aim.Count || Best.Cost == CostBound));

    /// <summary>No plan that leaves out at most that many costs less.</summary>
    public long CostBoundLeavingOut(int most) =>
        _relaxations
            .Select(relaxation => relaxation.BoundLeavingOut(most))
            .Append(most <= Best.LeftOut ? _costBound : 0)
            .Append(contest.Alone.Select(chain => chain.Cost).Order().SkipLast(most).Sum())
            .Max();

    public long BoundOf(Goal goal) => goal.CountsCost ? CostBound : LeftOutBound;

    /// <summary>Whether the best plan competes for that goal and has not reached its bound.</summary>
    public bool IsOpen(Goal goal) =>
        !IsSettled && (!goal.CountsCost || goal.MostLeftOut == Best.LeftOut) && BoundOf(goal) < goal.ValueOf(Best);

    public void Raise(Relaxation relaxation)
    {
        if (relaxation.Goal.CountsCost)
            _relaxations.Add(relaxation);
        else
            Raise(relaxation.Goal, relaxation.Bound);
    }

    public void Raise(Goal goal, long bound)
    {
        if (!goal.CountsCost)
            LeftOutBound = Math.Max(LeftOutBound, (int)bound);
        else if (goal.MostLeftOut >= Best.LeftOut)
            _costBound = Math.Max(_costBound, bound);
    }

    public void Offer(Allocation plan, bool orEqual = false)
    {
        if (orEqual ? !Best.Beats(plan) : plan.Beats(Best))
            Best = plan;
    }
}
