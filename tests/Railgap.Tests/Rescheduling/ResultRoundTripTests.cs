using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Oracles;
using Railgap.Rescheduling;
using Railgap.Tests.Support;

namespace Railgap.Tests.Rescheduling;

public class ResultRoundTripTests
{
    [Fact]
    public void A_written_plan_reads_back_as_it_was_and_passes_the_check()
    {
        int diverted = 0;
        for (int seed = 0; diverted < 2 * Effort.Rounds; seed++)
        {
            Assert.True(seed < 100 * Effort.Rounds, "Hardly any plan takes a diversion.");
            var tables = new RescheduleTables(
                ToScenario(RandomOperations.Problem(seed, Rules.All, Features.ShortTurns, 2))
            );
            if (RescheduleOracle.Solve(tables.Problem.Spelt(), Time.At(14), breaksTies: false) is not { } plan)
                continue;
            using var folder = new TempFolder();
            tables
                .Write(new RescheduleResult { Timetable = plan.Timetable, Closures = plan.Closures })
                .Save(folder["plan"]);

            Scenario saved = Scenario.Open(folder["plan"]);
            RevisedTimetable read = new TimetableReader(saved, NetworkTables.Read(saved)).Revised!;
            Assert.Equal(plan.Timetable.Calls, read.Calls);
            Assert.Equal(plan.Timetable.Diversions.Select(run => run.Via), read.Diversions.Select(run => run.Via));
            var check = Run.Railgap("check", folder["plan"]);
            Assert.True(check.Code == 0, $"Seed {seed}: {check.Out}{check.Error}");
            diverted += read.Diversions.Count;
        }
    }

    private static Scenario ToScenario(RescheduleProblem problem) =>
        TimetableTables
            .ToScenario("random", problem.Timetable)
            .With(ClosureTable.Write(problem.Closures), DiversionTables.Write(problem.Diversions));
}
