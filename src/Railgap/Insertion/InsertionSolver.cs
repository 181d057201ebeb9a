using System.Diagnostics;
using Railgap.Checking;
using Railgap.Insertion.Delays;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Insertion;

/// <summary>Puts extra trains through a station, one at a time, each with the earliest exit that is left.</summary>
public static class InsertionSolver
{
    /// <summary>Cancelling keeps the trains and days that are done.</summary>
    /// <exception cref="ArgumentException">The options name a train to copy that is not among the extra trains.</exception>
    public static InsertionResult Solve(
        InsertionProblem problem,
        InsertionOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new InsertionOptions();
        ExtraTrain? pattern = problem.Trains.FirstOrDefault(train => train.Id == options.Saturation?.Like);
        Require.That(
            options.Saturation is null || pattern is not null,
            $"There is no extra train '{options.Saturation?.Like}' to copy."
        );
        Require.That(
            options.Runs >= 0 && !(options.Until < Time.Zero),
            $"Neither the number of runs nor the end of the day may be negative."
        );
        var clock = Stopwatch.StartNew();
        using var deadline = new Deadline(options.TimeLimit, cancellation);

        var station = new StationPlanner(problem.Layout, options, deadline.Token);
        var day = new StationDay(station, problem.Occupancy);
        HashSet<string?> running =
            problem.BaseTrains.Count == 0 ? [] : [.. problem.Occupancy.Select(held => held.Train)];
        List<TrainOutcome> baseTrains =
        [
            .. problem
                .BaseTrains.Where(train => !running.Contains(train.Id))
                .OrderBy(train => train.IsShunting)
                .Select(day.Insert),
        ];
        Occupation[] timetable = options.Runs > 0 ? [.. day.Occupancy] : [];
        List<TrainOutcome> trains = [.. problem.Trains.Where(train => train != pattern).Select(day.Insert)];
        StationCapacity? capacity = pattern is null
            ? null
            : new Saturator(station, day, problem).Fill(pattern, options.Saturation!.Period, trains);
        PlanGuard.Ensure(
            InsertionChecker.Check(
                problem.Layout,
                problem.Occupancy,
                baseTrains.Concat(trains).Where(t => t.Plan is not null).Select(t => (t.Train, t.Plan!)),
                options
            )
        );

        Status status = StatusOf(trains, capacity);
        decimal? objective =
            trains.Exists(t => t.Plan is not null) && capacity is null ? trains.Sum(t => t.Plan?.Exit.Seconds) : null;
        progress?.Report(new SearchProgress(clock.Elapsed, objective, null));
        return new InsertionResult
        {
            Status = status,
            Objective = objective,
            Bound = status == Status.Optimal ? objective : null,
            Reasons =
            [
                .. baseTrains
                    .Concat(trains)
                    .Where(t => t.Refusal is not null)
                    .Select(t => $"{t.Train.Id}: {t.Refusal!.Reason}"),
            ],
            Trains = trains,
            BaseTrains = baseTrains,
            Capacity = capacity,
            RecordedDays = options.TriesRecordedDays ? DayTrials.Recorded(station, problem) : null,
            Simulation = options.Runs > 0 ? DayTrials.Simulated(station, problem, timetable) : null,
            SolveTime = clock.Elapsed,
        };
    }

    private static Status StatusOf(List<TrainOutcome> trains, StationCapacity? capacity)
    {
        bool isProven = trains.TrueForAll(train => train.IsProven);
        if (capacity is null && trains.TrueForAll(train => train.Plan is not null))
            return isProven ? Status.Optimal : Status.Feasible;
        return trains.Exists(train => train.Plan is not null) ? Status.Feasible
            : isProven ? Status.Infeasible
            : Status.Unknown;
    }
}
