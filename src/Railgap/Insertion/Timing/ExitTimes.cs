using Railgap.Model;

namespace Railgap.Insertion.Timing;

/// <summary>
/// The times at which a head may leave its last edge: any of some windows, or any time if there are none.
/// </summary>
internal sealed class ExitTimes(IEnumerable<Interval> windows)
{
    private readonly Interval[] _windows = [.. windows];

    public static ExitTimes Any { get; } = new([]);

    /// <summary>The first allowed time from this one on; <see cref="long.MaxValue"/> if there is none.</summary>
    public long FirstFrom(long time)
    {
        long first = _windows.Length == 0 ? time : long.MaxValue;
        foreach (Interval window in _windows)
        {
            if (window.End.Milliseconds >= time)
                first = Math.Min(first, Math.Max(time, window.Start.Milliseconds));
        }
        return first;
    }
}
