using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>Reads <c>trips.txt</c>, <c>stop_times.txt</c> and <c>frequencies.txt</c>. A faulty row costs only its own trip.</summary>
internal static class FeedTrips
{
    /// <summary>No railway runs one trip more often than this, in seconds.</summary>
    private const int ShortestFrequency = 30;

    /// <summary>The trips, as yet without their stops.</summary>
    public static List<FeedTrip> Read(FeedFiles feed, Dictionary<string, RouteUse> routes)
    {
        using FeedTable table = feed.Read("trips.txt");
        var (id, route, service) = (
            table.Required("trip_id"),
            table.Required("route_id"),
            table.Required("service_id")
        );
        var (shortName, headsign, shape) = (
            table.Optional("trip_short_name"),
            table.Optional("trip_headsign"),
            table.Optional("shape_id")
        );
        List<FeedTrip> trips = [];
        HashSet<string> ids = [];
        while (table.Next())
        {
            RouteUse? use = routes.TryGetValue(table.Text(route), out RouteUse known) ? known : null;
            var trip = new FeedTrip(table.Text(id), table.Text(service), use ?? RouteUse.Imported)
            {
                ShortName = table.Name(shortName),
                Headsign = table.Name(headsign),
                Shape = table.OptionalText(shape),
            };
            if (use is null)
                trip.Reject($"its route is not in routes.txt ({table.Describe(route)})");
            if (trip.Id.Length == 0)
                trip.Reject($"it has no identifier ({table.Describe(id)})");
            if (!ids.Add(trip.Id))
                trip.Reject($"an earlier trip has its identifier ({table.Describe(id)})");
            trips.Add(trip);
        }
        return trips;
    }

    public static void ReadStops(FeedFiles feed, List<FeedTrip> trips, FeedStops stops, CancellationToken cancel)
    {
        var byId = trips.DistinctBy(trip => trip.Id).ToDictionary(trip => trip.Id);
        ReadStopTimes(feed, byId, stops, cancel);
        ReadFrequencies(feed, byId);
        foreach (FeedTrip trip in trips.Where(trip => trip.Use != RouteUse.NotRail))
            trip.Finish(stops.Stations);
    }

    private static void ReadStopTimes(
        FeedFiles feed,
        Dictionary<string, FeedTrip> byId,
        FeedStops stops,
        CancellationToken cancel
    )
    {
        using FeedTable table = feed.Read("stop_times.txt");
        var (id, stop, sequence) = (
            table.Required("trip_id"),
            table.Required("stop_id"),
            table.Required("stop_sequence")
        );
        var (arrival, departure) = (table.Required("arrival_time"), table.Required("departure_time"));
        var (pickup, dropOff, distance) = (
            table.Optional("pickup_type"),
            table.Optional("drop_off_type"),
            table.Optional("shape_dist_traveled")
        );
        var trips = byId.GetAlternateLookup<ReadOnlySpan<char>>();
        (int strays, string? firstStray) = (0, null);
        while (table.Next())
        {
            cancel.ThrowIfCancellationRequested();
            if (!trips.TryGetValue(table[id], out FeedTrip? trip) && strays++ == 0)
                firstStray = table.Describe(id);
            if (trip is null || trip.Use == RouteUse.NotRail)
                continue;
            var (station, place, arrives, departs) = (
                stops.StationOf(table[stop]),
                table.Integer(sequence),
                table.Time(arrival),
                table.Time(departure)
            );
            if (station is null)
                trip.Reject($"one of its stops is not in stops.txt ({table.Describe(stop)})");
            else if (place is null)
                trip.Reject($"one of its stops has no number ({table.Describe(sequence)})");
            else if (arrives is null && !table[arrival].IsEmpty)
                trip.Reject($"a time cannot be read ({table.Describe(arrival)})");
            else if (departs is null && !table[departure].IsEmpty)
                trip.Reject($"a time cannot be read ({table.Describe(departure)})");
            else
                trip.Add(
                    place.Value,
                    new PublishedStop(station.Value, arrives ?? departs, departs ?? arrives)
                    {
                        Passes = table[pickup] is "1" && table[dropOff] is "1",
                        Distance = (float?)table.Number(distance),
                    }
                );
        }
        if (strays > 0)
            feed.Warn(
                $"Ignored {Words.Count(strays, "stop time")} whose trip is not in trips.txt. The first: {firstStray}."
            );
    }

    private static void ReadFrequencies(FeedFiles feed, Dictionary<string, FeedTrip> byId)
    {
        using FeedTable? table = feed.ReadIfPresent("frequencies.txt");
        if (table is null)
            return;
        var (id, start, end, every) = (
            table.Required("trip_id"),
            table.Required("start_time"),
            table.Required("end_time"),
            table.Required("headway_secs")
        );
        while (table.Next())
        {
            if (byId.GetValueOrDefault(table.Text(id)) is not { } trip)
                continue;
            if (table.Time(start) is not { } first)
                trip.Reject($"a time cannot be read ({table.Describe(start)})");
            else if (table.Time(end) is not { } last || last < first)
                trip.Reject($"its frequency has no end after its start ({table.Describe(end)})");
            else if (table.Integer(every) is not (>= ShortestFrequency and var seconds))
                trip.Reject(
                    $"its frequency is not a number of seconds from {ShortestFrequency} up ({table.Describe(every)})"
                );
            else
                trip.Frequencies.Add((first, Math.Max(last, first + 1), seconds));
        }
    }
}
