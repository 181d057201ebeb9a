using RouteState = (Railgap.Insertion.Routing.DirectedEdge Track, Railgap.Insertion.Routing.RoutePhase Phase);

namespace Railgap.Insertion.Routing;

/// <summary>
/// All the routes that serve one purpose, as a graph from each of whose vertices an end can be reached.
/// </summary>
internal sealed class RouteGraph
{
    private RouteGraph(
        IEnumerable<RouteState> starts,
        Func<RouteState, IEnumerable<RouteState>> onward,
        Func<RouteState, bool> isEnd
    )
    {
        Dictionary<(int, RoutePhase), RouteVertex> known = [];
        List<RouteVertex> vertices = [];
        List<(RouteVertex From, RouteVertex To)> arcs = [];
        Starts = [.. starts.Select(VertexFor)];
        for (int i = 0; i < vertices.Count; i++)
        {
            foreach (RouteState next in onward((vertices[i].Track, vertices[i].Phase)))
                arcs.Add((vertices[i], VertexFor(next)));
        }
        LinkBackFromEnds(vertices, arcs.ToLookup(arc => arc.To, arc => arc.From));
        Starts.RemoveAll(start => !double.IsFinite(start.MetresLeft));

        RouteVertex VertexFor(RouteState state)
        {
            if (known.TryGetValue((state.Track.Id, state.Phase), out RouteVertex? vertex))
                return vertex;
            vertices.Add(new RouteVertex(state.Track, state.Phase, isEnd(state)));
            return known[(state.Track.Id, state.Phase)] = vertices[^1];
        }
    }

    public List<RouteVertex> Starts { get; }

    /// <summary>Whether no edge may be used twice, as for a locomotive.</summary>
    public bool UsesEdgesOnce { get; private init; }

    /// <summary>A train's routes that stop on one platform in one direction, or with no stop if that is null.</summary>
    public static RouteGraph ForTrain(
        IEnumerable<DirectedEdge> entries,
        DirectedEdge? stop,
        bool reverses,
        IReadOnlyList<string> exits
    )
    {
        return new RouteGraph(entries.Select(Arriving), Onward, IsEnd);

        RouteState Arriving(DirectedEdge track)
        {
            if (stop is null)
                return (track, RoutePhase.Outbound);
            bool isStop = track.EdgeIndex == stop.EdgeIndex && track.Near == stop.Near;
            return (track, isStop ? RoutePhase.Stop : RoutePhase.Inbound);
        }

        IEnumerable<RouteState> Onward(RouteState state)
        {
            if (state.Phase == RoutePhase.Inbound)
                return state.Track.Ahead.Select(Arriving);
            DirectedEdge[] next = TurnsBack(state) ? state.Track.Back : state.Track.Ahead;
            return next.Select(track => (track, RoutePhase.Outbound));
        }

        bool IsEnd(RouteState state) =>
            state.Phase != RoutePhase.Inbound && exits.Contains(TurnsBack(state) ? state.Track.Near : state.Track.Far);

        bool TurnsBack(RouteState state) => reverses && state.Phase == RoutePhase.Stop;
    }

    /// <summary>A locomotive's routes, off the stop edge, turning only on edges that hold it.</summary>
    public static RouteGraph ForLocomotive(
        IEnumerable<DirectedEdge> starts,
        int stopEdge,
        decimal length,
        Func<DirectedEdge, IEnumerable<DirectedEdge>, bool> isEnd
    )
    {
        return new RouteGraph(OffStop(starts), state => OffStop(Onward(state.Track)), IsEnd) { UsesEdgesOnce = true };

        bool IsEnd(RouteState state) => isEnd(state.Track, Onward(state.Track));

        IEnumerable<DirectedEdge> Onward(DirectedEdge track) =>
            track.Edge.Length >= length ? track.Ahead.Concat(track.OtherLegs) : track.Ahead;

        IEnumerable<RouteState> OffStop(IEnumerable<DirectedEdge> tracks) =>
            tracks.Where(track => track.EdgeIndex != stopEdge).Select(track => (track, RoutePhase.Outbound));
    }

    /// <summary>Dijkstra's algorithm from the ends. An arc that leads to no end is never linked.</summary>
    private static void LinkBackFromEnds(List<RouteVertex> vertices, ILookup<RouteVertex, RouteVertex> before)
    {
        var nearest = new PriorityQueue<RouteVertex, double>();
        foreach (RouteVertex end in vertices.Where(vertex => vertex.IsEnd))
            nearest.Enqueue(end, end.Track.Metres);
        while (nearest.TryDequeue(out RouteVertex? vertex, out double metres))
        {
            if (double.IsFinite(vertex.MetresLeft))
                continue;
            vertex.MetresLeft = metres;
            foreach (RouteVertex earlier in before[vertex])
            {
                earlier.Next.Add(vertex);
                nearest.Enqueue(earlier, metres + earlier.Track.Metres);
            }
        }
    }
}

internal enum RoutePhase
{
    Inbound,
    Stop,
    Outbound,
}

/// <summary>A directed edge of the station, as used before, at or after the stop.</summary>
internal sealed class RouteVertex(DirectedEdge track, RoutePhase phase, bool isEnd)
{
    public DirectedEdge Track => track;

    public RoutePhase Phase => phase;

    public bool IsEnd => isEnd;

    /// <summary>The shortest distance to an end, this edge included.</summary>
    public double MetresLeft { get; set; } = double.PositiveInfinity;

    public List<RouteVertex> Next { get; } = [];
}
