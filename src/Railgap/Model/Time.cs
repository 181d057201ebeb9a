using System.Globalization;

namespace Railgap.Model;

/// <summary>A moment, counted from 0:00 of the first day. Hours run on past 24 for later days.</summary>
/// <param name="Milliseconds">Whole milliseconds since 0:00 of the first day.</param>
public readonly record struct Time(long Milliseconds) : IComparable<Time>
{
    /// <summary>0:00 of the first day.</summary>
    public static Time Zero => default;

    /// <summary>The exact number of seconds since 0:00 of the first day.</summary>
    public decimal Seconds => Milliseconds / 1000m;

    /// <summary>A clock time; <c>At(25, 30)</c> is half past one on the second day.</summary>
    public static Time At(int hours, int minutes = 0, int seconds = 0) =>
        new(((hours * 60L + minutes) * 60 + seconds) * 1000);

    /// <inheritdoc/>
    public int CompareTo(Time other) => Milliseconds.CompareTo(other.Milliseconds);

    /// <summary>The shortest exact clock time: <c>07:30</c>, <c>07:30:15</c> or <c>07:30:15.4</c>.</summary>
    public override string ToString() => TimeDisplay.Current?.Show(this) ?? ToExactString();

#pragma warning disable CS1591 // The operators mean what they do for numbers.
    public static Time operator +(Time a, Duration b) => new(checked(a.Milliseconds + b.Milliseconds));

    public static Time operator -(Time a, Duration b) => new(checked(a.Milliseconds - b.Milliseconds));

    public static Duration operator -(Time a, Time b) => new(checked(a.Milliseconds - b.Milliseconds));

    public static bool operator <(Time a, Time b) => a.Milliseconds < b.Milliseconds;

    public static bool operator >(Time a, Time b) => a.Milliseconds > b.Milliseconds;

    public static bool operator <=(Time a, Time b) => a.Milliseconds <= b.Milliseconds;

    public static bool operator >=(Time a, Time b) => a.Milliseconds >= b.Milliseconds;
#pragma warning restore CS1591

    /// <summary>For identifiers and files, which no <see cref="TimeDisplay"/> may change.</summary>
    internal string ToExactString() => Milliseconds % 60_000 == 0 ? WithSeconds()[..^3] : WithSeconds();

    internal Time ToWholeSeconds() => Zero + (this - Zero).ToWholeSeconds();

    internal static Time Min(Time a, Time b) => a < b ? a : b;

    internal static Time Max(Time a, Time b) => a > b ? a : b;

    /// <summary>
    /// Takes a step back of over half a day from <paramref name="earlier"/> for midnight.
    /// A smaller one is a typing slip, and stays.
    /// </summary>
    internal Time Following(Time earlier)
    {
        Time time = this;
        while ((earlier - time) * 2 > Duration.Day)
            time += Duration.Day;
        return time;
    }

    /// <summary>The form written to tables, where equal widths keep a column aligned.</summary>
    internal string WithSeconds()
    {
        long rest = Math.Abs(Milliseconds);
        string sign = Milliseconds < 0 ? "-" : "";
        long hours = rest / 3_600_000;
        long minutes = rest / 60_000 % 60;
        decimal seconds = rest % 60_000 / 1000m;
        return string.Create(CultureInfo.InvariantCulture, $"{sign}{hours:00}:{minutes:00}:{seconds:00.###}");
    }
}
