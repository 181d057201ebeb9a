using Railgap.Rescheduling.Search;

namespace Railgap.Rescheduling.Exact;

/// <summary>What an exact attempt must beat.</summary>
/// <param name="Known">A valid plan, or null.</param>
/// <param name="BreaksTies">Look for the tidiest plan with no more delay than the known one.</param>
internal readonly record struct Target(Plan? Known, bool BreaksTies = false)
{
    /// <summary>With no known plan: only a delay below this is of use, and <see cref="Verdict.Impossible"/> says that there is none.</summary>
    public long? Below { get; init; }

    /// <summary>The cost that a better plan of these members is below.</summary>
    public Cost Limit(IEnumerable<int> members) =>
        Known is not null ? Ranked(Known.CostOf(members))
        : Below is { } delay ? new Cost(delay, 0)
        : Cost.Unbounded;

    /// <summary>The most delay that a plan of these members need have, or null.</summary>
    public long? Ceiling(IEnumerable<int> members) => Known?.CostOf(members).Delay ?? Below - 1;

    /// <summary>The part of a cost that counts.</summary>
    public Cost Ranked(Cost cost) => BreaksTies ? cost : cost.DelayOnly;
}
