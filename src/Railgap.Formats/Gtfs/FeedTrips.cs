using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>
/// Reads <c>trips.txt</c>, <c>stop_times.txt</c> and <c>frequencies.txt</c>. A faulty row costs only its own trip.
/// </summary>
internal static class FeedTrips
{
    /// <summary>No railway runs one trip more often than this, in seconds.</summary>
    private const int ShortestFrequency = 30;

    /// <summary>The trips, as yet without their stops.</summary>
    public static List<FeedTrip> Read(FeedFiles feed, FeedRoutes routes)
    {
        using FeedTable table = feed.Read("trips.txt");
        int id = table.Required("trip_id");
        int route = table.Required("route_id");
        int service = table.Required("service_id");
        int shortName = table.Optional("trip_short_name");
        int headsign = table.Optional("trip_headsign");
        int shape = table.Optional("shape_id");
        int direction = table.Optional("direction_id");
        int block = table.Optional("block_id");
        // Publishers mark a replacement bus on a railway route with either of these columns.
        int ownType = Math.Max(table.Optional("trip_route_type"), table.Optional("route_type"));
        List<FeedTrip> trips = [];
        HashSet<string> ids = [];
        while (table.Next())
        {
            string routeId = table.Text(route);
            RouteUse? use = routes.UseOf(routeId, table.Integer(ownType));
            var trip = new FeedTrip(table.Text(id), table.Text(service), use ?? RouteUse.Imported)
            {
                Route = routeId,
                ShortName = table.Name(shortName),
                Headsign = table.Name(headsign),
                Shape = table.OptionalText(shape),
                Direction = table.Integer(direction) is (0 or 1) and var way ? way : null,
                Block = table.OptionalText(block),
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
        var reader = new StopTimeReader(table, stops);
        var trips = byId.GetAlternateLookup<ReadOnlySpan<char>>();
        int strays = 0;
        string? firstStray = null;
        while (table.Next())
        {
            cancel.ThrowIfCancellationRequested();
            if (!trips.TryGetValue(table[reader.TripColumn], out FeedTrip? trip))
            {
                strays++;
                firstStray ??= table.Describe(reader.TripColumn);
            }
            else if (trip.Use != RouteUse.NotRail)
                reader.AddTo(trip);
        }
        if (strays == 0)
            return;
        feed.Warn(
            $"Ignored {Words.Count(strays, "stop time")} whose trip is not in trips.txt. The first: {firstStray}."
        );
    }

    private static void ReadFrequencies(FeedFiles feed, Dictionary<string, FeedTrip> byId)
    {
        using FeedTable? table = feed.ReadIfPresent("frequencies.txt");
        if (table is null)
            return;
        int id = table.Required("trip_id");
        int start = table.Required("start_time");
        int end = table.Required("end_time");
        int every = table.Required("headway_secs");
        string allowed = $"a number of seconds from {ShortestFrequency} up";
        while (table.Next())
        {
            if (byId.GetValueOrDefault(table.Text(id)) is not { } trip)
                continue;
            if (table.Time(start) is not { } first)
                trip.Reject($"a time cannot be read ({table.Describe(start)})");
            else if (table.Time(end) is not { } last || last < first)
                trip.Reject($"its frequency has no end after its start ({table.Describe(end)})");
            else if (table.Integer(every) is not (>= ShortestFrequency and var seconds))
                trip.Reject($"its frequency is not {allowed} ({table.Describe(every)})");
            else
                trip.Frequencies.Add(new TripFrequency(first, Math.Max(last, first + 1), seconds));
        }
    }

    /// <summary>Turns the current row of <c>stop_times.txt</c> into a stop.</summary>
    private sealed class StopTimeReader(FeedTable table, FeedStops stops)
    {
        public int TripColumn { get; } = table.Required("trip_id");

        private readonly int _stop = table.Required("stop_id");
        private readonly int _sequence = table.Required("stop_sequence");
        private readonly int _arrival = table.Required("arrival_time");
        private readonly int _departure = table.Required("departure_time");
        private readonly int _pickup = table.Optional("pickup_type");
        private readonly int _dropOff = table.Optional("drop_off_type");
        private readonly int _distance = table.Optional("shape_dist_traveled");

        public void AddTo(FeedTrip trip)
        {
            int? arrival = table.Time(_arrival);
            int? departure = table.Time(_departure);
            trip.RunsAt(departure ?? arrival);
            if (stops.Find(table[_stop]) is not { } stop)
                trip.Reject($"one of its stops is not in stops.txt ({table.Describe(_stop)})");
            else if (table.Integer(_sequence) is not { } sequence)
                trip.Reject($"one of its stops has no number ({table.Describe(_sequence)})");
            else if (arrival is null && !table[_arrival].IsEmpty)
                trip.Reject($"a time cannot be read ({table.Describe(_arrival)})");
            else if (departure is null && !table[_departure].IsEmpty)
                trip.Reject($"a time cannot be read ({table.Describe(_departure)})");
            else
                trip.Add(
                    sequence,
                    ToStop(stop, arrival ?? departure, departure ?? arrival) with
                    {
                        Sequence = sequence,
                    }
                );
        }

        private PublishedStop ToStop(FeedStop stop, int? arrival, int? departure) =>
            new(stop.Station, arrival, departure)
            {
                Passes = table[_pickup] is "1" && table[_dropOff] is "1",
                Platform = stop.Platform,
                StopId = stop.Id,
                Distance = (float?)table.Number(_distance),
            };
    }
}
