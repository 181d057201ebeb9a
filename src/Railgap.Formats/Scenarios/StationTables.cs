using Railgap.Formats.Osm;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>edges</c>, <c>forbidden_turns</c>, <c>nodes</c> and <c>occupancy</c> tables.</summary>
internal static class StationTables
{
    public static readonly Schema Edges = new("edges", ["edge", "from", "to"], ["length", "platform", "name", "mapped"])
    {
        Key = ["edge"],
    };
    public static readonly Schema ForbiddenTurns = new("forbidden_turns", ["edge", "other_edge"], []);
    public static readonly Schema Nodes = new("nodes", ["node", "lat", "lon"], ["kind", "name"]) { Key = ["node"] };
    public static readonly Schema Occupancy = new("occupancy", ["edge", "start", "end"], ["train", "inferred"]);

    public static StationLayout ReadLayout(Scenario scenario, bool needsLengths = false)
    {
        List<Edge> edges = scenario.Read(
            needsLengths ? Edges with { Required = [.. Edges.Required, "length"] } : Edges,
            row => ReadEdge(row, needsLengths)
        );
        NameIndex<Edge> known = Names(edges);
        var turns = scenario.ReadIfPresent(ForbiddenTurns, row => ReadTurn(row, known));
        StationLayout layout = ToLayout(edges, turns, ReadNodes(scenario));
        foreach (var (one, other) in turns)
        {
            Edge edge = layout.Edge(one);
            if (!layout.EdgesAt(edge.From).Concat(layout.EdgesAt(edge.To)).Any(layout.Edge(other).Meets))
                scenario.Warn(
                    $"{scenario.Get(ForbiddenTurns).Source}: edges '{one}' and '{other}' are at no common switch or "
                        + "crossing, so their row forbids nothing."
                );
        }
        return layout;
    }

    public static StationLayout ToLayout(
        IEnumerable<Edge> edges,
        IEnumerable<(string Edge, string OtherEdge)> forbiddenTurns,
        IReadOnlyList<LayoutNode> nodes
    ) =>
        new(edges, forbiddenTurns)
        {
            Positions = nodes.ToDictionary(node => node.Id, node => node.Position),
            DeadEnds = nodes.Where(node => node.IsDeadEnd).Select(node => node.Id).ToHashSet(),
            NodeNames = nodes.Where(node => node.Name is not null).ToDictionary(node => node.Id, node => node.Name!),
        };

    public static List<LayoutNode> ReadNodes(Scenario scenario) => scenario.ReadIfPresent(Nodes, ReadNode);

    /// <summary>For each row of <c>occupancy</c>, whether an import made it from a timetable.</summary>
    public static List<bool> ReadInferredMarks(Scenario scenario) =>
        scenario.ReadIfPresent(Occupancy, row => row.OptionalFlag("inferred") ?? false);

    /// <summary>One occupation for each row, in order; none if the table is missing.</summary>
    public static List<Occupation> ReadOccupancy(Scenario scenario, StationLayout layout)
    {
        NameIndex<Edge> known = Names(layout.Edges);
        return scenario.ReadIfPresent(Occupancy, row => ReadOccupation(row, known));
    }

    public static NameIndex<Edge> Names(IEnumerable<Edge> edges) => new("edge", edges, e => e.Id, e => e.Name);

    public static Occupation ReadOccupation(Row row, NameIndex<Edge> known)
    {
        Interval span = ReadSpan(row);
        return new Occupation(row.Lookup("edge", known).Id, span, row.OptionalText("train"));
    }

    /// <summary>
    /// The <c>start</c> and <c>end</c> cells. An end far before the start, as in 23:50 to 00:10, is on the next day.
    /// </summary>
    public static Interval ReadSpan(Row row)
    {
        Time start = row.Time("start");
        Time end = row.Time("end");
        if (start - end < Duration.Day)
            end = end.Following(start);
        if (row.IsValid && end < start)
            row.Fault(
                "end",
                $"The end is before the start, {start}.",
                "Correct one of them; hours run on past 24 for the next day."
            );
        return new Interval(start, Time.Max(start, end));
    }

    public static Table WriteEdges(StationLayout layout) =>
        Table.Of(
            Edges,
            layout.Edges,
            ("edge", e => e.Id),
            ("from", e => e.From),
            ("to", e => e.To),
            ("length (m)", e => e.Length),
            ("platform", e => e.IsPlatform ? true : null),
            ("name", e => e.Name)
        );

    public static Table WriteForbiddenTurns(StationLayout layout) =>
        Table.Of(ForbiddenTurns, layout.ForbiddenTurns, ("edge", t => t.Edge), ("other_edge", t => t.OtherEdge));

    public static Table WriteNodes(IEnumerable<LayoutNode> nodes) =>
        Table.Of(
            Nodes,
            nodes,
            ("node", node => node.Id),
            ("lat", node => node.Position.Latitude),
            ("lon", node => node.Position.Longitude),
            ("kind", node => node.Kind),
            ("name", node => node.Name)
        );

    public static Table WriteOccupancy(IEnumerable<Occupation> occupations) =>
        Table.Of(
            Occupancy,
            occupations,
            ("edge", o => o.Edge),
            ("start", o => o.Span.Start),
            ("end", o => o.Span.End),
            ("train", o => o.Train)
        );

    private static Edge ReadEdge(Row row, bool needsLength)
    {
        var edge = new Edge(row.Text("edge"), row.Text("from"), row.Text("to"))
        {
            Name = row.OptionalText("name"),
            Length = needsLength ? row.Required("length", Values.ParseMetres) : row.OptionalMetres("length"),
            IsPlatform = row.OptionalFlag("platform") ?? false,
        };
        if (row.IsValid && edge.From == edge.To)
            row.Fault(
                "to",
                "The edge starts and ends at the same node.",
                "Name two different nodes; split a loop into two edges."
            );
        return edge;
    }

    private static (string, string) ReadTurn(Row row, NameIndex<Edge> known)
    {
        Edge edge = row.Lookup("edge", known);
        Edge other = row.Lookup("other_edge", known);
        if (edge == other)
            row.Fault("other_edge", "Both cells name the same edge.", "Name the two legs of one switch.");
        return (edge.Id, other.Id);
    }

    private static LayoutNode ReadNode(Row row)
    {
        string id = row.Text("node");
        var position = new Position(Degrees(row, "lat", 90), Degrees(row, "lon", 180));
        string? kind = row.OptionalText("kind")?.ToLowerInvariant().Replace(' ', '_');
        return new LayoutNode(id, position, kind, row.OptionalText("name"));
    }

    private static double Degrees(Row row, string column, int most) =>
        (double)row.Required(column, (text, _) => Values.ParseNumber(text, -most, most));
}

/// <summary>A row of the <c>nodes</c> table.</summary>
internal sealed record LayoutNode(string Id, Position Position, string? Kind, string? Name)
{
    public bool IsDeadEnd => Kind is Junction.BufferStop or Junction.DeadEnd;
}
