namespace Railgap.Formats.Tables;

/// <summary>A header and rows of text, with no empty rows. Columns that Railgap does not know go along.</summary>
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

    /// <summary>
    /// A workbook's numbers that may be times which have lost their format, by row number and column. As a time,
    /// <c>0.25</c> could be 0:25 or a quarter of a day.
    /// </summary>
    public IReadOnlySet<(int Row, int Column)>? UnclearTimes { get; init; }

    /// <summary>
    /// A table with a row for each item. A column that is blank throughout is left out unless the schema requires it.
    /// </summary>
    public static Table Of<T>(
        Schema schema,
        IEnumerable<T> items,
        params (string Header, Func<T, object?> Cell)[] columns
    )
    {
        bool[] isKept = Array.ConvertAll(columns, column => schema.Required.Contains(Header.Parse(column.Header).Name));
        var spelling = new SharedCells();
        List<T> listed = [.. items];
        foreach (T item in listed)
        {
            for (int column = 0; column < columns.Length; column++)
                isKept[column] = isKept[column] || spelling.Of(columns[column].Cell(item)).Length > 0;
        }

        var kept = columns.Where((_, column) => isKept[column]).ToArray();
        List<string[]> rows = listed.ConvertAll(item =>
            Array.ConvertAll(kept, column => spelling.Of(column.Cell(item)))
        );
        return new Table(schema.Name, [.. kept.Select(column => column.Header)], rows);
    }

    public int RowNumber(int index) => index < RowNumbers?.Count ? RowNumbers[index] : index + 2;

    /// <summary>The position of a column, whatever its header's letter case and unit; -1 if absent.</summary>
    public int IndexOf(string column) =>
        Headers
            .Select(text => Header.Key(Header.Parse(text).Name))
            .ToList()
            .IndexOf(Header.Key(Header.Parse(column).Name));

    /// <summary>A copy with one column replaced or added; <paramref name="cell"/> gets each row's index.</summary>
    public Table WithColumn(string header, Func<int, object?> cell) => WithColumns((header, cell));

    /// <summary>As <see cref="WithColumn"/> for each in turn, but the rows are copied only once.</summary>
    public Table WithColumns(params IReadOnlyList<(string Header, Func<int, object?> Cell)> columns)
    {
        List<string> headers = [.. Headers];
        Table wide = this with { Headers = headers };
        int[] positions = new int[columns.Count];
        foreach (var (index, (header, _)) in columns.Index())
        {
            if (wide.IndexOf(header) < 0)
                headers.Add(header);
            positions[index] = wide.IndexOf(header);
            headers[positions[index]] = header;
        }
        var spelling = new SharedCells();
        var stillUnclear = UnclearTimes?.Where(cell => !positions.Contains(cell.Column)).ToHashSet();
        return wide with { Rows = [.. Rows.Select(Changed)], UnclearTimes = stillUnclear };

        string[] Changed(string[] row, int rowIndex)
        {
            string[] cells = new string[headers.Count];
            for (int column = 0; column < cells.Length; column++)
                cells[column] = column < row.Length ? row[column] : "";
            for (int index = 0; index < positions.Length; index++)
                cells[positions[index]] = spelling.Of(columns[index].Cell(rowIndex));
            return cells;
        }
    }

    /// <summary>A copy with some columns of an earlier version, such as a planner's notes.</summary>
    /// <param name="earlier">The earlier version.</param>
    /// <param name="isKept">Whether to take the column with this header.</param>
    /// <param name="earlierRow">The index that each row had there, if any.</param>
    public Table WithColumnsOf(Table earlier, Func<string, bool> isKept, Func<int, int?> earlierRow)
    {
        var kept = earlier.Headers.Index().Where(header => header.Item.Length > 0 && isKept(header.Item)).ToList();
        return kept.Count == 0 ? this : WithColumns(kept.ConvertAll(header => (header.Item, Cells(header.Index))));

        Func<int, object?> Cells(int column) =>
            row => earlierRow(row) is { } at ? earlier.Rows[at].ElementAtOrDefault(column) : null;
    }

    /// <summary>
    /// A copy with another table's rows below, matched by column name. Their values must spell out their units.
    /// </summary>
    public Table Append(Table more)
    {
        var missing = more.Headers.Where(header => IndexOf(header) < 0);
        Table wide = missing.Aggregate(this, (table, header) => table.WithColumn(header, _ => null));
        int[] sources = [.. wide.Headers.Select(more.IndexOf)];
        string?[] units = [.. wide.Headers.Select(UnitOfBareNumbers)];
        return wide with { Rows = [.. wide.Rows, .. more.Rows.Select(Aligned)] };

        string? UnitOfBareNumbers(string header, int column) =>
            DecimalMarks.Of(wide, column) == '.' ? Header.Parse(header).Unit : null;

        string[] Aligned(string[] row) =>
            [.. sources.Select((source, column) => source < 0 ? "" : TimeSpellings.InUnit(row[source], units[column]))];
    }
}
