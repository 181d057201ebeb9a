using System.Diagnostics;
using Railgap.Checking;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.SingleTrack;

/// <summary>Schedules the trains that queue for a single track, exactly, by dynamic programming.</summary>
/// <remarks>To read the solver, start at <see cref="LineStates"/>, which all three dynamic programmes walk.</remarks>
public static class SingleTrackSolver
{
    private const decimal MillisecondsPerSecond = 1000;

    /// <summary>
    /// The result is always optimal. Makespan, maximum lateness and weighted completion take quadratic time; other
    /// costs take longer.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The cost needs a due time that a train lacks, or a candidate siding is within a headway of an end.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static SingleTrackResult Solve(
        SingleTrackProblem problem,
        SingleTrackOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var clock = Stopwatch.StartNew();
        options ??= new SingleTrackOptions();
        if (options is { CustomCost: null, Minimize: QueueCost.MaxLateness or QueueCost.TotalTardiness })
        {
            foreach (QueuedTrain train in problem.Trains)
                Require.That(train.Due is not null, $"Train '{train.Id}' has no due time.");
        }

        SingleTrackResult? best = null;
        List<SidingCost> sidings = [];
        foreach (SingleTrackProblem variant in SidingVariants(problem, options.SidingCandidates))
        {
            SingleTrackResult trial = Schedule(variant, options, cancellation);
            sidings.Add(new SidingCost(variant.SidingAt, trial.Objective!.Value));
            if (best is null || trial.Objective < best.Objective)
                best = trial;
        }
        if (best is null || problem.SidingAt is not null)
            best = Schedule(problem, options, cancellation);
        progress?.Report(new SearchProgress(clock.Elapsed, best.Objective, best.Bound));
        return best with { Sidings = sidings, SolveTime = clock.Elapsed };
    }

    /// <summary>The line with no siding, and then with each candidate, all under the same rule on headways.</summary>
    private static IEnumerable<SingleTrackProblem> SidingVariants(
        SingleTrackProblem problem,
        IReadOnlyList<Duration> candidates
    )
    {
        Duration?[] positions = candidates.Count == 0 ? [] : [null, .. candidates];
        foreach (Duration? position in positions)
            yield return new(problem.Trains, problem.Run, problem.Headway, position) { HeadwayAfterArrival = true };
    }

    private static SingleTrackResult Schedule(
        SingleTrackProblem problem,
        SingleTrackOptions options,
        CancellationToken cancellation
    )
    {
        var line = new LineStates(problem);
        var queues = EndQueues.InBestOrder(problem, options);
        var (steps, cost) = options switch
        {
            { CustomCost: { } custom } => LeastCustomCost(line, queues, custom, cancellation),
            { Minimize: QueueCost.TotalTardiness } => LeastTardiness(line, queues, cancellation),
            _ when FitsIn64Bits(problem) => new TimeShiftDp<long>(line, queues, options.Minimize).Solve(cancellation),
            _ => new TimeShiftDp<Int128>(line, queues, options.Minimize).Solve(cancellation),
        };
        if (options is { CustomCost: null, Minimize: QueueCost.MaxLateness })
            steps = new DeadlineDp(line, queues, (long)(cost * MillisecondsPerSecond)).Solve(cancellation);

        var runs = Runs(problem, line, queues, steps).ToDictionary(run => run.Train.Id);
        var result = new SingleTrackResult(problem, [.. problem.Trains.Select(train => runs[train.Id])])
        {
            Status = Status.Optimal,
            Objective = cost,
            Bound = cost,
        };
        PlanGuard.Ensure(SingleTrackChecker.Check(problem, result.Runs));
        if (options.CustomCost is null)
            PlanGuard.Ensure(SingleTrackChecker.CheckCost(result.Runs, options.Minimize, cost));
        return result;
    }

    private static (List<ThroughRun> Steps, decimal Cost) LeastCustomCost(
        LineStates line,
        EndQueues queues,
        CustomCost custom,
        CancellationToken cancellation
    )
    {
        return new RegularCostDp<decimal>(line, queues, CostOfTrain, custom.Combine).Solve(cancellation);

        decimal CostOfTrain(QueuedTrain train, long arrival) => custom.OfTrain(train, new Time(arrival));
    }

    private static (List<ThroughRun> Steps, decimal Cost) LeastTardiness(
        LineStates line,
        EndQueues queues,
        CancellationToken cancellation
    )
    {
        var (steps, milliseconds) = new RegularCostDp<long>(line, queues, Tardiness, Sum).Solve(cancellation);
        return (steps, milliseconds / MillisecondsPerSecond);

        static long Tardiness(QueuedTrain train, long arrival) => Math.Max(0, arrival - train.Due!.Value.Milliseconds);

        static long Sum(long one, long other) => checked(one + other);
    }

    private static bool FitsIn64Bits(SingleTrackProblem problem)
    {
        // No step takes as long as three runs.
        double lastArrival = 3.0 * problem.Run.Milliseconds * (problem.Trains.Count + 1);
        double thousandthsOfWeight = 1000 * (double)problem.Trains.Sum(train => train.Weight);
        return lastArrival * (thousandthsOfWeight + 1) < long.MaxValue / 2;
    }

    /// <summary>Turns the steps into each train's times.</summary>
    private static IEnumerable<TrainRun> Runs(
        SingleTrackProblem problem,
        LineStates line,
        EndQueues queues,
        List<ThroughRun> steps
    )
    {
        Queue<QueuedTrain> waitingAtA = new(queues.A);
        Queue<QueuedTrain> waitingAtB = new(queues.B);
        Time now = Time.Zero;
        Time enteredSiding = default;
        foreach (ThroughRun step in steps)
        {
            now += new Duration(step.Gap);
            // A train sets out for the siding as late as it may, and so waits at its station rather than on the line.
            if (step.OpposingEnters)
                enteredSiding = now - problem.Headway;
            yield return SendOn(step.From, atSiding: now);
            if (step.OpposingLeaves)
                yield return SendOn(step.From == LineEnd.A ? LineEnd.B : LineEnd.A, atSiding: enteredSiding);
        }

        TrainRun SendOn(LineEnd end, Time atSiding)
        {
            QueuedTrain train = (end == LineEnd.A ? waitingAtA : waitingAtB).Dequeue();
            Time departure = atSiding - problem.ToSiding(train);
            Time arrival = now + new Duration(line.ToGoFrom(end));
            return new TrainRun(train, departure, SidingWait: now - atSiding, arrival);
        }
    }
}
