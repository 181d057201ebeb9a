using System.Numerics;
using System.Runtime.CompilerServices;
using Railgap.Model;

namespace Railgap.Inference;

/// <summary>The part of a trip's drawn line that lies between two stops.</summary>
internal sealed class Course
{
    /// <summary>How far from the line a stop may lie for the line to be believed, and another station for it to count as passed.</summary>
    private const float StopOffset = 600,
        PassOffset = 80;

    private readonly Position[] _points;

    private Course(Position[] points)
    {
        _points = points;
        for (int i = 1; i < points.Length; i++)
            Metres += points[i - 1].MetresTo(points[i]);
    }

    public double Metres { get; }

    /// <summary>Null if the line misses a stop, or only joins the two with a straight stroke.</summary>
    public static Course? Between(Position[] shape, Position from, Position to)
    {
        var (start, end) = (Nearest(shape, from), Nearest(shape, to));
        if (start.Offset > StopOffset || end.Offset > StopOffset || Math.Abs((int)end.Along - (int)start.Along) < 3)
            return null;
        var between = shape.Take(
            ((int)Math.Min(start.Along, end.Along) + 1)..((int)Math.Max(start.Along, end.Along) + 1)
        );
        return new Course([
            At(shape, start.Along),
            .. start.Along < end.Along ? between : between.Reverse(),
            At(shape, end.Along),
        ]);
    }

    /// <summary>The stations that lie on it, in order.</summary>
    public IEnumerable<int> Passes(IReadOnlyList<Station> stations, IEnumerable<int> candidates) =>
        from station in candidates
        where
            stations[station].Position is { } place
            && place.MetresTo(_points[0]) + place.MetresTo(_points[^1]) <= Metres + 2 * PassOffset
        let nearest = Nearest(_points, stations[station].Position!.Value)
        where nearest.Offset <= PassOffset && nearest.Along > 0 && nearest.Along < _points.Length - 1
        orderby nearest.Along
        select station;

    /// <summary>The nearest point of a line, counted in its corners, and how many metres off it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Along, float Offset) Nearest(Position[] line, Position place)
    {
        double eastward = Position.MetresPerDegree * Math.Cos(double.DegreesToRadians(place.Latitude));
        (double Along, float Squared) best = (0, float.MaxValue);
        Vector2 previous = default;
        for (int i = 0; i < line.Length; i++)
        {
            Position corner = line[i];
            var next = new Vector2(
                (float)((corner.Longitude - place.Longitude) * eastward),
                (float)((corner.Latitude - place.Latitude) * Position.MetresPerDegree)
            );
            Vector2 stroke = next - previous;
            float share = Math.Clamp(-Vector2.Dot(previous, stroke) / Math.Max(1e-6f, stroke.LengthSquared()), 0, 1),
                squared = (previous + share * stroke).LengthSquared();
            if (i > 0 && squared < best.Squared)
                best = (i - 1 + (double)share, squared);
            previous = next;
        }
        return (best.Along, MathF.Sqrt(best.Squared));
    }

    private static Position At(Position[] line, double along)
    {
        var (a, b) = (line[(int)along], line[(int)Math.Ceiling(along)]);
        return new Position(
            double.Lerp(a.Latitude, b.Latitude, along % 1),
            double.Lerp(a.Longitude, b.Longitude, along % 1)
        );
    }
}
