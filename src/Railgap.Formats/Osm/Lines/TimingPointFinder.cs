namespace Railgap.Formats.Osm.Lines;

/// <summary>
/// Gathers stops, switches and track ends into timing points. Every track then lies either within one point or
/// between two, so that counting the tracks of a section needs no geometry.
/// </summary>
internal sealed class TimingPointFinder
{
    /// <summary>How far apart the tracks of one line may lie, as on the two sides of an island platform.</summary>
    private const double LineWidthMetres = 30;

    private const double ParallelDegrees = 20;

    /// <summary>Switches and stops with no more plain track between them than this are one point.</summary>
    private const double GapMetres = 800;

    /// <summary>The two ends of a loop, or of a junction with a flyover, are one point up to this far apart.</summary>
    private const double LoopMetres = 2000;

    /// <summary>Stops a chain of switches along a busy line from growing into one long point.</summary>
    private const double MostMetresAcross = 3000;

    /// <summary>Tracks between the same two points are different lines if they lie further apart than this.</summary>
    private const double OtherLineMetres = 500;

    private readonly RunningTrack _track;
    private readonly Dictionary<long, TimingPoint> _pointAt = [];

    public TimingPointFinder(RunningTrack track, IReadOnlyList<StationSite> sites)
    {
        _track = track;
        foreach (long node in Map.Nodes.Where(Map.IsJunction).Order().ToList())
            PointAt(node);
        foreach (StationSite site in sites)
            AddStation(site);
        foreach (long node in _pointAt.Keys.Order().ToList())
            TakeInParallelTracks(node);
        FindStretches();
        JoinNeighbours();
        JoinFlyingJunctions();
        SeparateParallelLines();
    }

    public List<MappedTrack> Stretches { get; private set; } = [];

    private TrackMap Map => _track.Map;

    public TimingPoint this[long node] => _pointAt[node];

    public List<MappedSection> Sections() =>
        [
            .. Stretches
                .Where(stretch => this[stretch.From] != this[stretch.To])
                .GroupBy(Ends)
                .Select(tracks => new MappedSection(tracks.Key.From, tracks.Key.To, [.. tracks])),
        ];

    private (TimingPoint From, TimingPoint To) Ends(MappedTrack stretch)
    {
        var (from, to) = (this[stretch.From], this[stretch.To]);
        return from.Nodes[0] < to.Nodes[0] ? (from, to) : (to, from);
    }

    private TimingPoint PointAt(long node)
    {
        if (!_pointAt.TryGetValue(node, out TimingPoint? point))
            _pointAt[node] = point = new TimingPoint(node, Map[node].Position);
        return point;
    }

    private void AddStation(StationSite site)
    {
        PointAt(site.Nodes[0]).Site ??= site;
        foreach (long node in site.Nodes)
            Join(site.Nodes[0], node);
    }

    /// <summary>Two stations never become one point.</summary>
    private bool Join(long node, long otherNode, double mostMetresAcross = double.PositiveInfinity)
    {
        var (point, other) = (PointAt(node), PointAt(otherNode));
        bool areStations = point.Site is not null && other.Site is not null;
        if (point == other || areStations || point.MetresAcrossWith(other) > mostMetresAcross)
            return false;
        if (point.Nodes.Count < other.Nodes.Count)
            (point, other) = (other, point);
        point.Absorb(other);
        foreach (long absorbed in other.Nodes)
            _pointAt[absorbed] = point;
        return true;
    }

    /// <summary>A switch or a stop on one track of a line is a timing point on the line's other tracks too.</summary>
    private void TakeInParallelTracks(long node)
    {
        IReadOnlyList<TrackLeg> legs = Map.Legs(node);
        if (legs.All(leg => leg.Way.IsService) && PointAt(node).Site is null)
            return;
        string[] lines = [.. legs.Select(leg => leg.Way.Line).OfType<string>()];
        double bearing = Map.Bearing(node, legs[0].To);
        // The tracks of a line that is cut off seldom end side by side.
        double metresAlong = legs.Count == 1 ? LineWidthMetres : 2;
        foreach (TrackPoint beside in _track.Abreast(Map[node].Position, LineWidthMetres, metresAlong).ToList())
        {
            OsmWay way = beside.Leg.Way;
            double angle = Geometry.AngleBetween(bearing, _track.Bearing(beside));
            bool isParallel = angle is <= ParallelDegrees or >= 180 - ParallelDegrees;
            bool isSameLine = lines.Length == 0 || way.Line is null || lines.Contains(way.Line);
            if (isParallel && isSameLine && !way.IsService)
                Join(node, _track.Cut(beside));
        }
    }

    private void FindStretches() =>
        Stretches = Map.Stretches(_pointAt.Keys.ToHashSet()).ConvertAll(nodes => new MappedTrack(Map, nodes));

    /// <summary>The shortest gaps close first, so two stations part at the longest plain track between them.</summary>
    private void JoinNeighbours()
    {
        foreach (MappedTrack stretch in Stretches.OrderBy(stretch => stretch.Metres))
        {
            if (stretch.Metres <= (stretch.IsService ? LoopMetres : GapMetres))
                Join(stretch.From, stretch.To, MostMetresAcross);
        }
    }

    /// <summary>
    /// Where the two tracks of a branch leave a line at different places, those places are one junction.
    /// </summary>
    private void JoinFlyingJunctions()
    {
        List<MappedSection> sections = Sections().FindAll(section => !section.IsSiding);
        var singleTrackFrom = sections
            .Where(section => section.Tracks == 1)
            .SelectMany(section => new[] { (section.From, section.To), (From: section.To, To: section.From) })
            .ToLookup(ends => ends.From, ends => ends.To);
        foreach (MappedSection section in sections)
        {
            bool shareBranch = singleTrackFrom[section.From].Intersect(singleTrackFrom[section.To]).Any();
            MappedTrack track = section.LineTracks[0];
            if (shareBranch && track.Metres <= LoopMetres)
                Join(track.From, track.To, MostMetresAcross + LoopMetres);
        }
    }

    /// <summary>
    /// The tables have one section for two points, so a second line between them needs a point on it.
    /// </summary>
    private void SeparateParallelLines()
    {
        int pointsBefore = _pointAt.Count;
        foreach (MappedSection section in Sections())
        {
            List<MappedTrack> rest = [.. section.LineTracks.OrderBy(track => track.Metres)];
            TakeOneLine(rest);
            while (rest.Count > 0)
            {
                long[] middles = [.. TakeOneLine(rest).Select(track => _track.Cut(_track.Near(track.Middle, 1)[0]))];
                foreach (long middle in middles)
                    Join(middles[0], middle);
            }
        }
        if (_pointAt.Count > pointsBefore)
            FindStretches();
    }

    /// <summary>Removes the first track from a list, with those that run beside it.</summary>
    private List<MappedTrack> TakeOneLine(List<MappedTrack> tracks)
    {
        MappedTrack first = tracks[0];
        List<MappedTrack> line = tracks.FindAll(track => track == first || !LiesApart(track, first));
        tracks.RemoveAll(line.Contains);
        return line;
    }

    private bool LiesApart(MappedTrack track, MappedTrack other) =>
        other.NearestTo(track.Middle, Map).MetresTo(track.Middle) > OtherLineMetres
        && _track.Near(track.Middle, 1).Count > 0;
}
