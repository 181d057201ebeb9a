using System.Globalization;
using Railgap.Formats.Tables;
using Railgap.Model;
using Sylvan.Data.Csv;

namespace Railgap.Formats.Gtfs;

/// <summary>
/// One file of a feed, read a row at a time. Most rows belong to buses or other days, so cells are spans and
/// nothing is kept. A column is its position, which is -1 when the file lacks it; its cells are then blank.
/// </summary>
internal sealed class FeedTable : IDisposable
{
    public const int MostRows = 20_000_000;

    private const string Blanks = " \t\u00a0\ufeff\u200b";

    private readonly string _source;
    private readonly CsvDataReader _csv;
    private readonly string[] _headers;

    public FeedTable(string source, string text)
    {
        _source = source;
        if (!text.Contains('\n'))
            text = text.Replace('\r', '\n');
        string start = text[..Math.Min(text.Length, 200)];
        _csv = CsvRows.Open(text, ",;\t".MaxBy(mark => start.AsSpan().Count(mark)));
        _headers = Next()
            ? [.. Enumerable.Range(0, _csv.RowFieldCount).Select(column => Header.Normalise(Text(column)))]
            : [];
    }

    /// <summary>The current row, as a spreadsheet numbers it.</summary>
    public int Row { get; private set; }

    public ReadOnlySpan<char> this[int column]
    {
        get
        {
            ReadOnlySpan<char> raw = column < 0 || column >= _csv.RowFieldCount ? [] : _csv.GetFieldSpan(column),
                cell = raw.Trim(Blanks).TrimEnd('\r');
            // After ", " the reader does not see a quote as one.
            return raw is [' ', ..] && cell is ['"', .. var inner, '"'] ? inner.Trim(Blanks) : cell;
        }
    }

    public int Optional(string column) => Array.IndexOf(_headers, column);

    public int Required(string column) =>
        Optional(column) is >= 0 and var found
            ? found
            : throw new InputException([
                new InputError(_source, $"The column '{column}' is missing.", "Add it; GTFS requires it.") { Row = 1 },
            ]);

    /// <summary>Moves to the next row that is not empty.</summary>
    public bool Next()
    {
        try
        {
            while (_csv.Read())
            {
                if (++Row > MostRows)
                    throw Limits.Exceeded(_source, MostRows, "rows in a file of a feed");
                if (_csv.RowFieldCount == 1 && this[0] is CsvRows.EndMark)
                    return false;
                for (int column = 0; column < _csv.RowFieldCount; column++)
                {
                    if (!this[column].IsEmpty)
                        return true;
                }
            }
        }
        catch (CsvFormatException)
        {
            Row++;
        }
        throw CsvRows.Unended(_source, Row);
    }

    public string Text(int column) => this[column].ToString();

    public string? OptionalText(int column) => Text(column) is { Length: > 0 } text ? text : null;

    /// <summary>For people to read, so it is tidied as a scenario's cell is. An identifier must stay as it is.</summary>
    public string? Name(int column) => CellText.Clean(Text(column)) is { Length: > 0 } name ? name : null;

    public int? Integer(int column) =>
        int.TryParse(this[column], NumberStyles.None, CultureInfo.InvariantCulture, out int plain) ? plain
        : Number(column) is >= int.MinValue and <= int.MaxValue and var value && double.IsInteger(value) ? (int)value
        : null;

    public double? Number(int column)
    {
        ReadOnlySpan<char> cell = this[column].Contains(',') ? this[column].ToString().Replace(',', '.') : this[column];
        return
            double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : null;
    }

    /// <summary>Seconds, from <c>H:MM:SS</c> or <c>H:MM</c>; null for anything else.</summary>
    public int? Time(int column)
    {
        ReadOnlySpan<char> cell = this[column];
        int colon = cell.IndexOf(':');
        if (
            colon is < 1 or > 3
            || !int.TryParse(cell[..colon], NumberStyles.None, CultureInfo.InvariantCulture, out int hours)
        )
            return null;
        return hours * 3600
            + cell[colon..] switch
            {
                [':', var a, var b] => Sixtieths(a, b) * 60,
                [':', var a, var b, ':', var c, var d] => Sixtieths(a, b) * 60 + Sixtieths(c, d),
                _ => null,
            };

        static int? Sixtieths(char tens, char ones) =>
            tens is >= '0' and <= '5' && char.IsAsciiDigit(ones) ? (tens - '0') * 10 + ones - '0' : null;
    }

    /// <summary>Null also for 0, 0, which is what a publisher writes for "unknown".</summary>
    public Position? Position(int latitude, int longitude) =>
        (Number(latitude), Number(longitude))
            is
                (>= -90 and <= 90 and var north, >= -180 and <= 180 and var east)
                and not
                (0, 0)
            ? new Position(Math.Round(north, 6), Math.Round(east, 6))
            : null;

    public DateOnly Date(int column) =>
        DateOnly.TryParseExact(
            this[column],
            this[column].Length == 8 ? "yyyyMMdd" : "yyyy-MM-dd",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateOnly date
        )
            ? date
            : throw Refuse(column, "This is not a date.", "Write it as 20251010.");

    /// <summary>Says where a cell is and what it holds, for a reason to leave a trip out.</summary>
    public string Describe(int column) =>
        $"{Path.GetFileName(_source)}, row {Row}, {_headers[column]} '{Text(column)[..Math.Min(40, Text(column).Length)]}'";

    public InputException Refuse(int column, string problem, string remedy) =>
        new([
            new InputError(_source, problem, remedy)
            {
                Row = Row,
                Column = _headers[column],
                Value = Text(column),
            },
        ]);

    public void Dispose() => _csv.Dispose();
}
