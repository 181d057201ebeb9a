using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Checking;

/// <summary>Whether a station's layout lets a movement run along a list of edges.</summary>
internal static class RouteRules
{
    /// <summary>What is wrong, as a sentence, or null.</summary>
    /// <param name="layout">The station.</param>
    /// <param name="train">Whose movement it is. If it lists no routes, the movement must also join its nodes.</param>
    /// <param name="route">The train's own edges and stop.</param>
    /// <param name="role">What moves.</param>
    /// <param name="ids">The edges that it runs along.</param>
    public static string? Fault(
        StationLayout layout,
        ExtraTrain train,
        StationRoute route,
        MovementRole role,
        IReadOnlyList<string> ids
    )
    {
        if (ids.Count == 0)
            return "It has no edges.";
        if (ids.FirstOrDefault(id => !layout.HasEdge(id)) is { } unknown)
            return $"There is no edge '{unknown}'.";
        if (role != MovementRole.Train)
        {
            string? stop = route.StopIndex is { } index ? route.Edges[index] : null;
            if (role == MovementRole.Detach && ids[0] != stop)
                return $"The old locomotive must start on the stop edge '{stop}'.";
            if (role == MovementRole.Attach && ids[^1] != stop)
                return $"The new locomotive must end on the stop edge '{stop}'.";
            if (ids.CountBy(id => id).FirstOrDefault(use => use.Value > 1).Key is { } twice)
                return $"A locomotive may not use edge '{twice}' twice.";
        }

        bool isFound = train.Routes.Count == 0;
        IReadOnlyList<string> starts =
            !isFound || role == MovementRole.Detach ? []
            : role == MovementRole.Train ? train.Entries
            : train.Depots;
        IReadOnlyList<string> ends =
            !isFound || role == MovementRole.Attach ? []
            : role == MovementRole.Train ? train.Exits
            : train.Depots;
        Edge[] edges = [.. ids.Select(layout.Edge)];
        // Two edges may join the same two nodes, so the end at which an edge is entered is not always known at once.
        List<string> entered =
        [
            .. ((string[])[edges[0].From, edges[0].To]).Where(node => starts.Count == 0 || starts.Contains(node)),
        ];
        if (entered.Count == 0)
            return $"It does not start at {Words.List(starts, last: "or")}.";
        for (int i = 0; i < edges.Length; i++)
        {
            Edge edge = edges[i];
            Edge? next = i + 1 < edges.Length ? edges[i + 1] : null;
            if (next is not null && (next == edge || !edge.Meets(next)))
                return $"Edge '{next.Id}' does not follow on from edge '{edge.Id}'.";
            if (next is not null && layout.Forbids(edge, next))
                return $"The turn from edge '{edge.Id}' to edge '{next.Id}' is forbidden.";
            if (next is not null && i > 0 && layout.ForbidsAcross(edges[i - 1], next))
                return $"The crossing does not lead from edge '{edges[i - 1].Id}' to edge '{next.Id}'.";
            bool mayReverse =
                role == MovementRole.Train
                    ? train.ChangesLocomotive && i == route.StopIndex
                    : edge.Length >= train.LocomotiveLength;
            entered =
            [
                .. entered
                    .Select(edge.OtherEnd)
                    .Concat(mayReverse ? entered : [])
                    .Distinct()
                    .Where(node => next?.Touches(node) ?? (ends.Count == 0 || ends.Contains(node))),
            ];
            if (entered.Count > 0)
                continue;
            return next is null ? $"It does not end at {Words.List(ends, last: "or")}."
                : role == MovementRole.Train
                    ? $"The train would reverse on edge '{edge.Id}'; it may only do so on its stop edge, with a locomotive change."
                : $"The locomotive would reverse on edge '{edge.Id}', which is shorter than it is.";
        }
        return null;
    }
}
