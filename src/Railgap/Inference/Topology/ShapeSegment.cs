using System.Numerics;
using System.Runtime.CompilerServices;
using Railgap.Model;

namespace Railgap.Inference.Topology;

/// <summary>The part of a trip's drawn line that lies between two stops.</summary>
internal sealed class ShapeSegment
{
    /// <summary>With fewer corners, the line only joins the stops with a straight stroke and shows nothing.</summary>
    private const int LeastCorners = 3;

    private ShapeSegment(Position[] points)
    {
        Points = points;
        for (int i = 1; i < points.Length; i++)
            Metres += points[i - 1].MetresTo(points[i]);
    }

    public Position[] Points { get; }

    public double Metres { get; }

    /// <summary>Null if the shape misses a stop by more than <paramref name="tolerance"/>, or shows nothing.</summary>
    public static ShapeSegment? Cut(Position[] shape, Position from, Position to, double tolerance)
    {
        var start = Nearest(shape, from);
        var end = Nearest(shape, to);
        int firstCorner = (int)Math.Min(start.Along, end.Along) + 1;
        int lastCorner = (int)Math.Max(start.Along, end.Along);
        if (start.Offset > tolerance || end.Offset > tolerance || lastCorner - firstCorner + 1 < LeastCorners)
            return null;
        Position[] corners = shape[firstCorner..(lastCorner + 1)];
        if (start.Along > end.Along)
            Array.Reverse(corners);
        return new ShapeSegment([At(shape, start.Along), .. corners, At(shape, end.Along)]);
    }

    /// <summary>The point at a share of the straight stroke between two.</summary>
    public static Position Between(Position a, Position b, double share) =>
        new(double.Lerp(a.Latitude, b.Latitude, share), double.Lerp(a.Longitude, b.Longitude, share));

    /// <summary>Those of the stations that lie within <paramref name="tolerance"/> of it, in order.</summary>
    public IEnumerable<int> Passes(IEnumerable<int> stations, StationGeometry geometry, double tolerance) =>
        from station in stations
        let nearest = Nearest(Points, geometry[station]!.Value)
        where nearest.Offset <= tolerance && nearest.Along > 0 && nearest.Along < Points.Length - 1
        orderby nearest.Along
        select station;

    /// <summary>The nearest point of a line, counted in its corners, and how many metres off it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Along, float Offset) Nearest(Position[] line, Position place)
    {
        double metresPerDegreeEast = Position.MetresPerDegree * Math.Cos(double.DegreesToRadians(place.Latitude));
        (double Along, float Squared) best = (0, float.MaxValue);
        Vector2 previous = default;
        for (int i = 0; i < line.Length; i++)
        {
            double east = (line[i].Longitude - place.Longitude) * metresPerDegreeEast;
            double north = (line[i].Latitude - place.Latitude) * Position.MetresPerDegree;
            var corner = new Vector2((float)east, (float)north);
            Vector2 stroke = corner - previous;
            float share = Math.Clamp(-Vector2.Dot(previous, stroke) / Math.Max(1e-6f, stroke.LengthSquared()), 0, 1);
            float squared = (previous + share * stroke).LengthSquared();
            if (i > 0 && squared < best.Squared)
                best = (i - 1 + (double)share, squared);
            previous = corner;
        }
        return (best.Along, MathF.Sqrt(best.Squared));
    }

    private static Position At(Position[] line, double along) =>
        Between(line[(int)along], line[(int)Math.Ceiling(along)], along % 1);
}
