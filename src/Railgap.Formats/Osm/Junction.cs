using System.Globalization;

namespace Railgap.Formats.Osm;

/// <summary>What the angles of the tracks at one node allow. A leg is named by the next node along it.</summary>
internal sealed class Junction
{
    public const string Boundary = "boundary",
        BufferStop = "buffer_stop",
        Switch = "switch",
        Diamond = "diamond",
        Slip = "slip",
        Joint = "joint";

    /// <summary>Legs up to this far apart lie on one side of the node, and legs beyond <see cref="Opposite"/> are one line.</summary>
    private const double SameSide = 91,
        Opposite = 135;

    private readonly string _id;

    public Junction(TrackMap map, long node)
    {
        Node = node;
        _id = node.ToString(CultureInfo.InvariantCulture);
        long[] legs = [.. map.Neighbours(node).OrderBy(leg => map.Bearing(node, leg))];
        (long One, long Other)[] pairs =
        [
            .. legs.SelectMany((one, i) => legs.Skip(i + 1).Select(other => (one, other))),
        ];
        OsmTags tags = map[node].Tags;
        if (!map.IsJunction(node))
        {
            Kind = Joint;
        }
        else if (legs.Length <= 2 || map.IsBufferStop(node))
        {
            (Kind, Forbidden) = (map.IsBufferStop(node) ? BufferStop : Boundary, pairs);
        }
        else if (
            legs is [var a, var b, var c, var d]
            && map.Angle(node, a, c) > Opposite
            && map.Angle(node, b, d) > Opposite
        )
        {
            // Going round the node, each leg's own line is the next but one.
            if (map.Angle(node, a, b) > map.Angle(node, a, d))
                (b, d) = (d, b);
            Kind =
                tags["railway"] == "switch" || tags["railway:switch"] is "single_slip" or "double_slip"
                    ? Slip
                    : Diamond;
            IsSingleSlip = tags["railway:switch"] == "single_slip";
            FarSide = [c, d];
            Turns = [(a, d), (b, c)];
            Forbidden = [(a, b), (c, d), .. Kind == Diamond ? Turns : []];
        }
        else
        {
            Kind = Switch;
            Forbidden = [.. pairs.Where(pair => map.Angle(node, pair.One, pair.Other) <= SameSide)];
            long[] far = [.. legs.Where(leg => map.Angle(node, legs[0], leg) > SameSide)];
            if (far.Length >= 2 && legs.Length - far.Length >= 2)
                FarSide = far;
        }
    }

    public long Node { get; }

    /// <summary>As the <c>nodes</c> table names it.</summary>
    public string Kind { get; }

    public bool IsSingleSlip { get; }

    public (long One, long Other)[] Forbidden { get; } = [];

    /// <summary>At a crossing, the two ways from one of its lines to the other.</summary>
    public (long One, long Other)[] Turns { get; } = [];

    /// <summary>Whether movements can cross here on legs of their own, so that the node must become a short edge that they share.</summary>
    public bool NeedsEdge => FarSide.Length > 0;

    /// <summary>The node's name in the layout, or the two ends of its edge.</summary>
    public string[] Names => NeedsEdge ? [_id + "a", _id + "b"] : [_id];

    private long[] FarSide { get; } = [];

    public string NameFor(long leg) => FarSide.Contains(leg) ? Names[1] : Names[0];

    public bool Forbids(long one, long other) => Forbidden.Contains((one, other)) || Forbidden.Contains((other, one));
}
