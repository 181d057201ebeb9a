using Railgap.Model;

namespace Railgap.Inference;

/// <summary>
/// Finds the sections behind a set of stopping patterns. Hops are taken shortest first: one that the sections so far
/// explain is folded onto them, and any other adds as little new line as it can.
/// </summary>
internal sealed class LineMap
{
    /// <summary>Stands in for geography where a station has no position.</summary>
    private const double UsualMetresPerSecond = 20;

    /// <summary>In straight distances: a way up to the first is the same line, and one beyond the second never is.</summary>
    private const double GentleCurve = 1.15,
        WidestCurve = 2.5;

    /// <summary>How long, in straight distances, a way may be that needs a section which no stopping train shows.</summary>
    private const double BranchDetour = 1.06;

    /// <summary>Stations closer than this that share no train lie on two lines side by side.</summary>
    private const double ShortestUnseen = 600;

    private readonly IReadOnlyList<Station> _stations;
    private readonly Dictionary<(int, int), Hop> _hops;
    private readonly LineGraph _graph;
    private readonly HashSet<int> _served,
        _termini;

    public LineMap(
        IReadOnlyList<Station> stations,
        IReadOnlyList<StoppingPattern> patterns,
        IReadOnlyList<KnownSection> known,
        CancellationToken stop
    )
    {
        _stations = stations;
        _hops = Hop.Collect(stations, patterns);
        _graph = new LineGraph(stations.Count, Straight);
        _served = [.. _hops.Values.SelectMany(hop => hop.Way)];
        _termini = [.. _served];
        foreach (var (stops, _) in patterns)
        {
            for (int i = 1; i + 1 < stops.Count; i++)
                _termini.Remove(stops[i].Station);
        }

        var index = Require.UniqueIds(stations, station => station.Id, "station");
        foreach (KnownSection section in known)
            Add(index[section.Section.From], index[section.Section.To], section);
        foreach (Hop hop in _hops.Values.OrderBy(hop => Metres(hop.Low, hop.High)))
        {
            stop.ThrowIfCancellationRequested();
            if (!_graph.Joins(hop.Low, hop.High))
                hop.Way = Explain(hop);
            foreach (var (a, b) in hop.Way.Zip(hop.Way.Skip(1)).Where(ends => !_graph.Joins(ends.First, ends.Second)))
                Add(a, b);
        }
    }

    public IEnumerable<Line> Lines => _graph.Lines;

    public Line Between(int a, int b) => _graph[a, b];

    /// <summary>The stations from one stop to the next, ends included.</summary>
    public int[] Way(int from, int to) =>
        _hops[Hop.Key(from, to)].Way is var way && from < to ? way : [.. Enumerable.Reverse(way)];

    /// <summary>The stations from one of a trip's stops to a later one, ends included.</summary>
    public List<int> Way(IReadOnlyList<PublishedStop> stops, int first, int last)
    {
        List<int> way = [stops[first].Station];
        for (int stop = first; stop < last; stop++)
            way.AddRange(Way(stops[stop].Station, stops[stop + 1].Station).AsSpan(1));
        return way;
    }

    public double Length(int[] way) => way.Zip(way.Skip(1), Between).Sum(line => line.Length);

    /// <summary>Lets <see cref="Way(int, int)"/> answer for two stations at which no pattern stops in succession.</summary>
    public void Admit(int[] way)
    {
        var (low, high) = Hop.Key(way[0], way[^1]);
        _hops.TryAdd((low, high), new Hop(low, high) { Way = low == way[0] ? way : [.. Enumerable.Reverse(way)] });
    }

    private double? Straight(int a, int b) => Hop.StraightBetween(_stations[a], _stations[b]);

    private double Metres(int a, int b) =>
        Math.Max(1, Straight(a, b) ?? (_hops.GetValueOrDefault(Hop.Key(a, b))?.Seconds ?? 300) * UsualMetresPerSecond);

    private void Add(int from, int to, KnownSection? known = null) =>
        _graph.Add(new Line(from, to, Metres(from, to), _hops.GetValueOrDefault(Hop.Key(from, to)), known));

