namespace Railgap.Model;

/// <summary>A point on the earth.</summary>
/// <param name="Latitude">Degrees north.</param>
/// <param name="Longitude">Degrees east.</param>
public readonly record struct Position(double Latitude, double Longitude)
{
    /// <summary>Along a meridian.</summary>
    internal const double MetresPerDegree = 111_195;

    private const double EarthRadiusMetres = 6_371_000;

    /// <summary>The great-circle distance.</summary>
    internal double MetresTo(Position other)
    {
        double north = Math.Sin(double.DegreesToRadians(other.Latitude - Latitude) / 2);
        double east = Math.Sin(double.DegreesToRadians(other.Longitude - Longitude) / 2);
        double scale = Math.Cos(double.DegreesToRadians(Latitude)) * Math.Cos(double.DegreesToRadians(other.Latitude));
        return 2 * EarthRadiusMetres * Math.Asin(Math.Min(1, Math.Sqrt(north * north + scale * east * east)));
    }
}
