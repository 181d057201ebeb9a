using Railgap.Model;

namespace Railgap.Formats.Osm;

/// <summary>Metres east and north of a nearby point, over which the earth counts as flat.</summary>
internal readonly record struct GroundOffset(double East, double North)
{
    private static readonly string[] CompassPoints =
    [
        "north",
        "north-east",
        "east",
        "south-east",
        "south",
        "south-west",
        "west",
        "north-west",
    ];

    /// <summary>In degrees from north, clockwise.</summary>
    public double Bearing => (double.RadiansToDegrees(Math.Atan2(East, North)) + 360) % 360;

    public string CompassPoint => CompassPoints[(int)Math.Round(Bearing / 45) % CompassPoints.Length];

    public double Metres => double.Hypot(East, North);

    public static GroundOffset Between(Position origin, Position point)
    {
        double degreesEast = Math.IEEERemainder(point.Longitude - origin.Longitude, 360);
        double metresPerDegreeEast = Position.MetresPerDegree * Math.Cos(double.DegreesToRadians(origin.Latitude));
        double degreesNorth = point.Latitude - origin.Latitude;
        return new GroundOffset(degreesEast * metresPerDegreeEast, degreesNorth * Position.MetresPerDegree);
    }

    /// <summary>How far this reaches in the direction of a bearing.</summary>
    public double Along(double bearing)
    {
        var (east, north) = Math.SinCos(double.DegreesToRadians(bearing));
        return East * east + North * north;
    }
}

/// <summary>Plane geometry on positions that lie near each other.</summary>
internal static class Geometry
{
    /// <summary>From 0 to 180 degrees.</summary>
    public static double AngleBetween(double bearing, double other) =>
        Math.Abs(Math.IEEERemainder(bearing - other, 360));

    public static double BearingTo(this Position from, Position to) => GroundOffset.Between(from, to).Bearing;

    public static Position Towards(this Position start, Position end, double share) =>
        new(double.Lerp(start.Latitude, end.Latitude, share), double.Lerp(start.Longitude, end.Longitude, share));

    public static Position Middle(IEnumerable<Position> positions)
    {
        List<Position> all = [.. positions];
        return new Position(all.Average(place => place.Latitude), all.Average(place => place.Longitude));
    }

    /// <summary>The nearest point of a straight line, as a share of its length, and how far off that is.</summary>
    public static (double Share, double Metres) NearestOnLine(Position point, Position start, Position end)
    {
        var line = GroundOffset.Between(start, end);
        var offset = GroundOffset.Between(start, point);
        double squared = line.East * line.East + line.North * line.North;
        double product = offset.East * line.East + offset.North * line.North;
        double share = squared == 0 ? 0 : Math.Clamp(product / squared, 0, 1);
        return (share, double.Hypot(offset.East - share * line.East, offset.North - share * line.North));
    }
}
