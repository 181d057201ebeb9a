using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Formats.Osm.Stations;

/// <summary>Carries the planner's corrections from an earlier import of a station into a new one.</summary>
internal sealed class StationCorrections
{
    private readonly ImportedStation _fresh;
    private readonly List<EarlierEdge> _earlierEdges;
    private readonly Dictionary<string, LayoutNode> _earlierNodes;
    private readonly IReadOnlyList<(string Edge, string OtherEdge)> _earlierTurns;

    /// <summary>The identifier that each of the map's edges gets; an edge that the planner removed has none.</summary>
    private readonly Dictionary<string, string> _ids = [];
    private readonly List<string> _corrected = [];

    private StationCorrections(Scenario earlier, ImportedStation fresh)
    {
        _fresh = fresh;
        StationLayout layout = StationTables.ReadLayout(earlier);
        _earlierEdges = earlier.Read(StationTables.Edges, row => new EarlierEdge(
            layout.Edges[row.Index],
            MappedMark.Read(row)
        ));
        _earlierNodes = StationTables.ReadNodes(earlier).ToDictionary(node => node.Id);
        _earlierTurns = layout.ForbiddenTurns;
    }

    /// <summary>Edges keep their identifiers, so that the planner's other tables still name the right ones.</summary>
    public static ImportedStation Apply(Scenario? earlier, ImportedStation fresh)
    {
        if (earlier is null || !earlier.Has(StationTables.Edges))
            return fresh;
        var corrections = new StationCorrections(earlier, fresh);
        HashSet<string> nodes = [.. fresh.Nodes.Select(node => node.Id)];
        if (corrections._earlierEdges.Exists(old => nodes.Contains(old.Edge.From) || nodes.Contains(old.Edge.To)))
            return corrections.Merge();
        string warning = $"{earlier.Source} held another station. Its layout is replaced, and its other tables stay.";
        return fresh with { Warnings = [.. fresh.Warnings, warning] };
    }

    private static (string, string) Unordered(string one, string other) =>
        string.CompareOrdinal(one, other) < 0 ? (one, other) : (other, one);

    private ImportedStation Merge()
    {
        List<ImportedEdge> edges = MergeEdges();
        var slips = _fresh.SingleSlips.Select(slip => (slip.Node, Turns: Renamed(slip.Turns).ToArray()));
        List<string> warnings = [.. _fresh.Warnings];
        var turns = MergeTurns(edges);
        string kept = Words.List(_corrected);
        if (_corrected.Count > 0)
            warnings.Add($"Kept as you had them, where they differ from the map: {kept}. --overwrite starts afresh.");
        return _fresh with
        {
            Edges = edges,
            ForbiddenTurns = turns,
            Nodes = MergeNodes(edges),
            SingleSlips = [.. slips.Where(slip => slip.Turns.Length == 2)],
            Warnings = warnings,
        };
    }

    private List<ImportedEdge> MergeEdges()
    {
        var unmatched = _earlierEdges
            .GroupBy(old => old.MappedEnds)
            .ToDictionary(same => same.Key, same => same.ToList());
        HashSet<string> taken = [.. _earlierEdges.Select(old => old.Edge.Id)];
        List<ImportedEdge> edges = [];
        foreach (Edge mapped in _fresh.Edges.Select(edge => edge.Edge))
        {
            List<EarlierEdge>? alike = unmatched.GetValueOrDefault(Unordered(mapped.From, mapped.To));
            if ((alike?.Find(old => old.Edge.Id == mapped.Id) ?? alike?.FirstOrDefault()) is { } match)
            {
                alike!.Remove(match);
                edges.Add(new ImportedEdge(Corrected(match, mapped), mapped));
            }
            else if (WasKnown(mapped.From) && WasKnown(mapped.To))
            {
                // New track comes with a new switch, so the planner took this edge out.
                _corrected.Add($"no edge from {mapped.From} to {mapped.To}");
                continue;
            }
            else
            {
                edges.Add(new ImportedEdge(mapped with { Id = Words.Unused(mapped.Id, taken.Add) }, mapped));
            }
            _ids[mapped.Id] = edges[^1].Edge.Id;
        }

        foreach (
            EarlierEdge old in _earlierEdges.Where(old => unmatched[old.MappedEnds].Contains(old) && !old.IsAsMapped)
        )
        {
            _corrected.Add($"edge {old.Edge.Id}");
            edges.Add(new ImportedEdge(old.Edge, null));
        }
        return edges;
    }

    /// <summary>Whether the earlier import had this node too, and as the same kind of junction.</summary>
    private bool WasKnown(string node) =>
        _earlierNodes.TryGetValue(node, out LayoutNode? old) && FreshNodes.GetValueOrDefault(node)?.Kind == old.Kind;

