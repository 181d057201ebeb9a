using Railgap.Model;

namespace Railgap.Formats.Osm.Lines;

/// <summary>One track from a switch, a stop or an end to the next.</summary>
internal sealed class MappedTrack
{
    /// <summary>
    /// In km/h, where the map gives no speed. They err on the fast side, so that no train seems too quick.
    /// </summary>
    private const double LineSpeed = 160;
    private const double ServiceSpeed = 50;

    private const double KilometresPerMile = 1.609;

    public MappedTrack(TrackMap map, long[] nodes)
    {
        Nodes = nodes;
        Tracks = Section.MostTracks;
        double serviceMetres = 0;
        foreach (var (from, to) in nodes.Zip(nodes.Skip(1)))
        {
            TrackLeg leg = map.Leg(from, to);
            double metres = map.Metres(from, to);
            Metres += metres;
            Seconds += metres * 3.6 / KilometresPerHour(leg.Way);
            serviceMetres += leg.Way.IsService ? metres : 0;
            Tracks = (int)Math.Clamp(leg.Way.Tags.Number("tracks") ?? 1, 1, Tracks);
            if (leg.Way.Tags["railway:preferred_direction"] is ("forward" or "backward") and var usual)
                UsuallyForward += (usual == "forward") == leg.IsForward ? metres : -metres;
        }
        IsService = serviceMetres > Metres / 2;
        IsCrossover = map.Leg(nodes[0], nodes[1]).Way.Tags["service"] == "crossover";
        Middle = PositionAt(map, Metres / 2);
    }

    public long[] Nodes { get; }

    public long From => Nodes[0];

    public long To => Nodes[^1];

    public double Metres { get; }

    /// <summary>The running time at the line speed.</summary>
    public double Seconds { get; }

    /// <summary>Mostly a loop or a crossover, and so no track of the line.</summary>
    public bool IsService { get; }

    public bool IsCrossover { get; }

    /// <summary>More than one where a simple map draws several tracks as one way.</summary>
    public int Tracks { get; }

    /// <summary>
    /// Positive if trains usually run from <see cref="From"/>, and negative if from <see cref="To"/>.
    /// </summary>
    public double UsuallyForward { get; }

    public Position Middle { get; }

    public Position NearestTo(Position place, TrackMap map)
    {
        return Nodes.Zip(Nodes.Skip(1), NearestBetween).MinBy(place.MetresTo);

        Position NearestBetween(long from, long to)
        {
            var (start, end) = (map[from].Position, map[to].Position);
            return start.Towards(end, Geometry.NearestOnLine(place, start, end).Share);
        }
    }

    private static double KilometresPerHour(OsmWay way)
    {
        if (way.Tags.Number("maxspeed") is not ({ } speed and >= 1))
            return way.IsService ? ServiceSpeed : LineSpeed;
        return way.Tags["maxspeed"]!.EndsWith("mph", StringComparison.Ordinal) ? speed * KilometresPerMile : speed;
    }

    private Position PositionAt(TrackMap map, double metres)
    {
        foreach (var (from, to) in Nodes.Zip(Nodes.Skip(1)))
        {
            double segment = map.Metres(from, to);
            if (metres < segment)
                return map[from].Position.Towards(map[to].Position, metres / segment);
            metres -= segment;
        }
        return map[To].Position;
    }
}
