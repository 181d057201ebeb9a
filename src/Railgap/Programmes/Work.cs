using Railgap.Model;

namespace Railgap.Programmes;

/// <summary>One job of a programme: a closure whose date is still to be chosen.</summary>
internal sealed class Work
{
    private readonly ScenarioCalendar _calendar;

    public Work(Closure closure, ScenarioCalendar calendar)
    {
        (Closure, _calendar) = (closure, calendar);
        Repeats = RepeatsAtAnyStart();
        Reach = new Interval(closure.EarliestStart, closure.LatestStart + Length);
    }

    public Closure Closure { get; }

    public string Id => Closure.Id;

    /// <summary>Who does it; null if that sets no limit.</summary>
    public Crew? Crew { get; init; }

    /// <summary>The times at which it must not be under way.</summary>
    public IReadOnlyList<BarredTime> Barred { get; init; } = [];

    /// <summary>All the time in which it may be under way.</summary>
    public Interval Reach { get; }

    /// <summary>
    /// When each of its repeats is under way, counted from its start. If the clocks change within its reach, that
    /// depends on the start, and these spans cover every case.
    /// </summary>
    public IReadOnlyList<(Duration From, Duration To)> Repeats { get; }

    /// <summary>From its first start to its last end.</summary>
    public Duration Length => Repeats[^1].To;

    /// <summary>
    /// The starts that its range and its barred times leave. As in every set of starts here, a gap holds the moments
    /// from its start up to but not including its end.
    /// </summary>
    public FreeTime AllowedStarts()
    {
        var range = new Interval(Closure.EarliestStart, Closure.LatestStart + Duration.Instant);
        return new FreeTime(range, Barred.SelectMany(barred => StartsMeeting(barred.Span)));
    }

    /// <summary>When it is under way, given its start. Each repeat is at the same time by the clock.</summary>
    public IEnumerable<Interval> Spans(Time start)
    {
        Time clock = _calendar.ToClock(start);
        Time free = start;
        foreach (int day in Closure.Days)
        {
            // A night that the clocks shorten may hold the next repeat back.
            Time from = Time.Max(free, day == 0 ? start : _calendar.FromClock(clock + Duration.Day * day));
            free = from + Closure.Duration;
            yield return new Interval(from, free);
        }
    }

    /// <summary>The starts at which it would overlap something.</summary>
    public IEnumerable<Interval> StartsMeeting(Interval busy) =>
        Repeats.Select(repeat => new Interval(busy.Start - repeat.To + Duration.Instant, busy.End - repeat.From));

    private List<(Duration, Duration)> RepeatsAtAnyStart()
    {
        List<Time> starts = [Closure.LatestStart];
        for (Time start = Closure.EarliestStart; start < Closure.LatestStart; start += Duration.FromHours(1))
            starts.Add(start);
        return
        [
            .. from start in starts
            from span in Spans(start).Index()
            group (From: span.Item.Start - start, To: span.Item.End - start) by span.Index into cases
            select (cases.Min(span => span.From), cases.Max(span => span.To)),
        ];
    }
}

/// <summary>People or machines that can be at only so many works at once.</summary>
/// <param name="Name">What the table of works calls it.</param>
/// <param name="Limit">How many works it can have under way.</param>
/// <param name="Rest">How long a work keeps it after the work's end.</param>
internal sealed record Crew(string Name, int Limit, Duration Rest);

/// <summary>A time at which a work must not be under way.</summary>
/// <param name="Span">When.</param>
/// <param name="Cause">Why, as words that follow "It would overlap".</param>
internal sealed record BarredTime(Interval Span, string Cause);

/// <summary>A work with its start.</summary>
internal sealed record Placement(Work Work, Time Start)
{
    /// <summary>The work in whose possession this one is done; null if it has its own.</summary>
    public Work? Host { get; init; }

    /// <summary>The work that gives the possession its name.</summary>
    public Work Possession => Host ?? Work;

    public IEnumerable<Interval> Spans => Work.Spans(Start);

    /// <summary>From its first start to its last end.</summary>
    public Interval Extent => new(Spans.First().Start, Spans.Last().End);

    public bool Overlaps(Placement other) => Spans.Any(span => other.Spans.Any(span.Overlaps));

    /// <summary>Whether each of its repeats lies within one of the other's.</summary>
    public bool LiesWithin(Placement other) =>
        Spans.All(inner => other.Spans.Any(outer => outer.Start <= inner.Start && inner.End <= outer.End));
}
