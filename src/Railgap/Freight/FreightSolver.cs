using System.Diagnostics;
using Railgap.Checking;
using Railgap.Freight.Chains;
using Railgap.Freight.Closures;
using Railgap.Freight.Search;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight;

/// <summary>Gives each freight train a chain of slots.</summary>
/// <remarks>
/// To read the solver, start at <see cref="IndependenceDetection"/>. The folder <c>Chains</c> routes one train,
/// <c>Closures</c> places the works, and <c>Search</c> shares the slots out and proves the result.
/// </remarks>
public static class FreightSolver
{
    private const string Stopped = "The search stopped before it had a plan. Raise the time limit.";

    /// <summary>
    /// Places as many trains as possible, then at the least cost, and says why each of the others cannot run.
    /// </summary>
    /// <exception cref="OverflowException">
    /// The weights have so many digits that the costs cannot be kept exact.
    /// </exception>
    public static FreightResult Solve(
        FreightProblem problem,
        FreightOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new FreightOptions();
        foreach (FreightTrain kind in options.Spare)
            problem.Validate(kind);
        var clock = Stopwatch.StartNew();
        using var deadline = new Deadline(options.TimeLimit, cancellation);
        var catalogue = new SlotCatalogue(problem);
        FreightResult result;
        try
        {
            result = Allocate(catalogue, options, deadline, ReportProgress);
        }
        catch (OperationCanceledException)
        {
            result = FreightResults.NoPlan(problem, Status.Unknown, Stopped);
        }

        // A result that says why in its reasons has no plan to check or to build on.
        if (result.Reasons.Count == 0)
            result = CheckAndExplain(catalogue, result, options, cancellation);
        return result with { Sections = FreightResults.UseBySection(problem, result), SolveTime = clock.Elapsed };

        void ReportProgress(decimal cost, decimal bound) =>
            progress?.Report(new SearchProgress(clock.Elapsed, cost, bound));
    }

    private static FreightResult Allocate(
        SlotCatalogue catalogue,
        FreightOptions options,
        Deadline deadline,
        Action<decimal, decimal> report
    )
    {
        FreightProblem problem = catalogue.Problem;
        var (starts, isProven) = new ClosurePlacer(catalogue, catalogue.Movable, catalogue.Room).Earliest(deadline);
        if (starts is null && isProven)
            return FreightResults.NoPlan(problem, Status.Infeasible, WhyNoStarts(catalogue.Movable));
        if (starts is null)
            return FreightResults.NoPlan(problem, Status.Unknown, Stopped);

        var costs = new IntegerCosts(options.Weights, problem);
        if (options.Method == FreightMethod.Decomposition)
            return OriginDestinationDecomposition.Solve(catalogue, costs, starts, options, deadline);

        var allocation = new AllocationProblem(
            catalogue,
            problem.Trains,
            costs,
            catalogue.Room,
            options,
            deadline.Token
        );
        FreightIncumbent found = new IndependenceDetection(allocation, starts, FreightAim.Best, Report).Run(deadline);
        return FreightResults.Plan(
            catalogue,
            allocation.PathsOf(found.Best),
            found.Best.Starts,
            options.Weights,
            placedBound: allocation.TrainCount - found.LeftOutBound,
            costBound: found.CostBound * costs.Unit
        );

        void Report(FreightIncumbent now) => report(now.Best.Cost * costs.Unit, now.CostBound * costs.Unit);
    }

    private static FreightResult CheckAndExplain(
        SlotCatalogue catalogue,
        FreightResult plan,
        FreightOptions options,
        CancellationToken cancellation
    )
    {
        FreightProblem problem = catalogue.Problem;
        PlanGuard.Ensure(FreightChecker.Check(problem, plan.Paths, plan.Closures));
        return plan with
        {
            Unplaced = UnplacedReasons.Find(catalogue, plan, options.TimeLimit, cancellation),
            Spare = [.. options.Spare.Select(kind => SpareCounter.Count(problem, plan, kind, options, cancellation))],
            Reasons = plan.Status == Status.Infeasible ? ["None of the trains can run."] : [],
        };
    }

    private static string WhyNoStarts(MovableClosure[] movable)
    {
        if (movable.FirstOrDefault(works => works.Choices.Length == 0)?.Closure is { } closure)
        {
            return $"Closure {closure.Id} has no start from {closure.EarliestStart} to {closure.LatestStart} "
                + "that is clear of the timetabled trains and the fixed closures. "
                + "Widen its window, or reschedule the timetable around it first.";
        }
        string names = Words.List(movable.Select(works => works.Closure.Id));
        return $"Closures {names} cannot all start within their windows, even with no freight. Widen the windows.";
    }
}
