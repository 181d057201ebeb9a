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

    /// <summary>The same span, later by each of these amounts.</summary>
    internal IEnumerable<Interval> Repeated(IEnumerable<Duration> repeats)
    {
        var (start, end) = (Start, End);
        return repeats.Select(later => new Interval(start + later, end + later));
    }
}
