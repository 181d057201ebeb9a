using System.Globalization;
using System.Text.RegularExpressions;

namespace Railgap.Formats.Tables;

/// <summary>The spellings of times and durations, as milliseconds. Throws <see cref="ValueException"/>.</summary>
internal static partial class TimeSpellings
{
    private const long Second = 1000,
        Minute = 60 * Second,
        Hour = 60 * Minute;

    public static long Time(string text, string? unit)
    {
        text = text.Trim();
        bool hasUnit = unit is not null && !Units.IsClockHint(unit);
        return Within(
            Clock(text, unit)
                ?? (hasUnit ? null : Dotted(text) ?? RailwayTimes.Time(text))
                ?? Bare(text, unit)
                ?? TwelveHour(text)
                ?? Spelt(text)
                ?? throw NotATime(text, hasUnit ? unit : null)
        );
    }

    public static long Duration(string text, string? unit)
    {
        text = RailwayTimes.WithDecimals(text.Trim());
        return Within(
            Clock(text, unit)
                ?? Bare(text, unit)
                ?? Spelt(text)
                ?? throw NotADuration(text, unit is not null && !Units.IsClockHint(unit) ? unit : null)
        );
    }

    /// <summary>
    /// A time or duration as a bare number in a header's unit, like the cells around it, where that is exact. Other
    /// text is left alone.
    /// </summary>
    public static string InUnit(string text, string? unit) =>
        unit is not "m"
        && Units.Milliseconds(unit) is { } scale
        && (Clock(text) ?? Spelt(text)) / scale is { } amount
        && decimal.Round(amount, 3) == amount
            ? Values.Format(amount)
            : text;

    private static long Within(decimal milliseconds) =>
        milliseconds <= Limits.Span.Milliseconds
            ? (long)Math.Round(milliseconds, MidpointRounding.AwayFromZero)
            : throw new ValueException(
                $"This is beyond the limit of {Limits.Days} days.",
                "Check the unit. Times count from 0:00 of the first day."
            );

    /// <summary>
    /// <c>7:30</c> or <c>07:30:15.4</c>. Most cells of a large table come through here, hence no regular expression.
    /// </summary>
    public static decimal? Clock(ReadOnlySpan<char> text, string? unit = null)
    {
        int colon = text.IndexOf(':');
        if (colon < 1 || text.Length < colon + 3 || Digits(text[..colon]) is not { } first)
            return null;
        if (Digits(text.Slice(colon + 1, 2)) is not (< 60 and var second))
            return null;
        ReadOnlySpan<char> rest = text[(colon + 3)..];
        if (rest.IsEmpty)
            return Units.IsMinutesAndSeconds(unit) ? first * Minute + second * Second : first * Hour + second * Minute;
        if (rest is not [':', _, _, ..] || Digits(rest[1..3]) is not (< 60 and var seconds))
            return null;
        decimal whole = first * Hour + second * Minute + seconds * Second;
        if (rest.Length == 3)
            return whole;
        return
            rest[3] is '.' or ','
            && rest.Length > 4
            && decimal.TryParse(
                $".{rest[4..]}",
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out decimal part
            )
            ? whole + part * Second
            : null;

        static long? Digits(ReadOnlySpan<char> digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;
    }

    /// <summary>
    /// <c>7.30</c> or <c>7.30.15</c>, and <c>7,30</c> as a spreadsheet with decimal commas saves the first.
    /// </summary>
    private static decimal? Dotted(string text) =>
        text.Count(letter => letter is '.' or ',') is 1 or 2 && !text.Contains(':')
            ? Clock(text.Replace('.', ':').Replace(',', ':'))
            : null;

    private static decimal? TwelveHour(string text)
    {
        if (TwelveHourPattern().Match(text) is not { Success: true } match)
            return null;
        string clock = match.Groups[1].Value;
        return (Clock(clock) ?? Dotted(clock) ?? Clock(clock + ":00")) is < 13 * Hour and var time
            ? time % (12 * Hour) + (match.Groups[2].Value is "p" or "P" ? 12 * Hour : 0)
            : null;
    }

    /// <summary><c>1h30m</c>, <c>90 min</c>, <c>1,5 h</c> or <c>7h30</c>: amounts in ever smaller units.</summary>
    private static decimal? Spelt(string text)
    {
        if (SpeltPattern().Match(text.ToLowerInvariant()) is not { Success: true } match)
            return null;
        decimal sum = 0;
        long larger = long.MaxValue;
        foreach (var (amount, name) in match.Groups["amount"].Captures.Zip(match.Groups["unit"].Captures))
        {
            if (Units.Milliseconds(name.Value) is not { } unit || unit >= larger)
                return null;
            if (Numbers.Parse(amount.Value) is not { } value)
                return null;
            (sum, larger) = (sum + value * unit, unit);
        }
        return match.Groups["minutes"] is { Success: true } minutes
            ? (larger == Hour ? sum + Numbers.Parse(minutes.Value) * Minute : null)
            : sum;
    }

    private static decimal? Bare(string text, string? unit) =>
        Numbers.Parse(text) switch
        {
            0 => 0,
            > 0 and var value => value * Units.Milliseconds(unit),
            _ => null,
        };

    private static ValueException NotATime(string text, string? unit) =>
        Refusal(text, unit, "time")
        ?? (
            Numbers.Parse(text) is not null
                ? new(
                    "A bare number could be any unit of time.",
                    $"Write a clock time such as 7:30 or 07:30:15, or {text}s, {text}m or {text}h, "
                        + "or put a unit in the header, as in 'start (s)'."
                )
            : DatePattern().IsMatch(text)
                ? new(
                    "A time cannot have a date.",
                    "Let the hours run on for later days: 25:30 is 1:30 on the second. "
                        + "In a spreadsheet, use the format [h]:mm."
                )
            : new(
                "This is not a time.",
                "Write 7:30, 07:30:15 or 7:30 PM, or put a unit in the header, as in 'start (s)'."
            )
        );

    private static ValueException NotADuration(string text, string? unit) =>
        Refusal(text, unit, "duration")
        ?? (
            Numbers.Parse(text) is not null
                ? new(
                    "A bare number could be any unit of time.",
                    $"Write {text}s, {text}m or {text}h, or 1:30 for hours and minutes, "
                        + "or put a unit in the header, as in 'duration (min)'."
                )
                : new(
                    "This is not a duration.",
                    "Write 90m, 1h30m, 45s or 1:30, or put a unit in the header, as in 'duration (min)'."
                )
        );

    private static ValueException? Refusal(string text, string? unit, string kind) =>
        text is ['-' or '\u2212', >= '0' and <= '9', ..] ? new($"A {kind} cannot be negative.", "Write 0 or more.")
        : unit is not null && Numbers.Parse(text) is not null
            ? new($"The header's '{unit}' is not a unit of time.", "Use (s), (min) or (h).")
        : null;

    [GeneratedRegex(@"^([0-9][0-9:.,]*)\s*([apAP])\.?\s?[mM]\.?$")]
    private static partial Regex TwelveHourPattern();

    [GeneratedRegex(@"^(?>(?<amount>[0-9]+(?:[.,][0-9]+)?)\s*(?<unit>[a-z]+\.?)\s*){1,5}(?<minutes>[0-5][0-9])?$")]
    private static partial Regex SpeltPattern();

    [GeneratedRegex(@"^[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}(?:[ T]|$)")]
    private static partial Regex DatePattern();
}
