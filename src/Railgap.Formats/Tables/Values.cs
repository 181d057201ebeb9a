using System.Globalization;
using Railgap.Model;

namespace Railgap.Formats.Tables;

/// <summary>
/// The spellings of times, durations and numbers, in cells and options alike. Each parser throws
/// <see cref="ValueException"/>.
/// </summary>
internal static class Values
{
    private const decimal MostMetres = 100_000_000,
        LeastKilometresPerHour = 0.01m,
        MostKilometresPerHour = 10_000;

    public static Time ParseTime(string text, string? unit = null) => new(TimeSpellings.Time(text, unit));

    public static Duration ParseDuration(string text, string? unit = null) => new(TimeSpellings.Duration(text, unit));

    public static decimal ParseNumber(string text, decimal least, decimal most) =>
        Numbers.Parse(text) is { } value && value >= least && value <= most
            ? value
            : throw new ValueException(
                "This is not a number in range.",
                $"Write a number from {Format(least)} to {Format(most)}."
            );

    public static int ParseInteger(string text, int least, int most = int.MaxValue)
    {
        bool isPlain = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int plain);
        if (isPlain && plain >= least && plain <= most)
            return plain;
        if (Numbers.Parse(text) is { } value && value >= least && value <= most && decimal.IsInteger(value))
            return (int)value;
        string range = most == int.MaxValue ? $"of at least {least}" : $"from {least} to {most}";
        throw new ValueException("This is not a whole number in range.", $"Write a whole number {range}.");
    }

    public static decimal ParseMetres(string text, string? unit = null) =>
        Measure(text, unit ?? "m", Units.Metres) is >= 0 and <= MostMetres and var metres
            ? metres
            : throw new ValueException(
                "This is not a length in metres or kilometres.",
                "Write 250, 250m or 1.2km, or put (m) or (km) in the header."
            );

    public static Speed ParseSpeed(string text, string? unit = null) =>
        Measure(text, unit ?? "m/s", Units.KilometresPerHour)
            is >= LeastKilometresPerHour
                and <= MostKilometresPerHour
                and var speed
            ? Speed.FromKilometresPerHour(speed)
            : throw new ValueException(
                "This is not a speed that a train can have.",
                "Write 5, 5m/s or 80km/h, or put (m/s) or (km/h) in the header."
            );

    public static bool ParseFlag(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "yes" or "y" or "true" or "1" or "1.0" => true,
            "no" or "n" or "false" or "0" or "0.0" => false,
            _ => throw new ValueException("This is neither yes nor no.", "Write yes or no."),
        };

    /// <summary>A value as a cell that the parsers above read back exactly.</summary>
    public static string Format(object? value) =>
        value switch
        {
            null => "",
            string text => text,
            bool flag => flag ? "yes" : "no",
            Time time => time.WithSeconds(),
            Duration duration => duration.ToExactString(),
            decimal number => number.ToString("0.############", CultureInfo.InvariantCulture),
            IFormattable other => other.ToString(null, CultureInfo.InvariantCulture),
            System.Collections.IEnumerable list => string.Join('|', list.Cast<object>().Select(Format)),
            _ => value.ToString() ?? "",
        };

    private static decimal? Measure(string text, string unit, Func<string, decimal?> scale)
    {
        text = text.Trim();
        int end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        return Numbers.Parse(text[..end]) * scale(end == text.Length ? unit : text[end..].Trim().ToLowerInvariant());
    }
}
