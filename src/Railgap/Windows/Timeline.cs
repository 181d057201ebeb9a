using System.Runtime.InteropServices;
using Railgap.Model;

namespace Railgap.Windows;

/// <summary>
/// Everything that a window could meet, on one axis: the chosen days laid over each other, and a cycle unrolled.
/// Those two variants are thereby the plain problem, and one sweep serves all.
/// </summary>
internal sealed class Timeline
{
    /// <summary>The row of a time that is barred rather than occupied.</summary>
    public const int BarredRow = -1;

    private readonly WindowProblem _problem;
    private readonly WindowOptions _options;

    public Timeline(WindowProblem problem, WindowOptions options)
    {
        (_problem, _options) = (problem, options);
        From = options.Period.Start.Milliseconds;
        To = options.Wraps ? From + 2 * options.Cycle!.Value.Milliseconds : options.Period.End.Milliseconds;
        LastStart = options.Wraps ? From + options.Cycle!.Value.Milliseconds - 1 : To;

        var holds = new List<Hold>(problem.Occupations.Count);
        foreach (Duration repeat in options.Repeats)
        {
            long shift = repeat.Milliseconds;
            for (int row = 0; row < problem.Occupations.Count; row++)
                Place(holds, problem.Occupations[row].Span, shift, row);
            foreach (Interval barred in problem.Barred)
                Place(holds, barred, shift, BarredRow);
        }
        Holds = [.. holds];
        Array.Sort(Array.ConvertAll(Holds, hold => hold.Start), Holds);
        ByEnd = [.. Enumerable.Range(0, Holds.Length)];
        Ends = Array.ConvertAll(Holds, hold => hold.End);
        Array.Sort(Ends, ByEnd);
    }

    /// <summary>One appearance of an occupation, in milliseconds.</summary>
    [StructLayout(LayoutKind.Auto)]
    public readonly record struct Hold(long Start, long End, int Row);

    public long From { get; }

    public long To { get; }

    public long LastStart { get; }

    /// <summary>In order of start.</summary>
    public Hold[] Holds { get; }

    /// <summary>The holds' ends, in rising order.</summary>
    public long[] Ends { get; }

    /// <summary>The hold that each of <see cref="Ends"/> belongs to.</summary>
    public int[] ByEnd { get; }

    /// <summary>The window with the occupations in it and on either side.</summary>
    public Window Describe(Interval span, decimal cost)
    {
        long start = span.Start.Milliseconds,
            end = span.End.Milliseconds;
        List<Hold> near = [];
        for (int i = 0; i < Holds.Length && Holds[i].Start <= end; i++)
        {
            if (Holds[i].End >= start && Holds[i].Row != BarredRow)
                near.Add(Holds[i]);
        }
        return new Window(span, cost)
        {
            Movements = Rows(hold => hold.Start < end && hold.End > start),
            Before = Rows(hold => hold.End == start),
            After = Rows(hold => hold.Start == end),
        };

        Occupation[] Rows(Func<Hold, bool> wanted) =>
            [
                .. near.Where(wanted)
                    .OrderBy(hold =>
                        (
                            _options.Cycle is null
                                ? _problem.Occupations[hold.Row].Span.Start.Milliseconds
                                : hold.Start,
                            hold.Row
                        )
                    )
                    .Select(hold => hold.Row)
                    .Distinct()
                    .Select(row => _problem.Occupations[row]),
            ];
    }

    /// <summary>Holds that only touch the period are kept, to be named as a window's bounds.</summary>
    private void Place(List<Hold> holds, Interval span, long shift, int row)
    {
        long start = span.Start.Milliseconds - shift,
            length = span.Length.Milliseconds;
        if (length == 0)
            return;
        if (_options.Cycle?.Milliseconds is not { } cycle)
        {
            if (start <= To && start + length >= From)
                holds.Add(new Hold(start, start + length, row));
            return;
        }
        length = Math.Min(length, 2 * cycle);
        long firstEnd = From + ((start + length - From) % cycle + cycle) % cycle;
        for (start = firstEnd - length; start <= To; start += cycle)
            holds.Add(new Hold(start, start + length, row));
    }
}
