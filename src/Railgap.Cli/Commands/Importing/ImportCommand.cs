using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Dates;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Json;
using Railgap.Formats.Osm;
using Railgap.Formats.Osm.Reading;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;

namespace Railgap.Cli.Commands.Importing;

internal sealed class ImportCommand()
    : Verb("import", "Turn a GTFS or CIF timetable, a map from OpenStreetMap, or both, into a scenario.")
{
    private readonly Argument<string> _input = new("feed")
    {
        Description = "A GTFS feed, a CIF file or an OpenStreetMap file. With --map, also a scenario or nothing.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _out = new("--out")
    {
        Description = "Where to write the scenario: a folder, or an .xlsx workbook. Your own rows and tables are kept.",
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
    private readonly MapImport _maps = new();
    private readonly ScenarioInput _source = new();

    public override void Declare(Command command)
    {
        command.Arguments.Add(_input);
        foreach (Option option in (Option[])[_out, .. _source.Options, .. _maps.Options, _overwrite, _json])
            command.Options.Add(option);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var (input, map) = (arguments.GetValue(_input), _source.MapPath(arguments));
        string source = input
            ?? map
            ?? throw new InputException(
                Name,
                "There is nothing to import.",
                "Name a GTFS feed, a CIF file or an OpenStreetMap file."
            );
        string? target = arguments.GetValue(_out);
        // A saved timetable may take one of its stations from a map in place.
        bool isSaved = input is not null && map is not null && IsScenario(input);
        if (target is not null)
            OutputPath.CheckScenario(target, isSaved ? map! : source, arguments.GetValue(_overwrite));
        Scenario? earlier = target is null || arguments.GetValue(_overwrite) ? null : Earlier(target);

        bool isMapAlone = input is null || (map is null && MapImport.IsMap(input));
        if (!isMapAlone && !isSaved)
            return ImportFeed(source, earlier, arguments, terminal);
        _source.RefuseAllButMap(arguments, source);
        if (target is null)
            throw new InputException(
                _out.Name,
                "There is nowhere to write the tracks.",
                "Name a folder or a workbook."
            );
        OsmFile file = OsmReader.Read(isMapAlone ? source : map!, terminal.Stop);
        if (isMapAlone)
            return Write(earlier, _maps.Alone(file, linesOnly: input is null, earlier, arguments), arguments, terminal);

        var saved = Scenario.Open(source);
        ImportPart station = _maps.StationOfScenario(file, saved.ReadTimetable(), earlier, arguments);
        return Write(earlier?.With(saved.Tables) ?? saved, [station], arguments, terminal);
    }

    private static bool IsScenario(string path) =>
        ScenarioFiles.IsWorkbook(path) || (Directory.Exists(path) && !FeedFiles.Open(path).IsFeed);

    /// <summary>The scenario that is already at the target, if any.</summary>
    private static Scenario? Earlier(string target)
    {
        bool exists = Directory.Exists(target)
            ? ScenarioFiles.CsvFilesIn(target).Any()
            : File.Exists(target) && new FileInfo(target).Length > 0;
        return exists ? Scenario.Open(target) : null;
    }

    private ExitCode ImportFeed(string input, Scenario? earlier, ParseResult arguments, Terminal terminal)
    {
        var clock = Stopwatch.StartNew();
        if (earlier is not null && MapImport.HasTrains(earlier) && !earlier.Has(CalendarTable.Schema))
        {
            const string Remedy = "Name another place, or add --overwrite.";
            throw new InputException(_out.Name, "This holds a timetable that no import made.", Remedy, earlier.Source);
        }
        GtfsOptions options = _source.Read(arguments);
        if (options.Map is null)
            _maps.RefuseOptions(arguments);
        options = options with { Layout = options.Layout ?? earlier, Progress = ImportProgress.StartNew(terminal) };
        ImportedFeed imported = GtfsImporter.Read(FeedFiles.Open(input), options, terminal.Stop);
        if (earlier is not null)
            MovedDates.Warn(earlier, earlier.With(imported.Scenario.Tables));

        // The timetable is new, so its history replaces that of the old one.
        var provenance = Provenance.Of(Name, arguments);
        Scenario scenario = provenance.AddTo(imported.Scenario, caveats: []);
        var summary = new ImportSummary(imported, options);
        var timetable = new ImportPart(scenario.Tables, scenario.Warnings, summary.Text(), Json);
        return Write(earlier, [timetable, .. _maps.WithFeed(imported, earlier, arguments)], arguments, terminal);

        JsonObject Json() => provenance.AddTo(summary.Json(clock.Elapsed));
    }

    /// <summary>Adds the parts to a scenario, saves it if asked to, and tells what was done.</summary>
    private ExitCode Write(Scenario? earlier, List<ImportPart> parts, ParseResult arguments, Terminal terminal)
    {
        string? target = arguments.GetValue(_out);
        Scenario result = (earlier ?? new Scenario(target ?? Name, [])).With(parts.SelectMany(part => part.Tables));
        if (target is not null)
            result.Save(target);

        List<string> warnings = [.. parts.SelectMany(part => part.Warnings).Union(result.Warnings)];
        foreach (string warning in warnings)
            terminal.Error.WriteLine($"warning: {warning}");
        terminal.Error.WriteLine(
            target is null ? "Nothing was written; add --out to keep the scenario." : $"Wrote {target}"
        );
        terminal.Out.WriteLine(
            arguments.GetValue(_json) ? ResultJson.ToText(ImportPart.Json(parts, warnings)) : ImportPart.Text(parts)
        );
        return ExitCode.Done;
    }
}
