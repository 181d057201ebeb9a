using Railgap.Model;
using Railgap.Programmes.Traffic;
using Railgap.Windows;

namespace Railgap.Programmes.Dating;

/// <summary>Picks the few starts of a work that are worth a thought, without rescheduling anything.</summary>
internal sealed class StartScreen(WorkTraffic traffic, ScenarioCalendar calendar)
{
    private static readonly Duration Minute = Duration.FromMinutes(1);

    private Work Work => traffic.Work;

    /// <summary>
    /// Every range of starts that meets no train; each day's quietest window and lowest estimate; and the lowest
    /// estimates of all.
    /// </summary>
    public List<StartOption> Options(FreeTime open)
    {
        List<StartOption> byEstimate = [.. ByEstimate(open)];
        var bestOfDay = byEstimate.DistinctBy(option => calendar.DayOf(option.First));
        var quietestOfDay = open.Gaps.SelectMany(Days).Select(starts => At(Quietest(starts).Start, open));
        var costly = bestOfDay.Concat(quietestOfDay).Concat(byEstimate.Take(ProgrammeTuning.ExtraStarts));
        return [.. FreeRanges(open), .. costly.Where(option => !option.IsFree).Distinct()];
    }

    /// <summary>
    /// The starts just after a train has passed, lowest estimate first. A start between two of them meets the same
    /// trains as the earlier one or more, and holds them for longer.
    /// </summary>
    public IEnumerable<StartOption> ByEstimate(FreeTime open)
    {
        var afterTrains =
            from encounter in traffic.Encounters
            where encounter.IsDisturbed
            from repeat in Work.Repeats
            select encounter.Span.End - repeat.From;
        var starts = afterTrains.Where(open.Contains).Concat(open.Gaps.Select(gap => gap.Start)).Distinct();
        return starts.Select(start => At(start, open)).OrderBy(option => (option.Estimate, option.First));
    }

    /// <summary>All the work's own starts, lowest estimate first. Another work may push it to any of them.</summary>
    public IReadOnlyList<StartRange> Ranges => field ??= [.. SteadyRanges().OrderBy(range => range.Estimate)];

    /// <summary>The start of the window that meets the fewest trains, then is longest, then earliest.</summary>
    public Time? Quietest(FreeTime open) =>
        open.Gaps.Count == 0
            ? null
            : open.Gaps.Select(Quietest).MinBy(window => (window.Trains, -window.Length, window.Start)).Start;

    private (Time Start, decimal Trains, Duration Length) Quietest(Interval starts)
    {
        var period = new Interval(starts.Start, starts.End - Duration.Instant + Work.Closure.Duration);
        var occupations = traffic
            .During(new Interval(period.Start, period.End + Work.Length))
            .Where(encounter => encounter.UsesClosedTrack)
            .Select(encounter => new Occupation(Work.Id, encounter.Span, encounter.Train.Id));
        var options = new WindowOptions
        {
            Period = period,
            Duration = Work.Closure.Duration,
            Days = Work.Closure.Days,
        };
        Window window = WindowSolver.Solve(new WindowProblem(occupations), options).Window!;
        return (window.Span.Start, window.Cost, window.Span.Length);
    }

    private IEnumerable<StartRange> SteadyRanges()
    {
        FreeTime allowed = Work.AllowedStarts();
        var meeting = traffic.Encounters.Where(at => at.IsDisturbed).SelectMany(at => Work.StartsMeeting(at.Span));
        var edges = meeting.Concat(allowed.Gaps).SelectMany(span => new[] { span.Start, span.End });
        List<Time> changes = [.. edges.Distinct().Order()];
        foreach (var (first, end) in changes.Zip(changes.Skip(1)).Where(range => allowed.Contains(range.First)))
        {
            Time last = end - Duration.Instant;
            decimal estimate = traffic.Estimate(first);
            decimal slope = last == first ? 0 : (traffic.Estimate(last) - estimate) / (last - first).Seconds;
            yield return new StartRange(new Interval(first, end), estimate, slope);
        }
    }

    private IEnumerable<StartOption> FreeRanges(FreeTime open)
    {
        FreeTime free = open.Copy();
        foreach (Encounter encounter in traffic.Encounters.Where(encounter => encounter.IsDisturbed))
            free.Occupy(Work.StartsMeeting(encounter.Span));

        // Cut at midnight, so that each day can be priced apart if other works come to share its trains.
        foreach (Interval starts in free.Gaps.SelectMany(Days))
        {
            Time first = NextWholeMinute(starts.Start) < starts.End ? NextWholeMinute(starts.Start) : starts.Start;
            yield return new StartOption(first, starts.End - Duration.Instant, 0) { IsFree = true };
        }
    }

    private IEnumerable<Interval> Days(Interval starts)
    {
        for (int day = calendar.DayOf(starts.Start); calendar.StartOfDay(day) < starts.End; day++)
        {
            Time from = Time.Max(starts.Start, calendar.StartOfDay(day));
            yield return new Interval(from, Time.Min(starts.End, calendar.StartOfDay(day + 1)));
        }
    }

    /// <summary>
    /// Possessions are booked by the minute, so the start is rounded up unless that meets another train.
    /// </summary>
    private StartOption At(Time start, FreeTime open)
    {
        int disturbed = TrainsDisturbed(start);
        Time rounded = NextWholeMinute(start);
        if (rounded != start && open.Contains(rounded) && TrainsDisturbed(rounded) == disturbed)
            start = rounded;
        return new StartOption(start, start, traffic.Estimate(start)) { IsFree = disturbed == 0 };
    }

    private int TrainsDisturbed(Time start) =>
        Work.Spans(start).SelectMany(traffic.During).Count(encounter => encounter.IsDisturbed);

    private static Time NextWholeMinute(Time time) =>
        Time.Zero + Minute * ((time.Milliseconds + Minute.Milliseconds - 1) / Minute.Milliseconds);
}
