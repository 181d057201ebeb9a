using Railgap.Freight.Chains;
using Railgap.Model;

namespace Railgap.Freight.Search;

/// <summary>A plan that keeps every rule.</summary>
/// <param name="Chains">Each train's chain; null for one left out.</param>
/// <param name="Starts">Each movable closure's start.</param>
internal sealed record SlotAllocation(SlotChain?[] Chains, Time[] Starts)
{
    public int LeftOut => Chains.Count(chain => chain is null);

    public long Cost => Chains.Sum(chain => chain?.Cost ?? 0);

    public bool Beats(SlotAllocation other) => (LeftOut, Cost).CompareTo((other.LeftOut, other.Cost)) < 0;
}
