using Railgap.Formats;
using Railgap.Formats.Tables;

namespace Railgap.Cli.Workbench.Editing;

/// <summary>Reads and changes single cells, and leaves the rest of a table as its owner wrote it.</summary>
internal static class TableCells
{
    /// <summary>Gives a row's cell in this column; blank if the table has no such column.</summary>
    public static Func<string[], string> Column(this Table table, string column)
    {
        int index = table.IndexOf(column);
        return row => index >= 0 && index < row.Length ? row[index].Trim() : "";
    }

    /// <summary>The indexes of the rows that have this text in a column.</summary>
    public static List<int> RowsWith(this Table table, string column, string text)
    {
        var cell = table.Column(column);
        return [.. Enumerable.Range(0, table.Rows.Count).Where(row => cell(table.Rows[row]) == text)];
    }

    /// <summary>A copy with these cells changed. The column is added only if one of them is filled.</summary>
    public static Table WithCells(this Table table, string column, IEnumerable<int> rows, Func<int, object?> value)
    {
        List<(int Row, string Text)> cells = [.. rows.Select(row => (row, Values.Format(value(row))))];
        if (table.IndexOf(column) < 0)
        {
            if (cells.TrueForAll(cell => cell.Text.Length == 0))
                return table;
            table = table.WithColumn(column, _ => null);
        }

        int index = table.IndexOf(column);
        string[][] changed = [.. table.Rows];
        foreach (var (row, text) in cells)
        {
            var missing = Enumerable.Repeat("", Math.Max(0, index + 1 - changed[row].Length));
            changed[row] = [.. changed[row], .. missing];
            changed[row][index] = text;
        }
        return table with { Rows = changed };
    }

    public static Table Where(this Table table, Func<string[], bool> keep) =>
        table with
        {
            Rows = [.. table.Rows.Where(keep)],
            RowNumbers = null,
        };

    /// <summary>The table, or one with no rows if the scenario has none.</summary>
    public static Table FindOrEmpty(this Scenario scenario, Schema schema) =>
        scenario.Find(schema) ?? new Table(schema.Name, schema.Required, []);
}
