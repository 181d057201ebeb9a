using System.Runtime.CompilerServices;

namespace Railgap.SingleTrack;

/// <summary>
/// Of the schedules that keep every deadline, the one that clears the line first. Maximum lateness is set by a few trains
/// and leaves the rest free to dawdle; this settles them. Sooner is never worse, so each state keeps one time.
/// </summary>
internal sealed class DeadlineProgramme
{
    private const long Never = long.MaxValue;

    private readonly LineStates _line;
    private readonly long[] _latest0,
        _latest1;

    /// <summary>For each state, the steps that lead to it; at most eight.</summary>
    private readonly Entry[][] _into;

    /// <param name="line">The steps.</param>
    /// <param name="deadlines">For each end and train, the latest arrival in milliseconds. Some schedule must keep them all.</param>
    public DeadlineProgramme(LineStates line, long[][] deadlines)
    {
        _line = line;
        (_latest0, _latest1) = (
            Array.ConvertAll(deadlines[0], time => time - line.ToGo[0]),
            Array.ConvertAll(deadlines[1], time => time - line.ToGo[1])
        );
        // An empty line offers the same steps as state 0, with other gaps.
        var entries = line
            .After.SelectMany(
                (steps, from) =>
                    steps.Select((step, index) => new Entry(from, step, from == 0 ? line.First[index].Gap : 0))
            )
            .ToLookup(entry => entry.Step.Next);
        _into = [.. line.After.Select((_, state) => entries[state].OrderBy(entry => entry.Step.Shelters).ToArray())];
    }

    private readonly record struct Entry(int From, Step Step, long FirstGap);

    public List<Step> Solve(CancellationToken cancellation)
    {
        int states = _into.Length,
            count0 = _latest0.Length,
            count1 = _latest1.Length;
        long[] row = new long[(count1 + 1) * states],
            above = new long[row.Length];
        var choices = new Choices[count0 + 1][];
        for (int sent0 = 0; sent0 <= count0; sent0++)
        {
            cancellation.ThrowIfCancellationRequested();
            (row, above) = (above, row);
            choices[sent0] = FillRow(sent0, row, above);
        }

        List<Step> steps = [];
        int state = Enumerable
            .Range(0, states)
            .Where(end => LineStates.CanEnd(end) && row[count1 * states + end] != Never)
            .MinBy(end => row[count1 * states + end] + LastRun(_into[end][0].Step));
        while (count0 + count1 > 0)
        {
            Entry entry = _into[state][choices[count0][count1][state]];
            (count0, count1, state) = (count0 - entry.Step.Sends(0), count1 - entry.Step.Sends(1), entry.From);
            steps.Add(count0 + count1 > 0 ? entry.Step : entry.Step with { Gap = entry.FirstGap });
        }
        steps.Reverse();
        return steps;

        long LastRun(Step step) => step.Releases ? _line.ToGo.Max() : _line.ToGo[step.End];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Choices[] FillRow(int sent0, long[] row, long[] above)
    {
        int states = _into.Length;
        var choices = new Choices[_latest1.Length + 1];
        for (int sent1 = 0; sent1 < choices.Length; sent1++)
        {
            for (int state = 0; state < states; state++)
            {
                (long Time, int Choice) best = (sent0 + sent1 + state == 0 ? 0 : Never, 0);
                Entry[] entries = _into[state];
                for (int i = 0; i < entries.Length; i++)
                {
                    ref readonly Entry entry = ref entries[i];
                    int before0 = sent0 - entry.Step.Sends(0),
                        before1 = sent1 - entry.Step.Sends(1);
                    if (before0 < 0 || before1 < 0)
                        continue;
                    long time = (before0 == sent0 ? row : above)[before1 * states + entry.From];
                    if (time == Never)
                        continue;
                    time += before0 + before1 == 0 ? entry.FirstGap : entry.Step.Gap;
                    if (
                        time < best.Time
                        && (before0 == sent0 || time <= _latest0[before0])
                        && (before1 == sent1 || time <= _latest1[before1])
                    )
                        best = (time, i);
                }
                row[sent1 * states + state] = best.Time;
                choices[sent1][state] = best.Choice;
            }
        }
        return choices;
    }
}
