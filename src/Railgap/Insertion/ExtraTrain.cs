using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>A train or shunting move to be put through a station.</summary>
/// <param name="Id">Its name in plans and occupations.</param>
/// <param name="Arrival">When its head enters the first edge.</param>
/// <param name="Length">Its length in metres, locomotive included.</param>
/// <param name="Speed">The speed of the train and of its locomotives.</param>
public sealed record ExtraTrain(string Id, Time Arrival, decimal Length, Speed Speed)
{
    /// <summary>How long it stands at least.</summary>
    public Duration MinDwell { get; init; }

    /// <summary>Whether one locomotive leaves it on the stop edge and another joins it.</summary>
    public bool ChangesLocomotive { get; init; }

    /// <summary>Whether it has a cab at each end, and so can reverse at its stop with no locomotive change.</summary>
    public bool IsReversible { get; init; }

    /// <summary>The length of each locomotive in metres.</summary>
    public decimal LocomotiveLength { get; init; }

    /// <summary>
    /// The routes to choose from, the preferred one first. With none, routes are found from the layout.
    /// </summary>
    public IReadOnlyList<StationRoute> Routes { get; init; } = [];

    /// <summary>The nodes at which a found route may start.</summary>
    public IReadOnlyList<string> Entries { get; init; } = [];

    /// <summary>The nodes at which a found route may end.</summary>
    public IReadOnlyList<string> Exits { get; init; } = [];

    /// <summary>The nodes that locomotives on found routes go to and come from.</summary>
    public IReadOnlyList<string> Depots { get; init; } = [];

    /// <summary>When the head may leave the last edge, on any route.</summary>
    public IReadOnlyList<Interval> ExitWindows { get; init; } = [];

    /// <summary>Makes it a shunting move, which has no stop and may start up to this late.</summary>
    public Duration? MaxLate { get; init; }

    /// <summary>How late it runs in a simulation; null for on time, or as fitted from recorded days.</summary>
    public DelayDistribution? Delay { get; init; }

    internal bool IsShunting => MaxLate is not null;

    internal ExtraTrain WithoutExitWindows() =>
        this with
        {
            ExitWindows = [],
            Routes = [.. Routes.Select(route => route with { ExitWindows = [] })],
        };
}
