using System.Globalization;
using System.Text.RegularExpressions;

namespace Railgap.Formats.Tables;

/// <summary>
/// The spellings of a number: with a decimal point or comma, an exponent, or thousands grouped beyond doubt.
/// </summary>
internal static partial class Numbers
{
    private const decimal Largest = 1e12m;

    /// <summary>Null for text that is no number.</summary>
    /// <exception cref="ValueException">The comma could mark decimals or thousands.</exception>
    public static decimal? Parse(string text)
    {
        text = text.Trim().Replace('\u2212', '-');
        if (Plain(text) is { } value)
            return value;
        if (!text.AsSpan().ContainsAny(",. '"))
            return null;
        if (Plain(text.Replace(',', '.')) is { } withComma)
            return DecimalMarks.Doubtful(text) is null ? withComma : throw DecimalMarks.Ambiguous(text, ',');
        return Grouped().Match(text) is { Success: true } match
            ? Plain(text.Replace(match.Groups[1].Value, "", StringComparison.Ordinal).Replace(',', '.'))
            : null;
    }

    private static decimal? Plain(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && Math.Abs(value) < Largest
            ? value
            : null;

    [GeneratedRegex(@"^-?[1-9][0-9]{0,2}([,. '])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
