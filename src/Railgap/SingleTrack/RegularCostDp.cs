namespace Railgap.SingleTrack;

/// <summary>
/// The dynamic programme of Lazarev, Musatova and Tarasov for any regular cost, which is one that never falls with
/// time. Time is part of the state. It runs forwards, and so visits only the times that can occur. Each state keeps a
/// Pareto front: a schedule that is no sooner and no cheaper than another is dropped.
/// </summary>
/// <param name="line">The steps.</param>
/// <param name="queues">The trains.</param>
/// <param name="costOfTrain">The cost of a train's arriving at a time in milliseconds.</param>
/// <param name="combine">Joins two costs.</param>
internal sealed class RegularCostDp<T>(
    LineStates line,
    EndQueues queues,
    Func<QueuedTrain, long, T> costOfTrain,
    Func<T, T, T> combine
)
    where T : struct, IComparable<T>
{
    // A row has the fronts for one count from A, by count from B and state. Only two rows are kept.
    private List<PartialSchedule>?[,] _row = NewRow(line, queues);
    private List<PartialSchedule>?[,] _nextRow = NewRow(line, queues);

    public (List<ThroughRun> Steps, T Cost) Solve(CancellationToken cancellation)
    {
        foreach (ThroughRun step in line.FirstSteps)
            Extend([null], step, default);
        for (int sentFromA = 0; sentFromA <= queues.All.A; sentFromA++)
        {
            if (sentFromA > 0)
                (_row, _nextRow) = (_nextRow, NewRow(line, queues));
            for (int sentFromB = 0; sentFromB <= queues.All.B; sentFromB++)
            {
                cancellation.ThrowIfCancellationRequested();
                ExtendAll(new SentCounts(sentFromA, sentFromB));
            }
        }

        var complete = line.FinalStates.SelectMany(state => _row[queues.All.B, state] ?? []);
        PartialSchedule best = complete.MinBy(schedule => (schedule.Cost, schedule.Time))!;
        List<ThroughRun> steps = [];
        for (PartialSchedule? schedule = best; schedule is not null; schedule = schedule.Before)
            steps.Add(schedule.LastStep);
        steps.Reverse();
        return (steps, best.Cost);
    }

    private static List<PartialSchedule>?[,] NewRow(LineStates line, EndQueues queues) =>
        new List<PartialSchedule>?[queues.All.B + 1, line.Count];

    private void ExtendAll(SentCounts sent)
    {
        for (int state = 0; state < line.Count; state++)
        {
            if (_row[sent.B, state] is not { } front)
                continue;
            foreach (ThroughRun step in line.StepsAfter[state])
                Extend(front, step, sent);
        }
    }

    /// <summary>
    /// Adds a step to each schedule of a front, and merges the results into the front that they reach.
    /// </summary>
    /// <param name="front">Along it, time rises and cost falls. Null stands for the empty schedule.</param>
    /// <param name="step">The step to add.</param>
    /// <param name="sent">The counts before the step.</param>
    private void Extend(IReadOnlyList<PartialSchedule?> front, ThroughRun step, SentCounts sent)
    {
        SentCounts after = sent.After(step);
        if (after.Exceeds(queues.All))
            return;
        ref List<PartialSchedule>? target = ref (step.SendsFromA ? _nextRow : _row)[after.B, step.NextState];
        List<PartialSchedule> known = target ?? [];
        List<PartialSchedule> merged = new(known.Count + 1);
        int taken = 0;
        for (int i = 0; i < front.Count; i++)
        {
            long time = (front[i]?.Time ?? 0) + step.Gap;
            T cost = CostAfter(front[i]?.Cost, step, sent, time);
            while (taken < known.Count && known[taken].Time <= time)
                AddUnlessDominated(merged, known[taken++]);
            if (IsCheapest(merged, cost))
                AddUnlessDominated(merged, new PartialSchedule(time, cost, step, front[i]));
        }
        while (taken < known.Count)
            AddUnlessDominated(merged, known[taken++]);
        target = merged;
    }

    private T CostAfter(T? cost, ThroughRun step, SentCounts sent, long time)
    {
        if (step.SendsFromA)
            cost = Join(cost, costOfTrain(queues.A[sent.A], time + line.ToGoFromA));
        if (step.SendsFromB)
            cost = Join(cost, costOfTrain(queues.B[sent.B], time + line.ToGoFromB));
        return cost!.Value;
    }

    private T Join(T? sum, T term) => sum is { } earlier ? combine(earlier, term) : term;

    private static bool IsCheapest(List<PartialSchedule> front, T cost) =>
        front.Count == 0 || cost.CompareTo(front[^1].Cost) < 0;

    /// <summary>The schedule must be no sooner than any in the front.</summary>
    private static void AddUnlessDominated(List<PartialSchedule> front, PartialSchedule schedule)
    {
        if (!IsCheapest(front, schedule.Cost))
            return;
        if (front.Count > 0 && front[^1].Time == schedule.Time)
            front[^1] = schedule;
        else
            front.Add(schedule);
    }

    /// <summary>A chain of steps. The garbage collector frees those that lead nowhere.</summary>
    private sealed record PartialSchedule(long Time, T Cost, ThroughRun LastStep, PartialSchedule? Before);
}
