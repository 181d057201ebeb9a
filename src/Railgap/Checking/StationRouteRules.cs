using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Checking;

/// <summary>Whether a station's layout lets a movement run along a list of edges.</summary>
/// <param name="layout">The station.</param>
/// <param name="train">Whose movement it is. If it lists no routes, the movement must also join its nodes.</param>
/// <param name="route">The train's own edges and stop.</param>
/// <param name="role">What moves.</param>
internal sealed class StationRouteRules(StationLayout layout, ExtraTrain train, StationRoute route, MovementRole role)
{
    /// <summary>The nodes at which the movement must start; any will do if there are none.</summary>
    private IReadOnlyList<string> Starts =>
        (train.Routes.Count, role) switch
        {
            (0, MovementRole.Train) => train.Entries,
            (0, MovementRole.Attach) => train.Depots,
            _ => [],
        };

    private IReadOnlyList<string> Ends =>
        (train.Routes.Count, role) switch
        {
            (0, MovementRole.Train) => train.Exits,
            (0, MovementRole.Detach) => train.Depots,
            _ => [],
        };

    /// <summary>What is wrong, as a sentence, or null.</summary>
    public string? Fault(IReadOnlyList<string> edges)
    {
        if (edges.Count == 0)
            return "It has no edges.";
        if (edges.FirstOrDefault(id => !layout.HasEdge(id)) is { } unknown)
            return $"There is no edge '{unknown}'.";
        return LocomotiveFault(edges) ?? RunningFault([.. edges.Select(layout.Edge)]);
    }

    private string? LocomotiveFault(IReadOnlyList<string> edges)
    {
        if (role == MovementRole.Train)
            return null;
        string? stop = route.StopIndex is { } index ? route.Edges[index] : null;
        if (role == MovementRole.Detach && edges[0] != stop)
            return $"The old locomotive must start on the stop edge '{stop}'.";
        if (role == MovementRole.Attach && edges[^1] != stop)
            return $"The new locomotive must end on the stop edge '{stop}'.";
        string? twice = edges.CountBy(id => id).FirstOrDefault(use => use.Value > 1).Key;
        return twice is null ? null : $"A locomotive may not use edge '{twice}' twice.";
    }

    /// <summary>Two edges may join the same two nodes, so this follows every node at which the head could be.</summary>
    private string? RunningFault(Edge[] edges)
    {
        List<string> nodes = [edges[0].From, edges[0].To];
        nodes.RemoveAll(node => Starts.Count > 0 && !Starts.Contains(node));
        if (nodes.Count == 0)
            return $"It does not start at {layout.Describe(Starts)}.";
        for (int i = 0; i + 1 < edges.Length; i++)
        {
            if (TurnFault(i > 0 ? edges[i - 1] : null, edges[i], edges[i + 1]) is { } fault)
                return fault;
            nodes = [.. NodesAfter(nodes, edges[i], i).Where(edges[i + 1].Touches)];
            if (nodes.Count == 0)
                return ReversalFault(edges[i], i);
        }
        return EndFault([.. NodesAfter(nodes, edges[^1], edges.Length - 1)]);
    }

    private string? TurnFault(Edge? previous, Edge edge, Edge next)
    {
        if (next == edge || !edge.Meets(next))
            return $"Edge '{next.Id}' does not follow on from edge '{edge.Id}'.";
        if (layout.Forbids(edge, next))
            return $"The turn from edge '{edge.Id}' to edge '{next.Id}' is forbidden.";
        if (previous is not null && layout.ForbidsAcross(previous, next))
            return $"The crossing does not lead from edge '{previous.Id}' to edge '{next.Id}'.";
        return null;
    }

    private IEnumerable<string> NodesAfter(List<string> entered, Edge edge, int index) =>
        entered.Select(edge.OtherEnd).Union(MayReverse(edge, index) ? entered : []);

    private bool MayReverse(Edge edge, int index)
    {
        if (role != MovementRole.Train)
            return edge.Length >= train.LocomotiveLength;
        bool changesEnds = train.IsReversible && edge.Length >= train.Length;
        return index == route.StopIndex && (train.ChangesLocomotive || changesEnds);
    }

    private string ReversalFault(Edge edge, int index)
    {
        if (role != MovementRole.Train)
            return $"The locomotive would reverse on edge '{edge.Id}', which is shorter than it is.";
        if (train.IsReversible && index == route.StopIndex)
            return $"The train would reverse on edge '{edge.Id}', which is shorter than it is.";
        return $"The train would reverse on edge '{edge.Id}'; it may only do so on its stop edge, with a locomotive "
            + "change or with yes in the column 'reverse'.";
    }

    private string? EndFault(List<string> nodes)
    {
        nodes.RemoveAll(node => Ends.Count > 0 && !Ends.Contains(node));
        if (nodes.Count == 0)
            return $"It does not end at {layout.Describe(Ends)}.";
        // A locomotive or a shunting move may stay in a siding, but a train has to leave.
        bool mustLeave = role == MovementRole.Train && !train.IsShunting;
        return mustLeave && nodes.TrueForAll(layout.DeadEnds.Contains)
            ? $"The train would leave over the dead end at {layout.Describe(nodes)}."
            : null;
    }
}
