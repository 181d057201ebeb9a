namespace Railgap.Dispatching.Search;

/// <summary>How a train that is being routed treats those already in the plan.</summary>
/// <param name="LongestPush">The most that it may delay any event directly past its deadline. With 0 it uses free intervals only.</param>
/// <param name="PushWeight">Its regard for the costs that it causes others, where its own count 1.</param>
/// <param name="MostCost">Paths that would cost more, by that reckoning, are not followed.</param>
/// <param name="Preferred">Operations to favour between equally good paths.</param>
internal readonly record struct Manners(long LongestPush, double PushWeight, double MostCost, bool[]? Preferred = null);
