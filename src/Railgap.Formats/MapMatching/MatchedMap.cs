using Railgap.Formats.Gtfs;
using Railgap.Formats.Osm;
using Railgap.Formats.Osm.Lines;
using Railgap.Formats.Osm.Reading;
using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Formats.MapMatching;

/// <summary>A trip's stops, which matching adds to, and the line that its feed draws for it.</summary>
internal readonly record struct TripStops(List<PublishedStop> Stops, Position[]? Shape);

/// <summary>
/// Lays trips on a map. Each gets an untimed passing stop at every timing point on its way, so that inference has
/// only the passing times left to find, and whatever lies outside the map.
/// </summary>
internal sealed class MatchedMap
{
    private const int PlacesNamed = 3;

    private readonly List<Station> _stations;
    private readonly MappedNetwork _network;
    private readonly TimingPointStations _points;
    private readonly HopMatcher _matcher;
    private readonly HashSet<(string, string)> _ownSections;
    private readonly HashSet<MappedSection> _used = [];
    private readonly Dictionary<(int From, int To, HopMatch Kind), DoubtfulHop> _doubtfulHops = [];

    private MatchedMap(OsmFile file, PlannerLayout planner, IReadOnlyList<TripStops> trips, CancellationToken stop)
    {
        (File, _stations) = (file, planner.Stations);
        var served = trips.SelectMany(trip => trip.Stops).Select(call => call.Station).Distinct();
        var published = served.Where(number => !TimingPointStations.IsTimingPoint(_stations[number]));
        _network = new MappedNetwork(file, published.ToDictionary(number => number, number => _stations[number]));
        _points = new TimingPointStations(_network, _stations);
        _matcher = new HopMatcher(_network, [.. NeighboursOfMap(trips)]);
        _ownSections = [.. planner.Known.Sections.Select(known => PlannerLayout.Ends(known.Section))];
        var onMap = _network.Points.Select(point => point.Site?.Published).OfType<int>();
        StationsOnMap = [.. onMap.Select(number => _stations[number])];
        foreach (TripStops trip in trips)
        {
            stop.ThrowIfCancellationRequested();
            AddPassingStops(trip);
        }
        Values = new MappedValues(_network, _points, _used, planner);
    }

    public OsmFile File { get; }

    /// <summary>The published stations that were found on the map.</summary>
    public IReadOnlyList<Station> StationsOnMap { get; }

    public MappedValues Values { get; }

    /// <summary>
    /// Changes the trips' stops, and adds to the planner's stations. Null if the options name no map.
    /// </summary>
    public static MatchedMap? Of(
        GtfsOptions options,
        PlannerLayout planner,
        IReadOnlyList<TripStops> trips,
        CancellationToken stop
    )
    {
        if (options is { Map: null, MapContent: null })
            return null;
        options.Progress?.Report(new ImportStep("Reading the map"));
        OsmFile file = options.MapContent ?? OsmReader.Read(options.Map!, stop);
        options.Progress?.Report(new ImportStep("Laying the trips on the map"));
        return new MatchedMap(file, planner, trips, stop);
    }

    public IEnumerable<string> Warnings()
    {
        foreach (string warning in File.Warnings)
            yield return warning;
        if (StationsOnMap.Count == 0)
            yield return $"No station of the feed lies on the track in {File.Source}, so the whole layout is inferred.";
        var unmatched = _doubtfulHops.Values.Where(hop => hop.Kind == HopMatch.NoLine).Select(Name);
        if (Words.List(unmatched.Distinct()) is { Length: > 0 } hops)
            yield return $"The map has no line that fits the trains' times without a reversal for {hops}. "
                + "Their ways are inferred; look for a gap in the map, or list the way in the table 'ways'.";
    }

    /// <summary>The routes that the map alone does not settle.</summary>
    public IEnumerable<LayoutGuess> Guesses()
    {
        var ids = Values.Sections.Values.ToDictionary(PlannerLayout.Ends, section => section.Id);
        foreach (var hops in _doubtfulHops.Values.Where(hop => hop.Way.Count > 1).GroupBy(hop => (hop.Kind, hop.Via)))
        {
            string runs = Words.List(hops.Select(Name).Distinct(), PlacesNamed);
            string via = _stations[hops.Key.Via].Label;
            string message =
                hops.Key.Kind == HopMatch.SlowerLine
                    ? $"Some trains of {runs} are too slow for the quickest line, and are taken to run through {via}."
                    : $"The trains of {runs} are taken to cross the edge of the map at {via}.";
            var sections = hops.SelectMany(hop => hop.Way.Zip(hop.Way.Skip(1), Ends)).Select(ids.GetValueOrDefault);
            yield return new LayoutGuess(message, [.. sections.OfType<string>().Distinct()]);
        }
    }

