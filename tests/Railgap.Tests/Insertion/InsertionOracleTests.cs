using Railgap.Insertion;
using Railgap.Model;
using Railgap.Oracles.Insertion;
using Railgap.Tests.Support;

namespace Railgap.Tests.Insertion;

public class InsertionOracleTests
{
    private static readonly Time Until = Time.At(1),
        Arrival = Time.At(0, 10);

    private static (InsertionProblem Problem, InsertionOptions Options) Case(
        int seed,
        bool changes,
        int routes = 0,
        int ways = 1
    )
    {
        var random = new Random(seed);
        StationLayout layout = SyntheticStation.Ladder(random, random.Next(2, 4));
        ExtraTrain train = SyntheticStation.Train(random, Arrival, changes);
        if (seed % 3 == 0)
            train = train with
            {
                ExitWindows =
                [
                    .. Enumerable
                        .Range(0, 2)
                        .Select(_ => Time.At(0, random.Next(15, 50)))
                        .Select(start => new Interval(start, start + Duration.FromMinutes(2))),
                ],
            };
        if (routes > 0)
            train = SyntheticStation.WithListedRoutes(random, layout, train, routes, ways);
        return (
            new InsertionProblem(
                layout,
                SyntheticStation.Traffic(random, layout, Until, random.Next(700, 2500)),
                [train]
            ),
            new InsertionOptions { ReleaseRule = seed % 2 == 0 ? ReleaseRule.Tail : ReleaseRule.Fixed, Until = Until }
        );
    }

    private static TrainOutcome Solve(
        InsertionProblem problem,
        InsertionOptions options,
        ExtraTrain? train = null,
        IEnumerable<Occupation>? occupancy = null
    ) =>
        InsertionSolver
            .Solve(
                new InsertionProblem(problem.Layout, occupancy ?? problem.Occupancy, [train ?? problem.Trains[0]]),
                options
            )
            .Trains[0];

    [Theory]
    [InlineData(false, 20)]
    [InlineData(true, 14)]
    public void The_papers_MILP_gives_the_same_exit(bool changes, int cases)
    {
        cases *= Effort.Rounds;
        int fitted = 0,
            decidedByLocomotives = 0;
        for (int seed = 0; seed < cases; seed++)
        {
            var (problem, options) = Case(seed, changes, routes: 2, ways: seed % 10 == 1 ? 2 : 1);
            TrainPlan? plan = Solve(problem, options).Plan;
            Assert.Equal((seed, InsertionMilp.EarliestExit(problem, options)), (seed, (double?)plan?.Exit.Seconds));
            if (plan is null)
                continue;
            fitted++;
            // Were the locomotives never hindered, the train would leave as early as with none
            // and a stop just long enough for the change.
            ExtraTrain train = problem.Trains[0];
            Duration change =
                train.Speed.TimeFor(problem.Layout.Edge(plan.Stop!.Value.Edge).Length!.Value)
                + train.Speed.TimeFor(train.LocomotiveLength);
            if (
                changes
                && train.Exits[0] == "E"
                && Solve(
                    problem,
                    options,
                    train with
                    {
                        ChangesLocomotive = false,
                        MinDwell = Duration.Max(train.MinDwell, change),
                    }
                ).Plan?.Exit < plan.Exit
            )
                decidedByLocomotives++;
        }
        Assert.InRange(fitted, cases / 3, cases - 1);
        Assert.True(!changes || decidedByLocomotives >= 2, $"Locomotives decided only {decidedByLocomotives} cases.");
    }

