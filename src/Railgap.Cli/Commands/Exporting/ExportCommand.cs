using System.CommandLine;
using System.Diagnostics;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Export;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Cli.Commands.Exporting;

internal sealed class ExportCommand() : Verb("export", Purpose)
{
    public const string Purpose = "Write a plan as a GTFS feed, or as GTFS-Realtime trip updates.";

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
    private readonly ExportFlags _flags = new();
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print one JSON document instead of the summary.",
    };

    public override void Declare(Command command)
    {
        command.Arguments.Add(_input);
        foreach (Option option in (Option[])[_gtfs, _realtime, .. _flags.Options, _json])
            command.Options.Add(option);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var clock = Stopwatch.StartNew();
        string input = arguments.GetRequiredValue(_input);
        var (feedPath, realtimePath) = Targets(arguments, input);
        var scenario = Scenario.Open(input);
        ScenarioCalendar calendar = _flags.ReadCalendar(scenario, arguments);
        using var display = TimeDisplay.Use(calendar);

        var plan = new ExportedPlan(scenario, calendar);
        GtfsWriter? feed = feedPath is null ? null : _flags.FeedOf(plan, arguments);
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
}
