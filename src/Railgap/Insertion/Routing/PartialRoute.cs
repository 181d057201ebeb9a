namespace Railgap.Insertion.Routing;

/// <summary>
/// A walk in a route graph, held from its last vertex backwards so that walks share their beginnings.
/// </summary>
internal sealed class PartialRoute(RouteVertex last, PartialRoute? before)
{
    public RouteVertex Last => last;

    private PartialRoute? Before => before;

    /// <summary>The edges in running order, and the position of the stop among them.</summary>
    public (int[] Edges, int? StopIndex) Unroll()
    {
        List<RouteVertex> vertices = [];
        for (PartialRoute? route = this; route is not null; route = route.Before)
            vertices.Add(route.Last);
        vertices.Reverse();
        int[] edges = [.. vertices.Select(vertex => vertex.Track.EdgeIndex)];
        int stop = vertices.FindIndex(vertex => vertex.Phase == RoutePhase.Stop);
        return (edges, stop < 0 ? null : stop);
    }

    /// <summary>Whether going on would close a loop or, if <paramref name="byEdge"/>, use any edge again.</summary>
    public bool Repeats(RouteVertex next, bool byEdge)
    {
        for (PartialRoute? route = this; route is not null; route = route.Before)
        {
            if (byEdge ? route.Last.Track.EdgeIndex == next.Track.EdgeIndex : route.Last == next)
                return true;
        }
        return false;
    }
}
