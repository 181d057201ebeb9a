using Railgap.Model;
using Railgap.Programmes.Plans;
using Railgap.Rescheduling;
using Railgap.Solving;

namespace Railgap.Programmes;

/// <summary>A date and a plan for each work that could be placed. The objective is the sum of their costs.</summary>
internal sealed record ProgrammeResult(ProgrammeProblem Problem, IReadOnlyList<WorkOutcome> Works) : Result
{
    public IEnumerable<PlacedWork> Placed => Works.OfType<PlacedWork>();

    public IEnumerable<UnplacedWork> Unplaced => Works.OfType<UnplacedWork>();
}

/// <summary>What became of one work.</summary>
internal abstract record WorkOutcome(Work Work, Status Status);

/// <summary>A work with no date. It is infeasible if that is proven, and otherwise unknown.</summary>
internal sealed record UnplacedWork(Work Work, Status Status, string Reason) : WorkOutcome(Work, Status);

/// <summary>A work with its date. It is optimal only if no other start or plan could cost less.</summary>
/// <param name="Placement">When it is done, and in whose possession.</param>
/// <param name="Status">Optimal or feasible.</param>
/// <param name="Plan">The plan, which it may share with other works.</param>
/// <param name="Cost">Its part of that plan's cost, in seconds.</param>
/// <param name="Effects">What happens to the trains that it disturbs.</param>
/// <param name="Impact">How much traffic it takes away.</param>
internal sealed record PlacedWork(
    Placement Placement,
    Status Status,
    AppliedPlan Plan,
    decimal Cost,
    IReadOnlyList<TrainEffect> Effects,
    TrafficImpact Impact
) : WorkOutcome(Placement.Work, Status)
{
    public Interval FirstSpan => Placement.Spans.First();

    /// <summary>Its first span, and how often it repeats.</summary>
    public string When => Work.Repeats.Count > 1 ? $"{FirstSpan}, {Work.Repeats.Count} times" : $"{FirstSpan}";

    public Duration LongestDelay => Effects.Select(effect => effect.Delay).DefaultIfEmpty().Max();

    /// <summary>The other works of its plan.</summary>
    public IEnumerable<Placement> Companions => Plan.Plan.Group.Placements.Where(other => other.Work != Work);

    /// <summary>The name of the possession that it shares with other works; null if it has its own.</summary>
    public string? SharedPossession =>
        Companions.Any(other => other.Possession == Placement.Possession) ? Placement.Possession.Id : null;
}
