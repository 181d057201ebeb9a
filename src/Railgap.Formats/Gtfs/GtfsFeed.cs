using Railgap.Formats.Cif;
using Railgap.Formats.Dates;
using Railgap.Formats.MapMatching;
using Railgap.Formats.Scenarios;
using Railgap.Inference;
using Railgap.Inference.Operating;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>
/// A GTFS feed or CIF timetable that has been read, with the sections that all its trips show. Any number of days can
/// be imported from it, also at the same time. A section has the same name and direction in all of them.
/// </summary>
internal sealed class GtfsFeed
{
    /// <summary>From this many timetable rows on, memory matters more than the pause for a collection.</summary>
    private const int NationalRows = 300_000;

    private readonly string _source;
    private readonly GtfsOptions _options;
    private readonly IFeedContent _content;
    private readonly PlannerLayout _layout;
    private readonly MatchedMap? _map;
    private readonly TrackFitting _fitting;
    private readonly List<string> _warnings;

    private GtfsFeed(FeedFiles files, GtfsOptions options, CancellationToken stop)
    {
        (_source, _options) = (files.Source, options);
        options.Progress?.Report(new ImportStep("Reading the feed"));
        _content = files.Cif is { } cif
            ? new CifContent(files, cif, options, stop)
            : new GtfsContent(files, options, stop);

        _layout = new PlannerLayout(options.Layout, _content.Stations);
        _content.Repair(new FeedRepairs(files, [.. SoundTrips], _layout));
        List<string> unusedWays = new PlannerWays(options.Layout, _layout.Stations).AddTo(SoundTrips);

        List<TripStops> patterns = [.. SoundTrips.Select(trip => new TripStops(trip.Stops, _content.ShapeOf(trip)))];
        _map = MatchedMap.Of(options, _layout, patterns, stop);
        options.Progress?.Report(new ImportStep("Finding the sections"));
        _fitting = new TrackFitting(_layout, _map, patterns, _content.ListsTimingPoints, stop);
        _warnings = [.. files.Warnings, .. options.Layout?.Warnings ?? [], .. _layout.Warnings, .. unusedWays];
    }

    /// <summary>Every sound railway trip shows where the lines run, whatever its day and route.</summary>
    private IEnumerable<FeedTrip> SoundTrips =>
        _content.Trips.Where(trip => trip.Use != RouteUse.NotRail && trip.Fault is null);

    private IEnumerable<string> Services =>
        _content.Trips.Where(trip => trip.Use == RouteUse.Imported).Select(trip => trip.Service);

    /// <summary>The first and the last date on which one of its trains starts; null if none ever does.</summary>
    public (DateOnly First, DateOnly Last)? Dates => _content.Calendar.Extent(Services);

    /// <summary>The IANA name of the zone that its times are in; null if it is not known.</summary>
    public string? TimeZone => _content.TimeZone;

    /// <summary>Whether one of its trains starts on this date.</summary>
    public bool HasTrainsOn(DateOnly date) => Services.Any(service => _content.Calendar.Runs(service, date.DayNumber));

    /// <summary>The options' date and days are not used here, but given to each import.</summary>
    /// <exception cref="InputException">The feed cannot be read.</exception>
    public static GtfsFeed Read(FeedFiles files, GtfsOptions options, CancellationToken stop) =>
        new(files, options, stop);

    /// <summary>The trains of some days, with the tracks that they need.</summary>
    /// <exception cref="InputException">The feed has no trains on those days, or too many.</exception>
    public ImportedFeed Import(DateOnly date, int days, CancellationToken stop)
    {
        var trains = new DayTrains(
            _source,
            _content.Trips,
            _content.Calendar,
            _layout.Stations,
            new ServiceDays(_content, date, days)
        );
        if (trains.Trains.Count == 0)
            throw NoTrains(trains, date, days);

        var (fitted, guesses, known, mapWarnings) = Fit(trains, stop);
        // The fit's working data has grown old by now, and the runtime would keep it until after the tables are made.
        if (fitted.Trains.Sum(train => train.Calls.Count) > NationalRows)
            GC.Collect();
        _options.Progress?.Report(new ImportStep("Checking the timetable"));
        OperatedTimetable operated = _options.AssumesOperatingRules
            ? OperatingDefaults.Apply(fitted, known, _content.Workings(trains, date))
            : OperatingDefaults.ApplyKnown(fitted, known);
        FeedAdditions additions = _content.Complete(operated.Timetable, trains, date, days, _layout);
        var conflicts = LayoutInference.Verify(additions.Timetable, known);
        var layout = new InferredLayout(additions.Timetable, conflicts) { Guesses = guesses };

        List<string> warnings =
        [
            .. _warnings,
            .. mapWarnings,
            .. ImportWarnings.OfTrips(trains),
            .. additions.Warnings,
        ];
        if (trains.IdleDays.Count > 0)
            warnings.Add(
                $"No train starts on {ServiceCalendar.List(trains.IdleDays)} in this feed. {DescribeDates(date)}"
            );
        warnings.AddRange(ImportWarnings.OfLayout(layout, operated, _layout));
        return new ImportedFeed(new Lazy<Scenario>(ToScenario), layout, trains, _layout.Known)
        {
            StopLoss = operated.StopLoss,
            Connections = additions.Connections,
            Notes = additions.Notes,
            Map = _map,
            Warnings = warnings,
        };

        Scenario ToScenario()
        {
            var tables = new LayoutTables(_layout, layout, _options.AssumesOperatingRules).All;
            tables = _map?.Values.Mark(tables, layout.Timetable.Network) ?? tables;
            var scenario = new Scenario(
                _source,
                [.. tables, .. additions.Tables(), CalendarTable.Write(CalendarOf(date, days))]
            );
            warnings.ForEach(scenario.Warn);
            return scenario;
        }
    }

    /// <summary>The days that have trains, as a sentence. Of many, it names those nearest to a date.</summary>
    public string DescribeDates(DateOnly? near) => _content.Calendar.Describe(Services, near);

    /// <summary>A day after the feed's last has no trains only because the feed ends, so it is not covered.</summary>
    private ScenarioCalendar CalendarOf(DateOnly date, int days)
    {
        int published = (Dates?.Last ?? date).DayNumber - date.DayNumber + 1;
        return TimeZones.Calendar(date, Math.Clamp(published, 1, days), TimeZone);
    }

    private FittedTrains Fit(DayTrains trains, CancellationToken stop)
    {
        try
        {
            return _fitting.Fit(trains.Trains, _options.Progress, stop);
        }
        catch (OverloadException overload)
        {
            const string Remedy = "Check the feed's frequencies, or import less with --days, --route or --agency.";
            throw new InputException(_source, overload.Message, Remedy);
        }
    }

    private InputException NoTrains(DayTrains trains, DateOnly date, int days)
    {
        string first = CalendarTable.Format(date);
        string when = days == 1 ? $"on {date.DayOfWeek} {first}" : $"in the {days} days from {first}";
        if (trains.LeftOut.Count == 0)
        {
            string such = trains.FilteredOut > 0 ? "such " : "";
            return new InputException(_source, $"The feed has no {such}trains {when}.", DescribeDates(date));
        }
        const string Remedy = "Mend the feed, or choose another date.";
        var problems = trains.LeftOut.Select(trip => $"No trip {when} can be used. {ImportWarnings.LeftOut(trip)}");
        return new InputException([.. problems.Select(problem => new InputError(_source, problem, Remedy))]);
    }
}
