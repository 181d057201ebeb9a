using Railgap.Rescheduling.Search;

namespace Railgap.Rescheduling.Exact;

/// <summary>Members that are solved together, as if no others existed but the fixed closures.</summary>
internal sealed class Group(int[] members, long bound)
{
    public int[] Members => members;

    /// <summary>A delay that these members cannot go below in any plan.</summary>
    public long Bound { get; set; } = bound;

    /// <summary>The relaxed plan holds a best plan for these members.</summary>
    public bool IsSolved { get; private set; }

    /// <summary>The relaxed plan holds some valid plan for these members.</summary>
    public bool IsPlaced { get; set; }

    /// <summary>How many attempts ran out of time; each next one gets longer.</summary>
    public int Attempts { get; set; }

    /// <summary>Kept between attempts, with the rules that it has learnt to need.</summary>
    public (ExactSolver Solver, Plan Plan)? Exact { get; set; }

    /// <summary>Kept between attempts, with the ranges of starts that are still open.</summary>
    public StartSplitter? Splitter { get; set; }

    public void Close(long delay) => (IsSolved, Bound, Exact, Splitter) = (true, delay, null, null);

    public void Reopen() => (IsSolved, Attempts, Exact, Splitter) = (false, 0, null, null);
}
