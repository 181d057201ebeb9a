using System.Globalization;

namespace Railgap.Formats.Osm;

/// <summary>What the angles of the tracks at one node allow. A leg is named by the next node along it.</summary>
internal sealed class Junction
{
    public const string Boundary = "boundary";
    public const string BufferStop = "buffer_stop";
    public const string DeadEnd = "dead_end";
    public const string Switch = "switch";
    public const string Diamond = "diamond";
    public const string Slip = "slip";
    public const string Joint = "joint";

    /// <summary>Legs up to this many degrees apart lie on one side of the node.</summary>
    private const double SameSide = 91;

    /// <summary>Legs more than this many degrees apart are one line.</summary>
    private const double Opposite = 135;

    private readonly TrackMap _map;
    private long[] _farSide = [];

    public Junction(TrackMap map, long node)
    {
        (_map, Node) = (map, node);
        long[] legs = [.. map.Legs(node).Select(leg => leg.To).OrderBy(leg => map.Bearing(node, leg))];
        if (!map.IsJunction(node))
            Kind = Joint;
        else if (legs.Length <= 2 || map.IsBufferStop(node))
            Kind = ReadEnd(legs);
        else if (legs is [var a, var b, var c, var d] && Angle(a, c) > Opposite && Angle(b, d) > Opposite)
            Kind = Angle(a, b) > Angle(a, d) ? ReadCrossing(a, d, c, b) : ReadCrossing(a, b, c, d);
        else
            Kind = ReadSwitch(legs);
    }

    public long Node { get; }

    /// <summary>As the <c>nodes</c> table names it.</summary>
    public string Kind { get; }

    public bool IsSingleSlip => Turns.Length > 0 && _map[Node].Tags["railway:switch"] == "single_slip";

    public (long One, long Other)[] Forbidden { get; private set; } = [];

    /// <summary>At a crossing, the two ways from one of its lines to the other.</summary>
    public (long One, long Other)[] Turns { get; private set; } = [];

    /// <summary>Whether movements can cross here on legs of their own, and so need a short edge to share.</summary>
    public bool NeedsEdge => _farSide.Length > 0;

    /// <summary>The node's name in the layout, or the two ends of its edge.</summary>
    public string[] Names => NeedsEdge ? [Id + "a", Id + "b"] : [Id];

    private string Id => Node.ToString(CultureInfo.InvariantCulture);

    public string NameFor(long leg) => _farSide.Contains(leg) ? Names[1] : Names[0];

    public bool Forbids(long one, long other) => Forbidden.Contains((one, other)) || Forbidden.Contains((other, one));

    private static IEnumerable<(long One, long Other)> Pairs(long[] legs) =>
        legs.SelectMany((one, index) => legs.Skip(index + 1).Select(other => (one, other)));

    private double Angle(long one, long other) => _map.Angle(Node, one, other);

    private string ReadEnd(long[] legs)
    {
        Forbidden = [.. Pairs(legs)];
        return _map.IsBufferStop(Node) ? BufferStop : Boundary;
    }

    /// <summary>Two lines, each of which comes in on the near side and goes out on the far one.</summary>
    private string ReadCrossing(long firstIn, long secondIn, long firstOut, long secondOut)
    {
        OsmTags tags = _map[Node].Tags;
        bool isSlip = tags["railway"] == "switch" || tags["railway:switch"] is "single_slip" or "double_slip";
        _farSide = [firstOut, secondOut];
        Turns = [(firstIn, secondOut), (secondIn, firstOut)];
        Forbidden = [(firstIn, secondIn), (firstOut, secondOut), .. isSlip ? [] : Turns];
        return isSlip ? Slip : Diamond;
    }

    private string ReadSwitch(long[] legs)
    {
        Forbidden = [.. Pairs(legs).Where(pair => Angle(pair.One, pair.Other) <= SameSide)];
        long[] far = [.. legs.Where(leg => Angle(legs[0], leg) > SameSide)];
        if (far.Length >= 2 && legs.Length - far.Length >= 2)
            _farSide = far;
        return Switch;
    }
}
