namespace Railgap.Rescheduling.Exact;

/// <summary>How an exact attempt on some members ended.</summary>
internal enum Verdict
{
    /// <summary>Time ran out.</summary>
    Open,

    /// <summary>Nothing beats the plan that was known.</summary>
    Confirmed,

    /// <summary>A best plan was found.</summary>
    Solved,

    /// <summary>A plan was found, but not shown to be best.</summary>
    Placed,

    Impossible,
}
