namespace Railgap.Formats.Tables;

/// <summary>Collects the rows of a file or sheet within the limits, and finds the table among them.</summary>
internal sealed class TableBuilder(string name, string source)
{
    private readonly List<string[]> _rows = [];
    private readonly List<int> _numbers = [];
    private int _width;

    /// <param name="number">The row's number as a spreadsheet shows it.</param>
    /// <param name="cells">Cleaned cells. The builder keeps the array.</param>
    public void Add(int number, string[] cells)
    {
        int filled = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
        if (filled == 0)
            return;
        if (filled > Limits.Columns)
            throw Limits.Exceeded($"{source}, row {number}", Limits.Columns, "columns");
        if (Array.Exists(cells, cell => cell.Length > Limits.CellLength))
            throw Limits.Exceeded($"{source}, row {number}", Limits.CellLength, "characters in a cell");
        if (_rows.Count > Limits.Rows)
            throw Limits.Exceeded(source, Limits.Rows, "rows");
        _width = Math.Max(_width, filled);
        if ((long)_width * _rows.Count > Limits.Cells)
            throw Limits.Exceeded(source, Limits.Cells, "cells in a table");
        _rows.Add(cells.Length > Limits.Columns ? cells[..Limits.Columns] : cells);
        _numbers.Add(number);
    }

    /// <summary>Repeats a merged cell's text in the rows that it spans, as a train's name beside all its calls.</summary>
    public void FillDown(int column, int firstRow, int lastRow)
    {
        int first = _numbers.BinarySearch(firstRow);
        if (first < 0 || column >= _rows[first].Length)
            return;
        for (
            int i = first + 1;
            i < _rows.Count && _numbers[i] <= lastRow && _rows[i].ElementAtOrDefault(column) is null or "";
            i++
        )
        {
            _rows[i] = Resize(_rows[i], Math.Max(_rows[i].Length, column + 1));
            _rows[i][column] = _rows[first][column];
        }
    }

    /// <param name="schema">Without one there is no telling a title from a header, so every row is kept.</param>
    /// <param name="isGrid">True for a sheet. In a CSV file, a row longer than the header has slipped, and stays so for the reader to refuse.</param>
    public Table Build(Schema? schema, bool isGrid)
    {
        if (_rows.Count == 0)
            return new Table(schema?.Name ?? name, [], []) { Source = source };
        int top = schema is null
            ? 0
            : Enumerable.Range(0, Math.Min(_rows.Count, Limits.TitleRows)).MaxBy(i => schema.Recognised(_rows[i]));
        // A header merged over two rows is there twice.
        while (schema is not null && isGrid && top + 1 < _rows.Count && _rows[top].SequenceEqual(_rows[top + 1]))
            top++;
        int width = isGrid || schema is null ? _width : Math.Min(_width, _rows[top].Length);
        List<string[]> rows =
        [
            .. _rows.Skip(top).Select(row => row.Skip(width).Any(cell => cell.Length > 0) ? row : Resize(row, width)),
        ];
        return new Table(schema?.Name ?? name, rows[0], rows[1..])
        {
            Source = source,
            HeaderRow = _numbers[top],
            RowNumbers = _numbers[(top + 1)..],
        };
    }

    private static string[] Resize(string[] cells, int width) =>
        cells.Length == width ? cells
        : cells.Length > width ? cells[..width]
        : [.. cells, .. Enumerable.Repeat("", width - cells.Length)];
}
