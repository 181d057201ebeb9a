using System.Diagnostics;
using Railgap.Checking;
using Railgap.Model;
using Railgap.Rescheduling.Heuristics;
using Railgap.Rescheduling.Search;
using Railgap.Solving;

namespace Railgap.Rescheduling;

/// <summary>Chooses the closures' starts and the trains' new times together.</summary>
public static class RescheduleSolver
{
    /// <summary>The share of the time limit for resolving a timetable's own conflicts without the closures, for comparison.</summary>
    private const double ShareForBaseline = 0.15;

    private static readonly TimeSpan DiagnosisTime = TimeSpan.FromSeconds(5);

    /// <summary>The best plan found within the time limit or before cancellation. Every plan has passed <see cref="RevisionChecker"/>.</summary>
    public static RescheduleResult Solve(
        RescheduleProblem problem,
        RescheduleOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var clock = Stopwatch.StartNew();
        options ??= new RescheduleOptions();
        problem = problem.Spelt();
        Instance at = InstanceBuilder.Build(problem);
        var plannedConflicts = RevisionChecker.Check(
            RevisedTimetable.Unchanged(problem.Timetable),
            [],
            problem.Connections
        );
        // Checking the plan at the end takes about as long as all of the above.
        using var deadline = new Deadline(
            options.TimeLimit
                - clock.Elapsed
                - TimeSpan.FromTicks(Math.Min(clock.Elapsed.Ticks, options.TimeLimit.Ticks / 10)),
            cancellation
        );

        RescheduleResult result;
        decimal? baseline = plannedConflicts.Count == 0 ? 0 : null;
        if (options.Method == RescheduleMethod.Search)
        {
            if (baseline is null && problem.Closures.Count > 0)
                baseline = Baseline(problem, options, deadline);
            result = Search(at, options, deadline, progress, clock);
        }
        else
        {
            var (plan, failure) = FixedOrders.Solve(at, options.Method, deadline);
            result = plan is null ? new RescheduleResult { Reasons = [failure] } : Checked(plan, null);
        }
        if (problem.Closures.Count == 0 || result.Objective < baseline)
            baseline = result.Objective;
        return result with
        {
            PlannedConflicts = plannedConflicts,
            CostWithoutClosures = baseline,
            SolveTime = clock.Elapsed,
        };
    }

    private static RescheduleResult Search(
        Instance at,
        RescheduleOptions options,
        Deadline deadline,
        IProgress<SearchProgress>? progress,
        Stopwatch clock
    )
    {
        progress?.Report(new SearchProgress(clock.Elapsed, null, 0));
        var run = new SearchRun(
            at,
            options,
            progress is null
                ? null
                : now =>
                    progress.Report(
                        new SearchProgress(
                            clock.Elapsed,
                            now.Incumbent.Exists ? now.Incumbent.Cost.Delay * at.SecondsPerCost : null,
                            now.Bound * at.SecondsPerCost
                        )
                        {
                            Snapshot = now.Incumbent.Exists
                                ? () => Checked(now.Incumbent.Copy()!, now.Bound) with { SolveTime = clock.Elapsed }
                                : null,
                        }
                    )
        );
        run.Run(deadline);
        if (run.Incumbent.Copy() is { } best)
            return Checked(best, run.Bound);
        if (run.Impossible is { } members)
        {
            using Deadline diagnosing = deadline.Within(DiagnosisTime);
            return new RescheduleResult
            {
                Status = Status.Infeasible,
                Reasons = new Diagnosis(at.Problem, diagnosing).Explain(at, members),
            };
        }
        return new RescheduleResult
        {
            Bound = run.Bound * at.SecondsPerCost,
            Reasons = ["The search ended before it found a plan or showed that there is none."],
        };
    }

    private static decimal? Baseline(RescheduleProblem problem, SearchOptions options, Deadline deadline)
    {
        using Deadline share = deadline.Within(options.TimeLimit * ShareForBaseline);
        Instance at = InstanceBuilder.Build(problem.With(problem.Timetable.Trains, []));
        var run = new SearchRun(at, options);
        run.Run(share);
        return run.Incumbent.Exists ? run.Incumbent.Cost.Delay * at.SecondsPerCost : null;
    }

    internal static RescheduleResult Checked(Plan plan, long? bound)
    {
        RevisedTimetable revised = PlanReader.Timetable(plan);
        var closures = PlanReader.Closures(plan);
        var effects = Effects.Of(plan, revised);
        decimal cost = plan.TotalCost().Delay * plan.At.SecondsPerCost;
        PlanGuard.Ensure(
            RevisionChecker
                .Check(revised, closures, plan.At.Problem.Connections)
                .Concat(RequestRules.Check(plan.At.Problem, revised, closures))
        );
        if (cost != effects.Sum(effect => effect.Cost) || bound * plan.At.SecondsPerCost > cost)
            throw new InvalidOperationException(
                $"This is a bug in Railgap: its plan costs {effects.Sum(effect => effect.Cost)}, but it counted {cost} and bounded it by {bound * plan.At.SecondsPerCost}."
            );
        return new RescheduleResult
        {
            Status = cost == 0 || cost == bound * plan.At.SecondsPerCost ? Status.Optimal : Status.Feasible,
            Objective = cost,
            Bound = bound * plan.At.SecondsPerCost ?? (cost == 0 ? 0 : null),
            Timetable = revised,
            Closures = closures,
            Effects = effects,
        };
    }
}
