using Railgap.Model;

namespace Railgap.Formats.Cif;

/// <summary>
/// Ordnance Survey's grid, a transverse Mercator projection. The result is good to about 150 m, since the grid's datum
/// is taken for that of GPS. The references that it is used on are themselves rounded to 100 m.
/// </summary>
internal static class NationalGrid
{
    /// <summary>In metres.</summary>
    public const int Width = 700_000;

    // The Airy ellipsoid, and the grid's scale and origin.
    private const double EquatorRadius = 6_377_563.396;
    private const double EccentricitySquared = 0.006_670_54;
    private const double Scale = 0.999_601_271_7;
    private const double OriginLatitude = 49;
    private const double OriginLongitude = -2;
    private const double OriginEast = 400_000;
    private const double OriginNorth = -100_000;

    public static Position ToPosition(double east, double north)
    {
        // First go north along the central meridian, with its curvature taken halfway.
        double origin = double.DegreesToRadians(OriginLatitude);
        double foot = origin;
        for (int round = 0; round < 3; round++)
            foot = origin + (north - OriginNorth) / MeridianRadius((origin + foot) / 2);

        // Then go east along the great circle that leaves it at a right angle.
        double crossRadius = Scale * EquatorRadius / Math.Sqrt(Flattening(foot));
        double arc = Math.Atan(Math.Sinh((east - OriginEast) / crossRadius));
        double latitude = Math.Asin(Math.Sin(foot) * Math.Cos(arc));
        double eastOfOrigin = Math.Atan2(Math.Tan(arc), Math.Cos(foot));
        return new Position(Degrees(latitude), Math.Round(OriginLongitude + Degrees(eastOfOrigin), 4));
    }

    private static double Degrees(double radians) => Math.Round(double.RadiansToDegrees(radians), 4);

    private static double Flattening(double latitude) => 1 - EccentricitySquared * Math.Pow(Math.Sin(latitude), 2);

    private static double MeridianRadius(double latitude) =>
        Scale * EquatorRadius * (1 - EccentricitySquared) / Math.Pow(Flattening(latitude), 1.5);
}
