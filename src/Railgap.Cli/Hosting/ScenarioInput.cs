using System.CommandLine;
using System.CommandLine.Parsing;
using Railgap.Formats;
using Railgap.Formats.Dates;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Cli.Hosting;

/// <summary>Opens the scenario that a command names, or imports the feed named in its place.</summary>
internal sealed class ScenarioInput
{
    private readonly FeedFlags _flags = new();
    private readonly Option<string> _layout = new("--layout")
    {
        Description = "For a feed: a scenario whose own stations and sections override the inferred ones.",
        HelpName = "path",
    };

    private readonly Option<string> _tiplocs = new("--tiplocs")
    {
        Description = "For a CIF timetable: a CSV file of positions, with the columns tiploc, lat and lon.",
        HelpName = "file.csv",
    };

    private readonly Option<string> _map = new("--map")
    {
        Description = "For a feed: an OpenStreetMap file (.osm.pbf, XML or Overpass JSON) to take the tracks from.",
        HelpName = "file",
    };

    public IEnumerable<Option> Options => [.. _flags.Options, _layout, _tiplocs, _map];

    public string? MapPath(ParseResult arguments) => arguments.GetValue(_map);

    /// <param name="path">A scenario or a feed.</param>
    /// <param name="arguments">The command line.</param>
    /// <param name="terminal">For a word on what was read.</param>
    /// <param name="daysAsked">How many days to take from a feed at least, given its first date.</param>
    public Scenario Open(
        string path,
        ParseResult arguments,
        Terminal terminal,
        Func<ScenarioCalendar, int>? daysAsked = null
    )
    {
        if (OpenFeed(path, arguments, terminal, daysAsked) is { } imported)
            return imported;
        var scenario = Scenario.Open(path);
        RefuseOptions(arguments, path);
        return scenario;
    }

    /// <summary>As <see cref="Open"/>, but null if the path is no feed.</summary>
    public Scenario? OpenFeed(
        string path,
        ParseResult arguments,
        Terminal terminal,
        Func<ScenarioCalendar, int>? daysAsked
    )
    {
        GtfsOptions options = Read(arguments);
        if (FeedFinder.Find(path, options) is not { } feed)
            return null;

        options = options with { Progress = ImportProgress.StartNew(terminal) };
        ImportedFeed imported = GtfsImporter.Read(feed, WithDaysAsked(options, arguments, daysAsked), terminal.Stop);
        ScenarioCalendar calendar = CalendarTable.Read(imported.Scenario)!;
        string trains = Words.Count(imported.Timetable.Trains.Count, "train");
        terminal.Error.WriteLine(
            $"Read {trains} from the feed for {calendar.ShowDays(calendar.Days ?? 1)} and inferred the tracks; "
                + "'railgap import' lets you see and correct them."
        );
        return imported.Scenario;
    }

    public GtfsOptions Read(ParseResult arguments)
    {
        Scenario? layout = arguments.GetValue(_layout) is { } path ? Scenario.Open(path) : null;
        if (layout is not null && !layout.Has(NetworkTables.Stations) && !layout.Has(NetworkTables.Sections))
        {
            const string Problem = "This has neither a 'stations' nor a 'sections' table.";
            throw new InputException(
                _layout.Name,
                Problem,
                "Name the folder or workbook that holds them.",
                layout.Source
            );
        }
        return _flags.Read(arguments) with
        {
            Layout = layout,
            Map = MapPath(arguments),
            Tiplocs = arguments.GetValue(_tiplocs),
        };
    }

    public void RefuseOptions(ParseResult arguments, string input) =>
        _flags.Refuse(arguments, input, _layout, _tiplocs, _map);

    /// <summary>For a map that is imported with no feed.</summary>
    public void RefuseAllButMap(ParseResult arguments, string input) =>
        _flags.Refuse(arguments, input, _layout, _tiplocs);

    /// <summary>
    /// With no <c>--date</c>, the first day is the earliest that a dated time among the options names.
    /// </summary>
    private static GtfsOptions WithDaysAsked(
        GtfsOptions options,
        ParseResult arguments,
        Func<ScenarioCalendar, int>? daysAsked
    )
    {
        if ((options.Date ?? EarliestDate(arguments)) is not { } date)
            return options;
        int asked = daysAsked?.Invoke(new ScenarioCalendar(date, Days: null)) ?? 1;
        return options with { Date = date, Days = Math.Clamp(asked, options.Days, DayTrains.MostDays) };
    }

    private static DateOnly? EarliestDate(ParseResult arguments) =>
        arguments
            .CommandResult.Children.OfType<OptionResult>()
            .SelectMany(given => given.Tokens.Select(token => given.Option.Resolve(token.Value, DateOfTime)))
            .Min();

    private static DateOnly? DateOfTime(string text) => text.Contains(':') ? DatedTimes.DateIn(text) : null;
}
