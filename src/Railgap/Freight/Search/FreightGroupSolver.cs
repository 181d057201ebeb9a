using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight.Search;

/// <summary>
/// Runs as many trains of one group as possible, then at the least cost. Each step runs only if the one before leaves a
/// gap: the cheapest chains in turn, then column generation with a dive, and then branching on the closures' windows
/// and CP-SAT on the slots that remain.
/// </summary>
internal sealed class FreightGroupSolver(AllocationProblem problem, SlotAllocation known, FreightAim aim)
{
    private static readonly FreightParameters Parameters = FreightParameters.Default;

    private readonly Dictionary<FreightStage, LagrangianBound> _relaxations = [];
    private readonly Dictionary<FreightStage, ClosureBranchAndBound> _branchings = [];

    public FreightIncumbent Incumbent { get; } = new(problem, known, aim);

    private FreightStage CostStage => FreightStage.LeastCost(Incumbent.Best.LeftOut);

    /// <summary>The quick steps, which settle most groups.</summary>
    public void SolveHeuristically(Deadline deadline)
    {
        Incumbent.Offer(problem.Polish(Incumbent.Best, deadline.Token));
        if (Incumbent.IsSettled || deadline.HasPassed)
            return;

        using var columns = new ColumnGeneration(problem);
        // Costs break the ties among chains, so this finds plans that run every train sooner than counting alone does.
        RelaxAndDive(columns, FreightStage.LeastCost(0), deadline);
        if (Incumbent.IsOpen(FreightStage.MostTrains))
            RelaxAndDive(columns, FreightStage.MostTrains, deadline);
        if (aim == FreightAim.Best && Incumbent.Best.LeftOut > 0 && Incumbent.IsOpen(CostStage))
            RelaxAndDive(columns, CostStage, deadline);
    }

    /// <summary>Closes the gap that the quick steps left.</summary>
    public void Prove(Deadline deadline)
    {
        bool isCostOpen = aim == FreightAim.Best && Incumbent.IsOpen(CostStage);
        using (Deadline counting = deadline.Share(isCostOpen ? Parameters.ShareForTrainCount : 1))
            CloseGap(FreightStage.MostTrains, counting);
        if (aim != FreightAim.Count)
            CloseGap(CostStage, deadline);
    }

    private void RelaxAndDive(ColumnGeneration columns, FreightStage stage, Deadline deadline)
    {
        using Deadline relaxing = deadline.Share(Parameters.ShareForRelaxation);
        _relaxations[stage] = columns.Relax(stage, Incumbent.Best, relaxing);
        Incumbent.RaiseBound(_relaxations[stage]);
        if (!Incumbent.IsOpen(stage) && !Incumbent.IsOpen(FreightStage.MostTrains))
            return;

        using Deadline diving = deadline.Share(Parameters.ShareForDive);
        Time[] starts = problem.ClosurePlacer.Favoured(columns.ChoiceShares, diving) ?? Incumbent.Best.Starts;
        SlotAllocation plan = columns.Dive(starts, diving, deadline.Token);
        Incumbent.Offer(problem.Polish(plan, deadline.Token));
    }

    private void CloseGap(FreightStage stage, Deadline deadline)
    {
        if (Incumbent.IsOpen(stage) && !_relaxations.ContainsKey(stage))
        {
            using var columns = new ColumnGeneration(problem);
            RelaxAndDive(columns, stage, deadline);
        }
        if (!Incumbent.IsOpen(stage) || deadline.HasPassed)
            return;

        if (problem.Movable.Length > 0)
        {
            _branchings.TryAdd(stage, new ClosureBranchAndBound(problem, Incumbent, stage));
            _branchings[stage].Run(deadline);
        }
        else
        {
            var fixing = new ReducedCostFixing(problem, Incumbent, _relaxations[stage]);
            Incumbent.RaiseBound(stage, fixing.RaiseBound(Incumbent.BoundOf(stage), deadline));
        }
    }
}
