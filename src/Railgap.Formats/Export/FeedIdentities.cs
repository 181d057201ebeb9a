using System.Globalization;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;

namespace Railgap.Formats.Export;

/// <summary>A route of the original feed, with its agency.</summary>
internal sealed record SourceRoute(string Id, string? ShortName, string? LongName, int Type, SourceAgency Agency);

/// <summary>An agency of the original feed. A feed with one agency need not give it an identifier.</summary>
internal sealed record SourceAgency(string? Id, string? Name, string? Url);

/// <summary>A stop that a trip serves: its station, and the feed's <c>stop_id</c> and <c>stop_sequence</c>.</summary>
internal readonly record struct SourceStop(string Station, string StopId, int? Sequence);

/// <summary>The run of a trip in the original feed that a train stands for.</summary>
internal sealed record SourceTrip(string Train, string TripId, DateOnly ServiceDate)
{
    /// <summary>Its first departure as the feed spells it, which tells the copies of a frequency apart.</summary>
    public string? StartTime { get; init; }

    public string? RouteId { get; init; }

    public int? Direction { get; init; }

    public string? ShortName { get; init; }

    public string? Headsign { get; init; }

    /// <summary>In running order; none if they are not known.</summary>
    public IReadOnlyList<SourceStop> Stops { get; init; } = [];
}

/// <summary>
/// The <c>feed_trips</c> and <c>feed_routes</c> tables: what the original feed called each train. An import writes
/// them, results carry them along, and only an export reads them.
/// </summary>
internal static class FeedIdentities
{
    public static readonly Schema Trips = new(
        "feed_trips",
        ["train", "trip_id", "service_date"],
        ["start_time", "route_id", "direction_id", "short_name", "headsign", "stations", "stop_ids", "stop_sequences"]
    )
    {
        Key = ["train"],
    };

    public static readonly Schema Routes = new(
        "feed_routes",
        ["route_id", "route_type"],
        ["short_name", "long_name", "agency_id", "agency_name", "agency_url"]
    )
    {
        Key = ["route_id"],
    };

    public static Table Write(IEnumerable<SourceTrip> trips) =>
        Table.Of(
            Trips,
            trips.Select(WithinCellLimit),
            ("train", trip => trip.Train),
            ("trip_id", trip => trip.TripId),
            ("service_date", trip => CalendarTable.Format(trip.ServiceDate)),
            ("start_time", trip => trip.StartTime),
            ("route_id", trip => trip.RouteId),
            ("direction_id", trip => trip.Direction),
            ("short_name", trip => trip.ShortName),
            ("headsign", trip => trip.Headsign),
            ("stations", trip => trip.Stops.Select(stop => Escape(stop.Station))),
            ("stop_ids", OwnStopIds),
            ("stop_sequences", trip => trip.Stops.Select(stop => stop.Sequence))
        );

    public static Table Write(IEnumerable<SourceRoute> routes) =>
        Table.Of(
            Routes,
            routes,
            ("route_id", route => route.Id),
            ("route_type", route => route.Type),
            ("short_name", route => route.ShortName),
            ("long_name", route => route.LongName),
            ("agency_id", route => route.Agency.Id),
            ("agency_name", route => route.Agency.Name),
            ("agency_url", route => route.Agency.Url)
        );

    public static Dictionary<string, SourceTrip> ReadTrips(Scenario scenario) =>
        scenario.ReadIfPresent(Trips, ReadTrip).ToDictionary(trip => trip.Train);

    public static Dictionary<string, SourceRoute> ReadRoutes(Scenario scenario) =>
        scenario.ReadIfPresent(Routes, ReadRoute).ToDictionary(route => route.Id);

    /// <summary>What a train's name alone tells: an import calls it <c>trip@date@start</c>, as far as needed.</summary>
    public static SourceTrip FromName(string train, DateOnly firstDate)
    {
        var trip = new SourceTrip(train, train, firstDate);
        if (SplitSuffix(trip.TripId) is var (beforeTime, time) && TimeSpellings.Clock(time) is not null)
            trip = trip with { TripId = beforeTime, StartTime = Values.Format(Values.ParseTime(time)) };
        if (SplitSuffix(trip.TripId) is var (beforeDate, date) && IsoDate(date) is { } day)
            trip = trip with { TripId = beforeDate, ServiceDate = day };
        return trip;
    }

    private static (string Stem, string Suffix)? SplitSuffix(string name) =>
        name.LastIndexOf('@') is > 0 and var at ? (name[..at], name[(at + 1)..]) : null;

    private static DateOnly? IsoDate(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;

    private static SourceRoute ReadRoute(Row row) =>
        new(
            row.Text("route_id"),
            row.OptionalText("short_name"),
            row.OptionalText("long_name"),
            row.Required("route_type", (text, _) => Values.ParseInteger(text, 0)),
            new SourceAgency(
                row.OptionalText("agency_id"),
                row.OptionalText("agency_name"),
                row.OptionalText("agency_url")
            )
        );

    private static SourceTrip ReadTrip(Row row)
    {
        DateOnly date = row.Required("service_date", (text, _) => CalendarTable.ParseDate(text));
        return new SourceTrip(row.Text("train"), row.Text("trip_id"), date)
        {
            StartTime = row.OptionalTime("start_time")?.WithSeconds(),
            RouteId = row.OptionalText("route_id"),
            Direction = row.OptionalInteger("direction_id", 0, 1),
            ShortName = row.OptionalText("short_name"),
            Headsign = row.OptionalText("headsign"),
            Stops = ReadStops(row),
        };
    }

    private static SourceStop[] ReadStops(Row row)
    {
        string[] stations = Array.ConvertAll(row.List("stations"), Unescape);
        string[] ids = row.List("stop_ids") is { Length: > 0 } own ? Array.ConvertAll(own, Unescape) : stations;
        int[] sequences = row.Resolve("stop_sequences", () =>
            Array.ConvertAll(row.List("stop_sequences"), item => Values.ParseInteger(item, int.MinValue))
        );
        if (ids.Length == stations.Length && sequences.Length == stations.Length)
            return [.. stations.Select((station, i) => new SourceStop(station, ids[i], sequences[i]))];
        row.Fault(
            "stations",
            "The lists of stations, stop_ids and stop_sequences differ in length.",
            "Import the feed again, or remove the row."
        );
        return [];
    }

    /// <summary>Null where every stop is its own station, as in most feeds.</summary>
    private static IEnumerable<string>? OwnStopIds(SourceTrip trip) =>
        trip.Stops.All(stop => stop.StopId == stop.Station) ? null : trip.Stops.Select(stop => Escape(stop.StopId));

    /// <summary>A cell beyond the limit would keep the table from being read again.</summary>
    private static SourceTrip WithinCellLimit(SourceTrip trip)
    {
        const int LongestSequence = 10;
        int length = trip.Stops.Sum(stop =>
            1 + Math.Max(LongestSequence, Math.Max(Escape(stop.Station).Length, Escape(stop.StopId).Length))
        );
        return length <= Limits.CellLength ? trip : trip with { Stops = [] };
    }

    /// <summary>A feed's identifier may hold the character that separates a list.</summary>
    private static string Escape(string id) => id.Replace("%", "%25").Replace("|", "%7C");

    private static string Unescape(string item) => item.Replace("%7C", "|").Replace("%25", "%");
}
