namespace Railgap.Solving;

/// <summary>What is known about a problem when solving ends.</summary>
public enum Status
{
    /// <summary>Neither a plan nor a proof that there is none.</summary>
    Unknown,

    /// <summary>A checked plan that is not proven best.</summary>
    Feasible,

    /// <summary>A checked plan, proven best.</summary>
    Optimal,

    /// <summary>Proven to have no plan.</summary>
    Infeasible,
}
