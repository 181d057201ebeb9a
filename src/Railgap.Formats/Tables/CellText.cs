using System.Buffers;
using System.Text;

namespace Railgap.Formats.Tables;

/// <summary>Makes cells that look the same be the same, and keeps text from being run as a formula.</summary>
internal static class CellText
{
    /// <summary>Stands for a workbook's formula that was saved without its result.</summary>
    public const string NotCalculated = "#UNCALCULATED!";

    /// <summary>
    /// Each accent, with the letters it goes on and the results. macOS stores accents apart from their letters, and
    /// <see cref="string.Normalize()"/> leaves them so under invariant globalization.
    /// </summary>
    private static readonly (char Accent, string Plain, string Composed)[] Accents =
    [
        ('\u0300', "aeiou", "àèìòù"),
        ('\u0301', "aeiouycnszlr", "áéíóúýćńśźĺŕ"),
        ('\u0302', "aeiou", "âêîôû"),
        ('\u0303', "ano", "ãñõ"),
        ('\u0304', "aeiou", "āēīōū"),
        ('\u0306', "agиу", "ăğйў"),
        ('\u0307', "ze", "żė"),
        ('\u0308', "aeiouyеі", "äëïöüÿёї"),
        ('\u030a', "au", "åů"),
        ('\u030b', "ou", "őű"),
        ('\u030c', "cdelnrstz", "čďěľňřšťž"),
        ('\u0326', "st", "șț"),
        ('\u0327', "cstgkln", "çşţģķļņ"),
        ('\u0328', "aeiu", "ąęįų"),
    ];

    private static readonly SearchValues<char> Numerals = SearchValues.Create("0123456789.");

    /// <summary>
    /// Without surrounding space and invisible characters, with accents joined to their letters and full-width digits
    /// narrowed.
    /// </summary>
    public static string Clean(string cell)
    {
        if (!cell.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return cell.Trim();
        var text = new StringBuilder(cell.Length);
        foreach (char next in cell)
        {
            if (next is '\0' or '\u200b' or '\ufeff')
                continue;
            if (text.Length > 0 && Compose(text[^1], next) is { } letter)
                text[^1] = letter;
            else
                text.Append(
                    next switch
                    {
                        '\u00a0' or '\u202f' => ' ',
                        >= '\uff10' and <= '\uff1a' => (char)(next - '\uff10' + '0'),
                        _ => next,
                    }
                );
        }
        return text.ToString().Trim();
    }

    /// <summary>Whether this is how a spreadsheet shortens a long number: <c>1.23457E+11</c>.</summary>
    public static bool IsShortenedNumber(string cell) =>
        cell is [>= '1' and <= '9', .., 'E', '+', >= '0' and <= '9', >= '0' and <= '9'];

    public static bool IsSpreadsheetError(string cell) =>
        cell.StartsWith('#')
        && cell
            is "#N/A"
                or "#REF!"
                or "#DIV/0!"
                or "#VALUE!"
                or "#NAME?"
                or "#NUM!"
                or "#NULL!"
                or "#SPILL!"
                or "#CALC!"
                or NotCalculated;

    /// <summary>
    /// Puts an apostrophe before what a spreadsheet would run. Text that already has some gets one more, so that
    /// <see cref="Unguard"/> restores all.
    /// </summary>
    public static string Guard(string cell) => LooksLikeFormula(cell) && !IsNegativeNumber(cell) ? "'" + cell : cell;

    public static string Unguard(string cell) => cell.StartsWith('\'') && LooksLikeFormula(cell) ? cell[1..] : cell;

    private static bool LooksLikeFormula(string cell) =>
        cell.AsSpan().TrimStart("' \t\r\n") is ['=' or '+' or '-' or '@', ..];

    private static bool IsNegativeNumber(string cell) =>
        cell is ['-', >= '0' and <= '9', ..] && !cell.AsSpan(1).ContainsAnyExcept(Numerals);

    private static char? Compose(char letter, char accent)
    {
        if (accent is < '\u0300' or > '\u0328')
            return null;
        foreach (var (mark, plain, composed) in Accents)
        {
            if (mark == accent && plain.IndexOf(char.ToLowerInvariant(letter)) is >= 0 and var at)
                return char.IsUpper(letter) ? char.ToUpperInvariant(composed[at]) : composed[at];
        }
        return null;
    }
}
