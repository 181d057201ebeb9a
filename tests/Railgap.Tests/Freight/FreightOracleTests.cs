using Railgap.Checking;
using Railgap.Freight;
using Railgap.Freight.Chains;
using Railgap.Freight.Search;
using Railgap.Model;
using Railgap.Oracles.Freight;
using Railgap.Solving;
using Railgap.Tests.Support;

namespace Railgap.Tests.Freight;

public class FreightOracleTests
{
    private static FreightOptions Patient(CostWeights weights) =>
        new()
        {
            Weights = weights,
            TimeLimit = TimeSpan.FromMinutes(10),
            Threads = 1,
        };

    private static decimal? CostOfAll(FreightProblem problem, CostWeights weights) =>
        FreightSolver.Solve(problem, Patient(weights)) is { Status: Status.Optimal } result ? result.Objective : null;

    [Fact]
    public void The_papers_programme_agrees_also_where_the_leg_and_travel_limits_bind()
    {
        int legsBind = 0,
            travelBinds = 0,
            solvable = 0;
        for (int seed = 0; seed < 60 * Effort.Rounds; seed++)
        {
            var random = new RandomFreight(seed) { Trains = 2, Slots = 50 };
            FreightProblem problem = random.Build();
            decimal? cost = CostOfAll(problem, random.Weights);
            Assert.Equal((seed, PaperMilp.Solve(problem, random.Weights)), (seed, cost));
            solvable += cost is null ? 0 : 1;
            legsBind += Binds(train => train with { MaxLegs = null });
            travelBinds += Binds(train => train with { MaxTravel = null });

            int Binds(Func<FreightTrain, FreightTrain> lift) =>
                CostOfAll(
                    new FreightProblem(problem.Timetable, problem.Slots, problem.Trains.Select(lift)),
                    random.Weights
                ) == cost
                    ? 0
                    : 1;
        }
        Assert.True(
            solvable >= 20 && legsBind >= 1 && travelBinds >= 1,
            $"{solvable} solvable; legs bind in {legsBind}, travel in {travelBinds}"
        );
    }

    [Fact]
    public void The_papers_programme_agrees_where_a_loop_would_pass_the_time_for_free()
    {
        int loopPays = 0;
        var stopsOnly = new CostWeights(0, 1, 0);
        for (int seed = 0; seed < 1500 * Effort.Rounds && loopPays < 4 * Effort.Rounds; seed++)
        {
            FreightProblem problem = new RandomFreight(seed)
            {
                Trains = 1,
                Stations = 6,
                Slots = 90,
                Balloon = true,
            }.Build();
            var catalogue = new SlotCatalogue(problem);
            var costs = new IntegerCosts(stopsOnly, problem);
            FreightTrain train = problem.Trains[0] with
            {
                From = "A",
                To = "F",
                Via = null,
                MaxLegs = null,
                MaxTravel = null,
            };
            var search = new CheapestChainSearch(new TrainSlotGraph(catalogue, train, costs, catalogue.Room));
            // With no other limit, only the rule against a second visit separates the cheapest path from the cheapest
            // chain.
            double[] pathPrices = search.LeastPriceThrough(ResourcePrices.CostOnly);
            SlotChain? chain = search.Cheapest(ResourcePrices.CostOnly, room: null, default);
            if (pathPrices.Length == 0 || pathPrices.Min() == chain?.Cost)
                continue;
            loopPays++;
            problem = new FreightProblem(problem.Timetable, problem.Slots, [train]);
            Assert.Equal((seed, PaperMilp.Solve(problem, stopsOnly)), (seed, CostOfAll(problem, stopsOnly)));
        }
        Assert.True(loopPays >= 4, $"A loop pays in only {loopPays} cases.");
    }

