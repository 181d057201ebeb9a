using System.Diagnostics;
using Railgap.Checking;
using Railgap.Freight.Routing;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight;

/// <summary>Gives each freight train a chain of slots.</summary>
public static class FreightSolver
{
    /// <summary>Places as many trains as possible, then at the least cost, and says why each of the others cannot run.</summary>
    /// <exception cref="OverflowException">The weights have so many digits that costs over these times cannot be kept exact.</exception>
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
        var catalogue = new Catalogue(problem);
        FreightResult result;
        try
        {
            result = Search(catalogue, options, deadline, (cost, bound) =>
                progress?.Report(new SearchProgress(clock.Elapsed, cost, bound))
            );
        }
        catch (OperationCanceledException)
        {
            result = NoPlan(problem, Status.Unknown, "The search stopped before it had a plan. Raise the time limit.");
        }

        // A result that says why in its reasons has no plan to check or to build on.
        if (result.Reasons.Count == 0)
        {
            PlanGuard.Ensure(FreightChecker.Check(problem, result.Paths, result.Closures));
            result = result with
            {
                Unplaced = new Explainer(catalogue, result, options).Explain(cancellation),
                Spare =
                [
                    .. options.Spare.Select(kind => SpareCounter.Count(problem, result, kind, options, cancellation)),
                ],
                Reasons = result.Status == Status.Infeasible ? ["None of the trains can run."] : [],
            };
        }
        return result with { Sections = UseBySection(problem, result), SolveTime = clock.Elapsed };
    }

    internal static FreightResult NoPlan(FreightProblem problem, Status status, string reason) =>
        new()
        {
            Status = status,
            Reasons = [reason],
            PlacedBound = status == Status.Infeasible ? 0 : problem.Trains.Count,
            Unplaced = [.. problem.Trains.Select(train => new UnplacedTrain(train, reason))],
        };

    internal static FreightResult Plan(
        Catalogue catalogue,
        IEnumerable<FreightPath> found,
        Time[] starts,
        CostWeights weights,
        int placedBound,
        decimal bound
    )
    {
        FreightProblem problem = catalogue.Problem;
        var byTrain = found.ToDictionary(path => path.Train.Id);
        List<FreightPath> paths =
        [
            .. problem.Trains.Select(train => byTrain.GetValueOrDefault(train.Id)).OfType<FreightPath>(),
        ];
        var startOf = catalogue
            .Movable.Zip(starts)
            .ToDictionary(works => works.First.Closure.Id, works => works.Second);
        decimal cost = paths.Sum(weights.CostOf);
        bool allRun = paths.Count == problem.Trains.Count,
            noneRuns = !allRun && paths.Count == 0;
        if (noneRuns && placedBound > 0)
            throw new OperationCanceledException();
        return new FreightResult
        {
            Status =
                noneRuns ? Status.Infeasible
                : allRun && cost == bound ? Status.Optimal
                : Status.Feasible,
            Objective = noneRuns ? null : cost,
            Bound = noneRuns ? null : bound,
            Paths = paths,
            PlacedBound = placedBound,
            Closures =
            [
                .. problem.Closures.Select(closure =>
                    closure.FixedAt(startOf.GetValueOrDefault(closure.Id, closure.EarliestStart))
                ),
            ],
        };
    }

    private static FreightResult Search(
        Catalogue catalogue,
        FreightOptions options,
        Deadline deadline,
        Action<decimal, decimal> report
    )
    {
        FreightProblem problem = catalogue.Problem;
        var (starts, proven) = ClosurePlacer.Earliest(catalogue, catalogue.Movable, catalogue.Room, deadline);
        if (starts is null)
            return proven
                ? NoPlan(problem, Status.Infeasible, WhyNoStarts(catalogue))
                : throw new OperationCanceledException();

        var tariff = new Tariff(options.Weights, problem);
        if (options.Method == FreightMethod.Decomposition)
            return Decomposition.Solve(catalogue, tariff, starts, options, deadline);
        var contest = new Contest(catalogue, problem.Trains, tariff, catalogue.Room, options, deadline.Token);
        var search = new GroupSearch(contest, starts, Aim.Best, now =>
            report(now.Best.Cost * tariff.Unit, now.CostBound * tariff.Unit)
        ).Run(deadline);
        return Plan(
            catalogue,
            contest.PathsOf(search.Best),
            search.Best.Starts,
            options.Weights,
            contest.Trains - search.LeftOutBound,
            search.CostBound * tariff.Unit
        );
    }

    private static string WhyNoStarts(Catalogue catalogue) =>
        catalogue.Movable.FirstOrDefault(works => works.Choices.Length == 0)?.Closure is { } closure
            ? $"Closure {closure.Id} has no start from {closure.EarliestStart} to {closure.LatestStart} that is clear of the timetabled trains and the fixed closures. Widen its window, or reschedule the timetable around it first."
            : $"Closures {Words.List(catalogue.Movable.Select(works => works.Closure.Id))} cannot all start within their windows, even with no freight. Widen the windows.";

    private static List<SectionUse> UseBySection(FreightProblem problem, FreightResult result)
    {
        Network network = problem.Network;
        HashSet<string> used =
        [
            .. result
                .Paths.SelectMany(path => path.Slots)
                .Concat(problem.Slots.Where(slot => slot.TakenBy is not null))
                .Select(slot => slot.Id),
        ];
        var closures = result.Closures.Count > 0 ? result.Closures : problem.Closures;
        var slots = problem.Slots.ToLookup(slot => (slot.From, slot.To));
        return
        [
            .. from section in network.Sections
            from way in new[] { (section.From, section.To), (From: section.To, To: section.From) }
            where slots.Contains(way)
            select new SectionUse(
                section.Id,
                way.From,
                way.To,
                slots[way].Count(),
                slots[way].Count(slot => used.Contains(slot.Id)),
                slots[way].Count(slot => !used.Contains(slot.Id) && slot.IsClosed(closures, network))
            ),
        ];
    }
}
