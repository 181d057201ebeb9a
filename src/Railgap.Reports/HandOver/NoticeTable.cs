using System.Globalization;
using Railgap.Model;

namespace Railgap.Reports.HandOver;

/// <summary>
/// One list of a notice. A cell is text, a count, a duration, a <see cref="NoticeDate"/> or a
/// <see cref="NoticeTime"/>, so that the workbook can hold values to calculate with.
/// </summary>
/// <param name="Title">Also the name of its sheet.</param>
/// <param name="Caption">A sentence or two on what it lists.</param>
/// <param name="Columns">The headers.</param>
/// <param name="Rows">The cells.</param>
internal sealed record NoticeTable(string Title, string Caption, string[] Columns, List<object?[]> Rows)
{
    /// <summary>A row for each item. Columns that are blank throughout are left out.</summary>
    public static NoticeTable Of<T>(
        string title,
        string caption,
        IEnumerable<T> items,
        params (string Header, Func<T, object?> Cell)[] columns
    )
    {
        List<object?[]> rows = [.. items.Select(item => Array.ConvertAll(columns, column => column.Cell(item)))];
        int[] filled = [.. Enumerable.Range(0, columns.Length).Where(IsFilled)];
        string[] headers = Array.ConvertAll(filled, column => columns[column].Header);
        return new(title, caption, headers, rows.ConvertAll(row => Array.ConvertAll(filled, column => row[column])));

        bool IsFilled(int column) => rows.Exists(row => row[column] is not (null or ""));
    }

    public ReportTable ToReportTable()
    {
        var columns = Columns.Select((header, column) => (header, CellOf(column)));
        return ReportTable.Of(Title, Rows, [.. columns]) with { Caption = Caption };

        static Func<object?[], object?> CellOf(int column) => row => row[column];
    }
}

/// <summary>A day of a scenario's calendar.</summary>
internal sealed record NoticeDate(ScenarioCalendar Calendar, int Day)
{
    public DateOnly Date => Calendar.FirstDate.AddDays(Day);

    public override string ToString() => Calendar.ShowDay(Day);
}

/// <summary>A clock time, which names its weekday if that is not the row's date.</summary>
/// <param name="Time">To the second.</param>
/// <param name="RowDate">Null in a scenario with no dates, where the hours run on past 24.</param>
internal sealed record NoticeTime(Time Time, NoticeDate? RowDate)
{
    public bool IsOnOtherDay => RowDate is { } row && row.Calendar.DayOf(Time) != row.Day;

    public DateTime? LocalTime => RowDate?.Calendar.Instant(Time).DateTime;

    public override string ToString()
    {
        if (RowDate?.Calendar is not { } calendar)
            return Time.ToExactString();
        string clock = calendar.ShowClock(Time, calendar.DayOf(Time));
        return IsOnOtherDay ? $"{LocalTime!.Value.ToString("ddd", CultureInfo.InvariantCulture)} {clock}" : clock;
    }
}
