using Railgap.Model;

namespace Railgap.Formats.Osm.Stations;

/// <summary>Cuts mapped track into edges, and lists the turns that its junctions forbid.</summary>
internal sealed class LayoutBuilder
{
    /// <summary>The edge that stands for a crossing. Its legs give up as much, so a route keeps its length.</summary>
    private const double CrossingMetres = 1;

    /// <summary>A signal ends an edge only where both parts stay long enough for a locomotive to turn on.</summary>
    private const double LeastBlockMetres = 100;

    private readonly TrackMap _map;
    private readonly Dictionary<(long Node, long Leg), Edge> _edgeOn = [];

    public LayoutBuilder(TrackMap map, List<long[]> betweenJunctions, IReadOnlyList<StopMark> stops)
    {
        _map = map;
        var stopsOn = stops.ToLookup(stop => stop.Stretch);
        HashSet<long> ends = [.. betweenJunctions.SelectMany(stretch => new[] { stretch[0], stretch[^1] })];
        ends.UnionWith(betweenJunctions.Where(stretch => !stopsOn.Contains(stretch)).SelectMany(BlockSignals));
        List<long[]> stretches;
        do
        {
            Junctions = ends.Order().ToDictionary(node => node, node => new Junction(map, node));
            stretches = map.Stretches(ends);
            ends.UnionWith(Loops(stretches).Select(loop => loop[loop.Length / 2]));
        } while (ends.Count > Junctions.Count);

        Dictionary<long[], string?> platforms = PlatformNumbers(stretches, stopsOn);
        Edges =
        [
            .. stretches.Select((stretch, index) => ToEdge(stretch, $"e{index + 1}", platforms)),
            .. Junctions.Values.Where(junction => junction.NeedsEdge).Select(CrossingEdge),
        ];
    }

    public List<Edge> Edges { get; }

    public Dictionary<long, Junction> Junctions { get; }

    public IEnumerable<(string Edge, string OtherEdge)> ForbiddenTurns =>
        Junctions
            .Values.SelectMany(junction => junction.Forbidden.Select(turn => EdgesOf(junction, turn)))
            .Where(turn => turn.One != turn.Other)
            .Distinct();

    public Edge EdgeOn(long node, long leg) => _edgeOn[(node, leg)];

    public (string One, string Other) EdgesOf(Junction junction, (long One, long Other) turn) =>
        (EdgeOn(junction.Node, turn.One).Id, EdgeOn(junction.Node, turn.Other).Id);

    private static Edge CrossingEdge(Junction crossing, int index) =>
        new($"x{index + 1}", crossing.Names[0], crossing.Names[1]) { Length = (decimal)CrossingMetres };

    /// <summary>A loop may have been cut into parts, of which the longest takes the platform.</summary>
    private Dictionary<long[], string?> PlatformNumbers(List<long[]> parts, ILookup<long[], StopMark> stopsOn)
    {
        Dictionary<(long, long), long[]> startingWith = [];
        foreach (long[] part in parts)
            startingWith[(part[0], part[1])] = startingWith[(part[^1], part[^2])] = part;
        Dictionary<long[], string?> numbers = [];
        foreach (var stops in stopsOn)
        {
            var ownParts = stops.Key.Zip(stops.Key.Skip(1)).Select(startingWith.GetValueOrDefault).OfType<long[]>();
            numbers[ownParts.MaxBy(_map.Metres)!] = stops.Select(stop => stop.Track).OfType<string>().FirstOrDefault();
        }
        return numbers;
    }

    private Edge ToEdge(long[] stretch, string id, Dictionary<long[], string?> platforms)
    {
        var (from, to) = (Junctions[stretch[0]], Junctions[stretch[^1]]);
        double metres = _map.Metres(stretch) - GivenUpTo(from) - GivenUpTo(to);
        var edge = new Edge(id, from.NameFor(stretch[1]), to.NameFor(stretch[^2]))
        {
            Length = Math.Max(0.1m, Math.Round((decimal)metres, 1)),
            IsPlatform = platforms.TryGetValue(stretch, out string? track),
            Name = track is null ? null : $"track {track}",
        };
        return _edgeOn[(stretch[0], stretch[1])] = _edgeOn[(stretch[^1], stretch[^2])] = edge;

        static double GivenUpTo(Junction junction) => junction.NeedsEdge ? CrossingMetres / 2 : 0;
    }

    /// <summary>Main signals, at which one train may follow another along the stretch.</summary>
    private IEnumerable<long> BlockSignals(long[] stretch)
    {
        double sinceCut = 0;
        double left = _map.Metres(stretch);
        for (int i = 1; i < stretch.Length - 1; i++)
        {
            double step = _map.Metres(stretch[i - 1], stretch[i]);
            (sinceCut, left) = (sinceCut + step, left - step);
            OsmTags tags = _map[stretch[i]].Tags;
            bool isMainSignal = (tags["railway:signal:main"] ?? tags["railway:signal:combined"]) is not null;
            if (!isMainSignal || sinceCut < LeastBlockMetres || left < LeastBlockMetres)
                continue;
            sinceCut = 0;
            yield return stretch[i];
        }
    }

    /// <summary>
    /// Stretches that the tables cannot express whole: one back to its own start, or one of two between the same
    /// nodes with a turn forbidden at one end only.
    /// </summary>
    private IEnumerable<long[]> Loops(List<long[]> stretches) =>
        from parallel in stretches.GroupBy(stretch => (stretch[0], stretch[^1]))
        from stretch in parallel
        where stretch[0] == stretch[^1] || parallel.Any(other => other != stretch && TurnsAtOneEnd(stretch, other))
        select stretch;

    private bool TurnsAtOneEnd(long[] stretch, long[] other) =>
        Junctions[stretch[0]].Forbids(stretch[1], other[1]) != Junctions[stretch[^1]].Forbids(stretch[^2], other[^2]);
}
