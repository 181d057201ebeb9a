using System.Globalization;

namespace Railgap.Model;

/// <summary>A signed length of time in whole milliseconds. Arithmetic throws on overflow.</summary>
/// <param name="Milliseconds">The exact length.</param>
public readonly record struct Duration(long Milliseconds) : IComparable<Duration>
{
    internal const int SecondsPerDay = 86_400;

    /// <summary>No time at all.</summary>
    public static Duration Zero => default;

    /// <summary>The least step of time. It turns a closed range of moments into a half-open one.</summary>
    internal static Duration Instant => new(1);

    internal static Duration Day => FromSeconds(SecondsPerDay);

    /// <summary>The exact length in seconds.</summary>
    public decimal Seconds => Milliseconds / 1000m;

    /// <summary>Null for no time at all, which a table leaves blank.</summary>
    internal Duration? UnlessZero => Milliseconds == 0 ? null : this;

    /// <summary>A whole number of seconds.</summary>
    public static Duration FromSeconds(long seconds) => new(checked(seconds * 1000));

    /// <summary>A whole number of minutes.</summary>
    public static Duration FromMinutes(long minutes) => new(checked(minutes * 60_000));

    /// <summary>A whole number of hours.</summary>
    public static Duration FromHours(long hours) => new(checked(hours * 3_600_000));

    /// <inheritdoc/>
    public int CompareTo(Duration other) => Milliseconds.CompareTo(other.Milliseconds);

    /// <summary>The form that tables and options read back: <c>1h30m</c>, <c>45s</c>, <c>0m</c>.</summary>
    public override string ToString() => TimeDisplay.Current is null ? ToExactString() : TimeDisplay.Show(this);

    internal Duration ToWholeSeconds() => FromSeconds((long)Math.Round(Seconds, MidpointRounding.AwayFromZero));

    /// <summary>For files, which no <see cref="TimeDisplay"/> may change.</summary>
    internal string ToExactString()
    {
        if (Milliseconds == 0)
            return "0m";
        long rest = Math.Abs(Milliseconds);
        return (Milliseconds < 0 ? "-" : "")
            + Part(rest / 3_600_000, "h")
            + Part(rest / 60_000 % 60, "m")
            + Part(rest % 60_000 / 1000m, "s");

        static string Part(decimal amount, string unit) =>
            amount == 0 ? "" : amount.ToString("0.###", CultureInfo.InvariantCulture) + unit;
    }

#pragma warning disable CS1591 // The operators mean what they do for numbers.
    public static Duration operator +(Duration a, Duration b) => new(checked(a.Milliseconds + b.Milliseconds));

    public static Duration operator -(Duration a, Duration b) => new(checked(a.Milliseconds - b.Milliseconds));

    public static Duration operator -(Duration a) => new(checked(-a.Milliseconds));

    public static Duration operator *(Duration a, long times) => new(checked(a.Milliseconds * times));

    public static bool operator <(Duration a, Duration b) => a.Milliseconds < b.Milliseconds;

    public static bool operator >(Duration a, Duration b) => a.Milliseconds > b.Milliseconds;

    public static bool operator <=(Duration a, Duration b) => a.Milliseconds <= b.Milliseconds;

    public static bool operator >=(Duration a, Duration b) => a.Milliseconds >= b.Milliseconds;
#pragma warning restore CS1591

    internal static Duration Min(Duration a, Duration b) => a < b ? a : b;

    internal static Duration Max(Duration a, Duration b) => a > b ? a : b;

    /// <summary>The smaller of two limits, where null is no limit.</summary>
    internal static Duration? Tighter(Duration? a, Duration? b) => a is null || b < a ? b : a;
}
