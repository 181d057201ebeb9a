namespace Railgap.Formats.Tables;

/// <summary>The names of units, in headers and cells alike. A name that is not known gives null.</summary>
internal static class Units
{
    public static long? Milliseconds(string? unit) =>
        unit?.TrimEnd('.') switch
        {
            "ms" => 1,
            "s" or "sec" or "secs" or "second" or "seconds" => 1000,
            "m" or "min" or "mins" or "minute" or "minutes" => 60_000,
            "h" or "hr" or "hrs" or "hour" or "hours" => 3_600_000,
            "d" or "day" or "days" => 86_400_000,
            _ => null,
        };

    public static decimal? Metres(string unit) =>
        unit switch
        {
            "m" or "metre" or "metres" or "meter" or "meters" => 1,
            "km" or "kilometre" or "kilometres" or "kilometer" or "kilometers" => 1000,
            _ => null,
        };

    public static decimal? KilometresPerHour(string unit) =>
        unit.Replace(" ", "", StringComparison.Ordinal) switch
        {
            "m/s" or "mps" => 3.6m,
            "km/h" or "kmh" or "kph" or "kmph" or "km/hr" => 1,
            "mph" => 1.609344m,
            _ => null,
        };

    /// <summary>Whether a header's brackets only show how to write a clock time, as in <c>(hh:mm)</c>.</summary>
    public static bool IsClockHint(string unit) =>
        unit is "hhmm" || (unit.StartsWith('h') && unit.AsSpan().ContainsAny(':', '.') && Milliseconds(unit) is null);

    public static bool IsMinutesAndSeconds(string? unit) => unit is "mm:ss" or "m:ss" or "min:s" or "min:sec";

    public static bool IsHoursAndMinutes(string unit) => unit is "hh:mm" or "h:mm" or "h:min";

    public static bool IsAny(string unit) =>
        Milliseconds(unit) is not null || Metres(unit) is not null || KilometresPerHour(unit) is not null;
}
