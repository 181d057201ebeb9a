using Railgap.Model;

namespace Railgap.Formats.Osm;

/// <summary>Finds the points and short straight lines near a position without looking at all of them.</summary>
/// <param name="cellMetres">The height of a cell; best about as large as the usual search.</param>
internal sealed class PositionGrid<T>(double cellMetres)
{
    /// <summary>Keeps a line to a misplaced node, or a search near a pole, from filling the memory.</summary>
    private const int MostCells = 500;

    private readonly Dictionary<(int Row, int Column), List<T>> _cells = [];

    public void Add(T item, Position position) => Add(item, position, position);

    public void Add(T item, Position start, Position end)
    {
        var (first, last) = (CellOf(start), CellOf(end));
        int cellsCrossed = Math.Abs(first.Row - last.Row) + Math.Abs(first.Column - last.Column);
        int steps = Math.Min(MostCells, cellsCrossed);
        for (int step = 0; step <= steps; step++)
        {
            var cell = step == 0 ? first : CellOf(start.Towards(end, (double)step / steps));
            if (!_cells.TryGetValue(cell, out List<T>? items))
                _cells[cell] = items = [];
            items.Add(item);
        }
    }

    /// <summary>Everything within the distance, and some things beyond it.</summary>
    public IEnumerable<T> Near(Position position, double metres)
    {
        // One cell more, because a line may cut the corner of a cell in which it is not listed.
        double cells = metres / cellMetres;
        int rows = 1 + (int)Math.Ceiling(cells);
        double narrowing = Math.Cos(double.DegreesToRadians(position.Latitude));
        int columns = 1 + (int)Math.Min(MostCells, Math.Ceiling(cells / narrowing));
        var centre = CellOf(position);
        HashSet<T> found = [];
        for (int row = centre.Row - rows; row <= centre.Row + rows; row++)
        {
            for (int column = centre.Column - columns; column <= centre.Column + columns; column++)
            {
                if (_cells.TryGetValue((row, column), out List<T>? items))
                    found.UnionWith(items);
            }
        }
        return found;
    }

    private (int Row, int Column) CellOf(Position position)
    {
        double cellDegrees = cellMetres / Position.MetresPerDegree;
        return ((int)Math.Floor(position.Latitude / cellDegrees), (int)Math.Floor(position.Longitude / cellDegrees));
    }
}
