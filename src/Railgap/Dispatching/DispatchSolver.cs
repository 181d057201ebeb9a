using System.Diagnostics;
using Railgap.Checking;
using Railgap.Dispatching.Search;
using Railgap.Solving;

namespace Railgap.Dispatching;

/// <summary>Chooses each train's path and the order of trains on each resource, for the least cost of delay.</summary>
public static class DispatchSolver
{
    /// <summary>Searches until the time limit, cancellation or a proof, and returns the best plan found.</summary>
    public static DispatchResult Solve(
        DispatchProblem problem,
        DispatchOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var clock = Stopwatch.StartNew();
        var graph = new OperationGraph(problem);
        var freeRun = new FreeRun(graph);
        var best = new Incumbent(freeRun.Bound, (cost, bound) =>
            progress?.Report(new SearchProgress(clock.Elapsed, cost, bound))
        );
        IReadOnlyList<string> reasons = [.. Impossibility.OfSingleTrains(graph, freeRun)];
        if (reasons.Count == 0)
            reasons = new SearchRounds(
                graph,
                freeRun,
                best,
                options ?? new DispatchOptions(),
                clock,
                cancellation
            ).Run();

        if (reasons.Count > 0)
            return new DispatchResult
            {
                Status = Status.Infeasible,
                Reasons = reasons,
                SolveTime = clock.Elapsed,
            };
        if (best.Schedule is not { } schedule)
        {
            return new DispatchResult
            {
                Status = Status.Unknown,
                Bound = best.Bound,
                Reasons = ["The search ended with neither a plan nor a proof that there is none."],
                SolveTime = clock.Elapsed,
            };
        }

        List<DispatchEvent> events =
        [
            .. schedule
                .InOrder()
                .Select(operation =>
                {
                    int train = graph.Operations[operation].Train;
                    return new DispatchEvent(schedule.Start(operation), train, operation - graph.Entry(train));
                }),
        ];
        PlanGuard.Ensure(DispatchChecker.Check(problem, events, best.Cost));
        return new DispatchResult
        {
            Status = best.IsProven ? Status.Optimal : Status.Feasible,
            Objective = best.Cost,
            Bound = best.Bound,
            Events = events,
            SolveTime = clock.Elapsed,
        };
    }
}
