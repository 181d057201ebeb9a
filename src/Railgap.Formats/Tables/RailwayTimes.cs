using System.Globalization;
using System.Text.RegularExpressions;

namespace Railgap.Formats.Tables;

/// <summary>The spellings of working timetables, as milliseconds. Each method gives null for other text.</summary>
internal static partial class RailwayTimes
{
    private const long Minute = TimeSpan.MillisecondsPerMinute;

    /// <summary>
    /// <c>0800</c>, <c>08:15½</c> and <c>0815H</c>, and the <c>08/15</c> and <c>08+15</c> that mark a passing time and
    /// an empty train. Four digits end at 2959: a larger number, such as 3600, is more likely a count of seconds.
    /// </summary>
    public static decimal? Time(string text)
    {
        if (TimePattern().Match(text) is not { Success: true } match)
            return null;
        int hours = int.Parse(match.Groups["hours"].ValueSpan, CultureInfo.InvariantCulture);
        int minutes = int.Parse(match.Groups["minutes"].ValueSpan, CultureInfo.InvariantCulture);
        return (hours * 60 + minutes + Fraction(match.Groups["fraction"].Value)) * Minute;
    }

    /// <summary><c>2½</c> or <c>½m</c> with a decimal in place of the fraction. Other text is left alone.</summary>
    public static string WithDecimals(string text) =>
        !text.AsSpan().ContainsAny("¼½¾")
            ? text
            : MixedNumber()
                .Replace(text, match =>
                {
                    string whole = match.Groups["whole"].Value;
                    decimal amount = whole.Length == 0 ? 0 : decimal.Parse(whole, CultureInfo.InvariantCulture);
                    return Values.Format(amount + Fraction(match.Groups["fraction"].Value));
                });

    private static decimal Fraction(string sign) =>
        sign.Trim() switch
        {
            "" => 0,
            "¼" or "1/4" => 0.25m,
            "¾" or "3/4" => 0.75m,
            _ => 0.5m,
        };

    [GeneratedRegex(
        """
            ^(?: (?<hours>[0-9]{1,4}): | (?<hours>[0-9]{1,2})[.h] | (?<hours>[0-2][0-9])[/+ ]? )
            (?<minutes>[0-5][0-9])
            (?<fraction>[ ]?[¼½¾] | [ ](?:1/2|1/4|3/4) | H)?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TimePattern();

    [GeneratedRegex("(?<![0-9.,:])(?<whole>[0-9]{0,6}) ?(?<fraction>[¼½¾])")]
    private static partial Regex MixedNumber();
}
