using System.Text;
using Sylvan.Data.Csv;

namespace Railgap.Formats.Tables;

/// <summary>A table as a CSV file.</summary>
internal static class CsvFile
{
    public static Table Read(string path, byte[] content)
    {
        using var text = new StreamReader(new MemoryStream(content));
        using var csv = CsvDataReader.Create(text, new CsvDataReaderOptions { HasHeaders = false, Delimiter = ',' });
        List<string[]> rows = [];
        while (csv.Read()) rows.Add([.. Enumerable.Range(0, csv.RowFieldCount).Select(csv.GetString)]);
        return new Table(Header.Normalise(Path.GetFileNameWithoutExtension(path)), rows.FirstOrDefault([]), [.. rows.Skip(1)]) { Source = path };
    }

    public static void Write(Table table, Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        foreach (IReadOnlyList<string> row in table.Rows.Prepend(table.Headers))
            writer.Write(string.Join(',', row.Select(Quote)) + "\n");
    }

    private static string Quote(string cell) => cell.AsSpan().ContainsAny(",\"\r\n") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
}
