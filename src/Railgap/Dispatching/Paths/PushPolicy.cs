namespace Railgap.Dispatching.Paths;

/// <summary>How a train that is being routed treats the trains that are already in the plan.</summary>
/// <param name="LongestPush">
/// How far past its deadline it may delay an event. With 0 it uses free intervals only.
/// </param>
/// <param name="PushWeight">The weight of the costs that it causes others, where its own count 1.</param>
/// <param name="MostCost">Paths that would cost more, by those weights, are not followed.</param>
/// <param name="Preferred">The operations to favour among equally good paths.</param>
internal readonly record struct PushPolicy(
    long LongestPush,
    double PushWeight,
    double MostCost = double.MaxValue,
    bool[]? Preferred = null
);
