using Railgap.Model;

namespace Railgap.Insertion.Routing;

/// <summary>A station's layout as directed edges, linked as its switches allow.</summary>
internal sealed class DirectedLayout
{
    private readonly Dictionary<(int Edge, string Near, int Previous), DirectedEdge> _edges = [];

    public DirectedLayout(StationLayout layout)
    {
        Layout = layout;
        foreach (string node in layout.Nodes)
        {
            foreach (Edge edge in layout.EdgesAt(node))
            {
                foreach (Edge? previous in Onward(edge, node).Prepend(null))
                {
                    var directed = new DirectedEdge(_edges.Count, layout.EdgeIndex(edge.Id), edge, node, previous);
                    _edges.Add(Key(edge, node, previous), directed);
                }
            }
        }
        foreach (DirectedEdge directed in _edges.Values)
            Link(directed);
    }

    public StationLayout Layout { get; }

    /// <summary>The first edges of a movement that starts at one of these nodes.</summary>
    public IEnumerable<DirectedEdge> From(IEnumerable<string> nodes) =>
        nodes.SelectMany(node => Layout.EdgesAt(node).Select(edge => Onto(edge, node)));

    public DirectedEdge Onto(Edge edge, string near) => _edges[Key(edge, near, null)];

    /// <summary>The platforms that can be reached without reversing, once for each direction.</summary>
    public IEnumerable<DirectedEdge> PlatformsFrom(IEnumerable<string> nodes)
    {
        List<DirectedEdge> reached = [.. From(nodes)];
        HashSet<DirectedEdge> seen = [.. reached];
        for (int i = 0; i < reached.Count; i++)
            reached.AddRange(reached[i].Ahead.Where(seen.Add));
        return reached
            .Where(directed => directed.Edge.IsPlatform)
            .Select(directed => Onto(directed.Edge, directed.Near))
            .Distinct()
            .OrderBy(directed => directed.EdgeIndex);
    }

    private void Link(DirectedEdge directed)
    {
        var (edge, previous) = (directed.Edge, directed.Previous);
        var ahead = Onward(edge, directed.Far).Where(next => previous is null || !Layout.ForbidsAcross(previous, next));
        directed.Ahead = [.. ahead.Select(next => _edges[Key(next, directed.Far, edge)])];
        directed.Back = [.. Onward(edge, directed.Near).Select(next => _edges[Key(next, directed.Near, edge)])];
        directed.OtherLegs =
        [
            .. directed.Back.Where(next => previous is not null && Layout.Forbids(previous, next.Edge)),
        ];
    }

    private IEnumerable<Edge> Onward(Edge edge, string node) =>
        Layout.EdgesAt(node).Where(other => other.Id != edge.Id && !Layout.Forbids(edge, other));

    private (int, string, int) Key(Edge edge, string near, Edge? previous) =>
        (Layout.EdgeIndex(edge.Id), near, previous is null ? -1 : Layout.EdgeIndex(previous.Id));
}

/// <summary>
/// An edge, entered at one of its ends. The edge before decides the way on at a crossing or a reversal.
/// </summary>
internal sealed class DirectedEdge(int id, int edgeIndex, Edge edge, string near, Edge? previous)
{
    public int Id => id;

    public int EdgeIndex => edgeIndex;

    public Edge Edge => edge;

    public double Metres { get; } = (double)(edge.Length ?? 0);

    public string Near => near;

    public string Far { get; } = edge.OtherEnd(near);

    public Edge? Previous => previous;

    /// <summary>The edges beyond the far end.</summary>
    public DirectedEdge[] Ahead { get; set; } = [];

    /// <summary>The edges back through the near end, after reversing.</summary>
    public DirectedEdge[] Back { get; set; } = [];

    /// <summary>Those of <see cref="Back"/> that are another leg of the switch just passed.</summary>
    public DirectedEdge[] OtherLegs { get; set; } = [];
}
