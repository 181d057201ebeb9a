using System.Buffers;
using System.Text;
using Sylvan.Data.Csv;

namespace Railgap.Formats.Tables;

/// <summary>A table as a CSV file.</summary>
internal static class CsvFile
{
    /// <summary>A larger file is held against the limits before any of it is kept.</summary>
    private const int LargestUnsurveyed = 4_000_000;

    /// <summary>The characters in which the header is sought.</summary>
    private const int Start = 1 << 16;

    // Semicolons and tabs too, since a spreadsheet may split there and find a formula after them.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static Table Read(TextFile file, Encoding encoding, Schema? schema)
    {
        char separator;
        using (StreamReader text = TextDecoder.Open(file, encoding))
        {
            separator = Separator(text, schema);
            if (text.BaseStream.Length > LargestUnsurveyed)
                Survey(file, encoding, separator);
        }

        var table = new TableBuilder(file.Stem, file.Path);
        var shared = new SharedCells();
        ReadRows(file, encoding, separator, (csv, number) =>
        {
            string[] cells = new string[csv.RowFieldCount];
            for (int column = 0; column < cells.Length; column++)
                cells[column] = shared.Of(csv.GetFieldSpan(column), Clean);
            // A table copied from a web page may bring its code fence along.
            if (cells is not [['`', '`', '`', ..]])
                table.Add(number, cells);
        });
        return table.Build(schema, isGrid: false) with { DecimalMark = separator == ';' ? ',' : '.' };
    }

    /// <summary>UTF-8 with commas and decimal points, whatever the table was read from.</summary>
    public static void Write(Table table, Stream stream)
    {
        const int BufferLength = 1 << 16;
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), BufferLength, leaveOpen: true);
        foreach (string[] row in DecimalMarks.WithPoints(table).Prepend([.. table.Headers]))
        {
            for (int column = 0; column < row.Length; column++)
            {
                if (column > 0)
                    writer.Write(',');
                writer.Write(Quote(CellText.Guard(row[column])));
            }
            writer.Write('\n');
        }
    }

    private static void ReadRows(TextFile file, Encoding encoding, char separator, Action<CsvDataReader, int> readRow)
    {
        int number = 0;
        try
        {
            using CsvDataReader csv = CsvRows.Open(TextDecoder.Open(file, encoding), separator);
            while (csv.Read())
            {
                number++;
                if (csv.RowFieldCount == 1 && csv.GetFieldSpan(0) is CsvRows.EndMark)
                    return;
                readRow(csv, number);
            }
        }
        catch (CsvFormatException)
        {
            number++;
        }
        throw CsvRows.Unended(file.Path, number);
    }

    private static void Survey(TextFile file, Encoding encoding, char separator)
    {
        var size = new TableSize(file.Path);
        ReadRows(file, encoding, separator, (csv, number) =>
        {
            int width = csv.RowFieldCount;
            while (width > 0 && csv.GetFieldSpan(width - 1).IsWhiteSpace())
                width--;
            int longest = 0;
            if (csv.GetRawRecordSpan().Length > Limits.CellLength)
            {
                for (int column = 0; column < width; column++)
                    longest = Math.Max(longest, csv.GetFieldSpan(column).Trim().Length);
            }
            if (width > 0)
                size.AddRow(number, width, longest);
        });
    }

    /// <summary>The separator that makes a header of one of the first lines.</summary>
    private static char Separator(TextReader text, Schema? schema)
    {
        char[] start = new char[Start];
        List<string> lines =
        [
            .. new string(start, 0, text.ReadBlock(start))
                .Split('\n', '\r')
                .Where(line => line.AsSpan().ContainsAnyExcept(",;\t \""))
                .Take(schema is null ? 1 : Limits.TitleRows),
        ];
        // A tab comes first, so that in a table of one column a comma is part of the name.
        return "\t,;".MaxBy(separator => lines.Select(line => AsHeader(line, separator)).DefaultIfEmpty().Max());

        (int Recognised, int Cells) AsHeader(string line, char separator)
        {
            string[] cells = line.Split(separator, Limits.Columns);
            return (schema?.Recognised(cells.Select(cell => cell.Trim(' ', '"'))) ?? 0, cells.Length);
        }
    }

    private static string Clean(string raw)
    {
        string cell = CellText.Clean(raw);
        // After ", " the reader does not see a quote as one.
        if (raw.StartsWith(' ') && cell is ['"', .. var inner, '"'])
            cell = inner.Replace("\"\"", "\"", StringComparison.Ordinal).Trim();
        return CellText.Unguard(cell);
    }

    private static string Quote(string cell) =>
        cell.AsSpan().ContainsAny(NeedQuotes) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
}
