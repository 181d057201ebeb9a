using Railgap.Dispatching;
using Railgap.Formats;
using Railgap.Formats.Displib;
using Railgap.Freight;
using Railgap.Insertion;
using Railgap.Rescheduling;
using Railgap.Solving;
using Railgap.Tests.Support;

namespace Railgap.Tests.Solving;

public class TimeLimitTests
{
    public static TheoryData<TimeSpan> Endless => [Timeout.InfiniteTimeSpan, TimeSpan.MaxValue];

    [Theory]
    [MemberData(nameof(Endless))]
    public void With_no_limit_every_search_runs_to_its_proof(TimeSpan limit)
    {
        CancellationToken stop = TestContext.Current.CancellationToken;
        Result[] results =
        [
            RescheduleSolver.Solve(
                Scenario.Open(Repository.Example("two-trains")).ReadRescheduleProblem(),
                new RescheduleOptions { TimeLimit = limit },
                null,
                stop
            ),
            InsertionSolver.Solve(
                Scenario.Open(Repository.Example("chelyabinsk")).ReadInsertionProblem(),
                new InsertionOptions { TimeLimit = limit },
                null,
                stop
            ),
            FreightSolver.Solve(
                Scenario.Open(Repository.Example("freight-junction")).ReadFreightProblem(),
                new FreightOptions { TimeLimit = limit },
                null,
                stop
            ),
            DispatchSolver.Solve(
                DisplibFile.ReadProblem(Repository.Example("dispatch/single-line.json")),
                new DispatchOptions { TimeLimit = limit },
                null,
                stop
            ),
        ];
        Assert.Equal([6600, 29400, 30600, 3510], results.Select(result => result.Objective));
        Assert.All(results, result => Assert.Equal(result.Objective, result.Bound));
    }

    [Fact]
    public void A_part_of_a_deadline_ends_with_it_but_does_not_end_it()
    {
        using var whole = new Deadline(TimeSpan.FromHours(1), TestContext.Current.CancellationToken);
        using Deadline over = whole.Within(TimeSpan.Zero),
            longer = whole.Within(TimeSpan.MaxValue);
        Assert.Equal((true, false, false), (over.HasPassed, longer.HasPassed, whole.HasPassed));
        Assert.InRange(longer.Left, TimeSpan.FromMinutes(30), TimeSpan.FromHours(1));

        whole.Stop();
        Assert.Equal((true, TimeSpan.Zero), (longer.Token.IsCancellationRequested, longer.Left));
    }
}
