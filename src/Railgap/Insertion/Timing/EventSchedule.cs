using Railgap.Model;

namespace Railgap.Insertion.Timing;

/// <summary>
/// The times still open to the events of one network. Once the order of the movements on each shared edge is settled,
/// the earlier of two plans, event by event, is a plan too, and so is the later. So there is one earliest plan,
/// reached by pushing events on until every hold lies in a gap. Only the order of holds that then overlap is searched.
/// </summary>
internal sealed class EventSchedule
{
    private readonly EdgeCalendar _calendar;

    // The earliest and the latest time left to each event.
    private readonly long[] _floor;
    private readonly long[] _ceiling;

    /// <summary>The orders on shared edges that the search has chosen so far.</summary>
    private readonly List<TimeLag> _orders = [];

    public EventSchedule(EventNetwork events, EdgeCalendar calendar, Interval arrival)
    {
        Events = events;
        _calendar = calendar;
        _floor = new long[events.EventCount];
        _ceiling = new long[events.EventCount];
        Array.Fill(_ceiling, calendar.End.Milliseconds);
        _floor[EventNetwork.EntryEvent] = arrival.Start.Milliseconds;
        _ceiling[EventNetwork.EntryEvent] = Time.Min(arrival.End, calendar.End).Milliseconds;
    }

    public EventNetwork Events { get; }

    /// <summary>The times of the plan last found.</summary>
    public long[] Times { get; private set; } = [];

    public long Exit => Times[Events.ExitEvent];

    /// <summary>
    /// Finds the earliest exit if it is no later than <paramref name="latest"/>, and keeps to it from then on.
    /// </summary>
    public bool FindExit(long latest)
    {
        int exit = Events.ExitEvent;
        _ceiling[exit] = Math.Min(_ceiling[exit], latest);
        if (Search([.. _floor], exit, late: false, null) is not { } times)
            return false;
        Times = times;
        _floor[exit] = _ceiling[exit] = Exit;
        return true;
    }

    /// <summary>
    /// After <see cref="FindExit"/>: makes <paramref name="key"/> as early or late as can be, and fixes a range of
    /// events there.
    /// </summary>
    public long Settle(int key, bool late, Range events)
    {
        Times = Search([.. late ? _ceiling : _floor], key, late, null)!;
        Times.AsSpan(events).CopyTo(_floor.AsSpan(events));
        Times.AsSpan(events).CopyTo(_ceiling.AsSpan(events));
        return Times[key];
    }

    /// <summary>
    /// Branch and bound over the orders on shared edges, for the plan in which the event <paramref name="key"/> is
    /// earliest, or latest. It returns <paramref name="best"/> if no plan beats that.
    /// </summary>
    private long[]? Search(long[] times, int key, bool late, long[]? best)
    {
        bool isFeasible = late ? PullBack(times) : PushOn(times);
        if (!isFeasible || !Beats(best))
            return best;
        foreach (var (first, second) in Events.SharedEdges)
        {
            if (first.Release(times) <= second.Enter(times) || second.Release(times) <= first.Enter(times))
                continue;
            foreach (TimeLag order in (ReadOnlySpan<TimeLag>)[first.Before(second), second.Before(first)])
            {
                if (!Beats(best))
                    break;
                _orders.Add(order);
                best = Search([.. times], key, late, best);
                _orders.RemoveAt(_orders.Count - 1);
            }
            return best;
        }
        return times;

        bool Beats(long[]? other) => other is null || (late ? times[key] > other[key] : times[key] < other[key]);
    }

    /// <summary>Raises the times to the earliest that keep every rule but the orders that are still open.</summary>
    private bool PushOn(long[] times)
    {
        BlockingTime[] holds = Events.Holds;
        for (bool moved = true; moved; )
        {
            if (!KeepLags(times, late: false))
                return false;
            times[Events.ExitEvent] = Events.Route.Exits.FirstFrom(times[Events.ExitEvent]);
            if (!AllAtMost(times, _ceiling))
                return false;
            moved = false;
            // Backwards, because a later entry to one edge lengthens the hold of the one before.
            for (int i = holds.Length - 1; i >= 0; i--)
            {
                FreeTime free = _calendar[holds[i].Edge];
                int gap = free.FirstGapReaching(new Time(holds[i].Release(times)));
                if (gap == free.GapSpan.Length)
                    return false;
                long opens = free.GapSpan[gap].Start.Milliseconds;
                if (opens > holds[i].Enter(times))
                    (times[holds[i].EnterEvent], moved) = (opens, true);
            }
        }
        return true;
    }

    /// <summary>The mirror image of <see cref="PushOn"/>, for an exit that is already fixed.</summary>
    private bool PullBack(long[] times)
    {
        for (bool moved = true; moved; )
        {
            if (!KeepLags(times, late: true) || !AllAtMost(_floor, times))
                return false;
            moved = false;
            foreach (BlockingTime hold in Events.Holds)
            {
                FreeTime free = _calendar[hold.Edge];
                int gap = free.LastGapOpenBy(new Time(hold.Enter(times)));
                if (gap < 0)
                    return false;
                long closes = free.GapSpan[gap].End.Milliseconds;
                if (closes < hold.Release(times))
                    (times[hold.ReleaseEvent], moved) = (closes - hold.ReleaseAfter, true);
            }
        }
        return true;
    }

    /// <summary>
    /// False if the chosen orders contradict each other: each can call for one more pass, unless they form a cycle.
    /// </summary>
    private bool KeepLags(long[] times, bool late)
    {
        TimeLag[] lags = Events.Lags;
        for (int pass = 0; pass <= _orders.Count; pass++)
        {
            for (int i = 0; i < lags.Length; i++)
                Keep(lags[late ? lags.Length - 1 - i : i]);
            bool moved = false;
            foreach (TimeLag order in _orders)
                moved |= Keep(order);
            if (!moved)
                return true;
        }
        return false;

        bool Keep(TimeLag lag)
        {
            if (times[lag.From] + lag.Least <= times[lag.To])
                return false;
            if (late)
                times[lag.From] = times[lag.To] - lag.Least;
            else
                times[lag.To] = times[lag.From] + lag.Least;
            return true;
        }
    }

    private static bool AllAtMost(long[] times, long[] limits)
    {
        for (int i = 0; i < times.Length; i++)
        {
            if (times[i] > limits[i])
                return false;
        }
        return true;
    }
}
