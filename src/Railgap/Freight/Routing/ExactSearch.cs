using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight.Routing;

/// <summary>
/// Runs as many trains of one group as possible, then at the least cost. Each step runs only if the one before leaves a gap:
/// cheapest chains in turn, then tolls and a dive, then branching on the closures' windows and CP-SAT on the slots that remain.
/// </summary>
internal sealed class ExactSearch(Contest contest, Allocation known, Aim aim)
{
    private readonly Dictionary<Goal, Relaxation> _relaxations = [];
    private readonly Dictionary<Goal, WindowSearch> _branchings = [];

    public Standing Standing { get; } = new(contest, known, aim);

    private Goal CostGoal => Goal.LeastCost(Standing.Best.LeftOut);

    /// <summary>The quick steps, which settle most groups.</summary>
    public void Sketch(Deadline deadline)
    {
        Standing.Offer(contest.Tidy(Standing.Best, deadline.Token));
        if (!Standing.IsSettled && !deadline.HasPassed)
            RelaxAll(deadline);
    }

    /// <summary>Closes the gap that the sketch left.</summary>
    public void Prove(Deadline deadline)
    {
        using (Deadline counting = deadline.Share(aim == Aim.Best && Standing.IsOpen(CostGoal) ? 0.6 : 1))
            Close(Goal.MostTrains, counting);
        if (aim != Aim.Count)
            Close(CostGoal, deadline);
    }

    private void RelaxAll(Deadline deadline)
    {
        using var tolls = new TollSearch(contest);
        // Costs break the ties among chains, so this finds plans that run every train sooner than counting alone does.
        RelaxAndDive(tolls, Goal.LeastCost(0), deadline);
        if (Standing.IsOpen(Goal.MostTrains))
            RelaxAndDive(tolls, Goal.MostTrains, deadline);
        if (aim == Aim.Best && Standing.Best.LeftOut > 0 && Standing.IsOpen(CostGoal))
            RelaxAndDive(tolls, CostGoal, deadline);
    }

    private void RelaxAndDive(TollSearch tolls, Goal goal, Deadline deadline)
    {
        using Deadline relaxing = deadline.Share(0.5);
        Relaxation relaxation = _relaxations[goal] = tolls.Relax(goal, Standing.Best, relaxing);
        Standing.Raise(relaxation);
        if (!Standing.IsOpen(goal) && !Standing.IsOpen(Goal.MostTrains))
            return;
        using Deadline diving = deadline.Share(0.4);
        Time[] starts = ClosurePlacer.Favoured(contest, tolls.ChoiceShares, diving) ?? Standing.Best.Starts;
        Standing.Offer(contest.Tidy(tolls.Dive(starts, diving, deadline.Token), deadline.Token));
    }

    private void Close(Goal goal, Deadline deadline)
    {
        if (Standing.IsOpen(goal) && !_relaxations.ContainsKey(goal))
        {
            using var tolls = new TollSearch(contest);
            RelaxAndDive(tolls, goal, deadline);
        }
        if (!Standing.IsOpen(goal) || deadline.HasPassed)
            return;
        if (contest.Movable.Length > 0)
            (
                _branchings.GetValueOrDefault(goal) ?? (_branchings[goal] = new WindowSearch(contest, Standing, goal))
            ).Run(deadline);
        else
            Standing.Raise(
                goal,
                Shortlists.Close(contest, Standing, _relaxations[goal], Standing.BoundOf(goal), deadline)
            );
    }
}
