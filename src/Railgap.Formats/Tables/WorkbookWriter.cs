using System.Globalization;
using ClosedXML.Excel;
using Railgap.Model;

namespace Railgap.Formats.Tables;

/// <summary>Writes tables as the sheets of an .xlsx workbook. Times and numbers become cells to calculate with; nothing becomes a formula.</summary>
internal static class WorkbookWriter
{
    private const int MostRows = 1_048_575,
        LongestName = 31,
        WidestColumn = 50;

    public static void Write(IReadOnlyList<Table> tables, Stream stream)
    {
        if (
            tables.FirstOrDefault(table =>
                table.Rows.Count > MostRows || table.Rows.Any(row => row.Any(cell => cell.Length > Limits.CellLength))
            ) is
            { } large
        )
            throw new InputException(
                large.Source,
                "The table has more rows or longer cells than a sheet holds.",
                "Write to a folder instead."
            );
        using var workbook = new XLWorkbook();
        foreach (Table table in tables)
            Fill(workbook.AddWorksheet(SheetName(table.Name, workbook)), table);
        if (tables.Count == 0)
            workbook.AddWorksheet();
        // The library seeks, which a network stream cannot.
        using var buffer = new MemoryStream();
        workbook.SaveAs(buffer);
        buffer.WriteTo(stream);
    }

    private static void Fill(IXLWorksheet sheet, Table table)
    {
        int number = 0;
        var widths = new Dictionary<int, int>();
        foreach (string[] row in DecimalMarks.WithPoints(table).Prepend([.. table.Headers]))
        {
            number++;
            for (int column = 0; column < row.Length; column++)
            {
                if (row[column].Length > 0)
                    Set(sheet.Cell(number, column + 1), row[column]);
                widths[column] = Math.Max(widths.GetValueOrDefault(column), row[column].Length);
            }
        }
        foreach (var (column, width) in widths)
            sheet.Column(column + 1).Width = Math.Min(width + 2, WidestColumn);
        sheet.Row(1).Style.Font.Bold = true;
        sheet.SheetView.FreezeRows(1);
    }

    /// <summary>A cell is typed only if it reads back as the same text: <c>007</c> may be a train, and stays text.</summary>
    private static void Set(IXLCell cell, string text)
    {
        if (
            text.Length <= 15
            && decimal.TryParse(
                text,
                NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out decimal number
            )
            && Values.Format(number) == text
        )
        {
            cell.Value = number;
        }
        else if (
            TimeSpellings.Clock(text) is { } milliseconds
            && milliseconds <= Limits.Span.Milliseconds
            && Values.Format(new Time((long)milliseconds)) == text
        )
        {
            cell.Value = (double)milliseconds / TimeSpan.MillisecondsPerDay;
            cell.Style.NumberFormat.Format = text.Contains('.') ? "[hh]:mm:ss.000" : "[hh]:mm:ss";
        }
        else
        {
            // The library takes one leading apostrophe as the mark that keeps a cell text, even when it is edited.
            cell.Value = CellText.Guard(text) != text || text.StartsWith('\'') ? "'" + text : text;
        }
    }

    private static string SheetName(string name, XLWorkbook workbook)
    {
        string clean = string.Concat(
                name.Take(LongestName)
                    .Select(letter =>
                        char.IsControl(letter) || char.IsSurrogate(letter) || "/\\:*?[]'".Contains(letter)
                            ? '_'
                            : letter
                    )
            )
            .Trim();
        string unique = clean;
        for (int n = 2; unique.Length == 0 || workbook.Worksheets.Contains(unique); n++)
            unique = $"{clean[..Math.Min(clean.Length, LongestName - 6)]}_{n}";
        return unique;
    }
}
