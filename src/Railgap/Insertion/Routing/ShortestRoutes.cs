namespace Railgap.Insertion.Routing;

/// <summary>The k shortest loopless routes in a route graph, whatever the time.</summary>
/// <param name="Routes">Shortest first.</param>
/// <param name="IsComplete">Whether there are no others.</param>
internal sealed record ShortestRoutes(IReadOnlyList<PartialRoute> Routes, bool IsComplete)
{
    public static ShortestRoutes In(RouteGraph graph)
    {
        List<PartialRoute> routes = [];
        var open = new PriorityQueue<(PartialRoute Route, double Metres, bool IsDone), double>(
            graph.Starts.Select(start => ((new PartialRoute(start, null), start.Track.Metres, false), start.MetresLeft))
        );
        for (int step = 0; step < RoutingLimits.ListingSteps && open.Count > 0; step++)
        {
            if (routes.Count == RoutingLimits.ShortestRoutes)
                break;
            var (route, metres, isDone) = open.Dequeue();
            if (isDone)
            {
                routes.Add(route);
                continue;
            }
            if (route.Last.IsEnd)
                open.Enqueue((route, metres, true), metres);
            foreach (RouteVertex next in route.Last.Next.Where(next => !route.Repeats(next, graph.UsesEdgesOnce)))
                open.Enqueue(
                    (new PartialRoute(next, route), metres + next.Track.Metres, false),
                    metres + next.MetresLeft
                );
        }
        return new ShortestRoutes(routes, open.Count == 0);
    }
}
