using System.Diagnostics;
using Railgap.Checking;
using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Heuristics;
using Railgap.Rescheduling.Scheduling;
using Railgap.Rescheduling.Search;
using Railgap.Solving;

namespace Railgap.Rescheduling;

/// <summary>Chooses the closures' starts and the trains' new times together.</summary>
/// <remarks>To read the solver, start at docs/methods/reschedule.md, which explains its folders and terms.</remarks>
public static class RescheduleSolver
{
    /// <summary>The share of the search for resolving a timetable's own conflicts without the closures.</summary>
    private const double ShareForBaseline = 0.15;

    /// <summary>The most of the time limit that is kept back for finishing and checking the plan.</summary>
    private const double ShareForChecking = 0.1;

    /// <summary>On a busy machine, setting up can use the whole limit. A late plan is then better than none.</summary>
    private const double LeastShareForSearch = 0.5;

    private const string Undecided = "The search ended before it found a plan or showed that there is none.";

    /// <summary>
    /// The best plan found within the time limit or effort, or before cancellation.
    /// Every plan has passed <see cref="RevisionChecker"/>.
    /// </summary>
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
        SearchContext context = SearchContext.Of(problem, allowsOnlyDelay: options.Method != RescheduleMethod.Search);
        var plannedConflicts = context.PlannedConflicts;
        using var deadline = new Deadline(TimeForSearch(options, clock.Elapsed), cancellation);

        decimal? baseline = plannedConflicts.Count == 0 ? 0 : null;
        RescheduleResult result;
        if (options.Method == RescheduleMethod.Search)
        {
            if (baseline is null && problem.Closures.Count > 0)
                baseline = CostWithoutClosures(problem, plannedConflicts, options, deadline);
            result = Search(context, options, deadline, progress, clock);
        }
        else
        {
            var (plan, failure) = FixedOrders.Solve(context, options.Method, deadline);
            result = plan is null
                ? new RescheduleResult { Reasons = [failure] }
                : CheckedResult.Of(context, plan, null);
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

    /// <summary>Checking the plan at the end takes about as long as setting the search up did.</summary>
    private static TimeSpan TimeForSearch(RescheduleOptions options, TimeSpan setUp)
    {
        if (options.Effort is not null)
            return Deadline.Longest;
        TimeSpan mostForChecking = options.TimeLimit * ShareForChecking;
        TimeSpan left = options.TimeLimit - setUp - (setUp < mostForChecking ? setUp : mostForChecking);
        TimeSpan least = options.TimeLimit * LeastShareForSearch;
        return left > least ? left : least;
    }

    private static RescheduleResult Search(
        SearchContext context,
        RescheduleOptions options,
        Deadline deadline,
        IProgress<SearchProgress>? progress,
        Stopwatch clock
    )
    {
        Pricing pricing = context.Graph.Pricing;
        progress?.Report(new SearchProgress(clock.Elapsed, null, 0));
        var run = new SearchRun(context, options) { Progress = now => progress?.Report(Report(now.Best, now.Bound)) };
        run.Run(deadline);
        if (run.Best is { } best)
            return Finished(best, run.Bound);
        if (run.Impossible is not { } jobs)
            return new RescheduleResult { Bound = pricing.Seconds(run.Bound), Reasons = [Undecided] };
        var reasons = new Diagnosis(context.Graph.Problem, deadline).Explain(jobs);
        return new RescheduleResult { Status = Status.Infeasible, Reasons = reasons };

        SearchProgress Report(Plan? plan, long bound) =>
            new(clock.Elapsed, plan is null ? null : pricing.Seconds(plan.Cost.Delay), pricing.Seconds(bound))
            {
                Snapshot = plan is null ? null : () => Finished(plan, bound) with { SolveTime = clock.Elapsed },
            };

        RescheduleResult Finished(Plan plan, long bound) =>
            CheckedResult.Of(context, Finisher.Finish(context.Graph, plan), bound);
    }

    private static decimal? CostWithoutClosures(
        RescheduleProblem problem,
        IReadOnlyList<Conflict> conflicts,
        RescheduleOptions options,
        Deadline deadline
    )
    {
        using Deadline share = deadline.Share(ShareForBaseline);
        var graph = new EventGraph(problem.With(problem.Timetable.Trains, []));
        var run = new SearchRun(
            new SearchContext(graph, conflicts),
            options with
            {
                Effort = options.Effort * ShareForBaseline,
            }
        );
        run.Run(share);
        return run.Best is { } plan ? graph.Pricing.Seconds(plan.Cost.Delay) : null;
    }
}
