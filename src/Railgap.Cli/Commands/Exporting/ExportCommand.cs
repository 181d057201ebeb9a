using System.CommandLine;
using System.Diagnostics;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Dates;
using Railgap.Formats.Export;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Cli.Commands.Exporting;

internal sealed class ExportCommand() : Verb("export", "Write a plan as a GTFS feed, or as GTFS-Realtime trip updates.")
{
    private readonly Argument<string> _input = new("result")
    {
        Description = "What 'reschedule --out' wrote, or any scenario with a timetable.",
    };
    private readonly Option<string> _gtfs = new("--gtfs")
    {
        Description = "Write the trains and replacement buses of the plan's dates as a GTFS feed.",
        HelpName = "file.zip",
    };
    private readonly Option<string> _realtime = new("--gtfs-rt")
    {
        Description = "Write the changes as GTFS-Realtime trip updates to the original feed.",
        HelpName = "file.pb",
    };
    private readonly Option<bool> _stopsOnly = new("--stops-only")
    {
        Description = "With --gtfs: leave out the stations that a train only passes.",
    };
    private readonly Option<string> _date = new("--date")
    {
        Description = "The first day, for a scenario that has no calendar.",
        HelpName = "date",
    };
    private readonly Option<string> _timeZone = new("--time-zone")
    {
        Description = "The time zone, as in Europe/Berlin, for a scenario that has none.",
        HelpName = "zone",
    };
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print one JSON document instead of the summary.",
    };

    public override void Declare(Command command)
    {
        command.Arguments.Add(_input);
        foreach (Option option in (Option[])[_gtfs, _realtime, _stopsOnly, _date, _timeZone, _json])
            command.Options.Add(option);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var clock = Stopwatch.StartNew();
        string input = arguments.GetRequiredValue(_input);
        var (feedPath, realtimePath) = Targets(arguments, input);
        var scenario = Scenario.Open(input);
        ScenarioCalendar calendar = ReadCalendar(scenario, arguments);
        using var display = TimeDisplay.Use(calendar);

        var plan = new ExportedPlan(scenario, calendar);
        GtfsWriter? feed = feedPath is null ? null : new GtfsWriter(plan, hasPasses: !arguments.GetValue(_stopsOnly));
        List<TripUpdate> updates = TripUpdates.Of(plan);
        var summary = new ExportSummary(plan, feed, updates, hasRealtime: realtimePath is not null);
        List<string> caveats = [.. summary.Caveats(HistoryTable.Read(scenario))];

        if (feedPath is not null)
            OutputPath.Write(feedPath, feed!.Write, terminal);
        if (realtimePath is not null)
        {
            var realtime = new RealtimeWriter(calendar);
            OutputPath.Write(realtimePath, stream => realtime.Write(stream, updates, DateTimeOffset.UtcNow), terminal);
        }

        foreach (string warning in caveats.Concat(scenario.Warnings))
            terminal.Error.WriteLine($"warning: {warning}");
        if (arguments.GetValue(_json))
        {
            var json = summary.Json(clock.Elapsed, [.. caveats, .. scenario.Warnings]);
            terminal.Out.WriteLine(ResultJson.ToText(Provenance.Of(Name, arguments).AddTo(json)));
        }
        else
        {
            terminal.Out.WriteLine(summary.Text());
        }
        return ExitCode.Done;
    }

    private static string ParseZone(string text) =>
        TimeZones.Find(text)
        ?? throw new ValueException("There is no such time zone.", "Write its IANA name, such as Europe/Berlin.");

    /// <summary>A plan holds only for the days and clocks that it was made for, so an option cannot change them.</summary>
    private static void RefuseChange<T>(Option option, T? given, T? own, string shown)
    {
        if (given is not null && own is not null && !given.Equals(own))
            throw new InputException(option.Name, $"The scenario's calendar says {shown}.", "Leave this option out.");
    }

    private (string? Feed, string? Realtime) Targets(ParseResult arguments, string input)
    {
        string? feed = arguments.GetValue(_gtfs);
        string? realtime = arguments.GetValue(_realtime);
        if (feed is null && realtime is null)
            throw new InputException(Name, "There is nothing to write.", "Add --gtfs FILE.zip or --gtfs-rt FILE.pb.");
        if (feed is not null)
        {
            if (!feed.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
                throw new InputException(_gtfs.Name, "A GTFS feed is a zip.", "Name a file that ends in .zip.", feed);
            OutputPath.CheckFile(_gtfs.Name, feed, input);
        }
        if (realtime is not null)
        {
            OutputPath.CheckFile(_realtime.Name, realtime, input);
            if (feed is not null && Path.GetFullPath(feed) == Path.GetFullPath(realtime))
                throw new InputException(_realtime.Name, "The feed goes to this file.", "Name another.", realtime);
        }
        return (feed, realtime);
    }

    private ScenarioCalendar ReadCalendar(Scenario scenario, ParseResult arguments)
    {
        scenario.Get(TimetableTables.Calls);
        ScenarioCalendar? own = CalendarTable.Read(scenario);
        DateOnly? date = arguments.Parse(_date, text => (DateOnly?)CalendarTable.ParseDate(text));
        string? zone = arguments.Parse(_timeZone, ParseZone);
        if (own is not null)
        {
            RefuseChange(_date, date, own.FirstDate, own.ShowDay(0));
            RefuseChange(_timeZone, zone, own.TimeZone, own.TimeZone ?? "");
        }
        DateOnly firstDate = own?.FirstDate
            ?? date
            ?? throw new InputException(
                scenario.Source,
                "The scenario does not say on which date its trains run.",
                "Add --date 2026-06-16 and --time-zone Europe/Berlin, with your own values, or a 'calendar' table."
            );
        return TimeZones.Calendar(firstDate, CalendarTable.ReadDays(scenario), own?.TimeZone ?? zone);
    }
}
