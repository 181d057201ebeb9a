namespace Railgap.Solving;

/// <summary>What every solver reports. Each problem's result adds its plan.</summary>
public abstract record Result
{
    private protected Result() { }

    /// <summary>Whether there is a plan, and what is proven.</summary>
    public Status Status { get; internal init; }

    /// <summary>The plan's cost, in seconds or as a count; null with no plan or no cost.</summary>
    public decimal? Objective
    {
        get;
        internal init => field = Trimmed(value);
    }

    /// <summary>A cost that no plan can beat, or null.</summary>
    public decimal? Bound
    {
        get;
        internal init => field = Trimmed(value);
    }

    /// <summary>The time spent solving.</summary>
    public TimeSpan SolveTime { get; internal init; }

    /// <summary>Why there is no plan, in sentences for a planner.</summary>
    public IReadOnlyList<string> Reasons { get; internal init; } = [];

    /// <summary>Without trailing zeros, so that a whole number prints as one.</summary>
    internal static decimal? Trimmed(decimal? value) => value / 1.0000000000000000000000000000m;
}
