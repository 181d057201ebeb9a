using System.Runtime.InteropServices;
using Railgap.Model;

namespace Railgap.Windows;

/// <summary>One appearance of an occupation or a barred time on a timeline, in milliseconds.</summary>
/// <param name="Start">When it starts.</param>
/// <param name="End">When it ends.</param>
/// <param name="Occupation">Its index among the problem's occupations, or <see cref="Barred"/>.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct TimelineEntry(long Start, long End, int Occupation)
{
    public const int Barred = -1;

    public bool IsBarred => Occupation == Barred;
}

/// <summary>
/// Everything that a window could meet, on one axis: the chosen days laid over each other, and a cycle unrolled.
/// Those two variants are thereby the plain problem, and one sweep serves all.
/// </summary>
internal sealed class TrackTimeline
{
    private readonly IReadOnlyList<Occupation> _occupations;
    private readonly long? _cycle;

    public TrackTimeline(WindowProblem problem, WindowOptions options)
    {
        _occupations = problem.Occupations;
        _cycle = options.Cycle?.Milliseconds;
        From = options.Period.Start.Milliseconds;
        To = options.Wraps ? From + 2 * _cycle!.Value : options.Period.End.Milliseconds;
        LastStart = options.Wraps ? From + _cycle!.Value - 1 : To;

        var entries = new List<TimelineEntry>(_occupations.Count);
        foreach (Duration shift in options.Repeats)
        {
            for (int index = 0; index < _occupations.Count; index++)
                Place(entries, _occupations[index].Span, shift, index);
            foreach (Interval barred in problem.Barred)
                Place(entries, barred, shift, TimelineEntry.Barred);
        }
        Entries = [.. entries];
        Array.Sort(Array.ConvertAll(Entries, entry => entry.Start), Entries);
        EntriesByEnd = [.. Enumerable.Range(0, Entries.Length)];
        Ends = Array.ConvertAll(Entries, entry => entry.End);
        Array.Sort(Ends, EntriesByEnd);
    }

    /// <summary>The earliest start of a window.</summary>
    public long From { get; }

    /// <summary>The latest end of a window.</summary>
    public long To { get; }

    /// <summary>The latest start of a window. In a cycle, any later one only repeats an earlier one.</summary>
    public long LastStart { get; }

    /// <summary>In order of start.</summary>
    public TimelineEntry[] Entries { get; }

    /// <summary>The entries' ends, in rising order.</summary>
    public long[] Ends { get; }

    /// <summary>The index of the entry that each of <see cref="Ends"/> belongs to.</summary>
    public int[] EntriesByEnd { get; }

    /// <summary>The window with the occupations in it and on either side.</summary>
    public Window Describe(Interval span, decimal cost)
    {
        long start = span.Start.Milliseconds;
        long end = span.End.Milliseconds;
        List<TimelineEntry> touching =
        [
            .. Entries.TakeWhile(entry => entry.Start <= end).Where(entry => entry.End >= start && !entry.IsBarred),
        ];
        return new Window(span, cost)
        {
            Movements = InOrderMet(touching.Where(entry => entry.Start < end && entry.End > start)),
            Before = InOrderMet(touching.Where(entry => entry.End == start)),
            After = InOrderMet(touching.Where(entry => entry.Start == end)),
        };
    }

    /// <summary>Over several days that is the order of their own times, and in a cycle that of the timeline.</summary>
    private Occupation[] InOrderMet(IEnumerable<TimelineEntry> entries)
    {
        var indexes = entries.OrderBy(MetAt).ThenBy(entry => entry.Occupation).Select(entry => entry.Occupation);
        return [.. indexes.Distinct().Select(index => _occupations[index])];

        long MetAt(TimelineEntry entry) =>
            _cycle is null ? _occupations[entry.Occupation].Span.Start.Milliseconds : entry.Start;
    }

    /// <summary>What only touches the period is kept, to be named as a window's bound.</summary>
    private void Place(List<TimelineEntry> entries, Interval span, Duration shift, int occupation)
    {
        long start = (span.Start - shift).Milliseconds;
        long length = span.Length.Milliseconds;
        if (length == 0)
            return;
        if (_cycle is not { } cycle)
        {
            if (start <= To && start + length >= From)
                entries.Add(new TimelineEntry(start, start + length, occupation));
            return;
        }

        // The timeline is two cycles long at most, so a greater length changes nothing.
        length = Math.Min(length, 2 * cycle);
        long endInCycle = ((start + length - From) % cycle + cycle) % cycle;
        for (long repeat = From + endInCycle - length; repeat <= To; repeat += cycle)
            entries.Add(new TimelineEntry(repeat, repeat + length, occupation));
    }
}