    private string Name(DoubtfulHop hop) =>
        $"{_stations[Math.Min(hop.From, hop.To)].Label} – {_stations[Math.Max(hop.From, hop.To)].Label}";

    private (string, string) Ends(int one, int other) =>
        PlannerLayout.Ends(new Section("", _stations[one].Id, _stations[other].Id));

    private HashSet<Position> NeighboursOfMap(IEnumerable<TripStops> trips)
    {
        HashSet<Position> outside = [];
        foreach (var (one, other) in trips.SelectMany(trip => trip.Stops.Zip(trip.Stops.Skip(1))))
        {
            if (EndAt(one) is { } start && EndAt(other) is { } end && (start.Point is null) != (end.Point is null))
                outside.Add(start.Point is null ? start.Position : end.Position);
        }
        return outside;
    }

    private void AddPassingStops(TripStops trip)
    {
        List<PublishedStop> stops = trip.Stops;
        for (int i = stops.Count - 1; i > 0; i--)
        {
            var (from, to) = (stops[i - 1], stops[i]);
            List<int> way = Match(from, to, trip.Shape);
            var passed = way.Where(station => station != from.Station && station != to.Station);
            stops.InsertRange(i, passed.Select(station => new PublishedStop(station, null, null) { Passes = true }));
        }
    }

    /// <summary>The stations of a hop's part on the map; none if that is left to inference.</summary>
    private List<int> Match(PublishedStop from, PublishedStop to, Position[]? shape)
    {
        if (EndAt(from) is not { } start || EndAt(to) is not { } end || (start.Point ?? end.Point) is null)
            return [];
        bool leavesMap = start.Point is null || end.Point is null;
        if (leavesMap && _ownSections.Contains(Ends(from.Station, to.Station)))
            return [];
        var (route, kind) = _matcher.Match(start, end, to.Arrival - from.Departure, shape);
        List<int> way = route is null ? [] : Follow(route.Points);
        if (kind != HopMatch.OnMap && !_ownSections.Contains(Ends(from.Station, to.Station)))
            _doubtfulHops.TryAdd(
                (from.Station, to.Station, kind),
                new DoubtfulHop(from.Station, to.Station, kind, way)
            );
        return way;
    }

    private HopEnd? EndAt(PublishedStop stop) =>
        _stations[stop.Station].Position is { } position ? new HopEnd(position, _points.PointOf(stop.Station)) : null;

    /// <summary>A section of the planner's own takes the place of the mapped timing points between its ends.</summary>
    private List<int> Follow(List<TimingPoint> points)
    {
        List<int> way = [_points.NumberOf(points[0])];
        for (int at = 0; at + 1 < points.Count; )
        {
            int next = EndOfOwnSection(points, at) ?? at + 1;
            if (next == at + 1)
                _used.Add(_network.Between(points[at], points[next]));
            way.Add(_points.NumberOf(points[next]));
            at = next;
        }
        return way;
    }

    private int? EndOfOwnSection(List<TimingPoint> points, int from)
    {
        if (_ownSections.Count == 0 || points[from].Site?.Published is not { } start)
            return null;
        int next = points.FindIndex(from + 1, point => point.Site?.Published is not null);
        return next >= 0 && _ownSections.Contains(Ends(start, _points.NumberOf(points[next]))) ? next : null;
    }

    /// <summary>A run between two stops whose way on the map is a guess, or was not found.</summary>
    private sealed record DoubtfulHop(int From, int To, HopMatch Kind, List<int> Way)
    {
        /// <summary>What marks the guess: the edge of the map, or the middle of a slower line.</summary>
        public int Via => Kind == HopMatch.SlowerLine ? Way[Way.Count / 2] : Way[Way[0] == From ? ^1 : 0];
    }
}
