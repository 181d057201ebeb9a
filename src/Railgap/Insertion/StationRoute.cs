using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>One way for a train through a station, with the ways that its locomotives may take.</summary>
/// <param name="Id">Its name among the train's routes.</param>
/// <param name="Edges">The edges in running order. An edge on which the train reverses is listed once.</param>
/// <param name="StopIndex">The position of the stop edge in <paramref name="Edges"/>; null for no stop.</param>
public sealed record StationRoute(string Id, IReadOnlyList<string> Edges, int? StopIndex)
{
    /// <summary>Ways for the old locomotive, each starting on the stop edge.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Detach { get; init; } = [];

    /// <summary>Ways for the new locomotive, each ending on the stop edge.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Attach { get; init; } = [];

    /// <summary>
    /// Exit windows for this route, besides the train's own. With none of either, it may leave at any time.
    /// </summary>
    public IReadOnlyList<Interval> ExitWindows { get; init; } = [];
}
