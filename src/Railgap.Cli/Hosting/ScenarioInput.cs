using System.CommandLine;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Cli.Hosting;

/// <summary>Opens the scenario that a command names, or imports the GTFS feed named in its place.</summary>
internal sealed class ScenarioInput
{
    private readonly FeedFlags _flags = new();
    private readonly Option<string> _layout = new("--layout")
    {
        Description = "For a GTFS feed: a scenario whose own stations and sections override the inferred ones.",
        HelpName = "path",
    };

    public IEnumerable<Option> Options => [.. _flags.Options, _layout];

    public Scenario Open(string path, ParseResult arguments, Terminal terminal)
    {
        GtfsOptions options = Read(arguments);
        // A scenario may keep its feed beside or below it; then a date says that the feed is meant.
        bool mayBeFeed = Directory.Exists(path)
            ? options.Date is not null || !ScenarioFiles.CsvFilesIn(path).Any()
            : File.Exists(path) && !ScenarioFiles.IsWorkbook(path);
        if (mayBeFeed && FeedFiles.Open(path) is { IsFeed: true } feed)
        {
            ImportedFeed imported = GtfsImporter.Read(feed, options, terminal.Stop);
            terminal.Error.WriteLine(
                $"Read {Words.Count(imported.Timetable.Trains.Count, "train")} from the feed and inferred the tracks; 'railgap import' lets you see and correct them."
            );
            return imported.Scenario;
        }
        var scenario = Scenario.Open(path);
        RefuseOptions(arguments, path);
        return scenario;
    }

    public GtfsOptions Read(ParseResult arguments)
    {
        Scenario? layout = arguments.GetValue(_layout) is { } path ? Scenario.Open(path) : null;
        return layout is null || layout.Has(NetworkTables.Stations) || layout.Has(NetworkTables.Sections)
            ? _flags.Read(arguments) with
            {
                Layout = layout,
            }
            : throw new InputException(
                _layout.Name,
                "This has neither a 'stations' nor a 'sections' table.",
                "Name the folder or workbook that holds them.",
                layout.Source
            );
    }

    public void RefuseOptions(ParseResult arguments, string input) => _flags.Refuse(arguments, input, _layout);
}
