namespace Railgap.Model;

/// <summary>The time from one moment to a later or equal one.</summary>
public readonly record struct Interval
{
    /// <summary>Refuses an end before the start.</summary>
    public Interval(Time start, Time end)
    {
        Require.That(start <= end, $"An interval cannot end at {end}, before its start at {start}.");
        Start = start;
        End = end;
    }

    /// <summary>The first moment.</summary>
    public Time Start { get; }

    /// <summary>The last moment.</summary>
    public Time End { get; }

    /// <summary>The end less the start.</summary>
    public Duration Length => End - Start;

    /// <summary>Intervals that only touch do not overlap.</summary>
    public bool Overlaps(Interval other) => Start < other.End && other.Start < End;

    /// <summary>Clock times, as in <c>23:00 to 30:00</c>.</summary>
    public override string ToString() => TimeDisplay.Current?.Calendar?.Show(this) ?? $"{Start} to {End}";

    /// <summary>The same clock times on each of these days, counted from this one.</summary>
    internal IEnumerable<Interval> OnDays(IEnumerable<int> days)
    {
        var (start, end) = (Start, End);
        return days.Select(day => new Interval(start + Duration.Day * day, end + Duration.Day * day));
    }
}
