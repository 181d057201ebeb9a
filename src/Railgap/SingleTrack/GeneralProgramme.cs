namespace Railgap.SingleTrack;

/// <summary>
/// The dynamic programme of Lazarev, Musatova and Tarasov for any regular cost, with time in the state. It runs forwards,
/// and so visits only the times that can occur. Of two ways to a state, one that is no sooner and no cheaper is dropped.
/// </summary>
/// <param name="line">The steps.</param>
/// <param name="counts">The number of trains at each end.</param>
/// <param name="ofTrain">The cost of an end's nth train arriving at a time in milliseconds.</param>
/// <param name="combine">Joins two costs.</param>
internal sealed class GeneralProgramme<T>(
    LineStates line,
    int[] counts,
    Func<int, int, long, T> ofTrain,
    Func<T, T, T> combine
)
    where T : struct, IComparable<T>
{
    /// <summary>One way to a state. The chain keeps its steps, and the collector frees those that lead nowhere.</summary>
    private sealed record Way(long Time, T Cost, Step Step, Way? Before);

    public (List<Step> Steps, T Cost) Solve(CancellationToken cancellation)
    {
        List<Way>?[,] row = NewRow(),
            below = NewRow();
        foreach (Step step in line.First)
            Extend([null], step, 0, 0);
        for (int sent0 = 0; sent0 <= counts[0]; sent0++)
        {
            if (sent0 > 0)
                (row, below) = (below, NewRow());
            for (int sent1 = 0; sent1 <= counts[1]; sent1++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (int state = 0; state < line.After.Length; state++)
                {
                    if (row[sent1, state] is not { } ways)
                        continue;
                    foreach (Step step in line.After[state])
                        Extend(ways, step, sent0, sent1);
                }
            }
        }

        Way best = Enumerable
            .Range(0, line.After.Length)
            .Where(LineStates.CanEnd)
            .SelectMany(state => row[counts[1], state] ?? [])
            .MinBy(way => (way.Cost, way.Time))!;
        List<Step> steps = [];
        for (Way? way = best; way is not null; way = way.Before)
            steps.Add(way.Step);
        steps.Reverse();
        return (steps, best.Cost);

        void Extend(IReadOnlyList<Way?> ways, Step step, int sent0, int sent1)
        {
            int next0 = sent0 + step.Sends(0),
                next1 = sent1 + step.Sends(1);
            if (next0 > counts[0] || next1 > counts[1])
                return;
            ref List<Way>? target = ref (next0 == sent0 ? row : below)[next1, step.Next];
            target = Merge(target ?? [], ways, step, sent0, sent1);
        }
    }

    private List<Way>?[,] NewRow() => new List<Way>?[counts[1] + 1, line.After.Length];

    /// <summary>The known ways to a state together with those that take a step to it. Along each list, time rises and cost falls.</summary>
    private List<Way>? Merge(List<Way> known, IReadOnlyList<Way?> ways, Step step, int sent0, int sent1)
    {
        List<Way> merged = new(known.Count + 1);
        int taken = 0;
        for (int i = 0; i < ways.Count; i++)
        {
            long time = (ways[i]?.Time ?? 0) + step.Gap;
            T? sum = ways[i]?.Cost;
            if (step.Sends(0) > 0)
                sum = Join(sum, ofTrain(0, sent0, time + line.ToGo[0]));
            if (step.Sends(1) > 0)
                sum = Join(sum, ofTrain(1, sent1, time + line.ToGo[1]));
            while (taken < known.Count && known[taken].Time <= time)
                Keep(known[taken++]);
            if (IsCheaper(sum!.Value))
                Keep(new Way(time, sum.Value, step, ways[i]));
        }
        while (taken < known.Count)
            Keep(known[taken++]);
        return merged.Count > 0 ? merged : null;

        bool IsCheaper(T cost) => merged.Count == 0 || cost.CompareTo(merged[^1].Cost) < 0;

        void Keep(Way way)
        {
            if (!IsCheaper(way.Cost))
                return;
            if (merged.Count > 0 && merged[^1].Time == way.Time)
                merged[^1] = way;
            else
                merged.Add(way);
        }
    }

    private T Join(T? sum, T term) => sum is { } earlier ? combine(earlier, term) : term;
}
