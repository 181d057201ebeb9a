using Railgap.Dispatching;
using Railgap.Oracles;
using Railgap.Solving;
using Railgap.Tests.Support;

namespace Railgap.Tests.Dispatching;

public class DispatchOracleTests
{
    private static readonly Lazy<List<(int Seed, DispatchProblem Problem, long? Optimum)>> Cases = new(() =>
        [
            .. Enumerable
                .Range(0, 200 * Effort.Rounds)
                .Select(seed => (seed, problem: Problems.Tangle(seed)))
                .Select(c => (c.seed, c.problem, DispatchOracle.Solve(c.problem))),
        ]
    );

    [Fact]
    public void Random_problems_are_proven_optimal_or_infeasible_as_the_oracle_says()
    {
        Assert.InRange(Cases.Value.Count(c => c.Optimum is null), 15, Cases.Value.Count / 2);
        foreach (var (seed, problem, optimum) in Cases.Value)
        {
            DispatchResult result = DispatchSolver.Solve(problem, Problems.Patient);
            Assert.Equal(
                (seed, optimum is null ? Status.Infeasible : Status.Optimal, (decimal?)optimum, (decimal?)optimum),
                (seed, result.Status, result.Objective, result.Bound)
            );
        }
    }

    [Fact]
    public void The_search_alone_nearly_always_finds_the_optimum_and_never_claims_too_much()
    {
        int missed = 0;
        foreach (var (seed, problem, optimum) in Cases.Value.Where(c => c.Optimum is not null))
        {
            DispatchResult result = DispatchSolver.Solve(
                problem,
                Problems.Patient with
                {
                    Proves = false,
                    MostRounds = 2,
                }
            );
            Assert.True(result.Bound <= optimum && !(result.Objective < optimum), $"seed {seed}");
            if (result.Objective != optimum)
                missed++;
        }
        Assert.InRange(missed, 0, Cases.Value.Count / 50);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Meets_on_a_single_line_are_proven_optimal(int seed)
    {
        DispatchProblem problem = Problems.SingleLine(seed, stations: 4, trainCount: 4);
        DispatchResult result = DispatchSolver.Solve(problem, Problems.Patient);
        Assert.Equal((Status.Optimal, (decimal?)DispatchOracle.Solve(problem)), (result.Status, result.Objective));
    }
}