    private int[] Explain(Hop hop)
    {
        int[]? drawn = hop.Course is null ? null : AlongCourse(hop, hop.Course);
        if (drawn?.Length > 2 && drawn.Zip(drawn.Skip(1)).All(ends => _graph.Joins(ends.First, ends.Second)))
            return drawn;

        var fromLow = _graph.From(hop.Low, hop.High, Metres(hop.Low, hop.High) * WidestCurve);
        if (fromLow.WayTo(hop.High) is { } way && IsSameLine(hop, way))
            return way;
        // The planner's own sections, as through a junction where nothing stops, hold however far they wind.
        return _graph
            .From(hop.Low, hop.High, double.MaxValue, line => line is { Known: not null, Stopping: null })
            .WayTo(hop.High)
            ?? drawn
            ?? Branch(hop, fromLow);
    }

    /// <summary>Whether trains that run the hop without a stop take this way, or a cut-off of their own.</summary>
    private bool IsSameLine(Hop hop, int[] way)
    {
        Line[] lines = [.. way.Zip(way.Skip(1), Between)];
        double detour = lines.Sum(line => line.Metres) / Metres(hop.Low, hop.High);
        if (hop.Straight is null || detour <= GentleCurve)
            return true;
        // Some publishers' distances are themselves straight ones, and tell nothing.
        if (hop.Length > hop.Straight * 1.005)
            return Length(way) <= hop.Length * 1.1;

        // Leaving out stops saves only so much time; a train that saves more has gone a shorter way.
        double stopping = lines.Sum(line => line.Stopping?.Seconds ?? line.Metres / UsualMetresPerSecond);
        double speedUp = hop.Seconds is { } seconds ? stopping / Math.Max(1, seconds) : 1.3;
        return detour
            <= speedUp switch
            {
                <= 1.1 => WidestCurve,
                <= 1.25 => 1.9,
                <= 1.6 => 1.55,
                <= 2.2 => 1.35,
                _ => GentleCurve,
            };
    }

    /// <summary>The way through the stations on the drawn line that needs the least new line. It leaves out those of a line that merely crosses.</summary>
    private int[] AlongCourse(Hop hop, Course course)
    {
        int[] passed =
        [
            hop.Low,
            .. course.Passes(_stations, _served.Where(station => station != hop.Low && station != hop.High)),
            hop.High,
        ];
        var best = new (double NewMetres, int Previous)[passed.Length];
        for (int to = 1; to < passed.Length; to++)
        {
            best[to].NewMetres = double.MaxValue;
            for (int from = to - 1; from >= 0; from--)
            {
                var (a, b) = (passed[from], passed[to]);
                double cost =
                    best[from].NewMetres
                    + (
                        _graph.Joins(a, b) ? 0
                        : MayJoin(hop, a, b) ? Metres(a, b) + ShortestUnseen
                        : double.MaxValue
                    );
                if (cost < best[to].NewMetres)
                    best[to] = (cost, from);
            }
        }
        Stack<int> way = [];
        for (int at = passed.Length - 1; at > 0; at = best[at].Previous)
            way.Push(passed[at]);
        return [hop.Low, .. way];
    }

    /// <summary>
    /// The nearly straight way with the shortest new section. A train that leaves the main line beyond stations
    /// that it does not serve then shares the main line that far.
    /// </summary>
    private int[] Branch(Hop hop, LineGraph.Reach fromLow)
    {
        if (hop.Straight is not { } gap)
            return hop.Way;
        var (near, far, longest) = (hop.Low, hop.High, gap * BranchDetour);
        var fromHigh = _graph.From(hop.High, hop.Low, longest);
        foreach (var (a, before) in fromLow.Metres.Where(end => end.Value + Straight(end.Key, hop.High) <= longest))
        {
            foreach (var (b, after) in fromHigh.Metres)
            {
                if (
                    Straight(a, b) is { } metres
                    && metres < gap
                    && before + metres + after <= longest
                    && MayJoin(hop, a, b)
                )
                    (near, far, gap) = (a, b, metres);
            }
        }
        return fromLow.WayTo(near) is { } first && fromHigh.WayTo(far) is { } second
            ? [.. first, .. Enumerable.Reverse(second)]
            : hop.Way;
    }

    /// <summary>Whether a section that no train shows is believable. Nothing runs on through a station where all trains end.</summary>
    private bool MayJoin(Hop hop, int a, int b) =>
        (a == hop.Low && b == hop.High)
        || (
            Metres(a, b) >= ShortestUnseen
            && (a == hop.Low || !_termini.Contains(a))
            && (b == hop.High || !_termini.Contains(b))
        );
}
