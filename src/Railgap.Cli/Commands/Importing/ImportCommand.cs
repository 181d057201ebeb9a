using System.CommandLine;
using System.Diagnostics;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Dates;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;

namespace Railgap.Cli.Commands.Importing;

internal sealed class ImportCommand()
    : Verb("import", "Turn a GTFS feed, or a station from OpenStreetMap, into a scenario.")
{
    private readonly Argument<string> _input = new("feed")
    {
        Description = "A GTFS zip or folder, or an OpenStreetMap .osm file.",
    };
    private readonly Option<string> _out = new("--out")
    {
        Description =
            "Where to write the scenario: a folder, or an .xlsx workbook. A GTFS import keeps your own rows and tables there.",
        HelpName = "path",
    };
    private readonly Option<bool> _overwrite = new("--overwrite")
    {
        Description = "Start afresh: replace what is at --out, your own rows included.",
    };
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print one JSON document instead of the summary.",
    };
    private readonly Option<string> _station = OsmImport.NewStationOption();
    private readonly ScenarioInput _source = new();

    public override void Declare(Command command)
    {
        command.Arguments.Add(_input);
        foreach (Option option in (Option[])[_out, .. _source.Options, _station, _overwrite, _json])
            command.Options.Add(option);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        string input = arguments.GetRequiredValue(_input);
        string? target = arguments.GetValue(_out),
            station = arguments.GetValue(_station);
        if (target is not null)
            OutputPath.CheckScenario(target, input, arguments.GetValue(_overwrite));
        if (Directory.Exists(input) || !OsmImport.Handles(input))
        {
            return station is null
                ? ImportFeed(input, target, arguments, terminal)
                : throw new InputException(
                    _station.Name,
                    "This option is for an OpenStreetMap file.",
                    "Leave it out.",
                    station
                );
        }
        _source.RefuseOptions(arguments, input);
        return OsmImport.Run(
            input,
            target
                ?? throw new InputException(
                    _out.Name,
                    "There is nowhere to write the station.",
                    "Name a folder or a workbook."
                ),
            terminal,
            station,
            arguments.GetValue(_json)
        );
    }

    private ExitCode ImportFeed(string input, string? target, ParseResult arguments, Terminal terminal)
    {
        var clock = Stopwatch.StartNew();
        Scenario? earlier = target is null || arguments.GetValue(_overwrite) ? null : Earlier(target);
        GtfsOptions options = _source.Read(arguments);
        ImportedFeed imported = GtfsImporter.Read(
            FeedFiles.Open(input),
            options with
            {
                Layout = options.Layout ?? earlier,
                Progress = ImportProgress.StartNew(terminal),
            },
            terminal.Stop
        );
        Scenario result = earlier?.With(imported.Scenario.Tables) ?? imported.Scenario;
        if (earlier is not null)
            MovedDates.Warn(earlier, result);
        var provenance = Provenance.Of(Name, arguments);
        // The timetable is new, so what was done to the old one is no part of its history.
        result = provenance.AddTo(result.Without(HistoryTable.Schema), caveats: []);
        if (target is not null)
            result.Save(target);

        foreach (string warning in imported.Scenario.Warnings.Union(result.Warnings))
            terminal.Error.WriteLine($"warning: {warning}");
        terminal.Error.WriteLine(
            target is null ? "Nothing was written; add --out to keep the scenario." : $"Wrote {target}"
        );
        var summary = new ImportSummary(imported, options);
        terminal.Out.WriteLine(
            arguments.GetValue(_json)
                ? ResultJson.ToText(provenance.AddTo(summary.Json(clock.Elapsed)))
                : summary.Text()
        );
        return ExitCode.Done;
    }

    /// <summary>The scenario that is already at the target, if any.</summary>
    private static Scenario? Earlier(string target)
    {
        if (
            Directory.Exists(target)
                ? !ScenarioFiles.CsvFilesIn(target).Any()
                : !File.Exists(target) || new FileInfo(target).Length == 0
        )
            return null;
        var earlier = Scenario.Open(target);
        return !earlier.Has(TimetableTables.Calls) || earlier.Has(CalendarTable.Schema)
            ? earlier
            : throw new InputException(
                "--out",
                "This holds a timetable that no import made.",
                "Name another place, or add --overwrite.",
                target
            );
    }
}
