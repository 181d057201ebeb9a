using System.Buffers;
using System.Text;
using Sylvan.Data.Csv;

namespace Railgap.Formats.Tables;

/// <summary>A table as a CSV file.</summary>
internal static class CsvFile
{
    private const int MostShared = 1 << 17;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static Table Read(TextFile file, string text, Schema? schema)
    {
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        char separator = Separator(text, schema);
        var table = new TableBuilder(file.Stem, file.Path);
        // Names and times recur down a timetable, and one string for each saves much of its memory.
        var shared = new Dictionary<string, string>().GetAlternateLookup<ReadOnlySpan<char>>();
        int number = 0;
        try
        {
            using var csv = CsvRows.Open(text, separator);
            while (csv.Read())
            {
                number++;
                string[] cells = new string[csv.RowFieldCount];
                for (int i = 0; i < cells.Length; i++)
                {
                    ReadOnlySpan<char> raw = csv.GetFieldSpan(i);
                    if (shared.TryGetValue(raw, out cells[i]!))
                        continue;
                    cells[i] = Cell(raw.ToString());
                    if (shared.Dictionary.Count < MostShared)
                        shared[raw] = cells[i];
                }
                if (cells is [CsvRows.EndMark])
                    return table.Build(schema, isGrid: false) with { DecimalMark = separator == ';' ? ',' : '.' };
                // A table copied from a web page may bring its code fence along.
                if (cells is not [['`', '`', '`', ..]])
                    table.Add(number, cells);
            }
        }
        catch (CsvFormatException)
        {
            number++;
        }
        throw CsvRows.Unended(file.Path, number);
    }

    /// <summary>UTF-8 with commas and decimal points, whatever the table was read from.</summary>
    public static void Write(Table table, Stream stream)
    {
        var rows = DecimalMarks.WithPoints(table).Prepend([.. table.Headers]);
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        foreach (string[] row in rows)
            writer.Write(string.Join(',', row.Select(CellText.Guard).Select(Quote)) + "\n");
    }

    /// <summary>The separator that makes a header of one of the first lines.</summary>
    private static char Separator(string text, Schema? schema)
    {
        string[] lines =
        [
            .. text[..Math.Min(text.Length, 1 << 16)]
                .Split('\n')
                .Where(line => line.AsSpan().ContainsAnyExcept(",;\t \""))
                .Take(schema is null ? 1 : Limits.TitleRows),
        ];
        // A tab comes first, so that in a table of one column a comma is part of the name.
        return "\t,;".MaxBy(separator =>
            lines
                .Select(line => line.Split(separator, Limits.Columns))
                .Select(cells => (schema?.Recognised(cells.Select(cell => cell.Trim(' ', '"'))) ?? 0, cells.Length))
                .DefaultIfEmpty()
                .Max()
        );
    }

    private static string Cell(string raw)
    {
        string cell = CellText.Clean(raw);
        // After ", " the reader does not see a quote as one.
        if (raw.StartsWith(' ') && cell is ['"', .. var inner, '"'])
            cell = inner.Replace("\"\"", "\"", StringComparison.Ordinal).Trim();
        return CellText.Unguard(cell);
    }

    // Semicolons and tabs too, since a spreadsheet may split there and find a formula after them.
    private static string Quote(string cell) =>
        cell.AsSpan().ContainsAny(NeedQuotes) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
}
