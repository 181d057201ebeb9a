using Railgap.Checking;
using Railgap.Dispatching;
using Railgap.Dispatching.Exact;
using Railgap.Dispatching.Plans;
using Railgap.Dispatching.Search;
using Railgap.Solving;
using static Railgap.Tests.Dispatching.Problems;

namespace Railgap.Tests.Dispatching;

public class DispatchSolverTests
{
    private static readonly DispatchOptions SearchOnly = Patient with { Proves = false, MostRounds = 1 };

    [Fact]
    public void Opposing_trains_do_not_swap_places_in_one_instant()
    {
        // 0 -> a b
        //      a b <- 1
        DispatchResult result = DispatchSolver.Solve(
            Of(Chain(On("a", 5), On("b", 5)), Chain(On("b", 5), On("a", 5))),
            Patient
        );
        Assert.Equal((Status.Optimal, 10m + 20m), (result.Status, result.Objective));
    }

    [Fact]
    public void A_gap_exactly_as_long_as_the_train_needs_is_used()
    {
        DispatchProblem problem = Of(
            Chain(StartsOn("a", 10)),
            Chain(On("a", 10) with { EarliestStart = 15, LatestStart = 15 }),
            Chain(On("a", 3, release: 2))
        );
        Assert.Contains(new DispatchEvent(10, 2, 0), DispatchSolver.Solve(problem, SearchOnly).Events);
    }

    [Fact]
    public void The_earliest_of_several_gaps_is_taken_even_when_delay_is_free()
    {
        var problem = new DispatchProblem(
            [
                Chain(StartsOn("a", 10)),
                Chain(On("a", 10) with { EarliestStart = 50, LatestStart = 50 }),
                Chain(On("a", 5)),
            ],
            []
        );
        Assert.Contains(new DispatchEvent(10, 2, 0), DispatchSolver.Solve(problem, SearchOnly).Events);
    }

    [Fact]
    public void A_train_that_returns_to_a_resource_does_not_conflict_with_itself()
    {
        DispatchResult result = DispatchSolver.Solve(
            Of(Chain(On("c", 5, release: 60), On("d", 5), On("c", 5))),
            Patient
        );
        Assert.Equal([0, 5, 10, 15], result.Events.Select(e => e.Time));
    }

    [Fact]
    public void An_earlier_operations_longer_release_time_still_counts()
    {
        DispatchProblem problem = Of(
            Chain(On("a", 5, release: 60) with { LatestStart = 0 }, On("a", 5)),
            Chain(On("a", 1))
        );
        Assert.Contains(new DispatchEvent(65, 1, 0), DispatchSolver.Solve(problem, Patient).Events);
    }

    [Fact]
    public void A_train_that_would_block_the_line_for_hours_is_sent_after_all_the_others()
    {
        Operation[][] trains =
        [
            Chain(On("line", 20_000)),
            .. Enumerable.Range(1, 30).Select(i => Chain(On("line", 100) with { EarliestStart = 200 * i })),
        ];
        DispatchResult result = DispatchSolver.Solve(Of(trains), SearchOnly);
        Assert.Equal(Enumerable.Range(1, 30).Sum(i => (200 * i) + 100) + 6100 + 20_000, result.Objective);
    }

    [Fact]
    public void A_deadlock_is_proven_and_blamed_on_its_two_trains_only()
    {
        DispatchProblem problem = Of(
            Chain(StartsOn("x", 5)),
            Chain(StartsOn("a", 5), On("b", 5)),
            Chain(StartsOn("y", 5)),
            Chain(StartsOn("b", 5), On("a", 5))
        );
        DispatchResult result = DispatchSolver.Solve(problem, Patient);
        Assert.Equal(Status.Infeasible, result.Status);
        Assert.Equal(
            "Trains 1 and 3 cannot all run: in every order they deadlock or miss a latest start. "
                + "They compete for a and b.",
            Assert.Single(result.Reasons)
        );
    }

    [Fact]
    public void A_latest_start_that_a_train_misses_alone_is_named()
    {
        DispatchResult result = DispatchSolver.Solve(
            Of(Chain(On("a", 10), On("b", 5) with { LatestStart = 9 })),
            Patient
        );
        Assert.Equal(
            (Status.Infeasible, "Even alone, train 0 cannot keep the latest start of operation 1."),
            (result.Status, Assert.Single(result.Reasons))
        );
    }

    [Fact]
    public void A_problem_with_no_trains_is_solved()
    {
        DispatchResult result = DispatchSolver.Solve(new DispatchProblem([], []), Patient);
        Assert.Equal((Status.Optimal, 0m), (result.Status, result.Objective));
    }

