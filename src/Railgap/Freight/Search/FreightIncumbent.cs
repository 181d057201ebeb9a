namespace Railgap.Freight.Search;

/// <summary>The best plan so far, and what is proven.</summary>
internal sealed class FreightIncumbent(AllocationProblem problem, SlotAllocation first, FreightAim aim)
{
    private readonly List<LagrangianBound> _costRelaxations = [];
    private long _provenCost;

    public SlotAllocation Best { get; private set; } = first;

    /// <summary>No plan leaves out fewer of the problem's trains.</summary>
    public int LeftOutBound { get; private set; }

    /// <summary>No plan that runs at least as many trains as the best costs less.</summary>
    public long CostBound => CostBoundLeavingOut(Best.LeftOut);

    /// <summary>Whether the aim is reached.</summary>
    public bool IsSettled =>
        aim switch
        {
            FreightAim.AllOrNone when LeftOutBound > 0 => true,
            FreightAim.Count => Best.LeftOut == LeftOutBound,
            _ => Best.LeftOut == LeftOutBound && Best.Cost == CostBound,
        };

    /// <summary>No plan that leaves out at most that many costs less.</summary>
    public long CostBoundLeavingOut(int most)
    {
        long cheapestAlone = problem.Alone.Select(chain => chain.Cost).Order().SkipLast(most).Sum();
        long proven = most <= Best.LeftOut ? _provenCost : 0;
        var relaxed = _costRelaxations.Select(relaxation => relaxation.BoundLeavingOut(most));
        return relaxed.Append(Math.Max(cheapestAlone, proven)).Max();
    }

    public long BoundOf(FreightStage stage) => stage.CountsCost ? CostBound : LeftOutBound;

    /// <summary>Whether the best plan belongs to that stage and has not reached its bound.</summary>
    public bool IsOpen(FreightStage stage)
    {
        bool belongs = !stage.CountsCost || stage.MostLeftOut == Best.LeftOut;
        return !IsSettled && belongs && BoundOf(stage) < stage.ValueOf(Best);
    }

    public void RaiseBound(LagrangianBound relaxation)
    {
        if (relaxation.Stage.CountsCost)
            _costRelaxations.Add(relaxation);
        else
            RaiseBound(relaxation.Stage, relaxation.Bound);
    }

    public void RaiseBound(FreightStage stage, long bound)
    {
        if (!stage.CountsCost)
            LeftOutBound = Math.Max(LeftOutBound, (int)bound);
        else if (stage.MostLeftOut >= Best.LeftOut)
            _provenCost = Math.Max(_provenCost, bound);
    }

    public void Offer(SlotAllocation plan, bool orEqual = false)
    {
        if (orEqual ? !Best.Beats(plan) : plan.Beats(Best))
            Best = plan;
    }
}
