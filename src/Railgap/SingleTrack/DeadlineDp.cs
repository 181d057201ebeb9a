using System.Runtime.CompilerServices;

namespace Railgap.SingleTrack;

/// <summary>
/// The dynamic programme for the schedule that clears the line first, of those in which no train is more than a given
/// time late. Maximum lateness is set by a few trains and leaves the others free, and this settles them. Sooner is
/// never worse, so each state keeps one time.
/// </summary>
internal sealed class DeadlineDp
{
    private const long Never = long.MaxValue;

    private readonly LineStates _line;
    private readonly SentCounts _all;

    // For each train of an end, the latest time of the step that sends it on.
    private readonly long[] _latestFromA;
    private readonly long[] _latestFromB;

    /// <summary>For each state, the steps that lead to it. There are at most eight.</summary>
    private readonly IncomingStep[][] _stepsInto;

    /// <param name="line">The steps.</param>
    /// <param name="queues">The trains, each with a due time.</param>
    /// <param name="lateness">In milliseconds. Some schedule must keep it.</param>
    public DeadlineDp(LineStates line, EndQueues queues, long lateness)
    {
        _line = line;
        _all = queues.All;
        _latestFromA = Array.ConvertAll(queues.A, train => train.Due!.Value.Milliseconds + lateness - line.ToGoFromA);
        _latestFromB = Array.ConvertAll(queues.B, train => train.Due!.Value.Milliseconds + lateness - line.ToGoFromB);

        var incoming = Enumerable.Range(0, line.Count).SelectMany(StepsOutOf).ToLookup(into => into.Step.NextState);
        _stepsInto = new IncomingStep[line.Count][];
        for (int state = 0; state < line.Count; state++)
            _stepsInto[state] = [.. incoming[state].OrderBy(into => into.Step.OpposingEnters)];
    }

    public List<ThroughRun> Solve(CancellationToken cancellation)
    {
        // A row has the times for one count from A, by count from B and state. Only two rows are kept.
        long[] row = new long[(_all.B + 1) * _line.Count];
        long[] previousRow = new long[row.Length];
        var choices = new PackedChoices[_all.A + 1][];
        for (int sentFromA = 0; sentFromA <= _all.A; sentFromA++)
        {
            cancellation.ThrowIfCancellationRequested();
            (row, previousRow) = (previousRow, row);
            choices[sentFromA] = FillRow(sentFromA, row, previousRow);
        }

        long[] finalTimes = row[^_line.Count..];
        var reached = _line.FinalStates.Where(state => finalTimes[state] != Never);
        return TraceBack(choices, reached.MinBy(state => finalTimes[state] + TimeToClear(state)));
    }

    /// <summary>An empty line offers the same steps as the first state, with other gaps.</summary>
    private IEnumerable<IncomingStep> StepsOutOf(int state)
    {
        foreach (var (index, step) in _line.StepsAfter[state].Index())
        {
            long gapIfFirst = state == LineStates.AloneFromA ? _line.FirstSteps[index].Gap : 0;
            yield return new IncomingStep(state, step, gapIfFirst);
        }
    }

    private long TimeToClear(int finalState)
    {
        ThroughRun last = _stepsInto[finalState][0].Step;
        return last.OpposingLeaves ? Math.Max(_line.ToGoFromA, _line.ToGoFromB) : _line.ToGoFrom(last.From);
    }

    private List<ThroughRun> TraceBack(PackedChoices[][] choices, int state)
    {
        List<ThroughRun> steps = [];
        SentCounts sent = _all;
        while (!sent.IsNone)
        {
            IncomingStep into = _stepsInto[state][choices[sent.A][sent.B][state]];
            sent = sent.Before(into.Step);
            state = into.FromState;
            steps.Add(sent.IsNone ? into.Step with { Gap = into.GapIfFirst } : into.Step);
        }
        steps.Reverse();
        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PackedChoices[] FillRow(int sentFromA, long[] row, long[] previousRow)
    {
        var choices = new PackedChoices[_all.B + 1];
        for (int sentFromB = 0; sentFromB <= _all.B; sentFromB++)
        {
            var sent = new SentCounts(sentFromA, sentFromB);
            for (int state = 0; state < _line.Count; state++)
            {
                var (time, choice) = Soonest(_stepsInto[state], sent, row, previousRow);
                bool isStart = sent.IsNone && state == LineStates.AloneFromA;
                row[(sentFromB * _line.Count) + state] = isStart ? 0 : time;
                choices[sentFromB][state] = choice;
            }
        }
        return choices;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Time, int Choice) Soonest(IncomingStep[] steps, SentCounts sent, long[] row, long[] previousRow)
    {
        (long Time, int Choice) best = (Never, 0);
        for (int choice = 0; choice < steps.Length; choice++)
        {
            ref readonly IncomingStep into = ref steps[choice];
            SentCounts before = sent.Before(into.Step);
            if (before.A < 0 || before.B < 0)
                continue;
            long timeBefore = (before.A == sent.A ? row : previousRow)[(before.B * _line.Count) + into.FromState];
            if (timeBefore == Never)
                continue;

            long time = timeBefore + (before.IsNone ? into.GapIfFirst : into.Step.Gap);
            if (time >= best.Time)
                continue;
            bool isLateFromA = before.A < sent.A && time > _latestFromA[before.A];
            bool isLateFromB = before.B < sent.B && time > _latestFromB[before.B];
            if (!isLateFromA && !isLateFromB)
                best = (time, choice);
        }
        return best;
    }

    private readonly record struct IncomingStep(int FromState, ThroughRun Step, long GapIfFirst);
}
