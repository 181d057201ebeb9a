using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>How many copies of a train were fitted into a period.</summary>
/// <param name="Like">The train that was copied.</param>
/// <param name="Period">When the copies arrive.</param>
/// <param name="Count">How many fit, each taking the earliest exit left. Another arrangement may hold more.</param>
/// <param name="Edges">The edges that the copies use, the tightest bottleneck first.</param>
public sealed record StationCapacity(string Like, Interval Period, int Count, IReadOnlyList<EdgeLoad> Edges);

/// <summary>How hard one edge is worked in a saturated period.</summary>
/// <param name="Edge">The edge's identifier.</param>
/// <param name="HeldUp">How many copies took it the moment it came free, and so were waiting for it.</param>
/// <param name="ShareBefore">The share of the period for which it is held without the copies, from 0 to 1.</param>
/// <param name="ShareAfter">The same with them.</param>
public sealed record EdgeLoad(string Edge, int HeldUp, double ShareBefore, double ShareAfter);
