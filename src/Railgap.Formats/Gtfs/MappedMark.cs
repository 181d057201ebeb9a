using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;

namespace Railgap.Formats.Gtfs;

/// <summary>
/// The <c>mapped</c> cell of a row, such as <c>tracks=2|length=812</c>. Like <see cref="InferredMark"/>, it repeats
/// each value that came from a map, so that one which the planner has since changed is known to be theirs.
/// </summary>
internal static class MappedMark
{
    public const string Column = "mapped";

    public static string Text(object? value) => Values.Format(value).Replace('|', '_');

    public static string Write(IEnumerable<(string Column, object? Value)> cells) =>
        string.Join(
            '|',
            cells.Where(cell => cell.Value is not null).Select(cell => $"{cell.Column}={Text(cell.Value)}")
        );

    /// <summary>The marked values, by column.</summary>
    public static Dictionary<string, string> Read(Row row)
    {
        Dictionary<string, string> values = [];
        foreach (string item in row.List(Column))
        {
            if (item.Split('=', 2, StringSplitOptions.TrimEntries) is [var column, var value])
                values[column] = value;
        }
        return values;
    }

    public static bool Covers(Row row, string column, object? value) =>
        row.List(Column).Contains($"{column}={Text(value)}");

    /// <summary>Whether a scenario's lines came from a map.</summary>
    public static bool IsOnSections(Scenario scenario) => scenario.Find(NetworkTables.Sections)?.IndexOf(Column) >= 0;

    /// <summary>Marks some cells of each row as mapped, and takes them out of its <c>inferred</c> cell.</summary>
    public static Table Apply(Table table, Func<int, IEnumerable<(string Column, object? Value)>> mappedCells)
    {
        int inferred = table.IndexOf(InferredMark.Column);
        return table.WithColumn(InferredMark.Column, StillInferred).WithColumn(Column, row => Write(mappedCells(row)));

        string StillInferred(int row)
        {
            HashSet<string> mapped = [.. mappedCells(row).Select(cell => cell.Column)];
            return string.Join(
                '|',
                table.Rows[row][inferred].Split('|').Where(item => !mapped.Contains(item.Split('=')[0]))
            );
        }
    }
}
