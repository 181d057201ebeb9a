namespace Railgap.Model;

/// <summary>The tracks of one station: edges joined at nodes, and the turns that its switches do not allow.</summary>
public sealed class StationLayout
{
    private readonly Dictionary<string, int> _edges;
    private readonly OrderedDictionary<string, List<Edge>> _atNode = [];
    private readonly HashSet<(string, string)> _forbidden = [];

    /// <summary>
    /// Refuses repeated names, an edge from a node to itself, and a forbidden turn between unknown edges.
    /// </summary>
    public StationLayout(IEnumerable<Edge> edges, IEnumerable<(string Edge, string OtherEdge)>? forbiddenTurns = null)
    {
        Edges = [.. edges];
        ForbiddenTurns = [.. forbiddenTurns ?? []];
        _edges = Require.UniqueIds(Edges, e => e.Id, "edge");
        foreach (Edge edge in Edges)
        {
            Require.That(edge.From != edge.To, $"Edge '{edge.Id}' starts and ends at '{edge.From}'.");
            Require.That(!(edge.Length < 0), $"Edge '{edge.Id}' has a negative length.");
            foreach (string node in (string[])[edge.From, edge.To])
            {
                _atNode.TryAdd(node, []);
                _atNode[node].Add(edge);
            }
        }
        foreach (var (edge, other) in ForbiddenTurns)
        {
            Require.That(
                HasEdge(edge) && HasEdge(other),
                $"The forbidden turn between '{edge}' and '{other}' names an unknown edge."
            );
            _forbidden.UnionWith([(edge, other), (other, edge)]);
        }
    }

    /// <summary>The edges, in the order given.</summary>
    public IReadOnlyList<Edge> Edges { get; }

    /// <summary>
    /// Pairs of edges that nothing passes between without reversing, such as the two legs of a switch, or two edges
    /// that a crossing does not connect.
    /// </summary>
    public IReadOnlyList<(string Edge, string OtherEdge)> ForbiddenTurns { get; }

    /// <summary>Where the nodes lie, for drawing; it may leave out any or all of them.</summary>
    public IReadOnlyDictionary<string, Position> Positions { get; init; } = new Dictionary<string, Position>();

    /// <summary>The nodes at which the track ends, as at a buffer stop. No train leaves the station over one.</summary>
    public IReadOnlySet<string> DeadEnds { get; init; } = new HashSet<string>();

    /// <summary>What people call some nodes, such as where a line leads. Several may share a name.</summary>
    internal IReadOnlyDictionary<string, string> NodeNames { get; init; } = new Dictionary<string, string>();

    /// <summary>The nodes, in the order that the edges first name them.</summary>
    internal IReadOnlyList<string> Nodes => _atNode.Keys;

    /// <summary>A choice of nodes in words. A name stands for its nodes where they are all among them.</summary>
    internal string Describe(IReadOnlyList<string> nodes)
    {
        HashSet<string> partial = [.. NodeNames.Where(node => !nodes.Contains(node.Key)).Select(node => node.Value)];
        var labels = nodes.Select(node =>
            NodeNames.TryGetValue(node, out string? name) && !partial.Contains(name) ? name : node
        );
        return Words.List(labels.Distinct(), last: "or");
    }

    internal bool HasEdge(string id) => _edges.ContainsKey(id);

    internal bool HasNode(string id) => _atNode.ContainsKey(id);

    internal int EdgeIndex(string id) => _edges[id];

    internal Edge Edge(string id) => Edges[_edges[id]];

    internal IReadOnlyList<Edge> EdgesAt(string node) => _atNode[node];

    internal bool Forbids(Edge edge, Edge other) => _forbidden.Contains((edge.Id, other.Id));

    /// <summary>
    /// Whether nothing may run from one edge to the other over the single edge between them, as at a diamond crossing.
    /// </summary>
    internal bool ForbidsAcross(Edge edge, Edge other) => Forbids(edge, other) && !edge.Meets(other);
}
