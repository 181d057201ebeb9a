using System.CommandLine;
using System.Diagnostics;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;

namespace Railgap.Cli.Commands;

internal sealed class ImportCommand() : Verb("import", "Turn a GTFS feed into a scenario, with an inferred track layout.")
{
    private readonly Argument<string> _input = new("feed") { Description = "A GTFS zip or folder." };
    private readonly Option<string> _out = new("--out") { Description = "Where to write the scenario: a folder, or an .xlsx workbook. Your own rows and tables there are kept.", HelpName = "path" };
    private readonly Option<bool> _overwrite = new("--overwrite") { Description = "Let --out replace a timetable that was not imported." };
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON document instead of the summary." };
    private readonly ScenarioInput _source = new();

    public override void Declare(Command command)
    {
        command.Arguments.Add(_input);
        foreach (Option option in (Option[])[_out, .. _source.Options, _overwrite, _json]) command.Options.Add(option);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var clock = Stopwatch.StartNew();
        string input = arguments.GetRequiredValue(_input);
        string? target = arguments.GetValue(_out);
        bool overwrite = arguments.GetValue(_overwrite);
        if (target is not null) OutputPath.CheckScenario(target, input, overwrite);

        Scenario? earlier = target is null ? null : Earlier(target, overwrite);
        GtfsOptions options = _source.Read(arguments);
        ImportedFeed imported = GtfsImporter.Read(FeedFiles.Open(input), options with { Layout = options.Layout ?? earlier }, terminal.Stop);
        Scenario result = earlier is null ? imported.Scenario : KeepTrains(earlier, imported).With(imported.Scenario.Tables.Where(table => table.Name != TimetableTables.Trains.Name));
        if (target is not null) result.Save(target);

        foreach (string warning in imported.Scenario.Warnings.Union(result.Warnings)) terminal.Error.WriteLine($"warning: {warning}");
        terminal.Error.WriteLine(target is null ? "Nothing was written; add --out to keep the scenario." : $"Wrote {target}");
        var summary = new ImportSummary(imported, options);
        terminal.Out.WriteLine(arguments.GetValue(_json) ? ResultJson.ToText(summary.Json(clock.Elapsed)) : summary.Text());
        return ExitCode.Done;
    }

    /// <summary>The scenario that is already at the target, if any.</summary>
    private static Scenario? Earlier(string target, bool overwrite)
    {
        if (!Directory.Exists(target) && !(File.Exists(target) && new FileInfo(target).Length > 0)) return null;
        Scenario earlier;
        try
        {
            earlier = Scenario.Open(target);
        }
        catch (InputException) when (overwrite || Directory.Exists(target))
        {
            return null;
        }
        if (!earlier.Has(TimetableTables.Calls) || earlier.Has(CalendarTable.Schema)) return earlier;
        return overwrite ? null : throw new InputException("--out", "This holds a timetable that no import made.", "Name another place, or add --overwrite.", target);
    }

    /// <summary>Keeps the weights and other columns that the planner has added to the trains.</summary>
    private static Scenario KeepTrains(Scenario earlier, ImportedFeed imported)
    {
        var made = imported.Scenario.Get(TimetableTables.Trains);
        if (earlier.Find(TimetableTables.Trains) is not { } old) return earlier.With(made);
        Dictionary<string, int> rows = [];
        earlier.Read(TimetableTables.Trains, row => rows[row.Text("train")] = row.Index);
        foreach (var (column, header) in old.Headers.Index().Where(header => header.Item.Length > 0 && made.IndexOf(header.Item) < 0).ToList())
            made = made.WithColumn(header, row => rows.TryGetValue(imported.Timetable.Trains[row].Id, out int was) ? old.Rows[was].ElementAtOrDefault(column) : null);
        return earlier.With(made);
    }
}
