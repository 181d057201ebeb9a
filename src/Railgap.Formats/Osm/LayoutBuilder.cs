using Railgap.Model;

namespace Railgap.Formats.Osm;

/// <summary>Cuts mapped track into edges, and lists the turns that its junctions forbid.</summary>
internal sealed class LayoutBuilder
{
    /// <summary>The edge that stands for a crossing. Its legs give up as much, so a way over it keeps its length.</summary>
    private const double CrossingMetres = 1;

    /// <summary>A signal ends an edge only where both parts stay long enough for a locomotive to turn on.</summary>
    private const double LeastBlock = 100;

    private readonly TrackMap _map;
    private readonly Dictionary<(long Node, long Leg), string> _edgeOn = [];

    public LayoutBuilder(TrackMap map, List<long[]> betweenJunctions, IReadOnlyList<StopMark> stops)
    {
        _map = map;
        var stopsOn = stops.ToLookup(stop => stop.Stretch);
        HashSet<long> ends =
        [
            .. betweenJunctions.SelectMany(stretch =>
                (long[])[stretch[0], stretch[^1], .. stopsOn.Contains(stretch) ? [] : BlockSignals(stretch)]
            ),
        ];
        List<long[]> stretches;
        do
        {
            Junctions = ends.Order().ToDictionary(node => node, node => new Junction(map, node));
            stretches = map.Stretches(ends);
            ends.UnionWith(Loops(stretches).Select(loop => loop[loop.Length / 2]));
        } while (ends.Count > Junctions.Count);

        // A loop may have been cut into parts, of which the longest takes the platform.
        var startingWith = stretches
            .SelectMany(part =>
                (((long, long) Line, long[] Part)[])[((part[0], part[1]), part), ((part[^1], part[^2]), part)]
            )
            .ToLookup(end => end.Line, end => end.Part);
        var platforms = stopsOn.ToDictionary(
            on => on.Key.Zip(on.Key.Skip(1)).SelectMany(line => startingWith[line]).MaxBy(map.Metres)!,
            on => on.Select(stop => stop.Track).FirstOrDefault(track => track is not null)
        );
        List<Edge> edges = [.. stretches.Select((stretch, index) => ToEdge(stretch, $"e{index + 1}", platforms))];
        edges.AddRange(
            Junctions
                .Values.Where(junction => junction.NeedsEdge)
                .Select(
                    (junction, index) =>
                        new Edge($"x{index + 1}", junction.Names[0], junction.Names[1])
                        {
                            Length = (decimal)CrossingMetres,
                        }
                )
        );
        Layout = new StationLayout(
            edges,
            Junctions
                .Values.SelectMany(junction => junction.Forbidden.Select(turn => EdgesOf(junction, turn)))
                .Where(turn => turn.One != turn.Other)
                .Distinct()
        )
        {
            Positions = Junctions
                .Values.SelectMany(junction => junction.Names.Select(name => (name, map[junction.Node].Position)))
                .ToDictionary(),
        };
    }

    public StationLayout Layout { get; }

    public Dictionary<long, Junction> Junctions { get; }

    public (string One, string Other) EdgesOf(Junction junction, (long One, long Other) turn) =>
        (_edgeOn[(junction.Node, turn.One)], _edgeOn[(junction.Node, turn.Other)]);

    private Edge ToEdge(long[] stretch, string id, Dictionary<long[], string?> platforms)
    {
        Junction from = Junctions[stretch[0]],
            to = Junctions[stretch[^1]];
        _edgeOn[(stretch[0], stretch[1])] = _edgeOn[(stretch[^1], stretch[^2])] = id;
        double metres =
            _map.Metres(stretch) - (from.NeedsEdge ? CrossingMetres / 2 : 0) - (to.NeedsEdge ? CrossingMetres / 2 : 0);
        return new Edge(id, from.NameFor(stretch[1]), to.NameFor(stretch[^2]))
        {
            Length = Math.Max(0.1m, Math.Round((decimal)metres, 1)),
            IsPlatform = platforms.TryGetValue(stretch, out string? track),
            Name = track is null ? null : $"track {track}",
        };
    }

    /// <summary>Main signals, at which one train may follow another along the stretch.</summary>
    private IEnumerable<long> BlockSignals(long[] stretch)
    {
        double sinceCut = 0,
            left = _map.Metres(stretch);
        for (int i = 1; i < stretch.Length - 1; i++)
        {
            double step = _map.Metres(stretch[i - 1], stretch[i]);
            (sinceCut, left) = (sinceCut + step, left - step);
            OsmTags tags = _map[stretch[i]].Tags;
            if (
                (tags["railway:signal:main"] ?? tags["railway:signal:combined"]) is null
                || sinceCut < LeastBlock
                || left < LeastBlock
            )
                continue;
            sinceCut = 0;
            yield return stretch[i];
        }
    }

    /// <summary>Stretches that the tables cannot express whole: one back to its own start, or one of two between the same nodes with a turn forbidden at one end only.</summary>
    private IEnumerable<long[]> Loops(List<long[]> stretches) =>
        from parallel in stretches.GroupBy(stretch => (stretch[0], stretch[^1]))
        from stretch in parallel
        where
            stretch[0] == stretch[^1]
            || parallel.Any(other =>
                other != stretch
                && Junctions[stretch[0]].Forbids(stretch[1], other[1])
                    != Junctions[stretch[^1]].Forbids(stretch[^2], other[^2])
            )
        select stretch;
}
