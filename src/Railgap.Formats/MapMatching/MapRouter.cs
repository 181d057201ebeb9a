using Railgap.Formats.Osm;
using Railgap.Formats.Osm.Lines;
using Railgap.Model;

namespace Railgap.Formats.MapMatching;

/// <summary>The way of a train over mapped track.</summary>
/// <param name="Points">In running order, ends included.</param>
/// <param name="Stretches">The tracks that it takes.</param>
/// <param name="Seconds">The running time at the line speeds.</param>
internal sealed record MappedRoute(List<TimingPoint> Points, HashSet<TrackStretch> Stretches, double Seconds);

/// <summary>Finds the quickest route over mapped track that needs no reversal, by A* over directed tracks.</summary>
internal sealed class MapRouter(MappedNetwork network)
{
    /// <summary>Makes a train keep to its own track where the two directions take different ways.</summary>
    private const double WrongLineFactor = 1.3;

    /// <summary>In the straight line, off the map and within a timing point. It is slow, so trains stay on the map.</summary>
    private const double UnmappedMetresPerSecond = 25;

    /// <summary>A route may be so many times the straight distance, and <see cref="DetourMetres"/> more.</summary>
    private const double DetourOnMap = 3;
    private const double DetourLeavingMap = 1.4;
    private const double DetourMetres = 5000;

    /// <summary>A track that ends at the edge of the map must point within this angle of where the train goes.</summary>
    private const double ExitDegrees = 100;

    private readonly double _topMetresPerSecond = network
        .Stretches.Where(stretch => stretch.Seconds > 0)
        .Select(stretch => stretch.Metres / stretch.Seconds)
        .Append(UnmappedMetresPerSecond)
        .Max();

    /// <param name="from">Where the train starts.</param>
    /// <param name="to">Where it next stops.</param>
    /// <param name="weight">How many times its running time a stretch costs; at least 1.</param>
    public MappedRoute? Between(TimingPoint from, TimingPoint to, Func<TrackStretch, double> weight)
    {
        var goal = new RouteGoal(to.Position, DetourOnMap, track => network.PointAt(track.To) == to);
        return Search(from, goal, track => weight(track.Stretch) * (track.IsWrongLine ? WrongLineFactor : 1));
    }

    /// <summary>From a point to the edge of the map, towards a place outside; or, if inbound, the other way.</summary>
    public MappedRoute? ToEdge(TimingPoint point, Position outside, bool isInbound, Func<TrackStretch, double> weight)
    {
        var goal = new RouteGoal(outside, DetourLeavingMap, LeadsOut);
        MappedRoute? route = Search(point, goal, Weight);
        if (isInbound)
            route?.Points.Reverse();
        return route;

        double Weight(DirectedTrack track)
        {
            bool isWrongLine = track.Stretch.UsuallyForward != 0 && track.IsWrongLine != isInbound;
            return weight(track.Stretch) * (isWrongLine ? WrongLineFactor : 1);
        }

        bool LeadsOut(DirectedTrack track)
        {
            if (!network.IsOpenEnd(track))
                return false;
            double heading = network.Map.Bearing(track.To, track.LastNodeButOne) + 180;
            return Geometry.AngleBetween(heading, PositionOf(track.To).BearingTo(outside)) <= ExitDegrees;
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
            if (goal.IsReachedBy(label.Track))
                open.Enqueue((label, true), label.Cost + MetresLeft(label.Track) / UnmappedMetresPerSecond);
            foreach (DirectedTrack track in label.Track.Next)
                Extend(label, track, label.Cost, label.Metres);
        }
        return null;

        double MetresLeft(DirectedTrack track) => PositionOf(track.To).MetresTo(goal.Position);

        void Extend(RouteLabel? before, DirectedTrack track, double cost, double metres)
        {
            double left = MetresLeft(track);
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
        HashSet<TrackStretch> stretches = [.. tracks.Select(track => track.Stretch)];
        return new MappedRoute(points, stretches, stretches.Sum(stretch => stretch.Seconds));
    }

    private Position PositionOf(long node) => network.Map[node].Position;

    private sealed record RouteGoal(Position Position, double Detour, Func<DirectedTrack, bool> IsReachedBy);

    private sealed record RouteLabel(DirectedTrack Track, RouteLabel? Before, double Cost, double Metres);
}
