using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>
/// A station's occupations, and its edges by a planner's names for them. Throws <see cref="ValueException"/>.
/// </summary>
internal sealed class StationPlaces
{
    private readonly IReadOnlyList<Edge> _edges;
    private readonly NameIndex<Edge> _names;

    public StationPlaces(Scenario scenario)
    {
        // A window needs no layout, so the occupancy alone will do.
        _edges = scenario.Has(StationTables.Edges)
            ? StationTables.ReadLayout(scenario).Edges
            :
            [
                .. scenario
                    .Read(StationTables.Occupancy, row => row.OptionalText("edge"))
                    .OfType<string>()
                    .Distinct()
                    .Select(id => new Edge(id, "", "")),
            ];
        _names = StationTables.Names(_edges);
        Occupations = scenario.Read(StationTables.Occupancy, row => StationTables.ReadOccupation(row, _names));
    }

    public IReadOnlyList<Occupation> Occupations { get; }

    public bool HasEdge(string text) => _edges.Any(edge => edge.Id == text || edge.Name == text);

    public bool Knows(string text) =>
        HasEdge(text)
        || (
            text.Split("..") is { Length: > 1 } nodes
            && nodes.All(node => _edges.Any(edge => edge.Touches(node.Trim())))
        );

    /// <summary>One edge, or those along the shortest way between nodes, as in <c>214..218</c>.</summary>
    public IReadOnlyList<string> Edges(string text)
    {
        if (HasEdge(text) || !text.Contains("..", StringComparison.Ordinal))
            return [_names.Exact(text).Id];
        List<Edge> links =
        [
            .. _edges
                .Where(edge => edge.From != edge.To)
                .OrderBy(edge => edge.Length)
                .DistinctBy(edge =>
                    string.CompareOrdinal(edge.From, edge.To) < 0 ? (edge.From, edge.To) : (edge.To, edge.From)
                ),
        ];
        var graph = new Network(
            links.SelectMany(edge => new[] { edge.From, edge.To }).Distinct().Select(node => new Station(node)),
            links.Select(edge => new Section(edge.Id, edge.From, edge.To) { Length = edge.Length })
        );
        var nodes = new NameIndex<Station>("node", graph.Stations, node => node.Id);
        return
        [
            .. new Places(graph)
                .Tracks(string.Join("..", text.Split("..").Select(node => nodes.Match(node).Id)), null)
                .Select(track => track.Section),
        ];
    }
}
