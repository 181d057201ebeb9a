namespace Railgap.Inference;

/// <summary>
/// Finds the trips that are portions of one train. A feed lists each portion under its own name, and may leave out
/// of one the stops that only the other is advertised at.
/// </summary>
internal sealed class Portions
{
    /// <summary>Two trains may well keep the same times at two stations by chance, running side by side.</summary>
    private const int StationsInCommon = 3;

    /// <summary>Beyond so many departures from one station in one second, no more pairs are sought.</summary>
    private const int MostPortions = 16;

    private readonly HashSet<(string, string)> _pairs = [];

    public Portions(IReadOnlyList<PublishedTrip> trips, LineMap map)
    {
        List<PublishedTrip> completed = [.. trips];
        foreach (
            var (a, b) in LeavingTogether(trips)
                .Where(pair =>
                    Times(trips[pair.Item1])
                        .Intersect(Times(trips[pair.Item2]))
                        .DistinctBy(time => time.Station)
                        .Count() >= StationsInCommon
                )
        )
        {
            _pairs.UnionWith([(trips[a].Id, trips[b].Id), (trips[b].Id, trips[a].Id)]);
            completed[a] = WithStopsOf(completed[a], completed[b], map);
            completed[b] = WithStopsOf(completed[b], completed[a], map);
        }
        Trips = completed;
    }

    /// <summary>The trips, where each portion also waits at the other's stops while they are together.</summary>
    public IReadOnlyList<PublishedTrip> Trips { get; }

    public bool AreOneTrain(PublishedTrip a, PublishedTrip b) => _pairs.Contains((a.Id, b.Id));

    private static IEnumerable<(int Station, int? Time)> Times(PublishedTrip trip) =>
        trip
            .Stops.Where(stop => stop.Arrival is not null)
            .SelectMany(stop =>
                new[] { (stop.Station, stop.Arrival + trip.Offset), (stop.Station, stop.Departure + trip.Offset) }
            );

    private static SortedSet<(int, int)> LeavingTogether(IReadOnlyList<PublishedTrip> trips)
    {
        Dictionary<long, List<int>> leaving = [];
        SortedSet<(int, int)> pairs = [];
        for (int trip = 0; trip < trips.Count; trip++)
        {
            foreach (PublishedStop stop in trips[trip].Stops.SkipLast(1))
            {
                if (stop.Departure + trips[trip].Offset is not { } time)
                    continue;
                long key = stop.Station * 10_000_000_019 + time;
                if (!leaving.TryGetValue(key, out var others))
                    leaving[key] = others = [];
                foreach (int other in others)
                    if (other != trip)
                        pairs.Add((other, trip));
                if (others.Count < MostPortions)
                    others.Add(trip);
            }
        }
        return pairs;
    }

    private static PublishedTrip WithStopsOf(PublishedTrip trip, PublishedTrip other, LineMap map)
    {
        List<PublishedStop> stops = [.. trip.Stops];
        int shift = other.Offset - trip.Offset;
        for (int i = 0; i + 1 < stops.Count; i++)
        {
            var (from, to) = (stops[i], stops[i + 1]);
            int same = Enumerable
                .Range(0, other.Stops.Count - 1)
                .FirstOrDefault(
                    j => other.Stops[j].Station == from.Station && other.Stops[j].Departure + shift == from.Departure,
                    -1
                );
            if (same < 0 || from.Departure is null || other.Stops[same + 1] is not { Arrival: not null } extra)
                continue;
            int[] way = map.Way(from.Station, to.Station),
                shared = map.Way(from.Station, extra.Station);
            if (shared.Length >= way.Length || !way.AsSpan().StartsWith(shared))
                continue;

            // The rest of the way must still be run at a believable speed.
            double share = map.Length(way[(shared.Length - 1)..]) / map.Length(way);
            if (!(to.Arrival - (extra.Departure + shift) >= (to.Arrival - from.Departure) * share / 2))
                continue;
            map.Admit(way[(shared.Length - 1)..]);
            stops.Insert(
                i + 1,
                new PublishedStop(extra.Station, extra.Arrival + shift, extra.Departure + shift) { Passes = true }
            );
        }
        return trip with { Stops = stops };
    }
}
