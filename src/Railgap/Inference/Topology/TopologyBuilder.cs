using Railgap.Model;

namespace Railgap.Inference.Topology;

/// <summary>
/// Finds the sections behind a set of hops. Hops are taken shortest first: one that the sections so far explain is
/// folded onto them, and any other adds as little new line as it can. A later hop may show a line along an earlier
/// section, so each section is then judged again, until none lies along another.
/// </summary>
internal sealed class TopologyBuilder
{
    private readonly IReadOnlyDictionary<(int Low, int High), Hop> _hops;
    private readonly StationGeometry _geometry;
    private readonly InferenceParameters _parameters;
    private readonly WayFinder _finder;

    /// <summary>For each section that was folded onto shorter ones: its stations, from its low end.</summary>
    private readonly Dictionary<(int, int), int[]> _folded = [];

    public TopologyBuilder(
        IReadOnlyDictionary<(int Low, int High), Hop> hops,
        StationGeometry geometry,
        StationRoles roles,
        InferenceParameters parameters
    )
    {
        (_hops, _geometry, _parameters) = (hops, geometry, parameters);
        Graph = new SectionGraph(geometry);
        _finder = new WayFinder(Graph, geometry, roles, parameters);
    }

    public SectionGraph Graph { get; }

    /// <summary>The stations that a line was led through only because they lie on it.</summary>
    public HashSet<int> JoinedByPosition { get; } = [];

    /// <summary>Adds a section that the planner or a map knows. It is never folded.</summary>
    public void AddKnown(int from, int to, KnownSection known)
    {
        Hop hop = HopBetween(from, to, null);
        Graph.Add(new InferredSection(from, to, _finder.Metres(hop), hop, known));
    }

    /// <summary>The stations that each hop passes, from its low end, ends included.</summary>
    public Dictionary<(int Low, int High), int[]> Build(CancellationToken stop)
    {
        Dictionary<(int Low, int High), int[]> ways = [];
        foreach (Hop hop in _hops.Values.OrderBy(_finder.Metres))
        {
            stop.ThrowIfCancellationRequested();
            int[] way = Graph.Joins(hop.Low, hop.High) ? [hop.Low, hop.High] : _finder.Find(hop);
            ways[(hop.Low, hop.High)] = way;
            Lay(way, hop);
        }
        while (FoldSections(stop)) { }
        return ways.ToDictionary(way => way.Key, way => Unfold(way.Value));
    }

    /// <summary>As <see cref="Build"/>, where the schedules themselves show the ways.</summary>
    public Dictionary<(int Low, int High), int[]> BuildAlong(TimingPointWays listed)
    {
        foreach (var (ends, hop) in _hops)
        {
            if (listed.Folded.TryGetValue(ends, out int[]? way))
                _folded[ends] = way;
            else if (!Graph.Joins(hop.Low, hop.High) && _finder.OverKnownSections(hop) is { } known)
                _folded[ends] = known;
        }
        foreach (Hop hop in _hops.Values)
            Lay([hop.Low, hop.High], hop);
        return _hops.Keys.ToDictionary(ends => ends, ends => Unfold([ends.Low, ends.High]));
    }

    /// <summary>One round over all sections, longest first. False if none was folded.</summary>
    private bool FoldSections(CancellationToken stop)
    {
        int before = _folded.Count;
        var inferred = Graph.Sections.Where(section => section.Known is null);
        foreach (InferredSection section in inferred.OrderByDescending(section => section.Metres).ToList())
        {
            stop.ThrowIfCancellationRequested();
            int[] found = _finder.Find(section.Hop);
            int[]? way = found.Length > 2 ? found : _finder.FindOverlap(section);
            if (way is null || !HasShorterSteps(way, section))
                continue;
            if (way != found && section.Hop.Shape is null)
                JoinedByPosition.UnionWith([way[1], way[^2]]);
            Graph.Remove(section);
            _folded[(section.Hop.Low, section.Hop.High)] = way;
            Lay(way, section.Hop);
        }
        return _folded.Count > before;
    }

    /// <summary>A section gives way only to shorter or known ones, so the folding comes to an end.</summary>
    private bool HasShorterSteps(int[] way, InferredSection section) =>
        way.Zip(way.Skip(1), (a, b) => IsKnown(a, b) || _finder.Metres(HopBetween(a, b, null)) < section.Metres)
            .All(isShorter => isShorter);

    private bool IsKnown(int a, int b) => Graph.Joins(a, b) && Graph[a, b].Known is not null;

    /// <summary>Adds the sections that a hop's way lacks.</summary>
    private void Lay(int[] way, Hop whole)
    {
        foreach (var (a, b) in way.Zip(way.Skip(1)))
        {
            if (Graph.Joins(a, b) || _folded.ContainsKey(Hop.Key(a, b)))
                continue;
            Hop hop = HopBetween(a, b, whole.Shape);
            Graph.Add(new InferredSection(a, b, _finder.Metres(hop), hop, null));
        }
    }

    /// <summary>The published hop, or else an implied one with its part of a longer hop's shape.</summary>
    private Hop HopBetween(int a, int b, ShapeSegment? whole)
    {
        var (low, high) = Hop.Key(a, b);
        if (_hops.TryGetValue((low, high), out Hop? published))
            return published;
        ShapeSegment? part = null;
        if (whole is not null && _geometry[low] is Position from && _geometry[high] is Position to)
            part = ShapeSegment.Cut(whole.Points, from, to, _parameters.ShapeStopMetres);
        return new Hop(low, high)
        {
            IsImplied = true,
            Shape = part,
            Length = part?.Metres,
        };
    }

    /// <summary>
    /// The way over the sections that are left. Where it now runs out and back, that part is dropped.
    /// </summary>
    private int[] Unfold(int[] way)
    {
        List<int> stations = [way[0]];
        Stack<int> ahead = new(Enumerable.Reverse(way[1..]));
        while (ahead.TryPeek(out int next))
        {
            if (_folded.TryGetValue(Hop.Key(stations[^1], next), out int[]? inner))
            {
                int[] between = inner[1..^1];
                foreach (int station in inner[0] == next ? between : Enumerable.Reverse(between))
                    ahead.Push(station);
            }
            else if (stations.IndexOf(ahead.Pop()) is >= 0 and var earlier)
                stations.RemoveRange(earlier + 1, stations.Count - earlier - 1);
            else
                stations.Add(next);
        }
        return [.. stations];
    }
}
