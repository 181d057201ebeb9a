using Railgap.Model;

namespace Railgap.Formats.Osm.Lines;

/// <summary>A point on the track between two neighbouring nodes of the map.</summary>
/// <param name="From">The node before it.</param>
/// <param name="Leg">The track from there.</param>
/// <param name="Position">Where it lies.</param>
/// <param name="MetresOff">How far it is from the position that was asked about.</param>
internal readonly record struct TrackPoint(long From, TrackLeg Leg, Position Position, double MetresOff);

/// <summary>The track that timetabled trains can use: lines, loops and crossovers, without yards and spurs.</summary>
internal sealed class RunningTrack
{
    /// <summary>A cut this near to a node uses that node.</summary>
    private const double SameNodeMetres = 2;

    private readonly PositionGrid<(long From, TrackLeg Leg)> _segments = new(cellMetres: 150);

    /// <summary>The nodes along each segment that has been cut, its two ends included.</summary>
    private readonly Dictionary<(long, long), List<long>> _cuts = [];

    private readonly HashSet<long> _onServiceTrack;

    public RunningTrack(OsmFile file)
    {
        File = file;
        Map = new TrackMap(file, file.Tracks.Where(IsRunning));
        _onServiceTrack = [.. file.Tracks.Where(way => way.IsService || !IsRunning(way)).SelectMany(way => way.Nodes)];
        RemoveDeadEndSidings();
        foreach (long node in Map.Nodes)
        {
            foreach (TrackLeg leg in Map.Legs(node).Where(leg => leg.IsForward))
                _segments.Add((node, leg), Map[node].Position, Map[leg.To].Position);
        }
    }

    public OsmFile File { get; }

    public TrackMap Map { get; }

    public bool IsStop(long node) => Map[node].IsStop && Map[node].Tags.Serves(File.RailwayKind);

    /// <summary>Whether a line that stops at this node ends in sidings or at a buffer stop.</summary>
    public bool EndsLine(long node) => _onServiceTrack.Contains(node) || Map.IsBufferStop(node);

    /// <summary>The nearest point of each segment within a distance, nearest first.</summary>
    public List<TrackPoint> Near(Position position, double metres)
    {
        List<TrackPoint> points = [];
        foreach (var (from, leg) in _segments.Near(position, metres))
        {
            var (start, end) = (Map[from].Position, Map[leg.To].Position);
            var (share, metresOff) = Geometry.NearestOnLine(position, start, end);
            if (metresOff <= metres)
                points.Add(new TrackPoint(from, leg, start.Towards(end, share), metresOff));
        }
        return [.. points.OrderBy(point => point.MetresOff).ThenBy(point => point.From)];
    }

    /// <summary>The tracks that pass a position square on, within a distance to either side.</summary>
    public IEnumerable<TrackPoint> Abreast(Position position, double metres, double metresAlong) =>
        Near(position, metres)
            .Where(point =>
                Math.Abs(GroundOffset.Between(position, point.Position).Along(Bearing(point))) <= metresAlong
            );

    public double Bearing(TrackPoint point) => Map[point.From].Position.BearingTo(Map[point.Leg.To].Position);

    /// <summary>The node at a point, which is put in if there is none.</summary>
    public long Cut(TrackPoint point)
    {
        if (!_cuts.TryGetValue((point.From, point.Leg.To), out List<long>? nodes))
            _cuts[(point.From, point.Leg.To)] = nodes = [point.From, point.Leg.To];
        long nearest = nodes.MinBy(node => Map[node].Position.MetresTo(point.Position));
        if (Map[nearest].Position.MetresTo(point.Position) <= SameNodeMetres)
            return nearest;

        double metres = Map[point.From].Position.MetresTo(point.Position);
        int after = 1;
        while (after < nodes.Count - 1 && Map.Metres(point.From, nodes[after]) < metres)
            after++;
        nodes.Insert(after, Map.Insert(nodes[after - 1], nodes[after], point.Position));
        return nodes[after];
    }

    private static bool IsRunning(OsmWay way) =>
        way.Tags["service"] is not ("yard" or "spur")
        && way.Tags["usage"] is not ("industrial" or "military" or "test")
        && way.Tags["disused"] != "yes";

    /// <summary>A siding that leads nowhere is cut back to its switch, or to a stop on it.</summary>
    private void RemoveDeadEndSidings()
    {
        var open = new Stack<long>(Map.Nodes.Where(node => Map.Legs(node).Count <= 2));
        while (open.TryPop(out long node))
        {
            if (!Map.Has(node) || !IsDeadEndOfSiding(node))
                continue;
            foreach (TrackLeg leg in Map.Legs(node))
                open.Push(leg.To);
            Map.Remove(node);
        }
    }

    private bool IsDeadEndOfSiding(long node) =>
        Map.Legs(node) is { Count: <= 2 } legs
        && legs.All(leg => leg.Way.IsService)
        && Map.IsJunction(node)
        && !IsStop(node);
}
