using Railgap.Model;
using Railgap.Oracles;
using Railgap.Oracles.Rescheduling;
using Railgap.Rescheduling;
using Railgap.Solving;
using Railgap.Tests.Support;

namespace Railgap.Tests.Rescheduling;

public class AgainstExactModelTests
{
    private static readonly int Seeds = 16 * Effort.Rounds;

    private static readonly RescheduleOptions Patient = new() { Threads = 1, Effort = 30 };

    [Theory]
    [MemberData(nameof(RandomCases.Kinds), MemberType = typeof(RandomCases))]
    public void The_search_proves_the_exact_optimum(Rules rules, Features features)
    {
        // Turning or diverting a train can save changes of track, which the exact model would count as better.
        bool keepsRoutes = (features & (Features.Cancelling | Features.ShortTurns)) == 0;
        bool comparesTies = keepsRoutes && !rules.HasFlag(Rules.Diversions);
        int costly = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            RescheduleProblem problem = RandomOperations.Problem(seed, rules, features);
            ExactPlan? exact = RescheduleOracle.Solve(problem, Time.At(14), comparesTies);
            RescheduleResult result = RescheduleSolver.Solve(problem, Patient with { Seed = seed });

            Status status = exact is null ? Status.Infeasible : Status.Optimal;
            Assert.Equal((seed, status, exact?.Cost), (seed, result.Status, result.Objective));
            if (exact is not { } best)
                Assert.NotEmpty(result.Reasons);
            else if (comparesTies)
            {
                long tracks = result.Effects.Sum(effect => effect.TrackChanges);
                Assert.Equal((seed, best.TrackChanges), (seed, tracks));
            }
            if (exact?.Cost > 0)
                costly++;
        }
        Assert.True(costly >= Seeds / 8, "Too few of the cases need any change.");
    }
}
