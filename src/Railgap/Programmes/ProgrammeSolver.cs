using System.Diagnostics;
using Railgap.Checking;
using Railgap.Model;
using Railgap.Programmes.Dating;
using Railgap.Programmes.Plans;
using Railgap.Programmes.Traffic;
using Railgap.Solving;

namespace Railgap.Programmes;

/// <summary>
/// Plans a programme of works. It screens the starts of each work, solves the promising ones, dates the works by
/// those costs, bundles them where that is cheaper, and makes plans that all hold at once.
/// </summary>
internal sealed class ProgrammeSolver
{
    private readonly ProgrammeProblem _problem;
    private readonly ProgrammeMethod _method;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<Work, StartPrices> _prices;
    private readonly WorkRules _rules;
    private readonly PlanPool _pool;
    private readonly JointPlanner _planner;

    /// <summary>For each work, the last time that no plan was found for it.</summary>
    private readonly Dictionary<Work, GroupPlan> _lastFailure = [];

    /// <summary>For each work, how often it had to give up a chosen start for want of a plan.</summary>
    private readonly Dictionary<Work, int> _setbacks = [];

    private ProgrammeSolver(
        ProgrammeProblem problem,
        ProgrammeMethod method,
        IBatchSolver solver,
        CancellationToken cancellation
    )
    {
        (_problem, _method, _cancellation) = (problem, method, cancellation);
        var works = problem.Works.AsParallel().WithCancellation(cancellation);
        var traffic = works.ToDictionary(work => work, work => new WorkTraffic(problem, work));
        _prices = works.ToDictionary(work => work, work => new StartPrices(traffic[work], problem.Timetable.Calendar));
        _rules = new WorkRules(problem, traffic);
        _pool = new PlanPool(problem, traffic, solver, cancellation);
        _planner = new JointPlanner(problem.Timetable, traffic, _pool, cancellation);
    }

