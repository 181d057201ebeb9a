using Railgap.Model;

namespace Railgap.Formats.Osm;

/// <summary>The track from a node to its neighbour.</summary>
/// <param name="To">The neighbour.</param>
/// <param name="Way">The way that it is part of.</param>
/// <param name="IsForward">Whether the way is drawn in this direction.</param>
internal readonly record struct TrackLeg(long To, OsmWay Way, bool IsForward);

/// <summary>Mapped track as a graph of its nodes.</summary>
internal sealed class TrackMap
{
    private const int MostLegs = 12;

    /// <summary>Two tracks that meet more sharply, with no third, are a switch whose toe was clipped off.</summary>
    private const double SharpestBend = 45;

    private readonly OsmFile _file;
    private readonly Dictionary<long, List<TrackLeg>> _legs = [];
    private readonly Dictionary<long, OsmNode> _inserted = [];
    private long _nextId = long.MaxValue;

    public TrackMap(OsmFile file, IEnumerable<OsmWay> ways)
    {
        _file = file;
        foreach (OsmWay way in ways)
        {
            foreach (var (from, to) in file.Segments(way))
            {
                Link(from, new TrackLeg(to, way, IsForward: true));
                Link(to, new TrackLeg(from, way, IsForward: false));
            }
        }
    }

    public OsmNode this[long node] => _file.Nodes.TryGetValue(node, out OsmNode mapped) ? mapped : _inserted[node];

    public IEnumerable<long> Nodes => _legs.Keys;

    public bool Has(long node) => _legs.ContainsKey(node);

    public bool IsInserted(long node) => _inserted.ContainsKey(node);

    public IReadOnlyList<TrackLeg> Legs(long node) => _legs[node];

    public TrackLeg Leg(long from, long to) => _legs[from].Find(leg => leg.To == to);

    /// <summary>Whether a train cannot simply run through: the track ends, branches, crosses or is barred.</summary>
    public bool IsJunction(long node) =>
        _legs[node] is not [var one, var other] || IsBufferStop(node) || Angle(node, one.To, other.To) < SharpestBend;

    public bool IsBufferStop(long node) => this[node].Tags["railway"] == "buffer_stop";

    /// <summary>The track from each of these nodes to the next, as lists of nodes.</summary>
    public List<long[]> Stretches(IReadOnlySet<long> ends)
    {
        List<long[]> stretches = [];
        HashSet<(long, long)> walked = [];
        foreach (long start in ends.Order())
        {
            foreach (TrackLeg first in _legs[start].Where(first => !walked.Contains((start, first.To))))
            {
                List<long> nodes = [start, first.To];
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
        var (before, ahead) = (node, neighbour);
        for (int i = 0; i < 3 && Metres(node, ahead) < 0.5 && _legs[ahead].Count == 2; i++)
            (before, ahead) = (ahead, Beyond(before, ahead));
        return this[node].Position.BearingTo(this[ahead].Position);
    }

    /// <summary>Between two legs: 180 degrees for straight track, and small between the legs of a switch.</summary>
    public double Angle(long node, long one, long other) =>
        Geometry.AngleBetween(Bearing(node, one), Bearing(node, other));

    /// <summary>Puts a new node between two neighbours.</summary>
    public long Insert(long from, long to, Position position)
    {
        while (_file.Nodes.ContainsKey(_nextId))
            _nextId--;
        long node = _nextId--;
        var (onward, back) = (Leg(from, to), Leg(to, from));
        _inserted[node] = new OsmNode(position, default);
        _legs[node] = [back, onward];
        _legs[from][_legs[from].IndexOf(onward)] = onward with { To = node };
        _legs[to][_legs[to].IndexOf(back)] = back with { To = node };
        return node;
    }

    public void Remove(long node)
    {
        foreach (TrackLeg leg in _legs[node])
        {
            _legs[leg.To].RemoveAll(back => back.To == node);
            if (_legs[leg.To].Count == 0)
                _legs.Remove(leg.To);
        }
        _legs.Remove(node);
    }

    private long Beyond(long before, long node) => _legs[node][_legs[node][0].To == before ? 1 : 0].To;

    private void Link(long from, TrackLeg leg)
    {
        if (!_legs.TryGetValue(from, out List<TrackLeg>? legs))
            _legs[from] = legs = new List<TrackLeg>(2);
        if (!legs.Exists(known => known.To == leg.To))
            legs.Add(leg);
        if (legs.Count > MostLegs)
            throw new InputException(
                _file.Source,
                $"More than {MostLegs} tracks meet at node {from}.",
                "Remove the turntable or mend the mapping there."
            );
    }
}
