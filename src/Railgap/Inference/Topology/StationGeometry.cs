using System.Numerics;
using Railgap.Model;

namespace Railgap.Inference.Topology;

/// <summary>
/// Where the stations lie. A station with no position of its own is put between its neighbours by running time, so
/// that trains which pass it are still found to do so.
/// </summary>
internal sealed class StationGeometry
{
    private readonly Position?[] _positions;
    private readonly int[] _fromSouth;
    private readonly double[] _latitudes;

    public StationGeometry(IReadOnlyList<Station> stations, IReadOnlyList<StoppingPattern> patterns)
    {
        _positions = [.. stations.Select(station => station.Position)];
        Interpolate(patterns);
        _fromSouth = [.. Enumerable.Range(0, stations.Count).Where(station => _positions[station] is not null)];
        _latitudes = Array.ConvertAll(_fromSouth, station => _positions[station]!.Value.Latitude);
        Array.Sort(_latitudes, _fromSouth);
    }

    public int Count => _positions.Length;

    public Position? this[int station] => _positions[station];

    /// <summary>A place in metres east and north of another, which is exact enough over a section.</summary>
    public static Vector2 Seen(Position place, Position from)
    {
        double eastward = Math.Cos(double.DegreesToRadians(from.Latitude));
        double east = (place.Longitude - from.Longitude) * eastward;
        double north = place.Latitude - from.Latitude;
        return new Vector2((float)east, (float)north) * (float)Position.MetresPerDegree;
    }

    /// <summary>As the crow flies; null if a station has no position, or both have the same.</summary>
    public double? Straight(int a, int b) =>
        _positions[a] is { } here && _positions[b] is { } there && here != there ? here.MetresTo(there) : null;

    /// <summary>The step from one station to another, in metres east and north; zero without positions.</summary>
    public Vector2 Step(int from, int to) =>
        _positions[from] is { } start && _positions[to] is { } end ? Seen(end, start) : Vector2.Zero;

    /// <summary>The other stations that a way between two can touch without being longer than so many metres.</summary>
    public IEnumerable<int> OnTheWay(int from, int to, double longest)
    {
        if (_positions[from] is not { } start || _positions[to] is not { } end)
            yield break;
        var middle = new Position((start.Latitude + end.Latitude) / 2, (start.Longitude + end.Longitude) / 2);
        double degreesNorth = longest / 2 / Position.MetresPerDegree;
        // Twice what the middle needs, since the meridians close in towards a pole.
        double degreesEast = 2 * degreesNorth / Math.Cos(double.DegreesToRadians(middle.Latitude));
        int found = Array.BinarySearch(_latitudes, middle.Latitude - degreesNorth);
        for (int i = found < 0 ? ~found : found; i < _latitudes.Length; i++)
        {
            if (_latitudes[i] > middle.Latitude + degreesNorth)
                break;
            int station = _fromSouth[i];
            Position place = _positions[station]!.Value;
            if (station == from || station == to || Math.Abs(place.Longitude - middle.Longitude) > degreesEast)
                continue;
            if (start.MetresTo(place) + place.MetresTo(end) <= longest)
                yield return station;
        }
    }

    private void Interpolate(IReadOnlyList<StoppingPattern> patterns)
    {
        bool[] isUnplaced = FindUnplaced(patterns);
        Dictionary<int, (double Span, Position Place)> estimates = [];
        foreach (var (stops, _) in patterns)
        {
            int before = -1;
            for (int after = 0; after < stops.Count; after++)
            {
                if (isUnplaced[stops[after].Station])
                    continue;
                if (before >= 0 && after > before + 1)
                    Estimate(stops, before, after, estimates);
                before = after;
            }
        }
        foreach (var (station, estimate) in estimates)
            _positions[station] = estimate.Place;
    }

    /// <summary>Successive stops in one place count too: a publisher has copied one's position to the other.</summary>
    private bool[] FindUnplaced(IReadOnlyList<StoppingPattern> patterns)
    {
        bool[] isUnplaced = Array.ConvertAll(_positions, position => position is null);
        foreach (var (stops, _) in patterns)
        {
            for (int i = 1; i < stops.Count; i++)
            {
                var (a, b) = (stops[i - 1].Station, stops[i].Station);
                if (_positions[a] == _positions[b])
                    isUnplaced[a] = isUnplaced[b] = true;
            }
        }
        return isUnplaced;
    }

    /// <summary>
    /// Places the stops between two placed ones. Of several trips, the one with the closest two wins.
    /// </summary>
    private void Estimate(
        IReadOnlyList<PublishedStop> stops,
        int before,
        int after,
        Dictionary<int, (double Span, Position Place)> estimates
    )
    {
        if (Straight(stops[before].Station, stops[after].Station) is not { } span)
            return;
        Position start = _positions[stops[before].Station]!.Value;
        Position end = _positions[stops[after].Station]!.Value;
        for (int i = before + 1; i < after; i++)
        {
            if (estimates.TryGetValue(stops[i].Station, out var earlier) && earlier.Span <= span)
                continue;
            double? timeBefore = stops[i].Arrival - stops[before].Departure;
            double? timeAfter = stops[after].Arrival - stops[i].Departure;
            double share =
                timeBefore > 0 && timeAfter > 0
                    ? timeBefore.Value / (timeBefore.Value + timeAfter.Value)
                    : (double)(i - before) / (after - before);
            estimates[stops[i].Station] = (span, ShapeSegment.Between(start, end, share));
        }
    }
}
