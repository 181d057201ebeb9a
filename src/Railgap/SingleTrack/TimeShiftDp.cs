using System.Numerics;
using System.Runtime.CompilerServices;

namespace Railgap.SingleTrack;

/// <summary>
/// The quadratic dynamic programme, for costs that change by a known amount when the rest of a schedule is shifted in
/// time: a maximum by the shift, and a weighted sum by the shift times the weight still to come. So the rest can be
/// priced from time zero, backwards from the last train, and time is no part of the state.
/// </summary>
/// <typeparam name="T">Wide enough for the cost, in milliseconds times thousandths of weight.</typeparam>
internal sealed class TimeShiftDp<T>
    where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int Thousand = 1000;
    private static readonly T Impossible = T.MaxValue;

    private readonly LineStates _line;
    private readonly SentCounts _all;
    private readonly QueueCost _kind;

    // For each train of an end: its cost if a step at time zero sends it on.
    private readonly T[] _costFromA;
    private readonly T[] _costFromB;

    // For each train of an end: the weight of that train and those behind it.
    private readonly T[] _weightLeftAtA;
    private readonly T[] _weightLeftAtB;

    public TimeShiftDp(LineStates line, EndQueues queues, QueueCost kind)
    {
        _line = line;
        _all = queues.All;
        _kind = kind;
        _costFromA = Array.ConvertAll(queues.A, train => CostOfArrival(train, line.ToGoFromA));
        _costFromB = Array.ConvertAll(queues.B, train => CostOfArrival(train, line.ToGoFromB));
        _weightLeftAtA = WeightsLeft(queues.A);
        _weightLeftAtB = WeightsLeft(queues.B);
    }

    private bool IsSum => _kind == QueueCost.WeightedCompletion;

    /// <summary>The best steps, and their cost in seconds.</summary>
    public (List<ThroughRun> Steps, decimal Cost) Solve(CancellationToken cancellation)
    {
        // A row has the costs to go for one count from A, by count from B and state. Only two rows are kept.
        var row = new T[(_all.B + 1) * _line.Count];
        var nextRow = new T[row.Length];
        var choices = new PackedChoices[_all.A + 1][];
        for (int sentFromA = _all.A; sentFromA >= 0; sentFromA--)
        {
            cancellation.ThrowIfCancellationRequested();
            (row, nextRow) = (nextRow, row);
            choices[sentFromA] = FillRow(sentFromA, row, nextRow);
        }

        var (cost, firstChoice) = Cheapest(_line.FirstSteps, default, row, nextRow);
        decimal seconds = decimal.CreateChecked(cost) / (IsSum ? Thousand * Thousand : Thousand);
        return (Follow(choices, _line.FirstSteps[firstChoice]), seconds);
    }

    private static T Weight(QueuedTrain train) => T.CreateChecked(train.Weight * Thousand);

    private static T[] WeightsLeft(QueuedTrain[] queue)
    {
        var left = new T[queue.Length + 1];
        for (int place = queue.Length - 1; place >= 0; place--)
            left[place] = left[place + 1] + Weight(queue[place]);
        return left;
    }

    private T CostOfArrival(QueuedTrain train, long arrival) =>
        _kind switch
        {
            QueueCost.WeightedCompletion => Weight(train) * T.CreateChecked(arrival),
            QueueCost.MaxLateness => T.CreateChecked(arrival - train.Due!.Value.Milliseconds),
            _ => T.CreateChecked(arrival),
        };

    private List<ThroughRun> Follow(PackedChoices[][] choices, ThroughRun first)
    {
        List<ThroughRun> steps = [first];
        for (SentCounts sent = new SentCounts(0, 0).After(first); sent != _all; sent = sent.After(steps[^1]))
        {
            int state = steps[^1].NextState;
            steps.Add(_line.StepsAfter[state][choices[sent.A][sent.B][state]]);
        }
        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PackedChoices[] FillRow(int sentFromA, T[] row, T[] nextRow)
    {
        ThroughRun[][] stepsAfter = _line.StepsAfter;
        var choices = new PackedChoices[_all.B + 1];
        for (int sentFromB = _all.B; sentFromB >= 0; sentFromB--)
        {
            var sent = new SentCounts(sentFromA, sentFromB);
            bool isComplete = sentFromA == _all.A && sentFromB == _all.B;
            for (int state = 0; state < stepsAfter.Length; state++)
            {
                var (cost, choice) = isComplete
                    ? (FinalCost(state), 0)
                    : Cheapest(stepsAfter[state], sent, row, nextRow);
                row[(sentFromB * stepsAfter.Length) + state] = cost;
                choices[sentFromB][state] = choice;
            }
        }
        return choices;
    }

    /// <summary>The cost of no trains at all, which leaves any other as it is in <see cref="Join"/>.</summary>
    private T FinalCost(int state)
    {
        if (!_line.FinalStates.Contains(state))
            return Impossible;
        return IsSum ? T.Zero : T.MinValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (T Cost, int Choice) Cheapest(ThroughRun[] steps, SentCounts sent, T[] row, T[] nextRow)
    {
        (T Cost, int Choice) best = (Impossible, 0);
        T perMillisecond = IsSum ? _weightLeftAtA[sent.A] + _weightLeftAtB[sent.B] : T.One;
        for (int choice = 0; choice < steps.Length; choice++)
        {
            ref readonly ThroughRun step = ref steps[choice];
            SentCounts after = sent.After(step);
            if (after.Exceeds(_all))
                continue;
            T cost = (after.A == sent.A ? row : nextRow)[(after.B * _line.Count) + step.NextState];
            if (cost == Impossible)
                continue;

            if (after.A > sent.A)
                cost = Join(cost, _costFromA[sent.A]);
            if (after.B > sent.B)
                cost = Join(cost, _costFromB[sent.B]);
            cost += T.CreateTruncating(step.Gap) * perMillisecond;
            if (cost < best.Cost)
                best = (cost, choice);
        }
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Join(T one, T other) => IsSum ? one + other : T.Max(one, other);
}
