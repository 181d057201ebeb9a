using System.Diagnostics;
using Railgap.Checking;
using Railgap.Insertion.Delays;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Insertion;

/// <summary>Puts extra trains through a station, one at a time, each with the earliest exit that is left.</summary>
/// <remarks>
/// To read the solver, start at <see cref="TrainPlanner"/>. The folder <c>Routing</c> finds routes, <c>Timing</c> times
/// them, <c>Delays</c> tries disturbed days, and <c>Timetabled</c> estimates the occupancy from a timetable.
/// </remarks>
public static class InsertionSolver
{
    /// <summary>Cancelling keeps the trains and days that are done.</summary>
    /// <exception cref="ArgumentException">The train to copy is not among the extra trains.</exception>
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
        List<TrainOutcome> baseTrains = [.. BaseTrainsWithoutPlan(problem).Select(day.Insert)];
        Occupation[] timetable = options.Runs > 0 ? [.. day.Occupancy] : [];
        List<TrainOutcome> trains = [.. problem.Trains.Where(train => train != pattern).Select(day.Insert)];
        StationCapacity? capacity = pattern is null
            ? null
            : new Saturator(station, day, problem).Fill(pattern, options.Saturation!.Period, trains);
        List<TrainOutcome> all = [.. baseTrains, .. trains];
        var placed = all.Where(outcome => outcome.Plan is not null).Select(outcome => (outcome.Train, outcome.Plan!));
        PlanGuard.Ensure(InsertionChecker.Check(problem.Layout, problem.Occupancy, placed, options));

        Status status = StatusOf(trains, capacity);
        bool hasObjective = capacity is null && trains.Exists(outcome => outcome.Plan is not null);
        decimal? objective = hasObjective ? trains.Sum(outcome => outcome.Plan?.Exit.Seconds) : null;
        var refused = all.Where(outcome => outcome.Refusal is not null);
        progress?.Report(new SearchProgress(clock.Elapsed, objective, null));
        return new InsertionResult
        {
            Status = status,
            Objective = objective,
            Bound = status == Status.Optimal ? objective : null,
            Reasons = [.. refused.Select(outcome => $"{outcome.Train.Id}: {outcome.Refusal!.Reason}")],
            Trains = trains,
            BaseTrains = baseTrains,
            Capacity = capacity,
            RecordedDays = options.TriesRecordedDays ? DayTrials.Recorded(station, problem) : null,
            Simulation = options.Runs > 0 ? DayTrials.Simulated(station, problem, timetable) : null,
            SolveTime = clock.Elapsed,
        };
    }

    /// <summary>Trains come before shunting moves, which may start late.</summary>
    private static IEnumerable<ExtraTrain> BaseTrainsWithoutPlan(InsertionProblem problem)
    {
        if (problem.BaseTrains.Count == 0)
            return [];
        HashSet<string?> running = [.. problem.Occupancy.Select(held => held.Train)];
        return problem.BaseTrains.Where(train => !running.Contains(train.Id)).OrderBy(train => train.IsShunting);
    }

    private static Status StatusOf(List<TrainOutcome> trains, StationCapacity? capacity)
    {
        bool isProven = trains.TrueForAll(train => train.IsProven);
        if (capacity is null && trains.TrueForAll(train => train.Plan is not null))
            return isProven ? Status.Optimal : Status.Feasible;
        if (trains.Exists(train => train.Plan is not null))
            return Status.Feasible;
        return isProven ? Status.Infeasible : Status.Unknown;
    }
}