    private Dictionary<string, LayoutNode> FreshNodes => field ??= _fresh.Nodes.ToDictionary(node => node.Id);

    private Edge Corrected(EarlierEdge old, Edge mapped)
    {
        Edge own = old.Edge;
        bool hasOwnEnds = old.IsOwn("from") || old.IsOwn("to");
        Edge edge = new(own.Id, hasOwnEnds ? own.From : mapped.From, hasOwnEnds ? own.To : mapped.To)
        {
            Length = old.IsOwn("length") ? own.Length ?? mapped.Length : mapped.Length,
            IsPlatform = old.IsOwn("platform") ? own.IsPlatform : mapped.IsPlatform,
            Name = old.IsOwn("name") ? own.Name : mapped.Name,
        };
        if (edge != mapped with { Id = own.Id })
            _corrected.Add($"edge {own.Id}");
        return edge;
    }

    /// <summary>
    /// Where the map has not changed around two edges, the earlier table says whether their turn is forbidden.
    /// </summary>
    private List<(string, string)> MergeTurns(List<ImportedEdge> edges)
    {
        HashSet<string> earlier = [.. _earlierEdges.Select(old => old.Edge.Id)];
        HashSet<string> present = [.. edges.Select(edge => edge.Edge.Id)];
        HashSet<string> unchanged = [.. edges.Where(IsUnchanged).Select(edge => edge.Edge.Id)];
        List<(string Edge, string OtherEdge)> mapped = [.. Renamed(_fresh.ForbiddenTurns)];
        var kept = _earlierTurns.Where(turn => present.Contains(turn.Edge) && present.Contains(turn.OtherEdge));
        var added = mapped.Where(turn => !unchanged.Contains(turn.Edge) || !unchanged.Contains(turn.OtherEdge));
        List<(string Edge, string OtherEdge)> turns = [.. kept.Concat(added).DistinctBy(Key)];
        if (!turns.Select(Key).ToHashSet().SetEquals(mapped.Select(Key)))
            _corrected.Add("the forbidden turns");
        return turns;

        bool IsUnchanged(ImportedEdge edge) =>
            earlier.Contains(edge.Edge.Id) && (edge.Mapped is not { } own || (WasKnown(own.From) && WasKnown(own.To)));

        static (string, string) Key((string Edge, string OtherEdge) turn) => Unordered(turn.Edge, turn.OtherEdge);
    }

    private IEnumerable<(string Edge, string OtherEdge)> Renamed(IEnumerable<(string Edge, string OtherEdge)> turns) =>
        turns
            .Where(turn => _ids.ContainsKey(turn.Edge) && _ids.ContainsKey(turn.OtherEdge))
            .Select(turn => (_ids[turn.Edge], _ids[turn.OtherEdge]));

    /// <summary>
    /// A track end keeps its name, which the extra trains may use, and its kind, which the planner may know better.
    /// </summary>
    private List<LayoutNode> MergeNodes(List<ImportedEdge> edges)
    {
        HashSet<string> used = [.. edges.SelectMany(edge => new[] { edge.Edge.From, edge.Edge.To })];
        var own = _earlierNodes.Values.Where(old => used.Contains(old.Id) && !FreshNodes.ContainsKey(old.Id));
        return [.. _fresh.Nodes.Select(WithCorrections), .. own];

        LayoutNode WithCorrections(LayoutNode node)
        {
            if (!_earlierNodes.TryGetValue(node.Id, out LayoutNode? old))
                return node;
            bool keepsKind =
                node.Kind is Junction.Boundary or Junction.DeadEnd && (old.IsDeadEnd || old.Kind == Junction.Boundary);
            return node with { Name = old.Name ?? node.Name, Kind = keepsKind ? old.Kind : node.Kind };
        }
    }

    /// <param name="Edge">As the table has it.</param>
    /// <param name="Mark">The map's values at the earlier import; empty for a row with no mark.</param>
    private sealed record EarlierEdge(Edge Edge, IReadOnlyDictionary<string, string> Mark)
    {
        public (string, string) MappedEnds =>
            Unordered(Mark.GetValueOrDefault("from", Edge.From), Mark.GetValueOrDefault("to", Edge.To));

        public bool IsAsMapped => !ImportedEdge.Cells(Edge).Any(cell => IsOwn(cell.Column));

        public bool IsOwn(string column)
        {
            object? value = ImportedEdge.Cells(Edge).First(cell => cell.Column == column).Value;
            return Mark.Count == 0 || Mark.GetValueOrDefault(column, "") != MappedMark.Text(value);
        }
    }
}
