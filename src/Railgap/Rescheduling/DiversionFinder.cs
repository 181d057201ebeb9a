using Railgap.Model;

namespace Railgap.Rescheduling;

/// <summary>Finds the ways round the works, over lines that timetabled trains use and at those trains' speed.</summary>
internal sealed class DiversionFinder
{
    /// <summary>Added to a way for each station where a train would have to change direction.</summary>
    public static readonly Duration Reversal = Duration.FromMinutes(5);

    /// <summary>A way that loses more than this is no diversion that passengers would want.</summary>
    public static readonly Duration MostLost = Duration.FromMinutes(90);

    private const int WaysPerRoute = 2;

    private readonly Timetable _timetable;
    private readonly Network _network;
    private readonly TypicalRuns _runs;
    private readonly HashSet<(string From, string Through, string To)> _throughMoves = [];

    private DiversionFinder(Timetable timetable)
    {
        (_timetable, _network, _runs) = (timetable, timetable.Network, new TypicalRuns(timetable));
        foreach (var calls in timetable.Trains.Select(train => train.Calls))
        {
            for (int i = 1; i + 1 < calls.Count; i++)
                _throughMoves.Add((calls[i - 1].Station, calls[i].Station, calls[i + 1].Station));
        }
    }

    /// <summary>The best ways for each route that meets a closure, other than the problem's own diversions.</summary>
    public static List<Diversion> Find(RescheduleProblem problem)
    {
        var finder = new DiversionFinder(problem.Timetable);
        List<Diversion> known = [.. problem.Diversions];
        // Of two routes that find one way, the one that must reverse gives it the time that both can keep.
        foreach (Bypass way in problem.Closures.SelectMany(finder.Round).OrderByDescending(way => way.Duration))
        {
            if (known.Exists(other => other.From(way.Stations[0]).Stations.SequenceEqual(way.Stations)))
                continue;
            string name = Words.Unused(finder.Name(way), id => known.TrueForAll(other => other.Id != id));
            known.Add(new Diversion(name, way.Stations, way.RunTimes));
        }
        return known[problem.Diversions.Count..];
    }

    private IEnumerable<Bypass> Round(Closure closure)
    {
        HashSet<string> closed = [.. closure.Tracks.Select(track => track.Section)];
        var blocked = _timetable
            .Legs()
            .Where(leg => closed.Contains(leg.Section.Id) && closure.CanBeUnderWay(leg.Span));
        return blocked
            .DistinctBy(leg => (leg.Index, string.Join('\n', leg.Train.Calls.Select(call => call.Station))))
            .SelectMany(leg => Round(leg, closed).OrderBy(way => way.Harm).Take(WaysPerRoute));
    }

    /// <summary>The quickest way from each junction before the blocked leg to each station after it.</summary>
    private IEnumerable<Bypass> Round(Leg blocked, HashSet<string> closed)
    {
        List<string> route = [.. blocked.Train.Calls.Select(call => call.Station)];
        for (int leavesAt = 0; leavesAt <= blocked.Index; leavesAt++)
        {
            Duration longest = blocked.Train.Calls[^1].Arrival - blocked.Train.Calls[leavesAt].Departure + MostLost;
            foreach (List<string> stations in WaysBackTo([.. route], route[leavesAt], closed, longest))
            {
                int rejoinsAt = route.IndexOf(stations[^1], leavesAt);
                if (rejoinsAt > blocked.Index && Time(blocked.Train, leavesAt, rejoinsAt, stations) is { } way)
                    yield return way;
            }
        }
    }

    /// <summary>
    /// The quickest ways from a station of the route to others, which touch the route only at their ends.
    /// </summary>
    private IEnumerable<List<string>> WaysBackTo(
        HashSet<string> route,
        string start,
        HashSet<string> closed,
        Duration longest
    )
    {
        var cameFrom = new Dictionary<string, string>();
        var queue = new PriorityQueue<(string Station, string Previous), Duration>([((start, start), Duration.Zero)]);
        while (queue.TryDequeue(out var step, out Duration taken) && taken <= longest)
        {
            if (!cameFrom.TryAdd(step.Station, step.Previous))
                continue;
            if (step.Station != start && route.Contains(step.Station))
            {
                List<string> way = [step.Station];
                while (way[0] != start)
                    way.Insert(0, cameFrom[way[0]]);
                yield return way;
                continue;
            }
            foreach (Section section in _network.SectionsAt(step.Station).Where(s => !closed.Contains(s.Id)))
            {
                if (_runs.Over(section) is { } run)
                    queue.Enqueue((section.OtherEnd(step.Station), step.Station), taken + run);
            }
        }
    }

    /// <summary>
    /// The way with its running times for this train; null if it loses too much time or most of the stops.
    /// </summary>
    private Bypass? Time(Train train, int leavesAt, int rejoinsAt, List<string> stations)
    {
        var calls = train.Calls;
        Duration[] times = [.. stations.Zip(stations.Skip(1), RunTime)];
        string? before = leavesAt > 0 ? calls[leavesAt - 1].Station : null;
        string? after = rejoinsAt + 1 < calls.Count ? calls[rejoinsAt + 1].Station : null;
        string?[] course = [before, .. stations, after];
        for (int i = 0; i < stations.Count; i++)
        {
            if (course[i] is { } from && course[i + 2] is { } to && Reverses(from, stations[i], to))
                times[Math.Min(i, times.Length - 1)] += Reversal;
        }

        var duration = new Duration(times.Sum(time => time.Milliseconds));
        Duration lost = Duration.Max(Duration.Zero, duration - (calls[rejoinsAt].Arrival - calls[leavesAt].Departure));
        int missedStops = calls.Take((leavesAt + 1)..rejoinsAt).Count(call => call.Stops);
        Duration harm = lost * (calls.Count - rejoinsAt) + RescheduleProblem.StationPenalty(train) * missedStops;
        bool missesMost = 2 * missedStops > calls.Count(call => call.Stops);
        return lost > MostLost || missesMost ? null : new Bypass(stations, times, duration, harm);
    }

    private Duration RunTime(string from, string to) =>
        Duration.Max(Duration.FromSeconds(1), _runs.Over(_network.Between(from, to)!)!.Value);

    /// <summary>A move that no train makes is taken for a reversal if it turns by more than a right angle.</summary>
    private bool Reverses(string from, string through, string to)
    {
        if (_throughMoves.Contains((from, through, to)) || _throughMoves.Contains((to, through, from)))
            return false;
        var places = new[] { from, through, to }.Select(id => _network.Station(id).Position).ToArray();
        if (places is not [{ } a, { } b, { } c])
            return false;
        return Math.Pow(a.MetresTo(c), 2) < Math.Pow(a.MetresTo(b), 2) + Math.Pow(b.MetresTo(c), 2);
    }

    /// <summary>After its largest junction, or the station nearest its middle.</summary>
    private string Name(Bypass way)
    {
        var inner = way
            .Stations.Index()
            .Skip(1)
            .SkipLast(1)
            .OrderBy(s => Math.Abs(2 * s.Index + 1 - way.Stations.Count));
        return inner.Select(station => station.Item).MaxBy(id => _network.SectionsAt(id).Count) is { } landmark
            ? $"via {_network.Station(landmark).Label}"
            : "direct";
    }

    /// <summary>A way round, and roughly what it would cost the train that it was found for.</summary>
    private sealed record Bypass(List<string> Stations, Duration[] RunTimes, Duration Duration, Duration Harm);
}
