using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Railgap.Formats.Cif;

/// <summary>A field of a record.</summary>
/// <param name="Name">What the specification calls it.</param>
/// <param name="Start">Its first character, counted from 1 as the specification does.</param>
/// <param name="Length">In characters.</param>
internal readonly record struct CifField(string Name, int Start, int Length);

/// <summary>The current line of a CIF file: a record of 80 characters, whose fields have fixed places.</summary>
internal sealed class CifRecord(TextReader text, string source)
{
    public const int Length = 80;

    /// <summary>Room for the spaces that an editor may leave after a record.</summary>
    private const int LongestLine = 1000;

    /// <summary>Years from 60 to 99 are of the 1900s.</summary>
    private const int FirstYear = 1960;

    private readonly char[] _record = new char[Length];
    private readonly char[] _buffer = new char[1 << 16];
    private readonly HashSet<string> _texts = [];
    private int _start;
    private int _end;
    private bool _followsReturn;

    public string Source => source;

    public int Line { get; private set; }

    /// <summary>The two letters that it starts with.</summary>
    public ReadOnlySpan<char> Type => _record.AsSpan(0, 2);

    /// <summary>A field without the spaces around it.</summary>
    public ReadOnlySpan<char> this[CifField field] => Raw(field).Trim();

    public ReadOnlySpan<char> Raw(CifField field) => _record.AsSpan(field.Start - 1, field.Length);

    public char Letter(CifField field) => _record[field.Start - 1];

    /// <summary>Moves to the next record, past empty lines and comments.</summary>
    public bool Next()
    {
        while (NextLine(out ReadOnlySpan<char> line))
        {
            line = Ascii.IsValid(line) ? line : AsTyped(line);
            line = line.TrimStart('\ufeff').TrimEnd(" \t\0\u001a");
            if (line is [] or ['/', ..])
                continue;
            // Editors strip the spaces at a record's end.
            _record.AsSpan().Fill(' ');
            if (!line.TryCopyTo(_record))
                throw TooLong();
            return true;
        }
        return false;
    }

    /// <summary>Null for a blank field. Equal texts share one string.</summary>
    public string? OptionalText(CifField field)
    {
        if (this[field].IsEmpty)
            return null;
        if (!_texts.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(this[field], out string? shared))
            _texts.Add(shared = this[field].ToString());
        return shared;
    }

    public string Text(CifField field) =>
        OptionalText(field) ?? throw Refuse(field, "The field is blank.", "Fill it in.");

    public char OneOf(CifField field, string letters)
    {
        if (letters.Contains(Letter(field), StringComparison.Ordinal))
            return Letter(field);
        string codes = string.Join(", ", letters.Trim().ToArray());
        throw Refuse(field, "This is not a code that CIF has here.", $"Write one of {codes}.");
    }

    /// <summary>A date written year first, as in all records but the header. A period with no end has 999999.</summary>
    public DateOnly Date(CifField field)
    {
        ReadOnlySpan<char> date = Raw(field);
        if (date is "999999")
            return new DateOnly(FirstYear + 99, 12, 31);
        return OptionalDate(date[..2], date[2..4], date[4..])
            ?? throw Refuse(field, "This is not a date.", "Write the year, month and day, as in 200321.");
    }

    /// <summary>A date of the header, which has the day first; null if it is none.</summary>
    public DateOnly? HeaderDate(CifField field) => OptionalDate(Raw(field)[4..], Raw(field)[2..4], Raw(field)[..2]);

    /// <summary>
    /// A time of day in seconds, from <c>0815</c> or, half a minute later, <c>0815H</c>; null if blank.
    /// </summary>
    public int? Time(CifField field)
    {
        ReadOnlySpan<char> time = Raw(field);
        if (time.IsWhiteSpace())
            return null;
        var (hours, minutes, half) = (Digits(time[..2]), Digits(time[2..4]), time[4]);
        if (hours < 24 && minutes < 60 && half is ' ' or 'H')
            return hours * 3600 + minutes * 60 + (half == 'H' ? 30 : 0);
        throw Refuse(field, "This is not a time.", "Write 0815, or 0815H for half a minute later.");
    }

    /// <summary>Seconds, from minutes written as <c>2</c>, <c>1H</c> or <c>H</c>.</summary>
    public int Allowance(CifField field)
    {
        ReadOnlySpan<char> allowance = this[field];
        ReadOnlySpan<char> whole = allowance.EndsWith('H') ? allowance[..^1] : allowance;
        return (whole.IsEmpty ? 0 : Digits(whole)) is { } minutes
            ? minutes * 60 + (whole.Length < allowance.Length ? 30 : 0)
            : throw Refuse(field, "This is not an allowance.", "Write whole minutes, with H for a half: 2, 1H or H.");
    }

    public InputException Refuse(string problem, string remedy) => new($"{source}, line {Line}", problem, remedy);

    public InputException Refuse(CifField field, string problem, string remedy)
    {
        string place = field.Length == 1 ? $"{field.Start}" : $"{field.Start} to {field.Start + field.Length - 1}";
        string where = $"{source}, line {Line}, {field.Name} (position {place})";
        return new InputException(where, problem, remedy, this[field].ToString());
    }

    /// <summary>CIF is ASCII, but an editor may have saved a letter as several bytes of UTF-8.</summary>
    private static string AsTyped(ReadOnlySpan<char> line)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(line.ToString());
        bool isUtf8 = !line.ContainsAnyExceptInRange('\0', '\u00ff') && Utf8.IsValid(bytes);
        return (isUtf8 ? Encoding.UTF8.GetString(bytes) : line.ToString()).Replace('\u00a0', ' ');
    }

    private static int? Digits(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    private static DateOnly? OptionalDate(ReadOnlySpan<char> yy, ReadOnlySpan<char> mm, ReadOnlySpan<char> dd)
    {
        if (Digits(yy) is not { } shortYear || Digits(mm) is not (>= 1 and <= 12 and var month))
            return null;
        int year = FirstYear + (shortYear + 100 - FirstYear % 100) % 100;
        return Digits(dd) is >= 1 and var day && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    private InputException TooLong() =>
        Refuse($"The record is longer than {Length} characters.", "Put each record on a line of its own.");

    private bool NextLine(out ReadOnlySpan<char> line)
    {
        Line++;
        while (true)
        {
            if (_followsReturn && _start < _end)
            {
                _start += _buffer[_start] == '\n' ? 1 : 0;
                _followsReturn = false;
            }
            line = _buffer.AsSpan(_start, _end - _start);
            if (line.IndexOfAny('\r', '\n') is >= 0 and var length)
            {
                _followsReturn = line[length] == '\r';
                _start += length + 1;
                line = line[..length];
                return true;
            }
            if (line.Length > LongestLine)
                throw TooLong();

            line.CopyTo(_buffer);
            int read = text.Read(_buffer.AsSpan(line.Length));
            (_start, _end) = (0, line.Length + read);
            if (read > 0)
                continue;
            line = _buffer.AsSpan(0, _end);
            _start = _end;
            return !line.IsEmpty;
        }
    }
}
