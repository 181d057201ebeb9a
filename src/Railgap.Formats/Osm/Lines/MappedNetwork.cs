using Railgap.Model;

namespace Railgap.Formats.Osm.Lines;

/// <summary>A map's railway as timing points and sections, and what can be measured of each.</summary>
internal sealed class MappedNetwork
{
    /// <summary>The tracks of a point are counted up to this far to either side of its middle.</summary>
    private const double HalfWidthMetres = 250;

    private readonly TimingPointFinder _points;
    private readonly ILookup<long, DirectedTrack> _leaving;
    private readonly Dictionary<(TimingPoint, TimingPoint), MappedSection> _between = [];

    /// <param name="file">The map.</param>
    /// <param name="published">A timetable's stations, by their places in its list.</param>
    public MappedNetwork(OsmFile file, IReadOnlyDictionary<int, Station> published)
    {
        Track = new RunningTrack(file);
        _points = new TimingPointFinder(Track, StationSites.Find(Track, published));
        _leaving = DirectedTrack.Link(Map, _points.Stretches);
        Sections = _points.Sections();
        Points = [.. _leaving.Select(tracks => PointAt(tracks.Key)).Distinct()];
        foreach (TimingPoint point in Points.Where(point => point.Site is null))
            point.Position = NearestOnOwnTrack(point);
        foreach (MappedSection section in Sections)
            _between[(section.From, section.To)] = _between[(section.To, section.From)] = section;
    }

    public RunningTrack Track { get; }

    public TrackMap Map => Track.Map;

    public IReadOnlyList<TimingPoint> Points { get; }

    public IReadOnlyList<MappedSection> Sections { get; }

    public IReadOnlyList<MappedTrack> Stretches => _points.Stretches;

    public TimingPoint PointAt(long node) => _points[node];

    public MappedSection Between(TimingPoint one, TimingPoint other) => _between[(one, other)];

    public IEnumerable<DirectedTrack> TracksFrom(TimingPoint point) => point.Nodes.SelectMany(node => _leaving[node]);

    /// <summary>How far a switch or stop lies from the middle of its timing point.</summary>
    public double MetresFromMiddle(long node)
    {
        // Near the middle, the distance across the tracks would count for too much.
        var offset = GroundOffset.Between(PointAt(node).Position, Map[node].Position);
        return offset.Metres > HalfWidthMetres
            ? offset.Metres
            : Math.Abs(offset.Along(Map.Bearing(node, Map.Legs(node)[0].To)));
    }

    /// <summary>From the middle of one point to the middle of the other.</summary>
    public double Metres(MappedSection section) =>
        section.LineTracks.Average(track => MetresFromMiddle(track.From) + track.Metres + MetresFromMiddle(track.To));

    /// <summary>Whether a line's track just stops here, as where the map is cut off.</summary>
    public bool IsOpenEnd(DirectedTrack track) => track.Next.Length == 0 && !Track.EndsLine(track.To);

    /// <summary>
    /// The most tracks that lie side by side at a station's stops, or in the middle of another point.
    /// </summary>
    public int TracksAbreast(TimingPoint point)
    {
        // A little to either side, because a track may end at its stop.
        const double Nudge = 5;
        List<MappedTrack> stretches = [.. TracksFrom(point).Select(track => track.Stretch).Distinct()];
        stretches.RemoveAll(stretch => stretch.IsCrossover);
        List<long> anchors = point.Site?.Nodes ?? [point.Nodes.MinBy(MetresFromMiddle)];
        int most = 1;
        foreach (long anchor in anchors)
        {
            Position middle = point.Site is null ? point.Position : Map[anchor].Position;
            double bearing = Map.Bearing(anchor, Map.Legs(anchor)[0].To);
            foreach (double metresAlong in (double[])[-Nudge, Nudge])
                most = Math.Max(most, stretches.Count(stretch => Crosses(stretch, middle, bearing, metresAlong)));
        }
        return most;
    }

    /// <summary>
    /// Whether each track of either section leads through the point to one track of the other, and no more.
    /// </summary>
    public bool RunsStraightThrough(TimingPoint point, MappedSection one, MappedSection other) =>
        TracksReached(point, one, other).Concat(TracksReached(point, other, one)).All(count => count == 1);

    /// <summary>For each track by which a train can arrive, how many it can leave by.</summary>
    private IEnumerable<int> TracksReached(TimingPoint point, MappedSection arrival, MappedSection departure)
    {
        TimingPoint before = arrival.OtherEnd(point);
        foreach (DirectedTrack start in TracksFrom(before).Where(track => arrival.LineTracks.Contains(track.Stretch)))
        {
            List<DirectedTrack> reached = [start];
            HashSet<DirectedTrack> seen = [start];
            for (int i = 0; i < reached.Count; i++)
            {
                if (PointAt(reached[i].To) == point)
                    reached.AddRange(reached[i].Next.Where(seen.Add));
            }
            yield return reached.Count(track => departure.LineTracks.Contains(track.Stretch));
        }
    }

    /// <summary>The middle of a junction on a curve lies off its tracks.</summary>
    private Position NearestOnOwnTrack(TimingPoint point)
    {
        var within = TracksFrom(point).Where(track => PointAt(track.To) == point).Select(track => track.Stretch);
        var nearest = within.Select(stretch => stretch.NearestTo(point.Position, Map));
        return nearest.Concat(point.Nodes.Select(node => Map[node].Position)).MinBy(point.Position.MetresTo);
    }

    /// <summary>Whether a stretch passes a line drawn square across the track.</summary>
    private bool Crosses(MappedTrack stretch, Position middle, double bearing, double metresAlong)
    {
        foreach (var (from, to) in stretch.Nodes.Zip(stretch.Nodes.Skip(1)))
        {
            var (start, end) = (Map[from].Position, Map[to].Position);
            double before = GroundOffset.Between(middle, start).Along(bearing) - metresAlong;
            double after = GroundOffset.Between(middle, end).Along(bearing) - metresAlong;
            if (before < 0 == after < 0)
                continue;
            if (start.Towards(end, before / (before - after)).MetresTo(middle) <= HalfWidthMetres)
                return true;
        }
        return false;
    }
}
