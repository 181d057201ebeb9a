using System.Net;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Cli.Workbench.Editing;

/// <summary>Corrects sections and stations. A corrected value is the planner's own, and no longer a guess.</summary>
internal static class LayoutEdits
{
    private static readonly string[] SourceColumns = [InferredMark.Column, MappedMark.Column];

    public static Scenario SetSection(Scenario scenario, string section, string column, object? value) =>
        scenario.With(WithOwnValue(scenario.Get(NetworkTables.Sections), "section", section, column, value));

    public static Scenario SetStation(Scenario scenario, string station, string column, object? value) =>
        scenario.With(WithOwnValue(scenario.Get(NetworkTables.Stations), "station", station, column, value));

    public static Scenario SetTracks(Scenario scenario, string id, int tracks)
    {
        Scenario changed = SetSection(scenario, id, "tracks", tracks);
        Network network = NetworkTables.Read(scenario);
        Section section = network.Section(id);
        if (tracks == section.Tracks)
            return changed;

        // Where the number of tracks changes there must be points.
        foreach (string end in new[] { section.From, section.To }.Where(end => !network.Station(end).HasCrossover))
            changed = SetStation(changed, end, "crossover", null);

        // On what was single track, both directions have track 1, and must each go back to their normal one.
        int highestKept = section.Tracks == 1 ? 0 : tracks;
        Table calls = scenario.Get(TimetableTables.Calls);
        List<int> legs = LegsOver(calls, section);
        foreach (string column in new[] { "track", "planned_track" })
        {
            var track = calls.Column(column);
            List<int> lost = legs.FindAll(row => int.TryParse(track(calls.Rows[row]), out int n) && n > highestKept);
            calls = calls.WithCells(column, lost, _ => null);
        }
        return changed.With(calls);
    }

    /// <summary>Lists a station's platforms anew. A train at one that is gone is left with none named.</summary>
    public static Scenario SetPlatforms(Scenario scenario, string station, IReadOnlyList<string> names)
    {
        RowsOf(scenario.Get(NetworkTables.Stations), "station", station);
        Table platforms = scenario.FindOrEmpty(PlatformTable.Schema);
        var stationOf = platforms.Column("station");
        var own = new Table(
            platforms.Name,
            ["station", "platform"],
            [.. names.Select(name => new[] { station, name })]
        );
        platforms = platforms.Where(row => stationOf(row) != station).Append(own);

        Table calls = scenario.Get(TimetableTables.Calls);
        List<int> callsThere = names.Count > 0 ? calls.RowsWith("station", station) : [];
        foreach (string column in new[] { "platform", "planned_platform" })
        {
            var platform = calls.Column(column);
            calls = calls.WithCells(column, callsThere.FindAll(row => !names.Contains(platform(calls.Rows[row]))), _ =>
                null
            );
        }
        return scenario.With(platforms, calls);
    }

    /// <summary>The rows from which a train leaves over the section.</summary>
    private static List<int> LegsOver(Table calls, Section section)
    {
        var trainOf = calls.Column("train");
        var stationOf = calls.Column("station");
        Dictionary<string, (int Row, string Station)> lastCalls = [];
        List<int> legs = [];
        foreach (var (index, row) in calls.Rows.Index())
        {
            string station = stationOf(row);
            bool isAtEnd = station == section.From || station == section.To;
            if (
                isAtEnd
                && lastCalls.TryGetValue(trainOf(row), out var last)
                && last.Station == section.OtherEnd(station)
            )
                legs.Add(last.Row);
            lastCalls[trainOf(row)] = (index, station);
        }
        return legs;
    }

    private static Table WithOwnValue(Table table, string key, string id, string column, object? value)
    {
        List<int> rows = RowsOf(table, key, id);
        table = table.WithCells(column, rows, _ => value);
        foreach (string source in SourceColumns)
        {
            string[] marks = table.Column(source)(table.Rows[rows[0]]).Split('|', StringSplitOptions.TrimEntries);
            string others = string.Join('|', marks.Where(mark => mark.Split('=')[0] != column));
            table = table.WithCells(source, rows, _ => others);
        }
        return table;
    }

    private static List<int> RowsOf(Table table, string key, string id) =>
        table.RowsWith(key, id) is { Count: > 0 } rows
            ? rows
            : throw new RequestRefusal(HttpStatusCode.BadRequest, $"There is no {key} '{id}'.");
}
