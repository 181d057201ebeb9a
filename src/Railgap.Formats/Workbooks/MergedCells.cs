using Railgap.Formats.Tables;

namespace Railgap.Formats.Workbooks;

/// <summary>Repeats the text of a sheet's merged cells in the cells that they cover.</summary>
internal sealed class MergedCells(TableBuilder table, string source)
{
    private readonly List<(CellAddress First, CellAddress Last)> _ranges = [];
    private long _filled;

    public void Add(CellAddress first, CellAddress last) => _ranges.Add((first, last));

    /// <summary>Fills each one's first column, as a train's name beside all its calls.</summary>
    public void SpreadDown()
    {
        foreach (var (first, last) in _ranges)
            Fill(first, first.Column, last.Row);
    }

    /// <summary>Fills the further columns below the header. One that has no header only makes the cell wider.</summary>
    public void SpreadAcross(int headerRow)
    {
        string[] headers = table.RowAt(headerRow);
        foreach (var (first, last) in _ranges.Where(range => range.First.Row > headerRow))
        {
            for (int column = first.Column + 1; column <= last.Column && column < headers.Length; column++)
            {
                if (headers[column].Length > 0)
                    Fill(first, column, last.Row);
            }
        }
    }

    private void Fill(CellAddress first, int column, int lastRow)
    {
        if (table.RowAt(first.Row).ElementAtOrDefault(first.Column) is { Length: > 0 } text)
            _filled += table.Fill(column, first.Row, lastRow, text);
        // Only merged cells that overlap, which no spreadsheet makes, can come to this.
        if (_filled > Limits.Cells)
            throw Archive.Damaged(source);
    }
}
