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

    /// <summary>The characters in which the commonest of the separators is sought.</summary>
    private const int SeparatorSample = 200;

    private const string Blanks = " \t\u00a0\ufeff\u200b";

    private static readonly string[] DateFormats = ["yyyyMMdd", "yyyy-MM-dd"];

    private readonly string _source;
    private readonly CsvDataReader _csv;
    private readonly string[] _headers;

    public FeedTable(string source, string text)
    {
        _source = source;
        if (!text.Contains('\n'))
            text = text.Replace('\r', '\n');
        string start = text[..Math.Min(text.Length, SeparatorSample)];
        char separator = ",;\t".MaxBy(mark => start.AsSpan().Count(mark));
        _csv = CsvRows.Open(text, separator);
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
            ReadOnlySpan<char> raw = column < 0 || column >= _csv.RowFieldCount ? [] : _csv.GetFieldSpan(column);
            ReadOnlySpan<char> cell = raw.Trim(Blanks).TrimEnd('\r');
            // After ", " the reader does not see a quote as one.
            return raw is [' ', ..] && cell is ['"', .. var inner, '"'] ? inner.Trim(Blanks) : cell;
        }
    }

    public int Optional(string column) => Array.IndexOf(_headers, column);

    public int Required(string column)
    {
        if (Optional(column) is >= 0 and var found)
            return found;
        var missing = new InputError(_source, $"The column '{column}' is missing.", "Add it; GTFS requires it.");
        throw new InputException([missing with { Row = 1 }]);
    }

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

    /// <summary>For people to read, so it is tidied as a scenario's cell is, which an identifier must not be.</summary>
    public string? Name(int column) => CellText.Clean(Text(column)) is { Length: > 0 } name ? name : null;

    /// <summary>A spreadsheet may have written it as <c>2.0</c>.</summary>
    public int? Integer(int column)
    {
        if (int.TryParse(this[column], NumberStyles.None, CultureInfo.InvariantCulture, out int plain))
            return plain;
        double? number = Number(column);
        return number is >= int.MinValue and <= int.MaxValue && double.IsInteger(number.Value) ? (int)number : null;
    }

    public double? Number(int column)
    {
        ReadOnlySpan<char> cell = this[column];
        if (cell.Contains(','))
            cell = cell.ToString().Replace(',', '.');
        bool isNumber = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    /// <summary>Seconds, from <c>H:MM:SS</c> or <c>H:MM</c>; null for anything else.</summary>
    public int? Time(int column)
    {
        const int MostHourDigits = 3;
        ReadOnlySpan<char> cell = this[column];
        int colon = cell.IndexOf(':');
        if (colon is < 1 or > MostHourDigits)
            return null;
        if (!int.TryParse(cell[..colon], NumberStyles.None, CultureInfo.InvariantCulture, out int hours))
            return null;
        int? pastTheHour = cell[colon..] switch
        {
            [':', var a, var b] => Sixtieths(a, b) * 60,
            [':', var a, var b, ':', var c, var d] => Sixtieths(a, b) * 60 + Sixtieths(c, d),
            _ => null,
        };
        return hours * 3600 + pastTheHour;

        static int? Sixtieths(char tens, char ones) =>
            tens is >= '0' and <= '5' && char.IsAsciiDigit(ones) ? (tens - '0') * 10 + ones - '0' : null;
    }

    /// <summary>Null also for 0, 0, which is what a publisher writes for "unknown".</summary>
    public Position? Position(int latitude, int longitude)
    {
        const int Decimals = 6;
        if (Number(latitude) is not { } north || Number(longitude) is not { } east)
            return null;
        bool isOnEarth = Math.Abs(north) <= 90 && Math.Abs(east) <= 180;
        bool isUnknown = north == 0 && east == 0;
        return isOnEarth && !isUnknown ? new Position(Math.Round(north, Decimals), Math.Round(east, Decimals)) : null;
    }

    public DateOnly Date(int column)
    {
        if (DateOnly.TryParseExact(this[column], DateFormats, CultureInfo.InvariantCulture, default, out DateOnly date))
            return date;
        throw Refuse(column, "This is not a date.", "Write it as 20251010.");
    }

    /// <summary>Says where a cell is and what it holds, for a reason to leave a trip out.</summary>
    public string Describe(int column)
    {
        const int MostQuoted = 40;
        string text = Text(column);
        string quoted = text[..Math.Min(MostQuoted, text.Length)];
        return $"{Path.GetFileName(_source)}, row {Row}, {_headers[column]} '{quoted}'";
    }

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
