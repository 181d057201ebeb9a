using Railgap.Model;

namespace Railgap.Formats.Osm;

/// <summary>The track in a file as a graph of its nodes. How it was divided into ways means nothing here.</summary>
internal sealed class TrackMap
{
    private const int MostLegs = 12;

    /// <summary>Two tracks that meet at a sharper angle than this, with no third, are a switch whose toe was clipped off.</summary>
    private const double SharpestBend = 45;

    /// <summary>The first of these that the file holds is its railway, so a tram line beside a station is left out.</summary>
    private static readonly string[] Kinds = ["rail", "narrow_gauge", "light_rail", "subway", "tram"];

    private readonly OsmFile _file;
    private readonly SortedDictionary<long, List<long>> _neighbours = [];

    public TrackMap(OsmFile file, string source)
    {
        _file = file;
        string? kind = Array.Find(Kinds, kind => file.Ways.Exists(way => way.Tags["railway"] == kind));
        foreach (OsmWay way in file.Ways.Where(way => kind is not null && way.Tags["railway"] == kind))
        {
            foreach (
                var (from, to) in way
                    .Nodes.Zip(way.Nodes.Skip(1))
                    .Where(pair =>
                        pair.First != pair.Second
                        && file.Nodes.ContainsKey(pair.First)
                        && file.Nodes.ContainsKey(pair.Second)
                    )
            )
            {
                Link(from, to);
                Link(to, from);
            }
        }

        void Link(long from, long to)
        {
            _neighbours.TryAdd(from, []);
            if (!_neighbours[from].Contains(to))
                _neighbours[from].Add(to);
            if (_neighbours[from].Count > MostLegs)
                throw new InputException(
                    source,
                    $"More than {MostLegs} tracks meet at node {from}.",
                    "Remove the turntable or mend the mapping there."
                );
        }
    }

    public OsmNode this[long node] => _file.Nodes[node];

    public IEnumerable<long> Nodes => _neighbours.Keys;

    public IReadOnlyList<long> Neighbours(long node) => _neighbours[node];

    /// <summary>Whether a train cannot simply run through: the track ends, branches, crosses another or is barred.</summary>
    public bool IsJunction(long node) =>
        _neighbours[node] is not [var one, var other] || IsBufferStop(node) || Angle(node, one, other) < SharpestBend;

    public bool IsBufferStop(long node) => this[node].Tags["railway"] == "buffer_stop";

    /// <summary>The track from each of these nodes to the next, as lists of nodes.</summary>
    public List<long[]> Stretches(IReadOnlySet<long> ends)
    {
        List<long[]> stretches = [];
        HashSet<(long, long)> walked = [];
        foreach (long start in Nodes.Where(ends.Contains))
        {
            foreach (long first in _neighbours[start].Where(first => !walked.Contains((start, first))))
            {
                List<long> nodes = [start, first];
                while (!ends.Contains(nodes[^1]))
                    nodes.Add(Beyond(nodes[^2], nodes[^1]));
                walked.Add((nodes[^1], nodes[^2]));
                stretches.Add([.. nodes]);
            }
        }
        return stretches;
    }

    public double Metres(long from, long to) => this[from].Position.MetresTo(this[to].Position);

    public double Metres(long[] stretch) => stretch.Zip(stretch.Skip(1), Metres).Sum();

    /// <summary>The direction in which a leg leaves a node, in degrees from north, clockwise.</summary>
    public double Bearing(long node, long neighbour)
    {
        // A node drawn on top of another gives no direction, so look a little further.
        long before = node,
            ahead = neighbour;
        for (int i = 0; i < 3 && Metres(node, ahead) < 0.5 && _neighbours[ahead].Count == 2; i++)
            (before, ahead) = (ahead, Beyond(before, ahead));
        return Plane.Offset(this[node].Position, this[ahead].Position).Bearing;
    }

    /// <summary>Between two legs of a node: 180 degrees for straight track, and small between the legs of a switch.</summary>
    public double Angle(long node, long one, long other) =>
        Math.Abs(Math.IEEERemainder(Bearing(node, one) - Bearing(node, other), 360));

    private long Beyond(long before, long node) =>
        _neighbours[node][0] == before ? _neighbours[node][1] : _neighbours[node][0];
}

/// <summary>Metres east and north of a nearby point, over which the earth counts as flat.</summary>
internal readonly record struct Plane(double East, double North)
{
    public double Bearing => (double.RadiansToDegrees(Math.Atan2(East, North)) + 360) % 360;

    public static Plane Offset(Position origin, Position point) =>
        new(
            Math.IEEERemainder(point.Longitude - origin.Longitude, 360)
                * Position.MetresPerDegree
                * Math.Cos(double.DegreesToRadians(origin.Latitude)),
            (point.Latitude - origin.Latitude) * Position.MetresPerDegree
        );

    /// <summary>How far a point lies from the straight line between two others.</summary>
    public static double MetresFromLine(Position point, Position start, Position end)
    {
        Plane line = Offset(start, end),
            at = Offset(start, point);
        double squared = line.East * line.East + line.North * line.North;
        double along = squared == 0 ? 0 : Math.Clamp((at.East * line.East + at.North * line.North) / squared, 0, 1);
        return double.Hypot(at.East - along * line.East, at.North - along * line.North);
    }
}
