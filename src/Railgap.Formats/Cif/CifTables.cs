using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Cif;

/// <summary>
/// The <c>platforms</c> and <c>connections</c> of an import. Its rows are marked, so that the next import replaces
/// them and keeps the planner's.
/// </summary>
internal static class CifTables
{
    /// <summary>The platforms that a planner listed, by station.</summary>
    public static ILookup<string, string> OwnPlatforms(Scenario? earlier)
    {
        var rows = earlier?.ReadIfPresent(PlatformTable.Schema, Read) ?? [];
        // One row of the planner's makes a station's whole list theirs.
        var own = rows.GroupBy(row => row.Station).Where(station => station.Any(row => row.IsOwn));
        return own.SelectMany(station => station.DistinctBy(row => row.Platform))
            .ToLookup(row => row.Station, row => row.Platform);

        static (string Station, string Platform, bool IsOwn) Read(Row row) =>
            (row.Text("station"), row.Text("platform"), !InferredMark.IsOn(row));
    }

    /// <param name="listed">The stations whose platforms come from the timetable.</param>
    /// <param name="joinsAndSplits">The connections that come from it.</param>
    /// <param name="earlier">The scenario with the planner's own rows.</param>
    public static IEnumerable<Table> Write(List<Station> listed, List<Connection> joinsAndSplits, Scenario? earlier)
    {
        var ownPlatforms = OwnPlatforms(earlier);
        HashSet<(string, string)> ownLinks = [];
        Table? platforms = OwnRows(earlier, PlatformTable.Schema, row => ownPlatforms.Contains(row.Text("station")));
        Table? connections = OwnRows(earlier, ConnectionTable.Schema, IsOwnConnection);
        var links = joinsAndSplits.Where(link => !ownLinks.Contains((link.FromTrain, link.ToTrain)));
        Table?[] tables =
        [
            Joined(platforms, PlatformTable.Write(listed)),
            Joined(connections, ConnectionTable.Write(links)),
        ];
        return tables.OfType<Table>();

        bool IsOwnConnection(Row row)
        {
            if (InferredMark.IsOn(row))
                return false;
            ownLinks.Add((row.Text("from_train"), row.Text("to_train")));
            return true;
        }
    }

    private static Table? OwnRows(Scenario? earlier, Schema schema, Func<Row, bool> isOwn)
    {
        if (earlier?.Find(schema) is not { } table)
            return null;
        List<bool> kept = earlier.Read(schema, isOwn);
        return table with { Rows = [.. table.Rows.Where((_, index) => kept[index])], RowNumbers = null };
    }

    /// <summary>Null if there is nothing to write, and no earlier table to replace.</summary>
    private static Table? Joined(Table? own, Table imported)
    {
        Table marked = imported.WithColumn(InferredMark.Column, _ => true);
        return own?.Append(marked) ?? (marked.Rows.Count > 0 ? marked : null);
    }
}
