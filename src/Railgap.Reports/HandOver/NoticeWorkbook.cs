using ClosedXML.Excel;
using Railgap.Formats;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Reports.HandOver;

/// <summary>A notice as a workbook that is ready to filter and to print. Nothing in it becomes a formula.</summary>
internal static class NoticeWorkbook
{
    private const int WidestColumn = 48;

    /// <summary>The lines of text above a table are merged over at least this many characters.</summary>
    private const int NarrowestSheet = 100;
    private const int PointsPerLine = 15;

    public static void Write(WorksNotice notice, Stream stream)
    {
        using var workbook = new XLWorkbook();
        foreach (NoticeTable table in notice.Tables)
        {
            var warnings = table == notice.Tables[0] ? notice.Warnings.Select(text => $"Warning: {text}") : [];
            string caption = table.Rows.Count > 0 ? table.Caption : $"{table.Caption} There are none.";
            Fill(
                workbook.AddWorksheet(table.Title),
                table,
                [$"{table.Title}. {notice.Headline}", caption, .. warnings]
            );
        }
        // The library seeks, which a network stream cannot.
        using var buffer = new MemoryStream();
        workbook.SaveAs(buffer);
        buffer.WriteTo(stream);
    }

    private static void Fill(IXLWorksheet sheet, NoticeTable table, List<string> introduction)
    {
        int[] widths =
        [
            .. table.Columns.Select((header, column) => Width(header, table.Rows.Select(row => row[column]))),
        ];
        // A spare column makes room for the introduction above a narrow table.
        if (widths.Sum() < NarrowestSheet)
            widths = [.. widths, NarrowestSheet - widths.Sum()];
        foreach (var (column, width) in widths.Index())
            sheet.Column(column + 1).Width = width;

        foreach (var (index, text) in introduction.Index())
            WriteParagraph(sheet.Range(index + 1, 1, index + 1, widths.Length), text, widths.Sum());
        sheet.Cell(1, 1).Style.Font.Bold = true;

        sheet.PageSetup.PaperSize = XLPaperSize.A4Paper;
        sheet.PageSetup.PageOrientation = XLPageOrientation.Landscape;
        sheet.PageSetup.FitToPages(pagesWide: 1, pagesTall: 0);
        sheet.PageSetup.Footer.Left.AddText(XLHFPredefinedText.SheetName);
        sheet.PageSetup.Footer.Right.AddText(XLHFPredefinedText.PageNumber);
        if (table.Rows.Count > 0)
            WriteTable(sheet, table, headerRow: introduction.Count + 2);
    }

    private static int Width(string header, IEnumerable<object?> cells)
    {
        const int FilterButton = 4;
        int longest = cells.Select(cell => cell?.ToString()?.Length ?? 0).DefaultIfEmpty().Max();
        return Math.Min(Math.Max(header.Length + FilterButton, longest + 2), WidestColumn);
    }

    /// <summary>Spreadsheets do not fit a row's height to a merged cell, so that is estimated.</summary>
    private static void WriteParagraph(IXLRange line, string text, int width)
    {
        Set(line.FirstCell(), text);
        line.Merge().Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
        line.FirstCell().WorksheetRow().Height = PointsPerLine * ((text.Length / width) + 1);
    }

    private static void WriteTable(IXLWorksheet sheet, NoticeTable table, int headerRow)
    {
        IXLRange range = sheet.Range(headerRow, 1, headerRow + table.Rows.Count, table.Columns.Length);
        range.Style.Alignment.WrapText = true;
        range.Style.Alignment.Horizontal = XLAlignmentHorizontalValues.Left;
        range.Style.Alignment.Vertical = XLAlignmentVerticalValues.Top;
        range.Style.Border.BottomBorder = XLBorderStyleValues.Hair;
        range.FirstRow().Style.Font.Bold = true;
        range.FirstRow().Style.Border.BottomBorder = XLBorderStyleValues.Thin;

        foreach (var (row, cells) in table.Rows.Prepend([.. table.Columns]).Index())
        {
            foreach (var (column, value) in cells.Index())
                Set(range.Cell(row + 1, column + 1), value);
        }
        range.SetAutoFilter();
        sheet.SheetView.FreezeRows(headerRow);
        sheet.PageSetup.SetRowsToRepeatAtTop(headerRow, headerRow);
    }

    private static void Set(IXLCell cell, object? value)
    {
        switch (value)
        {
            case null or "":
                break;
            case int number:
                cell.Value = number;
                break;
            case NoticeDate date:
                cell.Value = date.Date.ToDateTime(TimeOnly.MinValue);
                cell.Style.NumberFormat.Format = "ddd yyyy-mm-dd";
                break;
            // A time in the hour that comes twice stays text, since a cell has no room for its offset from UTC.
            case NoticeTime time when !time.ToString().AsSpan().ContainsAny('+', '-'):
                SetTime(cell, time);
                break;
            default:
                SetText(cell, value.ToString()!);
                break;
        }
    }

    private static void SetText(IXLCell cell, string text)
    {
        text = text[..Math.Min(text.Length, Limits.CellLength - 1)];
        // The library takes one leading apostrophe as the mark that keeps a cell text, even when it is edited.
        cell.Value = CellText.Guard(text) != text || text.StartsWith('\'') ? "'" + text : text;
    }

    private static void SetTime(IXLCell cell, NoticeTime time)
    {
        string seconds = time.Time.Seconds % 60 == 0 ? "" : ":ss";
        if (time.LocalTime is { } local)
        {
            cell.Value = local;
            cell.Style.NumberFormat.Format = $"{(time.IsOnOtherDay ? "ddd " : "")}hh:mm{seconds}";
        }
        else
        {
            cell.Value = (double)time.Time.Seconds / Duration.SecondsPerDay;
            cell.Style.NumberFormat.Format = $"[hh]:mm{seconds}";
        }
    }
}
