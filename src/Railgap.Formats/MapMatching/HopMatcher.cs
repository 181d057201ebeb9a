using Railgap.Formats.Osm;
using Railgap.Formats.Osm.Lines;
using Railgap.Inference.Topology;
using Railgap.Model;

namespace Railgap.Formats.MapMatching;

/// <summary>One of a trip's stops, on the map or off it.</summary>
internal readonly record struct HopEnd(Position Position, TimingPoint? Point);

/// <summary>How a run from one stop to the next was laid on the map.</summary>
internal enum HopMatch
{
    /// <summary>The quickest line, or the one that the feed draws.</summary>
    OnMap,

    /// <summary>Another line than the quickest, since the train takes far too long for that one.</summary>
    SlowerLine,

    /// <summary>Between a station on the map and the map's edge.</summary>
    ToEdge,

    /// <summary>Both stations are on the map, but no mapped line fits the train's time.</summary>
    NoLine,
}

/// <summary>Chooses the mapped line that a train takes from one stop to the next.</summary>
/// <param name="network">The map.</param>
/// <param name="neighbours">The stations outside the map that some train reaches from it with no stop between.</param>
internal sealed class HopMatcher(MappedNetwork network, IReadOnlyList<Position> neighbours)
{
    /// <summary>
    /// A station is on the way to another if that makes the straight line no more than so many times as long.
    /// </summary>
    private const double OnTheWay = 1.1;

    /// <summary>A shape is believed if it comes this near to both stops.</summary>
    private const double ShapeStopMetres = 600;

    /// <summary>Track further than this from a trip's shape is avoided.</summary>
    private const double ShapeTrackMetres = 150;

    private const double AvoidedFactor = 4;

    /// <summary>Mapped speeds may be wrong, so a line fits unless it takes so many times the published time.</summary>
    private const double SlowestFit = 1.5;
    private const double FitSlackSeconds = 120;

    /// <summary>Another line is sought for a train that takes so many times as long, and ten minutes more.</summary>
    private const double SuspiciouslySlow = 1.8;
    private const double SuspiciousSeconds = 600;

    /// <summary>That line may be so many times as long. A train is likelier to wait than to go further round.</summary>
    private const double OtherLineDetour = 1.35;

    private readonly MapRouter _router = new(network);
    private readonly Dictionary<(Position[], Position, Position), ShapeSegment?> _shapeParts = [];
    private readonly Dictionary<(HopEnd, HopEnd, int ShapeLength), MappedRoute?> _quickest = [];
    private readonly Dictionary<(HopEnd, HopEnd), MappedRoute?> _alternatives = [];

    /// <summary>At least one end is on the map. The route is null where inference has to find the way.</summary>
    public (MappedRoute? Route, HopMatch Kind) Match(HopEnd from, HopEnd to, int? seconds, Position[]? shape)
    {
        ShapeSegment? drawn = shape is null ? null : PartOf(shape, from.Position, to.Position);
        // Many trips have a shape of their own, and those of one length are the same line.
        var key = (from, to, (int)((drawn?.Metres ?? 0) / ShapeTrackMetres));
        if (!_quickest.TryGetValue(key, out MappedRoute? route))
            _quickest[key] = route = drawn is null ? FindWithoutShape(from, to) : Find(from, to, AwayFrom(drawn));
        if (route?.Seconds > seconds * SlowestFit + FitSlackSeconds)
            route = null;
        if (from.Point is null || to.Point is null)
            return (route, HopMatch.ToEdge);
        if (route is null)
            return (null, HopMatch.NoLine);

        bool isSlow = seconds > Math.Max(route.Seconds * SuspiciouslySlow, route.Seconds + SuspiciousSeconds);
        if (drawn is null && isSlow && Alternative(from, to, route) is { } other && other.Seconds <= seconds)
            return (other, HopMatch.SlowerLine);
        return (route, HopMatch.OnMap);
    }

    private static Func<MappedTrack, double> AwayFrom(ShapeSegment drawn)
    {
        var strokes = new PositionGrid<(Position Start, Position End)>(ShapeTrackMetres);
        foreach (var stroke in drawn.Points.Zip(drawn.Points.Skip(1)))
            strokes.Add(stroke, stroke.First, stroke.Second);
        return stretch => IsNear(stretch.Middle) ? 1 : AvoidedFactor;

        bool IsNear(Position place) =>
            strokes
                .Near(place, ShapeTrackMetres)
                .Any(stroke => Geometry.NearestOnLine(place, stroke.Start, stroke.End).Metres <= ShapeTrackMetres);
    }

    private ShapeSegment? PartOf(Position[] shape, Position from, Position to)
    {
        if (!_shapeParts.TryGetValue((shape, from, to), out ShapeSegment? part))
            _shapeParts[(shape, from, to)] = part = ShapeSegment.Cut(shape, from, to, ShapeStopMetres);
        return part;
    }

    /// <summary>A train that leaves the map does so on the line that other trains show by stopping along it.</summary>
    private MappedRoute? FindWithoutShape(HopEnd from, HopEnd to)
    {
        HopEnd first = from.Point is null ? new(FirstOnTheWay(to.Position, from.Position), null) : from;
        HopEnd last = to.Point is null ? new(FirstOnTheWay(from.Position, to.Position), null) : to;
        MappedRoute? route = Find(first, last, _ => 1);
        return route is null && (first, last) != (from, to) ? Find(from, to, _ => 1) : route;
    }

    private Position FirstOnTheWay(Position start, Position outside)
    {
        double straight = start.MetresTo(outside);
        var between = neighbours.Where(place =>
            start.MetresTo(place) < straight && Through(place) <= straight * OnTheWay
        );
        return between.OrderBy(Through).ToList() is [var straightest, ..] ? FirstOnTheWay(start, straightest) : outside;

        double Through(Position place) => start.MetresTo(place) + place.MetresTo(outside);
    }

    private MappedRoute? Find(HopEnd from, HopEnd to, Func<MappedTrack, double> weight)
    {
        if (from.Point is null)
            return _router.ToEdge(to.Point!, from.Position, isInbound: true, weight);
        return to.Point is null
            ? _router.ToEdge(from.Point, to.Position, isInbound: false, weight)
            : _router.Between(from.Point, to.Point, weight);
    }

    /// <summary>The quickest route that avoids most of this one's timing points, if there is any.</summary>
    private MappedRoute? Alternative(HopEnd from, HopEnd to, MappedRoute quickest)
    {
        if (_alternatives.TryGetValue((from, to), out MappedRoute? other))
            return other;
        HashSet<TimingPoint> passed = [.. quickest.Points];
        other = Find(from, to, stretch => IsAlongQuickest(stretch) ? AvoidedFactor : 1);
        double shared = other?.Stretches.Where(IsAlongQuickest).Sum(stretch => stretch.Seconds) ?? 0;
        bool isOtherLine = shared < other?.Seconds / 2 && other?.Metres <= quickest.Metres * OtherLineDetour;
        return _alternatives[(from, to)] = isOtherLine ? other : null;

        bool IsAlongQuickest(MappedTrack stretch) =>
            passed.Contains(network.PointAt(stretch.From)) && passed.Contains(network.PointAt(stretch.To));
    }
}
