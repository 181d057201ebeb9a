using Railgap.Model;

namespace Railgap.Insertion.Routing;

/// <summary>How far the search for routes goes. Each is a count, so that no answer depends on the machine.</summary>
internal static class RoutingLimits
{
    /// <summary>
    /// The routes listed for a train or a locomotive at one platform. A small station has fewer in all.
    /// </summary>
    public const int ShortestRoutes = 64;

    /// <summary>
    /// The partial routes extended while listing them, since a locomotive's may all run into themselves.
    /// </summary>
    public const int ListingSteps = 20_000;

    /// <summary>The combinations of routes timed for one train before the remaining routes are given up.</summary>
    public const int Combinations = 20_000;

    /// <summary>The equally early routes that are kept for the tie-breaks.</summary>
    public const int TiedRoutes = 16;

    /// <summary>
    /// How long before the train the new locomotive may start, in the search for a way round traffic.
    /// </summary>
    public static readonly Duration LocomotiveLead = Duration.FromHours(1);
}
