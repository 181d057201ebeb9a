using System.Globalization;
using System.Text.RegularExpressions;
using Railgap.Model;

namespace Railgap.Formats.Tables;

/// <summary>The spellings of times, durations and numbers, in cells and options alike. Each parser throws <see cref="ValueException"/>.</summary>
internal static partial class Values
{
    public static Time ParseTime(string text, string? unit = null) =>
        new(Clock(text) ?? Bare(text, unit) ?? throw new ValueException("This is not a time.", "Write 7:30 or 07:30:15, or put a unit in the header, as in 'start (s)'."));

    public static Duration ParseDuration(string text, string? unit = null) =>
        new(Clock(text) ?? Spelt(text) ?? Bare(text, unit) ?? throw new ValueException("This is not a duration.", "Write 90m, 1h30m, 45s or 1:30, or put a unit in the header, as in 'duration (min)'."));

    public static decimal ParseNumber(string text, decimal least, decimal most) =>
        Number(text) is { } value && value >= least && value <= most
            ? value
            : throw new ValueException("This is not a number in range.", $"Write a number from {Format(least)} to {Format(most)}.");

    public static int ParseInteger(string text, int least, int most = int.MaxValue) =>
        Number(text) is { } value && value >= least && value <= most && decimal.IsInteger(value)
            ? (int)value
            : throw new ValueException("This is not a whole number in range.", most == int.MaxValue ? $"Write a whole number of at least {least}." : $"Write a whole number from {least} to {most}.");

    public static decimal ParseMetres(string text, string? unit = null) => Measure(text, unit ?? "m") switch
    {
        ( >= 0 and var value, "m") => value,
        ( >= 0 and var value, "km") => value * 1000,
        _ => throw new ValueException("This is not a length.", "Write 250, 250m or 1.2km."),
    };

    public static Speed ParseSpeed(string text, string? unit = null) => Measure(text, unit ?? "m/s") switch
    {
        ( > 0 and var value, "m/s") => Speed.FromMetresPerSecond(value),
        ( > 0 and var value, "km/h") => Speed.FromKilometresPerHour(value),
        _ => throw new ValueException("This is not a speed above zero.", "Write 5, 5m/s or 80km/h."),
    };

    public static bool ParseFlag(string text) => text.ToLowerInvariant() switch
    {
        "yes" or "y" or "true" or "1" => true,
        "no" or "n" or "false" or "0" => false,
        _ => throw new ValueException("This is neither yes nor no.", "Write yes or no."),
    };

    /// <summary>A value as a cell that the parsers above read back exactly.</summary>
    public static string Format(object? value) => value switch
    {
        null => "",
        string text => text,
        bool flag => flag ? "yes" : "no",
        Time time => time.WithSeconds(),
        decimal number => number.ToString("0.############", CultureInfo.InvariantCulture),
        IFormattable other => other.ToString(null, CultureInfo.InvariantCulture),
        System.Collections.IEnumerable list => string.Join('|', list.Cast<object>().Select(Format)),
        _ => value.ToString() ?? "",
    };

    private static decimal? Number(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) && Math.Abs(value) < 1e12m ? value : null;

    private static (decimal?, string) Measure(string text, string unit)
    {
        int end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        return (Number(text[..end]), end == text.Length ? unit : text[end..].Trim().ToLowerInvariant());
    }

    private static long? Clock(string text) => Sum(ClockPattern().Match(text));

    private static long? Spelt(string text) => text.Length == 0 ? null : Sum(SpeltPattern().Match(text));

    private static long? Sum(Match match) =>
        match.Success ? (long)Math.Round((Number(match.Groups[1].Value) ?? 0) * 3_600_000 + (Number(match.Groups[2].Value) ?? 0) * 60_000 + (Number(match.Groups[3].Value) ?? 0) * 1000) : null;

    private static long? Bare(string text, string? unit) => (Number(text), unit) switch
    {
        (0, _) => 0,
        ( > 0 and var value, "s") => (long)Math.Round(value * 1000),
        ( > 0 and var value, "min" or "m") => (long)Math.Round(value * 60_000),
        ( > 0 and var value, "h") => (long)Math.Round(value * 3_600_000),
        _ => null,
    };

    [GeneratedRegex(@"^([0-9]{1,5}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]+)?))?$")]
    private static partial Regex ClockPattern();

    [GeneratedRegex(@"^(?:([0-9]+(?:\.[0-9]+)?)\s*h)?\s*(?:([0-9]+(?:\.[0-9]+)?)\s*m(?:in)?)?\s*(?:([0-9]+(?:\.[0-9]+)?)\s*s)?$")]
    private static partial Regex SpeltPattern();
}