    /// <summary>The same problem and the same answers from <paramref name="solver"/> give the same programme.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static ProgrammeResult Solve(
        ProgrammeProblem problem,
        ProgrammeMethod method,
        IBatchSolver solver,
        CancellationToken cancellation = default
    )
    {
        var clock = Stopwatch.StartNew();
        ProgrammeResult result = new ProgrammeSolver(problem, method, solver, cancellation).Solve();
        return result with { SolveTime = clock.Elapsed };
    }

    private ProgrammeResult Solve()
    {
        List<ProgrammeResult> programmes = [];
        bool canImprove = true;
        while (canImprove && programmes.Count <= ProgrammeTuning.Revisions)
        {
            var (diary, costApart) = ChooseDates();
            var (plans, failures) = _planner.Plan([.. diary.Placements]);
            if (failures.Count > 0)
            {
                failures.ForEach(StepBack);
                continue;
            }
            programmes.Add(Checked(diary, plans));
            canImprove = false;
            foreach (AppliedPlan plan in plans)
                canImprove |= costApart is not null && SurchargeIfDearer(plan.Plan, costApart);
        }
        return programmes.MinBy(programme => (programme.Unplaced.Count(), programme.Objective))!;
    }

    /// <summary>The dates, and what each possession costs by itself where the method knows that.</summary>
    private (Diary Diary, Func<Work, decimal>? CostApart) ChooseDates()
    {
        List<Work> works = [.. _problem.Works.Where(IsStillTried)];
        var diary = new Diary(works, _rules, _prices);
        if (_method == ProgrammeMethod.Quietest)
        {
            new StartChooser(diary, _cancellation).PlaceByQuietness();
            return (diary, null);
        }

        new StartChooser(diary, _cancellation).PlaceByCost();
        for (int round = 0; round < ProgrammeTuning.PricingRounds && SolvePromisingStarts(diary); round++)
        {
            diary = new Diary(works, _rules, _prices);
            new StartChooser(diary, _cancellation).PlaceByCost();
        }
        var bundler = new Bundler(diary, _pool);
        bundler.Run();
        new StartChooser(diary, _cancellation).PlaceRemaining();
        return (diary, bundler.CostOf);
    }

    private bool IsStillTried(Work work) => _setbacks.GetValueOrDefault(work) < ProgrammeTuning.FailuresPerWork;

    /// <summary>False when there was nothing to solve.</summary>
    private bool SolvePromisingStarts(Diary diary)
    {
        List<(Work Work, StartOption Option)> starts =
        [
            .. diary.Placements.SelectMany(at => PromisingStarts(at.Work, diary).Select(option => (at.Work, option))),
        ];
        var groups = starts.ConvertAll(start => new WorkGroup([new Placement(start.Work, start.Option.First)]));
        foreach (var ((work, option), plan) in starts.Zip(_pool.Solve("Pricing starts", groups)))
        {
            _prices[work].Record(option, plan.Cost);
            if (plan.Cost is null)
                _lastFailure[work] = plan;
        }
        return starts.Count > 0;
    }

    /// <summary>The work's own start if it is unsolved, and then the open ones that might yet prove cheaper.</summary>
    private IEnumerable<StartOption> PromisingStarts(Work work, Diary diary)
    {
        StartPrices prices = _prices[work];
        if (diary.OptionOf(work) is not { } chosen || prices.Price(chosen) == 0)
            return [];
        FreeTime open = diary.OpenStarts(work);
        prices.ScreenAgain(open);
        decimal toBeat = prices.Price(chosen);
        var rivals = prices
            .Options.Where(option => option.Estimate < toBeat && option.EarliestIn(open) is not null)
            .OrderBy(option => (option.Estimate, option.First));
        return rivals
            .Prepend(chosen)
            .Where(option => prices.KnownCost(option) is null)
            .DistinctBy(prices.Likeness)
            .Take(ProgrammeTuning.StartsPerRound);
    }

    /// <summary>One work of a group with no plan gives up its start, and those that overlap the other works.</summary>
    private void StepBack(GroupPlan failure)
    {
        Placement yielding = MostFlexible(failure.Group);
        Work work = yielding.Work;
        var others = failure.Group.Placements.Where(other => other != yielding && other.Overlaps(yielding));
        _prices[work].GiveUp(yielding.Start);
        _prices[work].AllowedStarts.Occupy(others.SelectMany(other => other.Spans).SelectMany(work.StartsMeeting));
        _setbacks[work] = _setbacks.GetValueOrDefault(work) + 1;
        _lastFailure[work] = failure;
    }

    /// <summary>
    /// Where works cost more together than apart, one of them is charged the difference for that time.
    /// </summary>
    private bool SurchargeIfDearer(GroupPlan plan, Func<Work, decimal> costApart)
    {
        var placements = plan.Group.Placements;
        decimal apart = placements.Sum(placement => costApart(placement.Work));
        Placement yielding = MostFlexible(plan.Group);
        bool hasSeveral = placements.Any(other => other.Possession != yielding.Possession);
        if (!hasSeveral || yielding.Work.Closure.IsFixed || plan.Cost <= apart * ProgrammeTuning.DearerTogether)
            return false;
        _prices[yielding.Work].Surcharge(yielding.Extent, plan.Cost!.Value - apart);
        return true;
    }

    /// <summary>The one with the widest range, and among equals the last.</summary>
    private static Placement MostFlexible(WorkGroup group) =>
        group.Placements.Reverse().MaxBy(at => at.Work.Closure.LatestStart - at.Work.Closure.EarliestStart)!;

    /// <summary>
    /// The plans have passed <see cref="CombinedPlanChecker"/> already, which is what ends their search.
    /// </summary>
    private ProgrammeResult Checked(Diary diary, List<AppliedPlan> plans)
    {
        DatedTimetable timetable = _problem.Timetable;
        PlanGuard.Ensure(ProgrammeChecker.Check([.. diary.Placements], timetable.Network, _rules.KeptOpen));
        var placed = plans
            .SelectMany(plan => WorkOutcomes.Of(plan, work => _prices[work].Traffic, timetable.Calendar))
            .ToDictionary(outcome => outcome.Work);
        List<WorkOutcome> outcomes = [.. _problem.Works.Select(OutcomeOf)];

        Status status = outcomes switch
        {
            _ when outcomes.TrueForAll(outcome => outcome.Status == Status.Optimal) => Status.Optimal,
            _ when placed.Count > 0 => Status.Feasible,
            _ when outcomes.TrueForAll(outcome => outcome.Status == Status.Infeasible) => Status.Infeasible,
            _ => Status.Unknown,
        };
        decimal? cost = status is Status.Optimal or Status.Feasible ? placed.Values.Sum(work => work.Cost) : null;
        return new ProgrammeResult(_problem, outcomes)
        {
            Status = status,
            Objective = cost,
            Bound = status == Status.Optimal ? cost : null,
            Reasons = [.. outcomes.OfType<UnplacedWork>().Select(left => $"{left.Work.Id}: {left.Reason}")],
        };

        WorkOutcome OutcomeOf(Work work) =>
            placed.TryGetValue(work, out PlacedWork? outcome)
                ? outcome
                : WorkOutcomes.LeftOut(work, diary, _lastFailure.GetValueOrDefault(work));
    }
}
