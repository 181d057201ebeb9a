using System.Diagnostics;
using Railgap.Checking;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.SingleTrack;

/// <summary>Schedules the trains that queue for a single track, exactly, by dynamic programming.</summary>
public static class SingleTrackSolver
{
    /// <summary>The result is always optimal. Makespan, maximum lateness and weighted completion take quadratic time; other costs take longer.</summary>
    /// <exception cref="ArgumentException">The cost needs a due time that a train lacks, or a candidate siding is within a headway of an end.</exception>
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
        foreach (
            Duration? at in options.SidingCandidates.Count == 0
                ? []
                : options.SidingCandidates.Cast<Duration?>().Prepend(null)
        )
        {
            SingleTrackResult trial = Schedule(
                new SingleTrackProblem(problem.Trains, problem.Run, problem.Headway, at) { HeadwayAfterArrival = true },
                options,
                cancellation
            );
            sidings.Add(new SidingCost(at, trial.Objective!.Value));
            if (best is null || trial.Objective < best.Objective)
                best = trial;
        }
        if (best is null || problem.SidingAt is not null)
            best = Schedule(problem, options, cancellation);
        progress?.Report(new SearchProgress(clock.Elapsed, best.Objective, best.Bound));
        return best with { Sidings = sidings, SolveTime = clock.Elapsed };
    }

    private static SingleTrackResult Schedule(
        SingleTrackProblem problem,
        SingleTrackOptions options,
        CancellationToken cancellation
    )
    {
        var line = new LineStates(problem);
        // The trains are equal, so the earliest arrivals at an end might as well go to those that need them most.
        QueuedTrain[] inOrder =
        [
            .. problem.Trains.OrderBy(train =>
                options switch
                {
                    { CustomCost: not null } or { Minimize: QueueCost.Makespan } => 0,
                    { Minimize: QueueCost.WeightedCompletion } => -train.Weight,
                    _ => train.Due!.Value.Seconds,
                }
            ),
        ];
        QueuedTrain[][] queues =
        [
            Array.FindAll(inOrder, train => train.From == problem.Stations[0]),
            Array.FindAll(inOrder, train => train.From != problem.Stations[0]),
        ];
        var (steps, cost) = BestSteps(problem, options, line, queues, cancellation);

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

    private static (List<Step>, decimal) BestSteps(
        SingleTrackProblem problem,
        SingleTrackOptions options,
        LineStates line,
        QueuedTrain[][] queues,
        CancellationToken cancellation
    )
    {
        int[] counts = [queues[0].Length, queues[1].Length];
        if (options.CustomCost is { } custom)
            return new GeneralProgramme<decimal>(
                line,
                counts,
                (end, place, arrival) => custom.OfTrain(queues[end][place], new Time(arrival)),
                custom.Combine
            ).Solve(cancellation);
        if (options.Minimize == QueueCost.TotalTardiness)
        {
            long[][] due = Deadlines(0);
            var (schedule, late) = new GeneralProgramme<long>(
                line,
                counts,
                (end, place, arrival) => Math.Max(0, arrival - due[end][place]),
                (a, b) => checked(a + b)
            ).Solve(cancellation);
            return (schedule, late / 1000m);
        }

        // No step takes as long as three runs.
        double most =
            3.0
            * problem.Run.Milliseconds
            * (problem.Trains.Count + 1)
            * (1000 * (double)problem.Trains.Sum(train => train.Weight) + 1);
        var (steps, cost) =
            most < long.MaxValue / 2
                ? new ShiftProgramme<long>(line, queues, options.Minimize).Solve(cancellation)
                : new ShiftProgramme<Int128>(line, queues, options.Minimize).Solve(cancellation);
        return (
            options.Minimize == QueueCost.MaxLateness
                ? new DeadlineProgramme(line, Deadlines((long)(cost * 1000))).Solve(cancellation)
                : steps,
            cost
        );

        long[][] Deadlines(long grace) =>
            Array.ConvertAll(queues, queue => Array.ConvertAll(queue, train => train.Due!.Value.Milliseconds + grace));
    }

    private static IEnumerable<TrainRun> Runs(
        SingleTrackProblem problem,
        LineStates line,
        QueuedTrain[][] queues,
        List<Step> steps
    )
    {
        int[] sent = [0, 0];
        Time now = Time.Zero,
            sheltered = default;
        foreach (Step step in steps)
        {
            now += new Duration(step.Gap);
            // A train sets out for the siding as late as it may, and so waits at its station rather than on the line.
            if (step.Shelters)
                sheltered = now - problem.Headway;
            yield return Send(step.End, now);
            if (step.Releases)
                yield return Send(1 - step.End, sheltered);
        }

        TrainRun Send(int end, Time atSiding)
        {
            QueuedTrain train = queues[end][sent[end]++];
            return new TrainRun(
                train,
                atSiding - problem.ToSiding(train),
                now - atSiding,
                now + new Duration(line.ToGo[end])
            );
        }
    }
}
