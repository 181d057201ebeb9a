using Railgap.Formats.Scenarios;
using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>Turns a GTFS feed into a scenario. A feed has no track layout, so one is inferred on which its trains run without conflict.</summary>
public static class GtfsImporter
{
    private const int MostTripsNamed = 50;

    /// <summary>Imports a zip or a folder. Broken trips are left out, and named in <see cref="Scenario.Warnings"/>.</summary>
    /// <exception cref="InputException">The feed cannot be read, or has no trains on those days.</exception>
    public static Scenario Import(string path, GtfsOptions options, CancellationToken cancellation = default) =>
        Read(FeedFiles.Open(path), options, cancellation).Scenario;

    /// <summary>Imports a zip from a stream, which is read to its end and left open.</summary>
    /// <exception cref="InputException">The feed cannot be read, or has no trains on those days.</exception>
    public static Scenario ImportZip(Stream zip, GtfsOptions options, CancellationToken cancellation = default)
    {
        const string Source = "feed";
        using var content = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = zip.Read(buffer)) > 0; content.Write(buffer, 0, read))
        {
            if (content.Length + read > Limits.FileBytes)
                throw Limits.Exceeded(Source, Limits.FileBytes / 1_000_000, "MB in a file");
        }
        return Read(FeedFiles.Open(Source, content.ToArray()), options, cancellation).Scenario;
    }

    internal static ImportedFeed Read(FeedFiles feed, GtfsOptions options, CancellationToken stop)
    {
        if (
            options.Days is < 1 or > DayTrains.MostDays
            || options.Date?.DayNumber > DateOnly.MaxValue.DayNumber - options.Days
        )
            throw new InputException(
                "--days",
                "The number of days is out of range.",
                $"Give a number from 1 to {DayTrains.MostDays}.",
                $"{options.Days}"
            );
        // The three large files are read side by side.
        var services = Task.Run(() => new ServiceCalendar(feed), stop);
        var stops = new FeedStops(feed);
        List<FeedTrip> trips = FeedTrips.Read(feed, FeedRoutes.Read(feed, options));
        var shapes = Task.Run(() => FeedShapes.Read(feed, trips), stop);
        FeedTrips.ReadStops(feed, trips, stops, stop);
        ServiceCalendar calendar = services.GetAwaiter().GetResult();
        if (options.Date is not { } date)
            throw new InputException(
                feed.Source,
                "This is a GTFS feed, and no date is given.",
                $"Add --date. {Dates()}"
            );

        var trains = new DayTrains(feed.Source, trips, calendar, stops.Stations, date, options.Days);
        if (trains.Trains.Count == 0)
        {
            string days =
                options.Days == 1
                    ? $"on {date.DayOfWeek} {CalendarTable.Format(date)}"
                    : $"in the {options.Days} days from {CalendarTable.Format(date)}";
            throw trains.LeftOut.Count > 0
                ? new InputException([
                    .. trains.LeftOut.Select(trip => new InputError(
                        feed.Source,
                        $"No trip {days} can be used. {Describe(trip)}",
                        "Mend the feed, or choose another date."
                    )),
                ])
                : new InputException(
                    feed.Source,
                    $"The feed has no {(trains.FilteredOut > 0 ? "such " : "")}trains {days}.",
                    Dates()
                );
        }

        var layout = new PlannerLayout(options.Layout, stops.Stations);
        ImportedFeed imported = Infer(
            feed.Source,
            Patterns(trips, shapes.GetAwaiter().GetResult()),
            trains,
            layout,
            stop
        );
        Scenario scenario = imported.Scenario.With(CalendarTable.Write(date, options.Days));
        foreach (
            string warning in feed
                .Warnings.Concat(options.Layout?.Warnings ?? [])
                .Concat(layout.Warnings)
                .Concat(trains.LeftOut.Take(MostTripsNamed).Select(Describe))
        )
            scenario.Warn(warning);
        if (trains.LeftOut.Count > MostTripsNamed)
            scenario.Warn(
                $"{Words.Count(trains.LeftOut.Count - MostTripsNamed, "more broken trip")} left out; 'railgap import --json' lists all."
            );
        if (trains.IdleDays.Count > 0)
            scenario.Warn($"No train starts on {ServiceCalendar.List(trains.IdleDays)} in this feed. {Dates()}");
        if (imported.Conflicts.Count > 0)
            scenario.Warn(
                $"The published times do not fit your own stations and sections: {Words.Count(imported.Conflicts.Count, "conflict")}, which 'railgap check' lists. The first: {imported.Conflicts[0].Message}"
            );
        return imported with { Scenario = scenario };

        string Dates() =>
            calendar.Describe(
                trips.Where(trip => trip.Use == RouteUse.Imported).Select(trip => trip.Service),
                options.Date
            );
    }

    /// <summary>Every sound railway trip of the feed shows where the lines run, whatever its day and route.</summary>
    private static List<StoppingPattern> Patterns(List<FeedTrip> trips, Dictionary<string, Position[]> shapes) =>
        [
            .. trips
                .Where(trip => trip.Use != RouteUse.NotRail && trip.Fault is null)
                .Select(trip => new StoppingPattern(trip.Stops, shapes.GetValueOrDefault(trip.Shape ?? ""))),
        ];

    private static ImportedFeed Infer(
        string source,
        List<StoppingPattern> patterns,
        DayTrains trains,
        PlannerLayout layout,
        CancellationToken stop
    )
    {
        try
        {
            var (timetable, conflicts) = LayoutInference.Infer(
                layout.Stations,
                patterns,
                trains.Trains,
                layout.Known,
                stop
            );
            var scenario = new Scenario(
                source,
                [
                    layout.WriteStations(timetable.Network),
                    layout.WriteSections(timetable.Network),
                    TimetableTables.WriteCalls(timetable),
                    layout.WriteTrains(timetable.Trains),
                ]
            );
            return new ImportedFeed(scenario, timetable, trains, layout.Known, conflicts);
        }
        catch (OverloadException overload)
        {
            throw new InputException(
                source,
                overload.Message,
                "Check the feed's frequencies, or import less with --days, --route or --agency."
            );
        }
    }

    private static string Describe(FeedTrip trip) =>
        $"Trip '{trip.Id}'{(trip.ShortName is null || trip.ShortName == trip.Id ? "" : $" ({trip.ShortName})")} is left out: {trip.Fault}.";
}
