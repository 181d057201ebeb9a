using System.Buffers;

namespace Railgap.Formats.Tables;

/// <summary>Decides what <c>1,234</c> and <c>1.234</c> mean, which depends on who saved the file.</summary>
internal static class DecimalMarks
{
    private static readonly SearchValues<char> Numerals = SearchValues.Create("0123456789.,");

    /// <summary>The mark in a number that could as well be grouping thousands; null for any other text.</summary>
    public static char? Doubtful(string text)
    {
        ReadOnlySpan<char> number = Leading(text);
        int at = number.IndexOfAny('.', ',');
        return
            at is >= 1 and <= 3
            && number[0] != '0'
            && number.Length == at + 4
            && number.LastIndexOfAny('.', ',') == at
            && !text.AsSpan().ContainsAny('e', 'E')
            ? number[at]
            : null;
    }

    /// <summary>
    /// The mark that a column's other numbers leave no doubt about, or else the one that goes with the file's
    /// separator.
    /// </summary>
    public static char Of(Table table, int column)
    {
        foreach (string[] row in table.Rows)
        {
            if (column >= row.Length || Doubtful(row[column]) is not null)
                continue;
            ReadOnlySpan<char> number = Leading(row[column]);
            if (number.LastIndexOfAny('.', ',') is >= 0 and var at && number.Count(number[at]) == 1)
                return number[at];
        }
        return table.DecimalMark;
    }

    public static ValueException Ambiguous(string text, char mark)
    {
        string number = Leading(text).ToString();
        return new(
            $"It is unclear whether the '{mark}' marks decimals or thousands.",
            $"Write {number.Replace(mark.ToString(), "", StringComparison.Ordinal)} or {number}0."
        );
    }

    /// <summary>
    /// Whether a bare number under this header is a quantity, and so neither a name nor a time of day.
    /// </summary>
    public static bool IsMeasure(string? header)
    {
        var (name, unit) = Header.Parse(header ?? "");
        return unit is not null || name is "weight" or "length" or "loco_length" or "speed" or "lat" or "lon";
    }

    /// <summary>
    /// The rows with decimal points in the columns of measures, so that they keep their meaning in a file with another
    /// separator.
    /// </summary>
    public static IEnumerable<string[]> WithPoints(Table table)
    {
        bool[] hasCommas = [.. table.Headers.Select((header, column) => IsMeasure(header) && Of(table, column) == ',')];
        return hasCommas.Contains(true) ? table.Rows.Select(row => row.Select(WithPoint).ToArray()) : table.Rows;

        string WithPoint(string cell, int column)
        {
            bool hasDecimalComma = Leading(cell).Count(',') == 1 && !cell.Contains('.');
            return hasDecimalComma && hasCommas.ElementAtOrDefault(column) ? cell.Replace(',', '.') : cell;
        }
    }

    private static ReadOnlySpan<char> Leading(string text)
    {
        ReadOnlySpan<char> rest = text.AsSpan().TrimStart("+-");
        return rest.IndexOfAnyExcept(Numerals) is >= 0 and var end ? rest[..end] : rest;
    }
}