    [Fact]
    public void Ties_go_to_a_long_wait_on_the_stop_edge_and_then_to_a_late_locomotive()
    {
        int compared = 0;
        for (int seed = 100; seed < 120; seed++)
        {
            var (problem, options) = Case(seed, changes: true, routes: 1);
            if (Solve(problem, options).Plan is not { Stop: { } stop } plan)
                continue;
            double[] best = InsertionMilp
                .Solutions(problem, options, problem.Trains[0].Routes[0])
                .MinBy(goals => (goals[0], goals[1], goals[2], goals[3]))!;
            Assert.Equal(
                best,
                new[]
                {
                    plan.Exit.Seconds,
                    stop.Enter.Seconds,
                    -stop.Leave.Seconds,
                    -plan.Movements[2].Edges[0].Enter.Seconds,
                }.Select(seconds => (double)seconds)
            );
            compared++;
        }
        Assert.True(compared >= 6, $"Only {compared} cases had a plan.");
    }

    [Theory]
    [InlineData(false, 300)]
    [InlineData(true, 40)]
    public void Found_routes_are_as_good_as_a_list_of_all_routes(bool changes, int cases)
    {
        for (int seed = 0; seed < cases * Effort.Rounds; seed++)
        {
            var (problem, options) = Case(seed, changes);
            if (AllRoutes.For(problem.Layout, problem.Trains[0]) is not { Count: > 0 } all)
                continue;
            TrainOutcome found = Solve(problem, options),
                listed = Solve(problem, options, problem.Trains[0] with { Routes = all });
            Assert.Equal((seed, listed.Plan?.Exit, true), (seed, found.Plan?.Exit, found.IsProven));
        }
    }

    [Fact]
    public void A_multiple_unit_that_reverses_has_the_exit_of_the_MILP_over_all_its_routes()
    {
        int reversed = 0;
        for (int seed = 0; seed < 12 * Effort.Rounds; seed++)
        {
            var (given, options) = Case(seed, changes: false);
            // On every second station the way on is barred, so that only a reversal leads out.
            HashSet<string> deadEnds = seed % 4 < 2 ? ["E"] : [];
            var layout = new StationLayout(given.Layout.Edges, given.Layout.ForbiddenTurns) { DeadEnds = deadEnds };
            ExtraTrain unit = given.Trains[0] with { IsReversible = true, Exits = ["W", "E"] };
            ExtraTrain listed = unit with { Routes = AllRoutes.For(layout, unit) };
            if (listed.Routes.Count == 0)
                continue;
            var problem = new InsertionProblem(layout, given.Occupancy, [listed]);
            TrainPlan? found = Solve(problem, options, unit).Plan;
            Assert.Equal((seed, InsertionMilp.EarliestExit(problem, options)), (seed, (double?)found?.Exit.Seconds));
            reversed += found?.Movements[0].Edges[^1].Edge == "w1" ? 1 : 0;
        }
        Assert.True(reversed >= 3, $"Only {reversed} units reversed.");
    }

    [Fact]
    public void A_refusal_names_just_what_is_in_the_way_and_arrivals_that_work_to_the_millisecond()
    {
        int refused = 0;
        var tick = new Duration(1);
        for (int seed = 0; seed < 120; seed++)
        {
            var (problem, options) = Case(seed, changes: seed % 4 < 2, routes: seed % 5 < 3 ? 2 : 0);
            if (Solve(problem, options).Refusal is not { InTheWay.Count: > 0 } refusal)
                continue;
            refused++;
            Assert.Null(Solve(problem, options, occupancy: refusal.InTheWay).Plan);
            Assert.All(refusal.InTheWay, spared =>
                Assert.NotNull(Solve(problem, options, occupancy: refusal.InTheWay.Except([spared])).Plan)
            );
            bool FitsAt(Time arrival) =>
                Solve(problem, options, problem.Trains[0] with { Arrival = arrival }).Plan is not null;
            if (refusal.LaterArrival is { } later)
                Assert.True(FitsAt(later) && !FitsAt(later - tick));
            if (refusal.EarlierArrival is { } earlier)
                Assert.True(FitsAt(earlier) && !FitsAt(earlier + tick));
        }
        Assert.True(refused >= 20, $"Only {refused} cases were refused.");
    }
}
