using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Inference;
using Railgap.Inference.Operating;
using Railgap.Model;

namespace Railgap.Formats.Cif;

/// <summary>
/// A British working timetable as the content of a feed. Each schedule is a trip named by its train's UID, and each
/// TIPLOC is a station.
/// </summary>
internal sealed class CifContent : IFeedContent
{
    private readonly FeedFiles _feed;
    private readonly CifHeader _header;
    private readonly CifAssociations _associations;
    private readonly List<Station> _stations = [];
    private readonly HashSet<FeedTrip> _runAsRequired = [];
    private readonly HashSet<FeedTrip> _skipBankHolidays = [];

    public CifContent(FeedFiles feed, CifFiles files, GtfsOptions options, CancellationToken stop)
    {
        _feed = feed;
        var database = new CifDatabase(files, stop);
        _header = database.Header;
        _associations = new CifAssociations(database);
        TextFile? tiplocs = options.Tiplocs is { } path ? TextFile.OnDisk(path) : files.Tiplocs;
        var places = new CifPlaces(tiplocs, files.StationNames, feed.Warn);
        var selection = new CifSelection(options, database.Schedules);
        var calendar = new CifCalendar(feed.Source);
        Calendar = calendar.Calendar;
        Dictionary<string, int> stationNumbers = [];
        foreach (var (schedule, service) in calendar.Resolve(database.Schedules))
            AddTrip(schedule, service, selection.UseOf(schedule), StationNumber);

        if (database.Unmatched > 0)
        {
            feed.Warn(
                $"{Words.Count(database.Unmatched, "record")} of the extract revise or delete something that is not "
                    + "there. Check that the updates belong to this full extract."
            );
        }

        int StationNumber(string code)
        {
            string tiploc = database.CurrentCode(code);
            if (stationNumbers.TryAdd(tiploc, _stations.Count))
                _stations.Add(places.Station(tiploc, database.Names.GetValueOrDefault(tiploc)));
            return stationNumbers[tiploc];
        }
    }

    public IReadOnlyList<Station> Stations => _stations;

    public List<FeedTrip> Trips { get; } = [];

    public ServiceCalendar Calendar { get; }

    public string? TimeZone => "Europe/London";

    public bool HasClockTimes => true;

    public bool ListsTimingPoints => true;

    /// <summary>Two TIPLOCs of one name are different tracks, so none are merged.</summary>
    public void Repair(FeedRepairs repairs) => repairs.CheckPositionsAndTimes(Stations, "The list of places");

    public Position[]? ShapeOf(FeedTrip trip) => null;

    public IEnumerable<UnitWorking> Workings(DayTrains trains, DateOnly date) =>
        _associations.Turnarounds(trains, date);

    public FeedAdditions Complete(Timetable timetable, DayTrains trains, DateOnly date, int days, PlannerLayout planner)
    {
        var platforms = new CifPlatforms(timetable, planner);
        timetable = platforms.Timetable;
        var (joinsAndSplits, impossible) = _associations.JoinsAndSplits(trains, date, timetable);
        return new FeedAdditions(timetable)
        {
            Connections = joinsAndSplits,
            Tables = () => CifTables.Write(platforms.Listed, joinsAndSplits, planner.Earlier),
            Notes = [.. Notes(timetable, trains, platforms, joinsAndSplits.Count)],
            Warnings = [.. Warnings(trains, date, days, impossible)],
        };
    }

    private void AddTrip(CifSchedule schedule, string service, RouteUse use, Func<string, int> stationNumber)
    {
        var trip = new FeedTrip(schedule.Uid, service, use)
        {
            Route = schedule.ServiceCode ?? "",
            ShortName = schedule.Headcode,
        };
        Trips.Add(trip);
        if (!schedule.IsTrain)
            return;
        foreach (var (sequence, call) in schedule.Calls.Index())
        {
            var stop = new PublishedStop(stationNumber(call.Tiploc), call.Arrival, call.Departure);
            trip.Add(sequence, stop with { Passes = call.Passes, Platform = call.Platform, Onward = call.Onward });
        }
        trip.Finish(_stations);
        // A national extract has millions of calls, which need not be held twice.
        schedule.Calls = [];
        if (schedule.RunsAsRequired)
            _runAsRequired.Add(trip);
        if (schedule.SkipsBankHolidays)
            _skipBankHolidays.Add(trip);
    }

    private IEnumerable<string> Notes(Timetable timetable, DayTrains trains, CifPlatforms platforms, int joinsAndSplits)
    {
        Network network = timetable.Network;
        if (network.Sections.Count(section => section.Lines is not null) is > 0 and var coded)
            yield return $"Line codes give the tracks of {Words.Count(coded, "section")}, named in the column 'lines'.";
        if (platforms.Listed.Count > 0)
        {
            string stations = Words.Count(platforms.Listed.Count, "station");
            yield return $"Platforms: only those that these trains use, at the {stations} "
                + "where each has one to itself.";
        }
        if (timetable.Trains.Any(train => train.Calls.Any(call => call.MinRun is not null)))
            yield return "A late train may use up its engineering, pathing and performance allowances.";
        if (joinsAndSplits > 0)
        {
            string count = Words.Count(joinsAndSplits, "join or split", "joins and splits");
            yield return $"{count}, as connections: the train that leaves waits for the one that arrives.";
        }
        if (trains.Copies.Count(copy => _runAsRequired.Contains(copy.Trip)) is > 0 and var optional)
            yield return $"{Words.Count(optional, "path")} that the timetable marks 'runs as required' are all used.";
        if (network.Stations.Count(station => station.Position is null) is > 0 and var unplaced)
        {
            string places = Words.Count(unplaced, "location");
            yield return $"Sections at {places} with no position follow from running times alone; see --tiplocs.";
        }
    }

    private IEnumerable<string> Warnings(DayTrains trains, DateOnly date, int days, List<string> impossible)
    {
        if (date < _header.FirstDate || date.AddDays(days - 1) > _header.LastDate)
        {
            var dates = ((DateOnly?[])[_header.FirstDate, _header.LastDate]).OfType<DateOnly>();
            string period = string.Join(" to ", dates.Select(CalendarTable.Format));
            yield return $"{_feed.Source} was made for {period}. On other days, trains may be missing from it.";
        }
        if (impossible.Count > 0)
            yield return $"These joins and splits do not fit the trains' times, "
                + $"and are left out: {Words.List(impossible)}.";

        var onMondays = trains.Copies.Where(copy => date.AddDays(copy.Day).DayOfWeek == DayOfWeek.Monday);
        List<string> doubtful = [.. onMondays.Where(copy => _skipBankHolidays.Contains(copy.Trip)).Select(Name)];
        if (doubtful.Count > 0)
        {
            yield return "CIF does not say which Mondays are bank holidays. These trains do not run on one, but are "
                + $"taken to run: {Words.List(doubtful)}.";
        }

        static string Name(TripCopy copy) => copy.Train.Label;
    }
}
