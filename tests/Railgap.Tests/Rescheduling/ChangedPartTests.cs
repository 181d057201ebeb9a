using Railgap.Checking;
using Railgap.Model;
using Railgap.Rescheduling;
using Railgap.Tests.Support;

namespace Railgap.Tests.Rescheduling;

public class ChangedPartTests
{
    [Fact]
    public void Checking_the_changed_part_agrees_with_checking_the_whole()
    {
        const Rules Local = Rules.Margins | Rules.Turnarounds | Rules.Crossovers | Rules.Platforms | Rules.Diversions;
        var (valid, invalid) = (0, 0);
        for (int seed = 0; seed < 40 * Effort.Rounds; seed++)
        {
            RescheduleProblem problem = RandomOperations.Problem(seed, Local, Features.Coupling | Features.Connections);
            RescheduleResult result = RescheduleSolver.Solve(problem, new RescheduleOptions { Effort = 0.02 });
            if (result.Timetable is not { } plan)
                continue;
            foreach (RevisedTimetable revised in Spoilt(plan, new Random(seed)).Append(plan))
            {
                bool isValid =
                    RevisionChecker.Check(revised, result.Closures, problem.Connections).Count == 0
                    && !RequestRules.Check(problem, revised, result.Closures).Any();
                bool partIsValid = ChangedPart.IsValid(problem, revised, result.Closures, result.PlannedConflicts);
                Assert.Equal((seed, isValid), (seed, partIsValid));
                (valid, invalid) = isValid ? (valid + 1, invalid) : (valid, invalid + 1);
            }
        }
        Assert.True(valid > 0 && invalid > 0);
    }

    /// <summary>The plan with one train at a time put back as planned, or made later.</summary>
    private static IEnumerable<RevisedTimetable> Spoilt(RevisedTimetable plan, Random random)
    {
        foreach (var (index, train) in plan.Planned.Trains.Index())
        {
            foreach (Duration shift in new[] { Duration.Zero, Duration.FromMinutes(random.Next(1, 40)) })
            {
                var moved = train.Calls.Select(call =>
                    RevisedCall.AsPlanned(call) with
                    {
                        Arrival = call.Arrival + shift,
                        Departure = call.Departure + shift,
                    }
                );
                var rows = plan.Calls.Select((calls, other) => other == index ? moved : calls);
                yield return new RevisedTimetable(plan.Planned, rows, plan.Diversions.Where(run => run.Train != index));
            }
        }
    }
}
