using System.Globalization;
using System.IO.Compression;
using System.Text;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Export;

/// <summary>Writes a plan as a GTFS feed for its own dates, in which every run of a train is a trip.</summary>
internal sealed class GtfsWriter
{
    private const int Rail = 2;
    private const int Bus = 3;
    private const int NotAvailable = 1;

    /// <summary>GTFS asks for a name and an address, and a timetable of the planner's own has neither.</summary>
    private static readonly SourceAgency UnknownAgency = new("railway", "Railway", "https://example.org");

    /// <summary>The first that a zip can hold. With a fixed date, the same plan gives the same bytes.</summary>
    private static readonly DateTimeOffset FileDate = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly ExportedPlan _plan;
    private readonly bool _hasPasses;
    private readonly List<(ExportedTrip Trip, int Day, SourceRoute Route)> _trips;

    /// <param name="plan">What to write.</param>
    /// <param name="hasPasses">Whether to list the stations that a train only passes.</param>
    public GtfsWriter(ExportedPlan plan, bool hasPasses)
    {
        (_plan, _hasPasses) = (plan, hasPasses);
        // Readers that stream a feed want each file sorted by its key.
        var trips = plan.Trips.Where(trip => Listed(trip).Skip(1).Any()).OrderBy(t => t.Id, StringComparer.Ordinal);
        _trips = [.. trips.Select(trip => (trip, plan.ServiceDay(trip), RouteOf(trip)))];
        var used = _trips.SelectMany(run => Listed(run.Trip)).Select(stop => stop.Station);
        Stations = [.. used.Distinct().Order(StringComparer.Ordinal).Select(plan.Network.Station)];
    }

    /// <summary>Those that some trip lists.</summary>
    public IReadOnlyList<Station> Stations { get; }

    public int TripCount => _trips.Count;

    public bool HasUnknownAgency => _trips.Exists(run => run.Route.Agency.Url is null);

    /// <summary>Writes the zip, and leaves the stream open.</summary>
    public void Write(Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        var routes = _trips.Select(run => run.Route).DistinctBy(route => route.Id).ToList();
        var agencies = routes.Select(route => route.Agency).DistinctBy(AgencyId);
        var days = _trips.Select(run => run.Day).Distinct().Order();

        Add("agency", "agency_id,agency_name,agency_url,agency_timezone", agencies.Select(AgencyRow));
        Add("stops", "stop_id,stop_name,stop_lat,stop_lon", Stations.Select(StopRow));
        Add("routes", "route_id,agency_id,route_short_name,route_long_name,route_type", routes.Select(RouteRow));
        Add("calendar_dates", "service_id,date,exception_type", days.Select(DateRow));
        Add(
            "trips",
            "route_id,service_id,trip_id,trip_headsign,trip_short_name,direction_id,block_id",
            _trips.Select(run => TripRow(run.Trip, run.Day, run.Route))
        );
        Add(
            "stop_times",
            "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type",
            _trips.SelectMany(run => StopTimeRows(run.Trip, run.Day))
        );

        void Add(string name, string header, IEnumerable<object?[]> rows)
        {
            ZipArchiveEntry entry = zip.CreateEntry(name + ".txt");
            entry.LastWriteTime = FileDate;
            using var text = new StreamWriter(entry.Open(), new UTF8Encoding(false)) { NewLine = "\n" };
            text.WriteLine(header);
            foreach (object?[] row in rows)
                text.WriteLine(string.Join(',', row.Select(Field)));
        }
    }

    /// <summary>A date as both GTFS formats spell it.</summary>
    public static string Format(DateOnly date) => date.ToString("yyyyMMdd", CultureInfo.InvariantCulture);

    /// <summary>Unlike a table's cell, a field may hold no tab or line break, and is for no spreadsheet.</summary>
    private static string Field(object? value)
    {
        string text = Values.Format(value).ReplaceLineEndings(" ").Replace('\t', ' ');
        return text.AsSpan().ContainsAny(',', '"') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    private static string AgencyId(SourceAgency agency) => agency.Id ?? UnknownAgency.Id!;

    private static object?[] StopRow(Station station) =>
        [station.Id, station.Label, (decimal?)station.Position?.Latitude, (decimal?)station.Position?.Longitude];

    private static object?[] RouteRow(SourceRoute route)
    {
        string? longName = route.LongName ?? (route.ShortName is null ? route.Id : null);
        return [route.Id, AgencyId(route.Agency), route.ShortName, longName, route.Type];
    }

    private IEnumerable<ExportedStop> Listed(ExportedTrip trip) => trip.Stops.Where(s => s.IsServed || _hasPasses);

    /// <summary>The original feed's route. Its buses get one of their own, since a route has one mode.</summary>
    private SourceRoute RouteOf(ExportedTrip trip)
    {
        SourceRoute line = _plan.Routes.GetValueOrDefault(trip.Source.RouteId ?? "")
            ?? new SourceRoute(UnusedRouteId("trains"), null, "Trains", Rail, new SourceAgency(null, null, null));
        if (!trip.IsBus)
            return line;
        string name = line.LongName is null ? "Replacement bus" : $"Replacement bus: {line.LongName}";
        return line with { Id = UnusedRouteId($"{line.Id}/bus"), LongName = name, Type = Bus };
    }

    private string UnusedRouteId(string stem) => Words.Unused(stem, id => !_plan.Routes.ContainsKey(id));

    private string Date(int day) => Format(_plan.Calendar.FirstDate.AddDays(day));

    /// <summary>Each date is a service of its own, named by the date.</summary>
    private object?[] DateRow(int day) => [Date(day), Date(day), 1];

    private object?[] AgencyRow(SourceAgency agency) =>
        [AgencyId(agency), agency.Name ?? UnknownAgency.Name, agency.Url ?? UnknownAgency.Url, _plan.Calendar.TimeZone];

    private object?[] TripRow(ExportedTrip trip, int day, SourceRoute route)
    {
        string? published = trip.ReachesDestination ? trip.Source.Headsign : null;
        string headsign = published ?? _plan.Network.Station(trip.Stops[^1].Station).Label;
        return [route.Id, Date(day), trip.Id, headsign, trip.Name, trip.Source.Direction, trip.Block];
    }

    private IEnumerable<object?[]> StopTimeRows(ExportedTrip trip, int day)
    {
        Duration dayStart = _plan.Calendar.StartOfServiceDay(day) - Time.Zero;
        foreach (var (index, stop) in Listed(trip).Index())
        {
            int access = stop.IsServed ? 0 : NotAvailable;
            var (arrival, departure) = (stop.Arrival - dayStart, stop.Departure - dayStart);
            yield return [trip.Id, arrival, departure, stop.Station, index + 1, access, access];
        }
    }
}
