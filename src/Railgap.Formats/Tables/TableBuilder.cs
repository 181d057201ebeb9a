namespace Railgap.Formats.Tables;

/// <summary>Collects the rows of a file or sheet within the limits, and finds the table among them.</summary>
internal sealed class TableBuilder(string name, string source)
{
    private readonly List<string[]> _rows = [];
    private readonly List<int> _numbers = [];
    private readonly TableSize _size = new(source);

    /// <param name="number">The row's number as a spreadsheet shows it.</param>
    /// <param name="cells">Cleaned cells. The builder keeps the array.</param>
    public void Add(int number, string[] cells)
    {
        int width = 0;
        int longest = 0;
        for (int column = 0; column < cells.Length; column++)
        {
            width = cells[column].Length > 0 ? column + 1 : width;
            longest = Math.Max(longest, cells[column].Length);
        }
        if (width == 0)
            return;
        _size.AddRow(number, width, longest);
        _rows.Add(cells.Length > Limits.Columns ? cells[..Limits.Columns] : cells);
        _numbers.Add(number);
    }

    /// <summary>The cells of the row with this number; none if it is empty.</summary>
    public string[] RowAt(int number) => _numbers.BinarySearch(number) is >= 0 and var index ? _rows[index] : [];

    /// <summary>Puts text in a column of the filled rows from one number to another.</summary>
    /// <returns>The number of cells set.</returns>
    public int Fill(int column, int firstRow, int lastRow, string text)
    {
        int found = _numbers.BinarySearch(firstRow);
        int first = found < 0 ? ~found : found;
        int index = first;
        for (; index < _rows.Count && _numbers[index] <= lastRow; index++)
        {
            _rows[index] = Resize(_rows[index], Math.Max(_rows[index].Length, column + 1));
            _rows[index][column] = text;
        }
        return index - first;
    }

    /// <summary>The number of the header's row.</summary>
    public int HeaderRow(Schema? schema) => _rows.Count == 0 ? 0 : _numbers[HeaderIndex(schema, isGrid: true)];

    /// <summary>Makes the table, after which the builder is spent.</summary>
    /// <param name="schema">Without one there is no telling a title from a header, so every row is kept.</param>
    /// <param name="isGrid">
    /// True for a sheet. In a CSV file, a row longer than the header has slipped, and stays so for the reader to
    /// refuse. </param>
    public Table Build(Schema? schema, bool isGrid)
    {
        if (_rows.Count == 0)
            return new Table(schema?.Name ?? name, [], []) { Source = source };
        int header = HeaderIndex(schema, isGrid);
        int width = isGrid || schema is null ? _size.Width : Math.Min(_size.Width, _rows[header].Length);
        for (int index = header; index < _rows.Count; index++)
        {
            string[] row = _rows[index];
            bool hasSlipped = row.Length > width && row.AsSpan(width).ContainsAnyExcept("");
            _rows[index] = hasSlipped ? row : Resize(row, width);
        }

        var (headers, headerRow) = (_rows[header], _numbers[header]);
        _rows.RemoveRange(0, header + 1);
        _numbers.RemoveRange(0, header + 1);
        return new Table(schema?.Name ?? name, headers, _rows)
        {
            Source = source,
            HeaderRow = headerRow,
            RowNumbers = _numbers,
        };
    }

    private static string[] Resize(string[] cells, int width)
    {
        int filled = cells.Length;
        Array.Resize(ref cells, width);
        cells.AsSpan(Math.Min(filled, width)).Fill("");
        return cells;
    }

    private int HeaderIndex(Schema? schema, bool isGrid)
    {
        if (schema is null)
            return 0;
        var candidates = Enumerable.Range(0, Math.Min(_rows.Count, Limits.TitleRows));
        int header = candidates.MaxBy(index => schema.Recognised(_rows[index]));
        // A header merged over two rows is there twice.
        while (isGrid && header + 1 < _rows.Count && _rows[header].SequenceEqual(_rows[header + 1]))
            header++;
        return header;
    }
}
