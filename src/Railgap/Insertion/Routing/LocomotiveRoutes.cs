namespace Railgap.Insertion.Routing;

/// <summary>A locomotive's routes between a depot and one end of a platform, the platform left out.</summary>
internal sealed class LocomotiveRoutes(RouteGraph graph, bool isAtDepot)
{
    public RouteGraph Graph => graph;

    /// <summary>Lists of edges, shortest first; an empty one if the platform ends at the depot.</summary>
    public IReadOnlyList<int[]> Routes => field ??= ListRoutes();

    public bool IsComplete => Shortest.IsComplete;

    /// <summary>Whether it is certain that there is no route.</summary>
    public bool IsImpossible => IsComplete && Routes.Count == 0;

    private ShortestRoutes Shortest => field ??= ShortestRoutes.In(graph);

    /// <summary>The old locomotive is at the head of the train, so it can only go on forwards.</summary>
    public static LocomotiveRoutes Away(DirectedEdge stop, ExtraTrain train)
    {
        var graph = RouteGraph.ForLocomotive(stop.Ahead, stop.EdgeIndex, train.LocomotiveLength, EndsAtDepot);
        return new LocomotiveRoutes(graph, train.Depots.Contains(stop.Far));

        bool EndsAtDepot(DirectedEdge last, IEnumerable<DirectedEdge> onward) => train.Depots.Contains(last.Far);
    }

    /// <summary>The new locomotive must come on at the end by which the train will leave.</summary>
    public static LocomotiveRoutes Towards(DirectedLayout layout, DirectedEdge stop, string end, ExtraTrain train)
    {
        var starts = layout.From(train.Depots);
        var graph = RouteGraph.ForLocomotive(starts, stop.EdgeIndex, train.LocomotiveLength, LeadsOntoStop);
        return new LocomotiveRoutes(graph, train.Depots.Contains(end));

        bool LeadsOntoStop(DirectedEdge last, IEnumerable<DirectedEdge> onward) =>
            onward.Any(next => next.EdgeIndex == stop.EdgeIndex && next.Near == end);
    }

    private List<int[]> ListRoutes()
    {
        List<int[]> routes = [.. Shortest.Routes.Select(route => route.Unroll().Edges)];
        if (isAtDepot)
            routes.Insert(0, []);
        return routes;
    }
}
