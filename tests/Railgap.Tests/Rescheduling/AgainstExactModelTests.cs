using Railgap.Model;
using Railgap.Oracles;
using Railgap.Rescheduling;
using Railgap.Rescheduling.Exact;
using Railgap.Rescheduling.Search;
using Railgap.Solving;
using Railgap.Tests.Support;

namespace Railgap.Tests.Rescheduling;

public class AgainstExactModelTests
{
    private static readonly int Seeds = 30 * Effort.Rounds;

    private static readonly RescheduleOptions Patient = new() { Threads = 1, TimeLimit = TimeSpan.FromMinutes(2) };

    public static TheoryData<Features> Kinds =>
        [
            Features.None,
            Features.Limits,
            Features.EarlyRunning | Features.Limits,
            Features.Cancelling | Features.Limits,
            Features.ShortTurns,
            Features.Recovery,
            Features.StationTracks,
            Features.SpeedRestriction,
            Features.Programme,
            Features.Connections | Features.Limits,
            Features.Coupling | Features.Limits | Features.Recovery | Features.SpeedRestriction,
            Features.AllButCoupling,
        ];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_search_proves_the_exact_optimum(Features features)
    {
        int costly = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            RescheduleProblem problem = new RandomRailway(seed, features).Problem();
            var expected = RescheduleOracle.Solve(problem, Time.At(14));
            RescheduleResult result = RescheduleSolver.Solve(problem, Patient with { Seed = seed });
            Assert.Equal(
                (seed, expected is null ? Status.Infeasible : Status.Optimal, expected?.Cost),
                (seed, result.Status, result.Objective)
            );
            if (expected is null)
                Assert.NotEmpty(result.Reasons);
            else if (
                result.Effects.All(effect => effect.Gaps.Count == 0)
                && (features & (Features.Cancelling | Features.ShortTurns)) == 0
            )
                Assert.Equal(
                    (seed, expected.Value.TrackChanges),
                    (seed, result.Effects.Sum(effect => effect.TrackChanges))
                );
            if (expected?.Cost > 0)
                costly++;
        }
        Assert.True(costly > Seeds / 3, "Too few of the cases need any change.");
    }

    /// <summary>
    /// Cases that small are solved before their closures' starts would be split, so this splits them at once.
    /// </summary>
    [Theory]
    [MemberData(nameof(Kinds))]
    public void Splitting_the_starts_reaches_the_proven_optimum(Features features)
    {
        int improved = 0;
        using var never = new Deadline(TimeSpan.FromHours(1), default);
        // Early running and recovery send every look to CP-SAT, which is slow to start.
        for (
            int seed = 0;
            seed < ((features & (Features.EarlyRunning | Features.Recovery)) == 0 ? 2 * Seeds : Seeds / 3);
            seed++
        )
        {
            var random = new Random(seed);
            RescheduleProblem problem = new RandomRailway(seed, features & ~Features.SpeedRestriction).Problem();
            Instance at = InstanceBuilder.Build(problem.Spelt());
            var all = new Group([.. Enumerable.Range(0, at.Members.Length).Where(m => !at.Members[m].IsFixed)], 0);
            if (!StartSplitter.Suits(at, all) || new FirstPlan(at, random).Try(never)?.Draft.Plan is not { } first)
                continue;
            Plan best = first.Copy();
            var splitter = new StartSplitter(at, all);
            if (splitter.Solve(first, best, random, never) == Verdict.Solved)
                improved++;
            RescheduleResult result = RescheduleSolver.Checked(best, splitter.Bound);
            Assert.Equal(
                (seed, Status.Optimal, RescheduleSolver.Solve(problem, Patient).Objective),
                (seed, result.Status, result.Objective)
            );
        }
        Assert.True(improved > 0, "The first plans were all best already.");
    }

    /// <summary>
    /// On cases that small the prover is done before the local search has run, so this drives the local search alone.
    /// </summary>
    [Theory]
    [MemberData(nameof(Kinds))]
    [InlineData(Features.AllButCoupling | Features.Coupling)]
    public void Every_step_of_the_local_search_leaves_a_valid_plan_with_the_right_cost(Features features)
    {
        int accepted = 0;
        using var never = new Deadline(TimeSpan.FromHours(1), default);
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            Instance at = InstanceBuilder.Build(new RandomRailway(seed, features).Problem(mostTrains: 10).Spelt());
            if (new FirstPlan(at, random).Try(never) is not { } first)
                continue;
            Workshop shop = Workshop.From(first.Draft.Plan, random, never)!;
            Assert.Equal(first.Draft.Cost, shop.Draft.Cost);
            var rebuilder = new Rebuilder(shop);
            for (int step = 0; step < 25; step++)
            {
                int member = random.Next(at.Members.Length);
                Cost before = shop.Draft.Cost,
                    limit = before + new Cost(3000, 0);
                bool changed = at.Members[member].IsClosure
                    ? rebuilder.MoveClosure(member, limit, never)
                    : rebuilder.Reorder(member, limit, never);
                shop.Commit();
                Assert.Equal(changed ? shop.Draft.Plan.TotalCost() : before, shop.Draft.Cost);
                if (!changed)
                    continue;
                Assert.NotNull(RescheduleSolver.Checked(shop.Draft.Plan, null).Timetable);
                accepted++;
            }
        }
        Assert.True(accepted > Seeds);
    }

    [Theory]
    [InlineData(RescheduleMethod.Ap)]
    [InlineData(RescheduleMethod.Au)]
    public void The_papers_heuristics_give_a_checked_plan_or_say_that_their_orders_admit_none(RescheduleMethod method)
    {
        var results = Enumerable
            .Range(0, Seeds)
            .Select(seed =>
            {
                Features features =
                    seed % 3 > 0
                        ? Features.None
                        : Features.Limits
                            | Features.EarlyRunning
                            | Features.Coupling
                            | Features.Programme
                            | Features.StationTracks
                            | Features.Connections
                            | Features.Recovery;
                RescheduleProblem problem = new RandomRailway(seed, features).Problem() with { KeepTracks = true };
                return (
                    Heuristic: RescheduleSolver.Solve(problem, Patient with { Method = method }),
                    Best: RescheduleSolver.Solve(problem, Patient)
                );
            })
            .ToLookup(pair => pair.Heuristic.Timetable is not null);
        Assert.NotEmpty(results[true]);
        Assert.NotEmpty(results[false]);
        Assert.All(results[true], pair => Assert.True(pair.Heuristic.Objective >= pair.Best.Objective));
        Assert.All(results[false], pair =>
            Assert.Equal(
                (Status.Unknown, true),
                (pair.Heuristic.Status, pair.Heuristic.Reasons[0].Contains("admit no plan", StringComparison.Ordinal))
            )
        );
    }
}
