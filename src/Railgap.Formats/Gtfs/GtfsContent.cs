using Railgap.Inference.Operating;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>The files of a GTFS feed, read.</summary>
internal sealed class GtfsContent : IFeedContent
{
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
        Trips = FeedTrips.Read(files, new FeedRoutes(files, options));
        _shapes = Task.Run(() => FeedShapes.Read(files, Trips), stop);
        FeedTrips.ReadStops(files, Trips, stops, stop);
        _workings = new FeedWorkings(files);
        Calendar = services.GetAwaiter().GetResult();
    }

    public IReadOnlyList<Station> Stations { get; }

    public List<FeedTrip> Trips { get; }

    public ServiceCalendar Calendar { get; }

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
    ) => new(timetable);
}
