using Railgap.Formats.Scenarios;
using Railgap.Inference;
using Railgap.Inference.Operating;
using Railgap.Inference.Topology;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>
/// A feed that has been read, with the sections that all its trips show. Any number of days can be imported from it,
/// also at the same time. A section has the same name and direction in all of them.
/// </summary>
internal sealed class GtfsFeed
{
    private readonly string _source;
    private readonly GtfsOptions _options;
    private readonly List<FeedTrip> _trips;
    private readonly ServiceCalendar _calendar;
    private readonly FeedWorkings _workings;
    private readonly PlannerLayout _layout;
    private readonly NetworkTopology _topology;
    private readonly List<string> _warnings;

    private GtfsFeed(FeedFiles files, GtfsOptions options, CancellationToken stop)
    {
        (_source, _options) = (files.Source, options);
        options.Progress?.Report(new ImportStep("Reading the feed"));
        // The three large files are read side by side.
        var services = Task.Run(() => new ServiceCalendar(files), stop);
        var stops = new FeedStops(files);
        _trips = FeedTrips.Read(files, new FeedRoutes(files, options));
        var shapes = Task.Run(() => FeedShapes.Read(files, _trips), stop);
        FeedTrips.ReadStops(files, _trips, stops, stop);
        _workings = new FeedWorkings(files);
        _calendar = services.GetAwaiter().GetResult();

        _layout = new PlannerLayout(options.Layout, stops.Stations);
        new FeedRepairs(files, [.. SoundTrips], _layout).Apply(stops.Stations);
        List<string> unusedWays = new PlannerWays(options.Layout, _layout.Stations).AddTo(SoundTrips);

        options.Progress?.Report(new ImportStep("Finding the sections"));
        var drawn = shapes.GetAwaiter().GetResult();
        var patterns = SoundTrips.Select(trip => new StoppingPattern(
            trip.Stops,
            drawn.GetValueOrDefault(trip.Shape ?? "")
        ));
        _topology = new NetworkTopology(_layout.Stations, [.. patterns], _layout.Known, stop);
        _warnings = [.. files.Warnings, .. options.Layout?.Warnings ?? [], .. _layout.Warnings, .. unusedWays];
    }

    /// <summary>Every sound railway trip shows where the lines run, whatever its day and route.</summary>
    private IEnumerable<FeedTrip> SoundTrips =>
        _trips.Where(trip => trip.Use != RouteUse.NotRail && trip.Fault is null);

    private IEnumerable<string> Services =>
        _trips.Where(trip => trip.Use == RouteUse.Imported).Select(trip => trip.Service);

    /// <summary>The first and the last date on which one of its trains starts; null if none ever does.</summary>
    public (DateOnly First, DateOnly Last)? Dates => _calendar.Extent(Services);

    /// <summary>The options' date and days are not used here, but in <see cref="Import"/>.</summary>
    /// <exception cref="InputException">The feed cannot be read.</exception>
    public static GtfsFeed Read(FeedFiles files, GtfsOptions options, CancellationToken stop) =>
        new(files, options, stop);

    /// <summary>The trains of some days, with the tracks that they need.</summary>
    /// <exception cref="InputException">The feed has no trains on those days, or too many.</exception>
    public ImportedFeed Import(DateOnly date, int days, CancellationToken stop)
    {
        var trains = new DayTrains(_source, _trips, _calendar, _layout.Stations, date, days);
        if (trains.Trains.Count == 0)
            throw NoTrains(trains, date, days);

        var (fitted, guesses) = Fit(trains, stop);
        _options.Progress?.Report(new ImportStep("Checking the timetable"));
        OperatedTimetable operated = _options.AssumesOperatingRules
            ? OperatingDefaults.Apply(fitted, _layout.Known, _workings.Among(trains.Copies))
            : OperatingDefaults.ApplyKnown(fitted, _layout.Known);
        var conflicts = LayoutInference.Verify(operated.Timetable, _layout.Known);
        var layout = new InferredLayout(operated.Timetable, conflicts) { Guesses = guesses };

        List<string> warnings = [.. _warnings, .. ImportWarnings.OfTrips(trains)];
        if (trains.IdleDays.Count > 0)
            warnings.Add(
                $"No train starts on {ServiceCalendar.List(trains.IdleDays)} in this feed. {DescribeDates(date)}"
            );
        warnings.AddRange(ImportWarnings.OfLayout(layout, operated, _layout));
        return new ImportedFeed(new Lazy<Scenario>(ToScenario), layout, trains, _layout.Known)
        {
            StopLoss = operated.StopLoss,
            Warnings = warnings,
        };

        Scenario ToScenario()
        {
            var tables = new LayoutTables(_layout, layout, _options.AssumesOperatingRules).All;
            var scenario = new Scenario(_source, [.. tables, CalendarTable.Write(date, days)]);
            warnings.ForEach(scenario.Warn);
            return scenario;
        }
    }

    /// <summary>The days that have trains, as a sentence. Of many, it names those nearest to a date.</summary>
    public string DescribeDates(DateOnly? near) => _calendar.Describe(Services, near);

    private (Timetable Timetable, IReadOnlyList<LayoutGuess> Guesses) Fit(DayTrains trains, CancellationToken stop)
    {
        try
        {
            return LayoutInference.Fit(_topology, trains.Trains, _options.Progress, stop);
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
