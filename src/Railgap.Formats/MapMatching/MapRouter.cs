using Railgap.Formats.Osm;
using Railgap.Formats.Osm.Lines;
using Railgap.Model;

namespace Railgap.Formats.MapMatching;

/// <summary>The way of a train over mapped track.</summary>
/// <param name="Points">In running order, ends included.</param>
/// <param name="Stretches">The tracks that it takes.</param>
/// <param name="Seconds">The running time at the line speeds.</param>
internal sealed record MappedRoute(List<TimingPoint> Points, HashSet<MappedTrack> Stretches, double Seconds)
{
    public double Metres => Stretches.Sum(stretch => stretch.Metres);
}

/// <summary>Finds the quickest route over mapped track that needs no reversal, by A* over directed tracks.</summary>
internal sealed class MapRouter(MappedNetwork network)
{
    /// <summary>Makes a train keep to its own track where the two directions take different ways.</summary>
    private const double WrongLineFactor = 1.3;

    /// <summary>
    /// In the straight line, off the map and within a timing point. It is slow, so trains stay on the map.
    /// </summary>
    private const double UnmappedMetresPerSecond = 25;

    /// <summary>A route may be so many times the straight distance, and <see cref="DetourMetres"/> more.</summary>
    private const double DetourOnMap = 3;
    private const double DetourLeavingMap = 1.4;
    private const double DetourMetres = 5000;

    /// <summary>
    /// A track that ends at the edge of the map must point within this angle of where the train goes.
    /// </summary>
    private const double ExitDegrees = 100;

    private readonly double _topMetresPerSecond = network
        .Stretches.Where(stretch => stretch.Seconds > 0)
        .Select(stretch => stretch.Metres / stretch.Seconds)
        .Append(UnmappedMetresPerSecond)
        .Max();

    /// <param name="from">Where the train starts.</param>
    /// <param name="to">Where it next stops.</param>
    /// <param name="weight">How many times its running time a stretch costs; at least 1.</param>
    public MappedRoute? Between(TimingPoint from, TimingPoint to, Func<MappedTrack, double> weight)
    {
        var goal = new RouteGoal(to.Position, DetourOnMap, track =>
            network.PointAt(track.To) == to ? network.MetresFromMiddle(track.To) : null
        );
        return Search(from, goal, track => weight(track.Stretch) * (track.IsWrongLine ? WrongLineFactor : 1));
    }

    /// <summary>From a point to the edge of the map, towards a place outside; or, if inbound, the other way.</summary>
    public MappedRoute? ToEdge(TimingPoint point, Position outside, bool isInbound, Func<MappedTrack, double> weight)
    {
        var goal = new RouteGoal(outside, DetourLeavingMap, MetresBeyond);
        MappedRoute? route = Search(point, goal, Weight);
        if (isInbound)
            route?.Points.Reverse();
        return route;

        double Weight(DirectedTrack track)
        {
            bool isWrongLine = track.Stretch.UsuallyForward != 0 && track.IsWrongLine != isInbound;
            return weight(track.Stretch) * (isWrongLine ? WrongLineFactor : 1);
        }

        // The line is taken to go on in one even curve, which is the longer the further it has to turn.
        double? MetresBeyond(DirectedTrack track)
        {
            if (!network.IsOpenEnd(track))
                return null;
            Position end = PositionOf(track.To);
            double heading = network.Map.Bearing(track.To, track.LastNodeButOne) + 180;
            double degrees = Geometry.AngleBetween(heading, end.BearingTo(outside));
            double turn = double.DegreesToRadians(Math.Max(1, degrees));
            return degrees <= ExitDegrees ? end.MetresTo(outside) * turn / Math.Sin(turn) : null;
        }
    }

    private MappedRoute? Search(TimingPoint start, RouteGoal goal, Func<DirectedTrack, double> weight)
    {
        double mostMetres = start.Position.MetresTo(goal.Position) * goal.Detour + DetourMetres;
        var open = new PriorityQueue<(RouteLabel Label, bool IsDone), double>();
        HashSet<DirectedTrack> settled = [];
        foreach (DirectedTrack track in network.TracksFrom(start))
        {
            double metres = network.MetresFromMiddle(track.From);
            Extend(null, track, metres / UnmappedMetresPerSecond, metres);
        }
        while (open.TryDequeue(out var next, out _))
        {
            RouteLabel label = next.Label;
            if (next.IsDone)
                return ToRoute(start, label);
            if (!settled.Add(label.Track))
                continue;
            if (goal.MetresBeyond(label.Track) is { } beyond)
                open.Enqueue((label, true), label.Cost + beyond / UnmappedMetresPerSecond);
            foreach (DirectedTrack track in label.Track.Next)
                Extend(label, track, label.Cost, label.Metres);
        }
        return null;

        void Extend(RouteLabel? before, DirectedTrack track, double cost, double metres)
        {
            double left = PositionOf(track.To).MetresTo(goal.Position);
            if (settled.Contains(track) || metres + track.Stretch.Metres + left > mostMetres)
                return;
            cost += track.Stretch.Seconds * weight(track);
            var label = new RouteLabel(track, before, cost, metres + track.Stretch.Metres);
            open.Enqueue((label, false), cost + left / _topMetresPerSecond);
        }
    }

    private MappedRoute ToRoute(TimingPoint start, RouteLabel last)
    {
        Stack<DirectedTrack> tracks = [];
        for (RouteLabel? label = last; label is not null; label = label.Before)
            tracks.Push(label.Track);
        List<TimingPoint> points = [start];
        foreach (TimingPoint point in tracks.Select(track => network.PointAt(track.To)))
        {
            // A track may leave a timing point and come back to it.
            int earlier = points.IndexOf(point);
            if (earlier >= 0)
                points.RemoveRange(earlier, points.Count - earlier);
            points.Add(point);
        }
        HashSet<MappedTrack> stretches = [.. tracks.Select(track => track.Stretch)];
        return new MappedRoute(points, stretches, stretches.Sum(stretch => stretch.Seconds));
    }

    private Position PositionOf(long node) => network.Map[node].Position;

    /// <param name="Position">Where the train next stops.</param>
    /// <param name="Detour">How many times the straight distance the route may be.</param>
    /// <param name="MetresBeyond">How far it still is after a track; null if no route ends there.</param>
    private sealed record RouteGoal(Position Position, double Detour, Func<DirectedTrack, double?> MetresBeyond);

    private sealed record RouteLabel(DirectedTrack Track, RouteLabel? Before, double Cost, double Metres);
}
