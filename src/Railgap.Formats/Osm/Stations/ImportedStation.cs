using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Osm.Stations;

/// <summary>A station's layout as it comes from a map.</summary>
/// <param name="Name">The station whose platforms were taken, if any.</param>
/// <param name="Middle">The middle of its stops, or else of all its track.</param>
/// <param name="Edges">The edges, each with the map's own version of it.</param>
/// <param name="ForbiddenTurns">By the edges' identifiers.</param>
/// <param name="Nodes">Their kinds are those of <see cref="Junction"/>.</param>
internal sealed record ImportedStation(
    string? Name,
    Position Middle,
    IReadOnlyList<ImportedEdge> Edges,
    IReadOnlyList<(string Edge, string OtherEdge)> ForbiddenTurns,
    IReadOnlyList<LayoutNode> Nodes
)
{
    /// <summary>What had to be assumed.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The nodes of single slips, each with the two turns of which it has only one.</summary>
    public IReadOnlyList<(long Node, (string Edge, string OtherEdge)[] Turns)> SingleSlips { get; init; } = [];

    public IEnumerable<LayoutNode> Boundaries => Nodes.Where(node => node.Kind == Junction.Boundary);

    public StationLayout ToLayout() => StationTables.ToLayout(Edges.Select(edge => edge.Edge), ForbiddenTurns, Nodes);

    /// <summary>A crossing has two nodes, and counts once.</summary>
    public int Count(string kind) =>
        Nodes.Where(node => node.Kind == kind).DistinctBy(node => node.Id.TrimEnd('a', 'b')).Count();

    /// <summary>The tables, with any columns that the planner added to the earlier ones.</summary>
    public Table[] ToTables(Scenario? earlier)
    {
        StationLayout layout = ToLayout();
        Table edges = StationTables.WriteEdges(layout).WithColumn(MappedMark.Column, row => Edges[row].Mark);
        return
        [
            WithOwnColumns(edges, StationTables.Edges, earlier, "edge"),
            WithOwnColumns(
                StationTables.WriteForbiddenTurns(layout),
                StationTables.ForbiddenTurns,
                earlier,
                "edge",
                "other_edge"
            ),
            WithOwnColumns(StationTables.WriteNodes(Nodes), StationTables.Nodes, earlier, "node"),
        ];
    }

    /// <summary>The warnings, and one for the single slips that still allow both turns.</summary>
    public IEnumerable<string> AllWarnings()
    {
        HashSet<(string, string)> forbidden =
        [
            .. ForbiddenTurns,
            .. ForbiddenTurns.Select(turn => (turn.OtherEdge, turn.Edge)),
        ];
        string[] slips = [.. SingleSlips.Where(slip => !slip.Turns.Any(forbidden.Contains)).Select(Describe)];
        return slips.Length == 0
            ? Warnings
            : Warnings.Append(
                "The map does not say which of its two turns a single slip has, so both are allowed. "
                    + $"Add the one that it lacks to forbidden_turns: {string.Join("; ", slips)}."
            );

        static string Describe((long Node, (string Edge, string OtherEdge)[] Turns) slip)
        {
            var rows = slip.Turns.Select(turn => $"{turn.Edge},{turn.OtherEdge}");
            return $"{string.Join(" or ", rows)} (node {slip.Node})";
        }
    }

    private static Table WithOwnColumns(Table made, Schema schema, Scenario? earlier, params string[] keyColumns)
    {
        if (earlier?.Find(schema) is not { } old)
            return made;
        Dictionary<string, int?> oldRows = [];
        foreach (var (row, key) in Keys(old).Index())
            oldRows.TryAdd(key, row);
        List<string> keys = Keys(made);
        return made.WithColumnsOf(
            old,
            header => schema.ColumnFor(header) is null,
            row => oldRows.GetValueOrDefault(keys[row])
        );

        List<string> Keys(Table table)
        {
            int[] columns = Array.ConvertAll(keyColumns, table.IndexOf);
            return
            [
                .. table.Rows.Select(row => string.Join('|', columns.Select(at => row.ElementAtOrDefault(at)?.Trim()))),
            ];
        }
    }
}

/// <summary>An edge with the planner's corrections, if there are any.</summary>
/// <param name="Edge">As it is written.</param>
/// <param name="Mapped">As the map has it; null for an edge of the planner's own.</param>
internal sealed record ImportedEdge(Edge Edge, Edge? Mapped)
{
    /// <summary>
    /// It repeats the map's values, so that a cell which differs from it is known to be a correction.
    /// </summary>
    public string Mark => Mapped is null ? "" : MappedMark.Write(Cells(Mapped));

    public static (string Column, object? Value)[] Cells(Edge edge) =>
        [
            ("from", edge.From),
            ("to", edge.To),
            ("length", edge.Length),
            ("platform", edge.IsPlatform ? true : null),
            ("name", edge.Name),
        ];
}
