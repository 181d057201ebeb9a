using System.Diagnostics;
using Railgap.Checking;
using Railgap.Dispatching.Plans;
using Railgap.Dispatching.Search;
using Railgap.Solving;

namespace Railgap.Dispatching;

/// <summary>Chooses each train's path and the order of trains on each resource, for the least cost of delay.</summary>
/// <remarks>
/// To read the solver, start at <see cref="DispatchSearch"/>. The folder <c>Plans</c> holds the plan and keeps its
/// times right, <c>Paths</c> routes one train, <c>Search</c> improves a plan, and <c>Exact</c> proves.
/// </remarks>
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
        var context = new DispatchContext(problem, new DispatchParameters());
        var best = new DispatchIncumbent(context.FreeRunning.Bound, ReportProgress);

        IReadOnlyList<string> reasons = [.. InfeasibilityReasons.OfSingleTrains(context)];
        if (reasons.Count == 0)
            reasons = new DispatchSearch(context, best, options ?? new DispatchOptions(), clock, cancellation).Run();

        DispatchResult result =
            reasons.Count > 0
                ? new DispatchResult { Status = Status.Infeasible, Reasons = reasons }
                : ResultOf(best, problem, context.Graph);
        return result with { SolveTime = clock.Elapsed };

        void ReportProgress(long? cost, long bound) => progress?.Report(new SearchProgress(clock.Elapsed, cost, bound));
    }

    private static DispatchResult ResultOf(DispatchIncumbent best, DispatchProblem problem, OperationGraph graph)
    {
        if (best.Plan is not { } plan)
        {
            return new DispatchResult
            {
                Status = Status.Unknown,
                Bound = best.Bound,
                Reasons = ["The search ended with neither a plan nor a proof that there is none."],
            };
        }

        List<DispatchEvent> events = [.. plan.InOrder().Select(ToEvent)];
        PlanGuard.Ensure(DispatchChecker.Check(problem, events, best.Cost));
        return new DispatchResult
        {
            Status = best.IsProven ? Status.Optimal : Status.Feasible,
            Objective = best.Cost,
            Bound = best.Bound,
            Events = events,
        };

        DispatchEvent ToEvent(int operation)
        {
            int train = graph.TrainOf(operation);
            return new DispatchEvent(plan.Start(operation), train, operation - graph.Entry(train));
        }
    }
}
