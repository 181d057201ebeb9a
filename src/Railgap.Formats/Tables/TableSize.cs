namespace Railgap.Formats.Tables;

/// <summary>Holds a growing table against the limits.</summary>
internal sealed class TableSize(string source)
{
    private int _rows;

    /// <summary>The position of the last filled cell, in the row that reaches furthest.</summary>
    public int Width { get; private set; }

    /// <param name="number">The row's number as a spreadsheet shows it.</param>
    /// <param name="width">The number of cells up to its last filled one.</param>
    /// <param name="longestCell">In characters.</param>
    public void AddRow(int number, int width, int longestCell)
    {
        if (width > Limits.Columns)
            throw Limits.Exceeded($"{source}, row {number}", Limits.Columns, "columns");
        if (longestCell > Limits.CellLength)
            throw Limits.Exceeded($"{source}, row {number}", Limits.CellLength, "characters in a cell");
        Widen(width);
        AddRow();
    }

    public void Widen(int width) => Width = Math.Max(Width, width);

    public void AddRow()
    {
        // The header is not counted.
        int rowsBelowHeader = _rows++;
        if (rowsBelowHeader > Limits.Rows)
            throw Limits.Exceeded(source, Limits.Rows, "rows");
        if ((long)Width * rowsBelowHeader > Limits.Cells)
            throw Limits.Exceeded(source, Limits.Cells, "cells in a table");
    }
}
