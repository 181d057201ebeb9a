using Railgap.Model;

namespace Railgap.Windows;

/// <summary>
/// Slides a window along a timeline in one pass. A window that cannot grow to the left starts at the period's start
/// or at the end of an occupation, so those are the only starts to try, and neither edge ever moves back.
/// </summary>
internal sealed class WindowSweep
{
    private readonly long _longest;
    private readonly WindowCharges _charges;

    /// <summary>How many entries, in order of their start, the window's end has reached.</summary>
    private int _reached;

    /// <summary>How many entries, in order of their end, the window's start has passed.</summary>
    private int _passed;

    public WindowSweep(WindowProblem problem, WindowOptions options, WindowCost charge)
    {
        Timeline = new TrackTimeline(problem, options);
        _longest = options.Longest.Milliseconds;
        _charges = new WindowCharges(problem, Timeline, charge);
    }

    public TrackTimeline Timeline { get; }

    /// <summary>The cheapest window of at least this length, then the longest, then the earliest.</summary>
    public Window? Best(Duration length)
    {
        long cost = LeastCost(length.Milliseconds);
        return cost < WindowCharges.Forbidden ? LongestAt(cost) : null;
    }

    /// <summary>The longest window that costs nothing.</summary>
    public Window? LongestFree() => LongestAt(0);

    /// <summary>The longest span that touches nothing forbidden, whatever else it costs.</summary>
    public Interval? LongestAllowed() => LongestWithin(WindowCharges.Forbidden - 1);

    private Window? LongestAt(long cost) =>
        LongestWithin(cost) is { } span ? Timeline.Describe(span, cost / (decimal)WindowCharges.Unit) : null;

    private long LeastCost(long length)
    {
        long least = WindowCharges.Forbidden;
        if (length > _longest)
            return least;
        long lastStart = Math.Min(Timeline.LastStart, Timeline.To - length);
        for (long start = FirstStart(); start <= lastStart; start = NextStart())
        {
            while (NextEntryStartsBefore(start + length))
                ReachNextEntry(start);
            least = Math.Min(least, _charges.Total);
        }
        return least;
    }

    private Interval? LongestWithin(long budget)
    {
        (long Start, long End) best = (0, 0);
        for (long start = FirstStart(); start <= Timeline.LastStart; start = NextStart())
        {
            long end = Math.Min(Timeline.To, start + _longest);
            while (NextEntryStartsBefore(end))
            {
                TimelineEntry next = Timeline.Entries[_reached];
                if (next.End > start && _charges.Total + _charges.PriceOf(_reached) > budget)
                    end = next.Start;
                else
                    ReachNextEntry(start);
            }
            if (end - start > best.End - best.Start)
                best = (start, end);
        }
        return best.End > best.Start ? new Interval(new Time(best.Start), new Time(best.End)) : null;
    }

    private bool NextEntryStartsBefore(long time) =>
        _reached < Timeline.Entries.Length && Timeline.Entries[_reached].Start < time;

    /// <summary>Takes in the next entry, unless it ended before the window got to it.</summary>
    private void ReachNextEntry(long start)
    {
        if (Timeline.Entries[_reached].End > start)
            _charges.Add(_reached);
        _reached++;
    }

    /// <summary>Empties the window and puts it at the period's start.</summary>
    private long FirstStart()
    {
        _charges.Clear();
        _reached = 0;
        _passed = 0;
        while (_passed < Timeline.Ends.Length && Timeline.Ends[_passed] <= Timeline.From)
            _passed++;
        return Timeline.From;
    }

    /// <summary>Moves the window's start to the next end of an entry, and lets go of those that end there.</summary>
    private long NextStart()
    {
        long[] ends = Timeline.Ends;
        if (_passed == ends.Length)
            return long.MaxValue;
        long start = ends[_passed];
        for (; _passed < ends.Length && ends[_passed] == start; _passed++)
        {
            int entry = Timeline.EntriesByEnd[_passed];
            if (entry < _reached)
                _charges.Remove(entry);
        }
        return start;
    }
}