    [Theory]
    [InlineData(false, 10, 90, 20)]
    [InlineData(true, 4, 60, 85)]
    [InlineData(true, 10, 90, 20)]
    public void Listing_every_chain_gives_the_same_number_of_trains_and_cost(
        bool surroundings,
        int trains,
        int slots,
        int seeds
    )
    {
        int partial = 0;
        for (int seed = 0; seed < seeds * Effort.Rounds; seed++)
        {
            var random = new RandomFreight(seed)
            {
                Surroundings = surroundings,
                Trains = trains,
                Slots = slots,
            };
            FreightProblem problem = random.Build();
            var (placed, cost) = ChainEnumeration.Solve(problem, random.Weights) ?? (0, 0);
            FreightResult result = FreightSolver.Solve(problem, Patient(random.Weights));
            Status status =
                placed == trains ? Status.Optimal
                : placed == 0 ? Status.Infeasible
                : Status.Feasible;
            Assert.Equal(
                (seed, status, placed, placed, cost, cost),
                (seed, result.Status, result.Paths.Count, result.PlacedBound, result.Objective ?? 0, result.Bound ?? 0)
            );
            Assert.All(result.Unplaced, left => Assert.Matches(@"^(?!The search stopped).*[^:] ?\.\)?$", left.Reason));
            partial += status == Status.Feasible ? 1 : 0;
        }
        Assert.True(partial >= 10, $"Only {partial} cases leave a train out.");
    }

    [Fact]
    public void The_slot_model_alone_finds_the_same_optimum()
    {
        for (int seed = 0; seed < 20 * Effort.Rounds; seed++)
        {
            var random = new RandomFreight(seed)
            {
                Surroundings = true,
                Trains = 5,
                Slots = 80,
            };
            FreightProblem problem = random.Build();
            FreightResult expected = FreightSolver.Solve(problem, Patient(random.Weights));
            if (expected.Paths.Count == 0)
                continue;
            using var deadline = new Deadline(TimeSpan.FromMinutes(10), default);
            var catalogue = new SlotCatalogue(problem);
            var costs = new IntegerCosts(random.Weights, problem);
            FreightOptions options = Patient(random.Weights);
            var whole = new AllocationProblem(catalogue, problem.Trains, costs, catalogue.Room, options, default);
            Time[] starts = whole.ClosurePlacer.Earliest(deadline).Starts!;
            var plan = new SlotAllocation(new SlotChain?[whole.TrainCount], starts);
            TrainShortlist[] all = [.. whole.Searches.Select(search => new TrainShortlist(search.Graph.Nodes, true))];
            plan = new SlotChoiceModel(whole, FreightStage.MostTrains, all, plan, 0).Solve(deadline).Plan!;
            plan = new SlotChoiceModel(whole, FreightStage.LeastCost(plan.LeftOut), all, plan, 0).Solve(deadline).Plan!;
            var result = FreightResults.Plan(catalogue, whole.PathsOf(plan), plan.Starts, random.Weights, 0, 0);
            Assert.Empty(FreightChecker.Check(problem, result.Paths, result.Closures));
            Assert.Equal(
                (seed, expected.Paths.Count, expected.Objective),
                (seed, result.Paths.Count, result.Objective)
            );
        }
    }

    [Fact]
    public void The_decomposition_never_beats_the_optimum_and_its_bound_holds()
    {
        int plans = 0;
        for (int seed = 0; seed < 60 * Effort.Rounds; seed++)
        {
            var random = new RandomFreight(seed)
            {
                Surroundings = seed % 2 == 0,
                Trains = 4,
                Slots = 120,
            };
            FreightProblem problem = random.Build();
            FreightResult result = FreightSolver.Solve(
                problem,
                Patient(random.Weights) with
                {
                    Method = FreightMethod.Decomposition,
                }
            );
            if (result.Objective is not { } cost)
                continue;
            plans++;
            Assert.InRange(CostOfAll(problem, random.Weights)!.Value, result.Bound!.Value, cost);
        }
        Assert.True(plans >= 15, $"Only {plans} plans.");
    }

    [Fact]
    public void The_spare_count_is_the_most_copies_that_fit()
    {
        for (int seed = 0; seed < 15 * Effort.Rounds; seed++)
        {
            FreightProblem problem = new RandomFreight(seed)
            {
                Surroundings = true,
                Trains = 1,
                Slots = 45,
            }.Build();
            FreightTrain kind = problem.Trains[0] with { MaxWait = null };
            var copies = Enumerable
                .Range(0, problem.Slots.Count(slot => slot.From == kind.From))
                .Select(i => kind with { Id = $"C{i}" });
            int most = ChainEnumeration
                .Solve(new FreightProblem(problem.Timetable, problem.Slots, copies), default)!
                .Value.Placed;
            var spare = FreightSolver
                .Solve(
                    new FreightProblem(problem.Timetable, problem.Slots, []),
                    Patient(default) with
                    {
                        Spare = [kind],
                    }
                )
                .Spare[0];
            Assert.Equal((seed, most, most), (seed, spare.Paths.Count, spare.Bound));
        }
    }
}