    [Fact]
    public void Times_of_the_size_of_Unix_time_are_exact()
    {
        Operation late = On("a", 7) with { EarliestStart = 4_000_000_000 };
        Assert.Equal(8_000_000_021m, DispatchSolver.Solve(Of(Chain(late), Chain(late)), Patient).Objective);
    }

    [Fact]
    public void Cancelling_keeps_the_best_plan_so_far()
    {
        using var stop = new CancellationTokenSource();
        DispatchProblem problem = SingleLine(1, stations: 8, trainCount: 20);
        DispatchResult result = DispatchSolver.Solve(problem, Patient, new OnProgress(_ => stop.Cancel()), stop.Token);
        Assert.Equal(Status.Feasible, result.Status);
        Assert.Empty(DispatchChecker.Check(problem, result.Events, result.Objective));
    }

    [Fact]
    public void With_no_time_the_answer_is_unknown_and_not_infeasible() =>
        Assert.Equal(
            Status.Unknown,
            DispatchSolver.Solve(SingleLine(1, 4, 6), Patient with { TimeLimit = TimeSpan.Zero }).Status
        );

    [Fact]
    public void A_seed_repeats_its_plan_on_one_thread()
    {
        DispatchProblem problem = SingleLine(2, stations: 6, trainCount: 12);
        Assert.Equal(
            DispatchSolver.Solve(problem, SearchOnly).Events,
            DispatchSolver.Solve(problem, SearchOnly).Events
        );
    }

    [Fact]
    public void Threads_that_share_a_plan_improve_it_and_keep_it_valid()
    {
        DispatchProblem problem = SingleLine(3, stations: 8, trainCount: 20);
        List<decimal> costs = [];
        DispatchResult result = DispatchSolver.Solve(
            problem,
            SearchOnly with
            {
                Threads = 4,
                MostRounds = 2,
            },
            new OnProgress(step => costs.Add(step.Objective!.Value))
        );
        Assert.Empty(DispatchChecker.Check(problem, result.Events, costs[^1]));
        Assert.Equal(costs.OrderDescending(), costs);
        Assert.True(costs.Count > 1);
    }

    [Fact]
    public void Times_deadlines_and_cost_kept_up_move_by_move_equal_those_worked_out_afresh()
    {
        var lines = Enumerable.Range(0, 4).Select(seed => SingleLine(seed, 6, 10));
        var tangles = Enumerable.Range(4, 16).Select(seed => Tangle(seed, mostTrains: 10, strictness: 0));
        foreach (DispatchProblem problem in lines.Concat(tangles))
        {
            var context = new DispatchContext(problem, new DispatchParameters());
            List<AnnealingWorker> both = [new(context, seed: 1), new(context, seed: 2)];
            Assert.Contains(Enumerable.Range(0, 50), _ => both[0].Construction.TryBuild(() => false));
            AnnealingWorker.SharePlan(both);
            var afresh = new AnnealingWorker(context, seed: 0);
            for (int move = 0; move < 100; move++)
            {
                AnnealingWorker worker = both[move % 2];
                if (move < 90)
                    worker.Anneal(progress: 0);
                else
                    worker.Perturb(() => false);
                afresh.Load(new PlanSnapshot(worker.Plan).InOrder());
                Assert.Equal(afresh.Plan.Cost, worker.Plan.Cost);
                Assert.True(TimesOf(afresh.Plan).SequenceEqual(TimesOf(worker.Plan)));
            }
        }

        static IEnumerable<(long, long)> TimesOf(DispatchPlan plan) =>
            plan.Events.Items.ToArray().Select(planned => (planned.RankedStart, planned.Deadline));
    }

    [Fact]
    public void The_proof_alone_turns_a_first_plan_into_an_optimal_one()
    {
        foreach (DispatchProblem problem in Enumerable.Range(0, 40).Select(seed => Tangle(seed, strictness: 0)))
        {
            var context = new DispatchContext(problem, new DispatchParameters());
            var worker = new AnnealingWorker(context, seed: 0);
            worker.Load([.. Enumerable.Range(0, context.Graph.Operations.Length)]);
            var best = new DispatchIncumbent(context.FreeRunning.Bound);
            best.Offer(worker.Plan);

            new TrainGroupBound(context, best, seed: 0).Raise(Patient.TimeLimit, CancellationToken.None);

            long optimum = Oracles.DispatchOracle.Solve(problem)!.Value;
            Assert.Equal((optimum, optimum), (best.Cost, best.Bound));
        }
    }

    private sealed class OnProgress(Action<SearchProgress> act) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => act(value);
    }
}
