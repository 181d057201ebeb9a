using Railgap.Inference.Topology;

namespace Railgap.Inference.Routing;

/// <summary>
/// Finds the trips that are portions of one train. A feed lists each portion under its own name, and may leave out
/// of one the stops that only the other is advertised at.
/// </summary>
internal sealed class PortionWorking
{
    private readonly NetworkTopology _topology;
    private readonly HashSet<(string, string)> _pairs = [];

    /// <summary>The ways onward from the stops that were added, where no pattern has that hop.</summary>
    private readonly Dictionary<(int From, int To), int[]> _addedWays = [];

    /// <summary>The stations and times at which more than one trip leaves.</summary>
    private readonly HashSet<(int Station, int? Time)> _sharedDepartures = [];

    public PortionWorking(IReadOnlyList<PublishedTrip> trips, NetworkTopology topology)
    {
        _topology = topology;
        List<PublishedTrip> completed = [.. trips];
        foreach (var (a, b) in LeavingTogether(trips))
        {
            var sameTimes = Times(trips[a]).Intersect(Times(trips[b]));
            if (sameTimes.DistinctBy(time => time.Station).Count() < topology.Parameters.StationsInCommon)
                continue;
            if (topology.ListsTimingPoints && RunSideBySide(trips[a], trips[b]))
                continue;
            _pairs.UnionWith([(trips[a].Id, trips[b].Id), (trips[b].Id, trips[a].Id)]);
            completed[a] = WithStopsOf(completed[a], completed[b]);
            completed[b] = WithStopsOf(completed[b], completed[a]);
        }
        Trips = completed;
    }

    /// <summary>The trips, where each portion also waits at the other's stops while they are together.</summary>
    public IReadOnlyList<PublishedTrip> Trips { get; }

    public bool AreOneTrain(PublishedTrip a, PublishedTrip b) => _pairs.Contains((a.Id, b.Id));

    /// <summary>Whether several of <see cref="Trips"/> leave a station in one second. Few do.</summary>
    public bool IsSharedDeparture(int station, int time) => _sharedDepartures.Contains((station, time));

    /// <summary>The stations from a stop of one of <see cref="Trips"/> to its next, ends included.</summary>
    public int[] Way(int from, int to) => _addedWays.GetValueOrDefault((from, to)) ?? _topology.Way(from, to);

    /// <summary>
    /// Whether two trips leave some station together, but from different platforms or on different lines.
    /// </summary>
    private static bool RunSideBySide(PublishedTrip a, PublishedTrip b)
    {
        var together =
            from one in a.Stops
            join other in b.Stops
                on (one.Station, one.Departure + a.Offset) equals (other.Station, other.Departure + b.Offset)
            select (one, other);
        return together.Any(stops =>
            Differ(stops.one.Platform, stops.other.Platform) || Differ(stops.one.Onward?.Line, stops.other.Onward?.Line)
        );

        static bool Differ(string? name, string? other) => name is not null && other is not null && name != other;
    }

    private static IEnumerable<(int Station, int? Time)> Times(PublishedTrip trip)
    {
        foreach (PublishedStop stop in trip.Stops.Where(stop => stop.Arrival is not null))
        {
            yield return (stop.Station, stop.Arrival + trip.Offset);
            yield return (stop.Station, stop.Departure + trip.Offset);
        }
    }

    /// <summary>The pairs of trips that leave some station in the same second.</summary>
    private SortedSet<(int, int)> LeavingTogether(IReadOnlyList<PublishedTrip> trips)
    {
        var departures = new List<(int Time, int Trip)>?[_topology.Stations.Count];
        for (int trip = 0; trip < trips.Count; trip++)
        {
            foreach (PublishedStop stop in trips[trip].Stops.SkipLast(1))
            {
                if (stop.Departure + trips[trip].Offset is { } time)
                    (departures[stop.Station] ??= []).Add((time, trip));
            }
        }
        SortedSet<(int, int)> pairs = [];
        foreach (var (station, leaving) in departures.Index())
        {
            leaving?.Sort();
            for (int first = 0, next = 1; next < leaving?.Count; next++)
            {
                if (leaving[next].Time != leaving[first].Time)
                    first = next;
                for (int other = first; other < Math.Min(next, first + _topology.Parameters.MostPortions); other++)
                {
                    if (leaving[other].Trip == leaving[next].Trip)
                        continue;
                    pairs.Add((leaving[other].Trip, leaving[next].Trip));
                    _sharedDepartures.Add((station, leaving[next].Time));
                }
            }
        }
        return pairs;
    }

    private PublishedTrip WithStopsOf(PublishedTrip trip, PublishedTrip other)
    {
        List<PublishedStop> stops = [.. trip.Stops];
        for (int i = 0; i + 1 < stops.Count; i++)
        {
            var (from, to) = (stops[i], stops[i + 1]);
            if (NextStop(other, from, other.Offset - trip.Offset) is not { } extra)
                continue;
            int[] way = Way(from.Station, to.Station);
            int[] shared = Way(from.Station, extra.Station);
            if (shared.Length >= way.Length || !way.AsSpan().StartsWith(shared))
                continue;

            // The rest of the way must still be run at a believable speed.
            int[] rest = way[(shared.Length - 1)..];
            double? evenSeconds = (to.Arrival - from.Departure) * Length(rest) / Length(way);
            if (!(to.Arrival - extra.Departure >= evenSeconds / 2))
                continue;
            if (!_topology.Hops.ContainsKey(Hop.Key(extra.Station, to.Station)))
                _addedWays.TryAdd((extra.Station, to.Station), rest);
            stops.Insert(i + 1, extra);
            _sharedDepartures.Add((extra.Station, extra.Departure + trip.Offset));
        }
        return trip with { Stops = stops };
    }

    /// <summary>Where a trip next waits after leaving together with a stop of another, on that other's clock.</summary>
    private static PublishedStop? NextStop(PublishedTrip trip, PublishedStop together, int shift)
    {
        for (int i = 0; i + 1 < trip.Stops.Count && together.Departure is not null; i++)
        {
            var (stop, next) = (trip.Stops[i], trip.Stops[i + 1]);
            if (stop.Station != together.Station || stop.Departure + shift != together.Departure)
                continue;
            var waiting = new PublishedStop(next.Station, next.Arrival + shift, next.Departure + shift);
            return next.Arrival is null ? null : waiting with { Passes = true };
        }
        return null;
    }

    private double Length(int[] way) => _topology.Graph.Along(way).Sum(section => section.Length);
}
