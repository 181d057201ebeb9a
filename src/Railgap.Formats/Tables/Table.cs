namespace Railgap.Formats.Tables;

/// <summary>A header and rows of text, with no empty rows. Columns that Railgap does not know are carried along.</summary>
internal sealed record Table(string Name, IReadOnlyList<string> Headers, IReadOnlyList<string[]> Rows)
{
    /// <summary>The file or sheet, for messages.</summary>
    public string Source { get; init; } = Name;

    /// <summary>Each row's number in its file; null for a table made in memory.</summary>
    public IReadOnlyList<int>? RowNumbers { get; init; }

    /// <summary>The header's row number in its file.</summary>
    public int HeaderRow { get; init; } = 1;

    /// <summary>The decimal mark that goes with the file's separator.</summary>
    public char DecimalMark { get; init; } = '.';

    /// <summary>A table with a row for each item. A column that is blank throughout is left out unless the schema requires it.</summary>
    public static Table Of<T>(
        Schema schema,
        IEnumerable<T> items,
        params (string Header, Func<T, object?> Cell)[] columns
    )
    {
        List<string[]> rows =
        [
            .. items.Select(item => Array.ConvertAll(columns, column => Values.Format(column.Cell(item)))),
        ];
        int[] kept =
        [
            .. Enumerable
                .Range(0, columns.Length)
                .Where(c =>
                    schema.Required.Contains(Header.Parse(columns[c].Header).Name)
                    || rows.Exists(row => row[c].Length > 0)
                ),
        ];
        return new Table(
            schema.Name,
            [.. kept.Select(c => columns[c].Header)],
            [.. rows.Select(row => Array.ConvertAll(kept, c => row[c]))]
        );
    }

    public int RowNumber(int index) => index < RowNumbers?.Count ? RowNumbers[index] : index + 2;

    /// <summary>The position of a column, whatever its header's letter case and unit; -1 if absent.</summary>
    public int IndexOf(string column) =>
        Headers
            .Select(text => Header.Key(Header.Parse(text).Name))
            .ToList()
            .IndexOf(Header.Key(Header.Parse(column).Name));

    /// <summary>A copy with one column replaced or added; <paramref name="cell"/> gets each row's index.</summary>
    public Table WithColumn(string header, Func<int, object?> cell)
    {
        int at = IndexOf(header) is >= 0 and var found ? found : Headers.Count;
        return this with
        {
            Headers = Set(Headers, header),
            Rows = [.. Rows.Select((row, index) => Set(row, Values.Format(cell(index))))],
        };

        string[] Set(IReadOnlyList<string> cells, string value) =>
            [
                .. Enumerable
                    .Range(0, Math.Max(at + 1, Headers.Count))
                    .Select(c =>
                        c == at ? value
                        : c < cells.Count ? cells[c]
                        : ""
                    ),
            ];
    }

    /// <summary>A copy with another table's rows below, matched by column name. Their values must spell out their units.</summary>
    public Table Append(Table more)
    {
        Table wide = more
            .Headers.Where(header => IndexOf(header) < 0)
            .Aggregate(this, (table, header) => table.WithColumn(header, _ => null));
        int[] source = [.. wide.Headers.Select(more.IndexOf)];
        string?[] units =
        [
            .. wide.Headers.Select((header, c) => DecimalMarks.Of(wide, c) == '.' ? Header.Parse(header).Unit : null),
        ];
        return wide with
        {
            Rows =
            [
                .. wide.Rows,
                .. more.Rows.Select(row =>
                    source.Select((from, c) => from < 0 ? "" : TimeSpellings.InUnit(row[from], units[c])).ToArray()
                ),
            ],
        };
    }
}
