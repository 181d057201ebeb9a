namespace Railgap.Inference.Topology;

/// <summary>
/// Finds the ways of a working timetable's hops. Such a timetable times every train at the junctions that settle its
/// route, and leaves out only some of the points between. So a hop follows any line of other hops that joins its ends
/// in about its time with no reversal. Distances on the map, which mislead among close junctions, are not needed.
/// </summary>
internal sealed class TimingPointWays
{
    private readonly InferenceParameters _parameters;
    private readonly HashSet<(int, int)> _known;
    private readonly StationSides _sides;

    /// <summary>
    /// The hops that are still sections: each station's neighbours, with a fast train's seconds to them.
    /// </summary>
    private readonly Dictionary<int, Dictionary<int, double>> _neighbours = [];

    /// <summary>The directions in which some train runs over each hop.</summary>
    private readonly HashSet<(int From, int To)> _directions = [];

    /// <summary>The steps that replace each hop that is no section, ends included.</summary>
    private readonly Dictionary<(int, int), int[]> _folded = [];

    /// <param name="patterns">The schedules.</param>
    /// <param name="hops">Their hops.</param>
    /// <param name="known">The ends of the sections that are never folded.</param>
    /// <param name="parameters">The limits of what is believable.</param>
    public TimingPointWays(
        IReadOnlyList<StoppingPattern> patterns,
        IReadOnlyDictionary<(int Low, int High), Hop> hops,
        HashSet<(int, int)> known,
        InferenceParameters parameters
    )
    {
        (_known, _parameters) = (known, parameters);
        Hops = new Dictionary<(int Low, int High), Hop>(hops);
        _sides = new StationSides(patterns);
        foreach (var (stops, _) in patterns)
        {
            for (int i = 1; i < stops.Count; i++)
                Observe(stops[i - 1], stops[i]);
        }
        while (FoldHops() | MergeParallelLines()) { }
    }

    /// <summary>The published hops, and those between stations that were put in order here.</summary>
    public Dictionary<(int Low, int High), Hop> Hops { get; }

    /// <summary>The steps that replace each hop that is no section, ends included.</summary>
    public IReadOnlyDictionary<(int, int), int[]> Folded => _folded;

    private static IEnumerable<(int From, int To)> Steps(IEnumerable<int> way) => way.Zip(way.Skip(1));

    private double Seconds((int From, int To) step) => _neighbours[step.From][step.To];

    private void Observe(PublishedStop from, PublishedStop to)
    {
        double seconds = to.Arrival - from.Departure ?? _parameters.UsualSectionSeconds;
        seconds = Math.Max(seconds / 2, seconds - (from.Onward?.SpareSeconds ?? 0));
        int stops = (from.Passes ? 0 : 1) + (to.Passes ? 0 : 1);
        double atSpeed = Math.Max(seconds / 2, seconds - stops * _parameters.UsualStopLossSeconds / 4.0);
        Join(from.Station, to.Station, Math.Max(1, atSpeed));
        _directions.Add((from.Station, to.Station));
    }

    private void Join(int a, int b, double seconds)
    {
        foreach (var (from, to) in ((int, int)[])[(a, b), (b, a)])
        {
            if (!_neighbours.TryGetValue(from, out var neighbours))
                _neighbours[from] = neighbours = [];
            neighbours[to] = Math.Min(seconds, neighbours.GetValueOrDefault(to, seconds));
        }
    }

    /// <summary>One round over all hops, longest first. False if none was folded.</summary>
    private bool FoldHops()
    {
        int before = _folded.Count;
        var open = Hops.Keys.Where(hop => !_folded.ContainsKey(hop) && !_known.Contains(hop));
        foreach (var (low, high) in open.OrderByDescending(hop => Seconds(hop)).ToList())
        {
            if (OtherWay([low, high]) is { } way)
                Fold(way);
        }
        return _folded.Count > before;
    }

    /// <summary>Replaces the hop between a way's ends by the way.</summary>
    private void Fold(int[] way)
    {
        var (from, to) = (way[0], way[^1]);
        _folded[Hop.Key(from, to)] = way;
        _neighbours[from].Remove(to);
        _neighbours[to].Remove(from);
        _sides.Relate(from, to, way[1], areOpposite: false);
        _sides.Relate(to, from, way[^2], areOpposite: false);
        foreach (var (a, b) in Steps(way))
        {
            if (_directions.Contains((from, to)))
                _directions.Add((a, b));
            if (_directions.Contains((to, from)))
                _directions.Add((b, a));
        }
    }

