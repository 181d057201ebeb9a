using System.Numerics;
using System.Runtime.CompilerServices;

namespace Railgap.SingleTrack;

/// <summary>
/// The quadratic dynamic programme, for costs that change by a known amount when the rest of a schedule is shifted in time:
/// a maximum by the shift, and a weighted sum by the shift times the weight still to come. So the rest can be priced from
/// time zero, backwards from the last train, and time is no part of the state.
/// </summary>
/// <typeparam name="T">Wide enough for the cost, in milliseconds times thousandths of weight.</typeparam>
internal sealed class ShiftProgramme<T>
    where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
{
    private static readonly T Impossible = T.MaxValue;

    private readonly LineStates _line;
    private readonly bool _isSum;
    private readonly int _count0,
        _count1;

    /// <summary>For each end and train: its cost if a step at time zero sends it on.</summary>
    private readonly T[][] _own;

    /// <summary>For each end and train: the weight of that train and those behind it.</summary>
    private readonly T[][] _weightLeft;

    public ShiftProgramme(LineStates line, QueuedTrain[][] queues, QueueCost cost)
    {
        (_line, _isSum, _count0, _count1) = (
            line,
            cost == QueueCost.WeightedCompletion,
            queues[0].Length,
            queues[1].Length
        );
        _own =
        [
            .. queues.Select(
                (queue, end) =>
                    Array.ConvertAll(queue, train =>
                        _isSum
                            ? Weight(train) * T.CreateChecked(line.ToGo[end])
                            : T.CreateChecked(
                                line.ToGo[end] - (cost == QueueCost.MaxLateness ? train.Due!.Value.Milliseconds : 0)
                            )
                    )
            ),
        ];
        _weightLeft = Array.ConvertAll(queues, queue =>
        {
            var left = new T[queue.Length + 1];
            for (int i = queue.Length - 1; i >= 0; i--)
                left[i] = left[i + 1] + Weight(queue[i]);
            return left;
        });

        static T Weight(QueuedTrain train) => T.CreateChecked(train.Weight * 1000);
    }

    /// <summary>The best steps, and their cost in seconds.</summary>
    public (List<Step> Steps, decimal Cost) Solve(CancellationToken cancellation)
    {
        int states = _line.After.Length;
        // The costs are kept for two rows only.
        T[] row = new T[(_count1 + 1) * states],
            below = new T[row.Length];
        var choices = new Choices[_count0 + 1][];
        for (int sent0 = _count0; sent0 >= 0; sent0--)
        {
            cancellation.ThrowIfCancellationRequested();
            (row, below) = (below, row);
            choices[sent0] = FillRow(sent0, row, below);
        }

        var (cost, first) = Best(_line.First, 0, 0, row, below);
        List<Step> steps = [_line.First[first]];
        for (
            int sent0 = steps[0].Sends(0), sent1 = steps[0].Sends(1);
            sent0 < _count0 || sent1 < _count1;
            sent0 += steps[^1].Sends(0), sent1 += steps[^1].Sends(1)
        )
        {
            int state = steps[^1].Next;
            steps.Add(_line.After[state][choices[sent0][sent1][state]]);
        }
        return (steps, decimal.CreateChecked(cost) / (_isSum ? 1_000_000 : 1000));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Choices[] FillRow(int sent0, T[] row, T[] below)
    {
        Step[][] after = _line.After;
        var choices = new Choices[_count1 + 1];
        for (int sent1 = _count1; sent1 >= 0; sent1--)
        {
            for (int state = 0; state < after.Length; state++)
            {
                var (cost, choice) =
                    sent0 < _count0 || sent1 < _count1
                        ? Best(after[state], sent0, sent1, row, below)
                        : (
                            !LineStates.CanEnd(state) ? Impossible
                            : _isSum ? T.Zero
                            : T.MinValue,
                            0
                        );
                row[sent1 * after.Length + state] = cost;
                choices[sent1][state] = choice;
            }
        }
        return choices;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (T Cost, int Choice) Best(Step[] steps, int sent0, int sent1, T[] row, T[] below)
    {
        (T Cost, int Choice) best = (Impossible, 0);
        T perMillisecond = _isSum ? _weightLeft[0][sent0] + _weightLeft[1][sent1] : T.One;
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly Step step = ref steps[i];
            int sends0 = step.Sends(0),
                sends1 = step.Sends(1);
            if (sent0 + sends0 > _count0 || sent1 + sends1 > _count1)
                continue;
            T cost = (sends0 == 0 ? row : below)[(sent1 + sends1) * _line.After.Length + step.Next];
            if (cost == Impossible)
                continue;
            if (sends0 > 0)
                cost = Join(cost, _own[0][sent0]);
            if (sends1 > 0)
                cost = Join(cost, _own[1][sent1]);
            cost += T.CreateTruncating(step.Gap) * perMillisecond;
            if (cost < best.Cost)
                best = (cost, i);
        }
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Join(T a, T b) => _isSum ? a + b : T.Max(a, b);
}
