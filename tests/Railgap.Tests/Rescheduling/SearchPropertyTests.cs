using Railgap.Formats;
using Railgap.Model;
using Railgap.Rescheduling;
using Railgap.Solving;
using Railgap.Tests.Support;

namespace Railgap.Tests.Rescheduling;

public class SearchPropertyTests
{
    private static readonly int Seeds = 30 * Effort.Rounds;

    private static readonly RescheduleOptions Patient = new() { Threads = 1, Effort = 30 };

    [Fact]
    public void A_looser_limit_never_gives_a_higher_proven_cost()
    {
        int cheaper = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            RescheduleProblem free = RandomOperations.Problem(seed, Rules.Margins | Rules.Turnarounds, Features.None);
            RescheduleProblem[] fromTightToLoose =
            [
                free with
                {
                    KeepTracks = true,
                    MaxDelay = Duration.FromMinutes(10),
                },
                free with
                {
                    KeepTracks = true,
                    MaxDelay = Duration.FromMinutes(25),
                },
                free with
                {
                    KeepTracks = true,
                },
                free with
                {
                    KeepTracks = false,
                },
                free with
                {
                    KeepTracks = false,
                    AllowCancelling = true,
                },
            ];
            var results = fromTightToLoose.Select(problem => RescheduleSolver.Solve(problem, Patient)).ToList();
            Assert.All(results, result => Assert.Contains(result.Status, new[] { Status.Optimal, Status.Infeasible }));
            List<decimal> costs = results.ConvertAll(result => result.Objective ?? decimal.MaxValue);
            Assert.Equal(costs.OrderDescending(), costs);
            if (costs[^1] < costs[0])
                cheaper++;
        }
        Assert.NotEqual(0, cheaper);
    }

    [Fact]
    public void One_effort_gives_one_plan_whatever_the_threads()
    {
        Timetable timetable = Scenario.Open(Repository.Example("valley-line")).ReadTimetable();
        var blockade = new Closure(
            "Blockade",
            [new ClosedTrack("BRK-MIL")],
            Duration.FromHours(5),
            Time.At(7),
            Time.At(9)
        );
        var problem = new RescheduleProblem(timetable, [blockade]);

        RescheduleResult[] results =
        [
            .. new[] { 1, 2, 7 }.Select(threads =>
                RescheduleSolver.Solve(
                    problem,
                    new RescheduleOptions
                    {
                        Effort = 0.2,
                        Threads = threads,
                        Seed = 3,
                    }
                )
            ),
        ];

        Assert.Equal(Status.Feasible, results[0].Status);
        Assert.All(results, result => Assert.Equal(results[0].Timetable!.Calls, result.Timetable!.Calls));
        Assert.All(results, result => Assert.Equal(results[0].Bound, result.Bound));
        Assert.All(results, result =>
            Assert.Equal(results[0].Closures[0].EarliestStart, result.Closures[0].EarliestStart)
        );
    }

    [Theory]
    [InlineData(RescheduleMethod.Ap)]
    [InlineData(RescheduleMethod.Au)]
    public void The_papers_heuristics_give_a_plan_whenever_delays_are_unlimited(RescheduleMethod method)
    {
        const Features Unlimited =
            Features.EarlyRunning | Features.Coupling | Features.StationTracks | Features.Recovery;
        for (int seed = 0; seed < Seeds; seed++)
        {
            Features features = seed % 3 > 0 ? Features.None : Unlimited;
            Rules rules = seed % 2 > 0 ? Rules.None : Rules.Margins | Rules.UnplannedStops | Rules.Platforms;
            RescheduleProblem problem = RandomOperations.Problem(seed, rules, features) with { KeepTracks = true };
            RescheduleResult best = RescheduleSolver.Solve(problem, Patient);
            RescheduleResult heuristic = RescheduleSolver.Solve(problem, Patient with { Method = method });
            Assert.Equal((seed, best.Timetable is null), (seed, heuristic.Timetable is null));
            Assert.False(heuristic.Objective < best.Objective);
        }
    }
}
