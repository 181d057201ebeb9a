using Railgap.Formats.Export;
using Railgap.Formats.Tables;
using Railgap.Inference.Operating;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>The files of a GTFS feed, read.</summary>
internal sealed class GtfsContent : IFeedContent
{
    private readonly FeedRoutes _routes;
    private readonly FeedWorkings _workings;
    private readonly Task<Dictionary<string, Position[]>> _shapes;

    public GtfsContent(FeedFiles files, GtfsOptions options, CancellationToken stop)
    {
        if (options.Tiplocs is not null)
            throw new InputException("--tiplocs", "This option is for a CIF timetable.", "Leave it out.");
        // The three large files are read side by side.
        var services = Task.Run(() => new ServiceCalendar(files), stop);
        var stops = new FeedStops(files);
        Stations = stops.Stations;
        var agencies = new FeedAgencies(files);
        TimeZone = agencies.TimeZone;
        _routes = new FeedRoutes(files, agencies, options);
        Trips = FeedTrips.Read(files, _routes);
        _shapes = Task.Run(() => FeedShapes.Read(files, Trips), stop);
        FeedTrips.ReadStops(files, Trips, stops, stop);
        _workings = new FeedWorkings(files);
        Calendar = services.GetAwaiter().GetResult();
        var undated = Trips.Where(trip => trip.Use == RouteUse.Imported && !Calendar.Lists(trip.Service));
        if (Words.List(undated.Select(trip => trip.Label)) is { Length: > 0 } names)
            files.Warn($"These trips run on no date, because no calendar lists their service_id: {names}.");
    }

    public IReadOnlyList<Station> Stations { get; }

    public List<FeedTrip> Trips { get; }

    public ServiceCalendar Calendar { get; }

    public string? TimeZone { get; }

    public bool HasClockTimes => false;

    public bool ListsTimingPoints => false;

    public void Repair(FeedRepairs repairs) => repairs.Apply(Stations);

    public Position[]? ShapeOf(FeedTrip trip) => _shapes.GetAwaiter().GetResult().GetValueOrDefault(trip.Shape ?? "");

    public IEnumerable<UnitWorking> Workings(DayTrains trains, DateOnly date) => _workings.Among(trains.Copies);

    public FeedAdditions Complete(
        Timetable timetable,
        DayTrains trains,
        DateOnly date,
        int days,
        PlannerLayout planner
    ) => new(timetable) { Tables = () => Identities(trains, date, planner.Stations) };

    private static SourceTrip ToSource(TripCopy copy, DateOnly date, IReadOnlyList<Station> stations)
    {
        FeedTrip trip = copy.Trip;
        var served = trip.Stops.Where(stop => stop is { Passes: false, StopId: not null });
        return new SourceTrip(copy.Train.Id, trip.Id, date.AddDays(copy.Day))
        {
            StartTime = Time.At(0, 0, copy.PublishedStart).WithSeconds(),
            RouteId = trip.Route,
            Direction = trip.Direction,
            ShortName = trip.ShortName,
            Headsign = trip.Headsign,
            Stops = [.. served.Select(stop => new SourceStop(stations[stop.Station].Id, stop.StopId!, stop.Sequence))],
        };
    }

    /// <summary>The tables that let an export speak of these trains as the feed does.</summary>
    private Table[] Identities(DayTrains trains, DateOnly date, IReadOnlyList<Station> stations)
    {
        HashSet<string> used = [.. trains.Copies.Select(copy => copy.Trip.Route)];
        return
        [
            FeedIdentities.Write(trains.Copies.Select(copy => ToSource(copy, date, stations))),
            FeedIdentities.Write(_routes.Chosen.Where(route => used.Contains(route.Id))),
        ];
    }
}
