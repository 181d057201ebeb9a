using Railgap.Model;

namespace Railgap.Inference;

/// <summary>
/// Finds the sections behind a set of stopping patterns. Hops are taken shortest first: one that the sections so far
/// explain is folded onto them, and any other becomes a section itself.
/// </summary>
internal sealed class LineMap
{
    /// <summary>Stands in for geography where a station has no position.</summary>
    private const double UsualMetresPerSecond = 20;

    /// <summary>No way that is longer than this many straight distances is taken for the same line.</summary>
    private const double WidestCurve = 2.5;

    /// <summary>How much longer than the straight distance a way may be that needs a section no stopping train shows.</summary>
    private const double BranchDetour = 1.06;

    private readonly IReadOnlyList<Station> _stations;
    private readonly Dictionary<(int, int), Hop> _hops;
    private readonly Dictionary<(int, int), Line> _lines = [];
    private readonly List<Line>[] _atStation;

    public LineMap(IReadOnlyList<Station> stations, Dictionary<(int, int), Hop> hops, IReadOnlyList<KnownSection> known, CancellationToken stop)
    {
        _stations = stations;
        _hops = hops;
        _atStation = [.. stations.Select(_ => new List<Line>())];
        var index = Require.UniqueIds(stations, station => station.Id, "station");
        foreach (KnownSection section in known) Add(index[section.Section.From], index[section.Section.To], section);
        foreach (Hop hop in hops.Values.OrderBy(hop => Metres(hop.Low, hop.High)))
        {
            stop.ThrowIfCancellationRequested();
            if (!_lines.ContainsKey((hop.Low, hop.High))) hop.Way = Explain(hop);
        }
    }

    public IEnumerable<Line> Lines => _lines.Values;

    public Line Between(int a, int b) => _lines[Hop.Key(a, b)];

    /// <summary>The stations from one stop to the next, ends included.</summary>
    public IEnumerable<int> Way(int from, int to) => _hops[Hop.Key(from, to)].Way is var way && from < to ? way : Enumerable.Reverse(way);

    private double? Straight(int a, int b) => _stations[a].Position is { } here && _stations[b].Position is { } there && here != there ? here.MetresTo(there) : null;

    private double Metres(int a, int b) => Math.Max(1, Straight(a, b) ?? (_hops.GetValueOrDefault(Hop.Key(a, b))?.Seconds ?? 300) * UsualMetresPerSecond);

    private void Add(int from, int to, KnownSection? known = null)
    {
        var line = new Line(from, to, Metres(from, to))
        {
            Stopping = _hops.GetValueOrDefault(Hop.Key(from, to)),
            Known = known,
            Headway = known is { HasHeadway: true } ? (int?)Math.Ceiling(Math.Min(known.Section.Headway?.Seconds ?? -1, 86_400)) is >= 0 and var seconds ? seconds : null : Line.LeastHeadway,
        };
        _lines.Add(Hop.Key(from, to), line);
        _atStation[from].Add(line);
        _atStation[to].Add(line);
    }

    private int[] Explain(Hop hop)
    {
        double straight = Metres(hop.Low, hop.High);
        var fromLow = Reach(hop.Low, hop.High, straight * WidestCurve, _ => true);
        bool joined = fromLow.TryGetValue(hop.High, out var round);
        if (joined && WayTo(hop.High, fromLow) is var way && IsSameLine(hop, way, round.Metres)) return way;
        // The planner's own sections, as through a junction where nothing stops, hold however far they wind.
        if (Reach(hop.Low, hop.High, double.MaxValue, line => line.Known is not null && line.Stopping is null) is var own && own.ContainsKey(hop.High)) return WayTo(hop.High, own);
        if (!joined || round.Metres > straight * 1.6) return Branch(hop, fromLow);
        Add(hop.Low, hop.High);
        return hop.Way;
    }

    /// <summary>Whether trains that run the hop without a stop take this way, or a cut-off of their own.</summary>
    private bool IsSameLine(Hop hop, int[] way, double metres)
    {
        Line[] lines = [.. way.Zip(way.Skip(1), Between)];
        double detour = metres / Metres(hop.Low, hop.High);
        if (Straight(hop.Low, hop.High) is null || detour <= 1.15) return true;
        if (hop.Distance is { } published && lines.All(line => line.Stopping?.Distance is not null) && lines.Sum(line => line.Stopping!.Distance) <= published * 1.05) return true;

        // Leaving out stops saves only so much time; a train that saves more has gone a shorter way.
        double stopping = lines.Sum(line => line.Stopping?.Seconds ?? line.Metres / UsualMetresPerSecond);
        double speedUp = hop.Seconds is { } seconds ? stopping / Math.Max(1, seconds) : 1.3;
        return detour <= speedUp switch { <= 1.1 => WidestCurve, <= 1.25 => 1.9, <= 1.6 => 1.55, <= 2.2 => 1.35, _ => 1.15 };
    }

    /// <summary>
    /// Adds the shortest section that completes a nearly straight way. A train that leaves the main line beyond
    /// stations it does not serve then shares the main line that far.
    /// </summary>
    private int[] Branch(Hop hop, Dictionary<int, (double Metres, int Previous)> fromLow)
    {
        var (near, far, gap) = (hop.Low, hop.High, Metres(hop.Low, hop.High));
        double longest = gap * BranchDetour;
        var fromHigh = Reach(hop.High, hop.Low, longest, _ => true);
        if (Straight(hop.Low, hop.High) is not null)
        {
            foreach (var (a, before) in fromLow.Where(end => end.Value.Metres + Straight(end.Key, hop.High) <= longest))
            {
                foreach (var (b, after) in fromHigh)
                {
                    if (Straight(a, b) is { } metres && metres < gap && before.Metres + metres + after.Metres <= longest && !_lines.ContainsKey(Hop.Key(a, b))) (near, far, gap) = (a, b, metres);
                }
            }
        }
        Add(near, far);
        return [.. WayTo(near, fromLow), .. Enumerable.Reverse(WayTo(far, fromHigh))];
    }

    /// <summary>The shortest ways from a station, as far as they could still reach the goal within <paramref name="longest"/>.</summary>
    private Dictionary<int, (double Metres, int Previous)> Reach(int start, int goal, double longest, Func<Line, bool> usable)
    {
        Dictionary<int, (double Metres, int Previous)> reached = [];
        var queue = new PriorityQueue<(int Station, int Previous), double>();
        queue.Enqueue((start, -1), 0);
        while (queue.TryDequeue(out var step, out double metres))
        {
            if (metres + (Straight(step.Station, goal) ?? 0) > longest || !reached.TryAdd(step.Station, (metres, step.Previous))) continue;
            if (step.Station == goal) break;
            foreach (Line line in _atStation[step.Station])
            {
                if (usable(line) && line.OtherEnd(step.Station) is var next && next != step.Previous) queue.Enqueue((next, step.Station), metres + line.Metres);
            }
        }
        return reached;
    }

    private static int[] WayTo(int station, Dictionary<int, (double Metres, int Previous)> reached)
    {
        Stack<int> way = [];
        for (; station >= 0; station = reached[station].Previous) way.Push(station);
        return [.. way];
    }
}
