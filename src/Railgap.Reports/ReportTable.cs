using Railgap.Model;

namespace Railgap.Reports;

/// <summary>Rows of text under a title.</summary>
internal sealed record ReportTable(string Title, IReadOnlyList<string> Columns, IReadOnlyList<string[]> Rows)
{
    /// <summary>More would make a file too big to send round; <c>--out</c> and <c>--json</c> hold everything.</summary>
    private const int MostRows = 5000;

    /// <summary>How many rows there are, those left out included.</summary>
    public int Total { get; init; } = Rows.Count;

    /// <summary>A sentence or two on what it lists.</summary>
    public string? Caption { get; init; }

    /// <summary>For each row, where to find it in the first picture.</summary>
    public IReadOnlyList<Spot?>? Spots { get; init; }

    public static ReportTable Of<T>(
        string title,
        IEnumerable<T> items,
        params (string Header, Func<T, object?> Cell)[] columns
    ) => Of(title, items, null, columns);

    public static ReportTable Of<T>(
        string title,
        IEnumerable<T> items,
        Func<T, Spot?>? spot,
        params (string Header, Func<T, object?> Cell)[] columns
    )
    {
        List<T> all = [.. items],
            shown = [.. all.Take(MostRows)];
        List<string[]> rows = shown.ConvertAll(item => Array.ConvertAll(columns, column => Text(column.Cell(item))));
        int[] filled = [.. Enumerable.Range(0, columns.Length).Where(c => rows.Exists(row => row[c].Length > 0))];
        return new ReportTable(
            title,
            [.. filled.Select(c => columns[c].Header)],
            rows.ConvertAll(row => Array.ConvertAll(filled, c => row[c]))
        )
        {
            Total = all.Count,
            Spots = spot is null ? null : shown.ConvertAll(item => spot(item)),
        };
    }

    private static string Text(object? cell) =>
        cell switch
        {
            int number => Words.Number(number),
            decimal number => Words.Number(number),
            IEnumerable<string> list => Words.List(list, 12),
            _ => cell?.ToString() ?? "",
        };
}

/// <summary>A time, and the identifier of the station, section or edge where something happens then.</summary>
internal sealed record Spot(string Place, Interval Span);
