namespace Railgap.Insertion.Routing;

/// <summary>A walk along a course, held from its last waypoint backwards so that walks share their beginnings.</summary>
internal sealed class Way(Waypoint last, Way? before)
{
    public Waypoint Last => last;

    private Way? Before => before;

    /// <summary>The edges in running order, and the position of the stop among them.</summary>
    public (int[] Edges, int? StopIndex) Unroll()
    {
        List<Waypoint> points = [];
        for (Way? way = this; way is not null; way = way.Before)
            points.Add(way.Last);
        points.Reverse();
        return (
            [.. points.Select(point => point.Step.EdgeIndex)],
            points.FindIndex(point => point.Phase == Phase.Stop) is >= 0 and var stop ? stop : null
        );
    }

    /// <summary>Whether going on to a waypoint would close a loop or, if <paramref name="byEdge"/>, use any edge again.</summary>
    public bool Repeats(Waypoint next, bool byEdge)
    {
        for (Way? way = this; way is not null; way = way.Before)
        {
            if (byEdge ? way.Last.Step.EdgeIndex == next.Step.EdgeIndex : way.Last == next)
                return true;
        }
        return false;
    }
}