    /// <summary>
    /// The quickest other way between a line's ends that its trains could take; null if there is none.
    /// </summary>
    private int[]? OtherWay(int[] line)
    {
        var (from, to) = (line[0], line[^1]);
        double longest = Longest(Steps(line).Sum(Seconds));
        HashSet<(int, int)> taken = [];
        PriorityQueue<int[], double> open = new();
        foreach (var (first, seconds) in _neighbours[from])
        {
            if (first != line[1] && _sides.AreOpposite(from, first, line[1]) != true)
                open.Enqueue([from, first], seconds);
        }
        while (open.TryDequeue(out int[]? way, out double elapsed) && elapsed <= longest)
        {
            var (before, station) = (way[^2], way[^1]);
            if (station == to && _sides.AreOpposite(to, before, line[^2]) != true)
                return way;
            if (station == to || !taken.Add((before, station)))
                continue;
            foreach (var (next, seconds) in _neighbours[station])
            {
                if (!way.Contains(next) && _sides.AreOpposite(station, before, next) == true)
                    open.Enqueue([.. way, next], elapsed + seconds);
            }
        }
        return null;
    }

    private double Longest(double seconds) => seconds * _parameters.SlowTrainFactor + _parameters.RoundingSeconds;

    /// <summary>
    /// Up and down trains, or fast and slow ones, are often timed at different points. That looks like two short
    /// lines between the same junctions. False if there is no such pair.
    /// </summary>
    private bool MergeParallelLines()
    {
        int before = _folded.Count;
        foreach (int junction in _neighbours.Keys.Where(station => _neighbours[station].Count > 2))
        {
            foreach (int[] line in _neighbours[junction].Keys.Select(next => Line(junction, next)).Where(IsShort))
            {
                if (OtherWay(line) is not { } other || !AreOneLine(line, other))
                    continue;
                Merge(line, other);
                break;
            }
        }
        return _folded.Count > before;
    }

    /// <summary>The stations from a junction up to the next one, or to the end of the line.</summary>
    private int[] Line(int junction, int first)
    {
        List<int> line = [junction, first];
        while (line[^1] != junction && _neighbours[line[^1]].Count == 2)
            line.Add(_neighbours[line[^1]].Keys.First(next => next != line[^2]));
        return [.. line];
    }

    private bool IsShort(int[] line)
    {
        bool isOneWay = Steps(line)
            .Any(step => _directions.Contains(step) != _directions.Contains((step.To, step.From)));
        var (oneWay, twoWay) = _parameters.LongestParallelSeconds;
        return line.Length > 2 && line[0] != line[^1] && Steps(line).Sum(Seconds) <= (isOneWay ? oneWay : twoWay);
    }

    private bool AreOneLine(int[] line, int[] other) =>
        other.Length > 2
        && Steps(line).Sum(Seconds) <= Longest(Steps(other).Sum(Seconds))
        && !Steps(line).Concat(Steps(other)).Any(step => _known.Contains(Hop.Key(step.From, step.To)));

    /// <summary>
    /// Puts the points of two lines on one, in the order of the share of the time that it takes to reach them.
    /// </summary>
    private void Merge(int[] one, int[] other)
    {
        double seconds = Math.Min(Steps(one).Sum(Seconds), Steps(other).Sum(Seconds));
        var points = Shares(one).Concat(Shares(other)).Distinct().OrderBy(point => point.Share).ToList();
        int[] merged = [.. points.Select(point => point.Station)];
        if (Steps(merged).Any(step => _folded.ContainsKey(Hop.Key(step.From, step.To))))
            return;
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            var (low, high) = Hop.Key(from.Station, to.Station);
            double part = Math.Max(1, (to.Share - from.Share) * seconds);
            if (Hops.TryAdd((low, high), new Hop(low, high) { IsImplied = true, Seconds = part }))
                Join(low, high, part);
        }
        foreach (var (from, to) in Steps(one).Concat(Steps(other)))
        {
            int[] way = merged[Array.IndexOf(merged, from)..(Array.IndexOf(merged, to) + 1)];
            if (way.Length > 2)
                Fold(way);
        }
        for (int i = 1; i + 1 < merged.Length; i++)
            _sides.Relate(merged[i], merged[i - 1], merged[i + 1], areOpposite: true);
    }

    private List<(int Station, double Share)> Shares(int[] line)
    {
        double whole = Steps(line).Sum(Seconds);
        double elapsed = 0;
        return [(line[0], 0), .. Steps(line).Select(step => (step.To, (elapsed += Seconds(step)) / whole))];
    }
}
