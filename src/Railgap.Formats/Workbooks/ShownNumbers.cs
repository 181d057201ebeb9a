using System.Globalization;
using Railgap.Formats.Tables;

namespace Railgap.Formats.Workbooks;

/// <summary>Spells a sheet's numbers as their formats and the headers above them mean them.</summary>
internal sealed class ShownNumbers(DayNumbers days)
{
    private const double Largest = 1e20;

    private readonly List<(CellAddress At, long Amount, bool IsMinutes)> _twoPartTimes = [];
    private readonly List<(CellAddress At, string Digits, string Word)> _withWords = [];
    private readonly List<(CellAddress At, bool IsUnclear)> _likeDottedTimes = [];
    private readonly HashSet<int> _timeColumns = [];

    /// <summary>Whether a number reads as a time both as hours and minutes and as days, like <c>0.25</c>.</summary>
    public static bool CouldBeUnformattedTime(string digits) => digits is [.., '.', < '6', _];

    public string Spell(string stored, CellFormat format, CellAddress at, bool isFormula)
    {
        bool isNumber = double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !(Math.Abs(value) < Largest))
            return stored;
        if (format.IsTime && SpellTime(value, format, at) is { } time)
            return time;

        // The conversion keeps the 15 digits that a spreadsheet shows, and so drops the noise of binary fractions.
        string digits = format.Digits((decimal)value);
        if (CouldBeUnformattedTime(digits))
            _likeDottedTimes.Add((at, IsUnclear: isFormula || (value < 1 && !format.IsPadded)));
        if (format.Suffix.Length > 0 && format.Prefix.Length == 0)
            _withWords.Add((at, digits, format.Suffix));
        return format.Prefix + digits + format.Suffix;
    }

    public string SpellIso(string stored, CellFormat format, CellAddress at) =>
        days.FromIso(stored) is { } value ? SpellTime(value, format, at) ?? stored : stored;

    /// <summary>Spells again the cells whose meaning turns on their header.</summary>
    public void FitToHeaders(TableBuilder table, int headerRow)
    {
        Header[] headers = Array.ConvertAll(table.RowAt(headerRow), Header.Parse);

        // A spreadsheet takes a typed 0:30 for half an hour, even under (mm:ss). The header says what is meant.
        foreach (var (at, amount, isMinutes) in _twoPartTimes)
        {
            if (headers.ElementAtOrDefault(at.Column).Unit is not { } unit)
                continue;
            if (isMinutes ? Units.IsMinutesAndSeconds(unit) : Units.IsHoursAndMinutes(unit))
                Respell(at, string.Create(CultureInfo.InvariantCulture, $"{amount / 60}:{amount % 60:00}"));
        }

        // In "2 tracks" the format only repeats the header.
        foreach (var (at, digits, word) in _withWords)
        {
            string? column = headers.ElementAtOrDefault(at.Column).Name;
            if (column?.TrimEnd('s') == Header.Normalise(word).TrimEnd('s'))
                Respell(at, digits);
        }

        void Respell(CellAddress at, string text)
        {
            if (table.RowAt(at.Row).ElementAtOrDefault(at.Column) != CellText.NotCalculated)
                table.Fill(at.Column, at.Row, at.Row, text);
        }
    }

    /// <summary>The cells that look like a typed <c>7.45</c>, but may be a time that has lost its format.</summary>
    public HashSet<(int Row, int Column)> UnclearTimes() =>
        [
            .. _likeDottedTimes
                .Where(cell => cell.IsUnclear || _timeColumns.Contains(cell.At.Column))
                .Select(cell => (cell.At.Row, cell.At.Column)),
        ];

    private string? SpellTime(double value, CellFormat format, CellAddress at)
    {
        _timeColumns.Add(at.Column);
        if (value > 0 && DayNumbers.IsTime(value) && (format.ShowsHoursAndMinutes || format.ShowsMinutesAndSeconds))
        {
            long unit = format.ShowsHoursAndMinutes ? TimeSpan.MillisecondsPerMinute : TimeSpan.MillisecondsPerSecond;
            var (amount, rest) = Math.DivRem(DayNumbers.ToTime(value).Milliseconds, unit);
            if (rest == 0)
                _twoPartTimes.Add((at, amount, format.ShowsHoursAndMinutes));
        }
        return days.Spell(value);
    }
}
