using Railgap.Checking;
using Railgap.Formats;
using Railgap.Insertion;
using Railgap.Model;
using Railgap.Tests.Support;

namespace Railgap.Tests.Insertion;

public class StationCheckTests
{
    [Theory]
    [InlineData("in,7:00,7:05,A\nin,7:00,7:05,B", 1)]
    [InlineData("in,7:00,7:05,A\nin,7:04,7:06,", 1)]
    [InlineData("in,7:00,7:05,A\nin,7:05,7:06,B", 0)]
    [InlineData("in,7:00,7:05,A\nin,7:04,7:06,A", 0)]
    [InlineData("in,7:00,7:05,\nin,7:04,7:06,", 0)]
    [InlineData("in,7:00,7:05,A\nin,7:04,7:04,B", 0)]
    [InlineData("in,7:00,9:00,\nin,7:10,7:20,A\nin,8:10,8:20,B", 2)]
    public void Rows_conflict_when_they_overlap_and_are_known_to_be_different_movements(string rows, int conflicts)
    {
        using var scenario = Halt.With("", Halt.Occupancy(rows));
        var run = Run.Railgap("check", scenario.Path, "--json");
        Assert.Equal((Math.Sign(conflicts), conflicts), (run.Code, run.Json["conflicts"]!.AsArray().Count));
    }

    [Theory]
    [InlineData("extra_trains", ",1m,", ",2m,", "dwell")]
    [InlineData("extra_trains", "7:00", "7:01", "arrival")]
    [InlineData("extra_trains", ",10,W", ",5,W", "running-time")]
    [InlineData("extra_trains", ",100,", ",150,", "release")]
    [InlineData("edges", "200,yes", "200,", "route")]
    [InlineData("movements", "out,07:01:50", "out,07:01:40", "continuity")]
    [InlineData("occupancy", "07:00:20", "07:00:15", "unrecorded")]
    public void An_edited_result_is_faulted_under_the_rule_that_it_breaks(
        string table,
        string text,
        string edit,
        string rule
    )
    {
        using var scenario = Halt.With(Halt.Train("X", "7:00"));
        using var result = new TempFolder();
        Run.Railgap("insert", scenario.Path, "--out", result.Path);
        File.WriteAllText(
            result[table + ".csv"],
            File.ReadAllText(result[table + ".csv"]).Replace(text, edit, StringComparison.Ordinal)
        );
        Assert.Contains(
            rule,
            Run.Railgap("check", result.Path, "--json").Json["conflicts"]!
                .AsArray()
                .Select(conflict => (string)conflict!["rule"]!)
        );
    }

    [Theory]
    [InlineData(0, -1, "exit-window")]
    [InlineData(1, -1, "loco-change")]
    [InlineData(2, 1, "loco-change")]
    [InlineData(2, -1_751_601, "loco-change")]
    [InlineData(2, -1_400_000, "loco-overlap")]
    [InlineData(2, -680_000, "occupancy")]
    public void Shifting_one_movement_of_the_papers_plan_breaks_a_rule(int movement, int milliseconds, string rule)
    {
        InsertionProblem problem = Scenario.Open(Repository.Example("chelyabinsk")).ReadInsertionProblem();
        TrainPlan plan = InsertionSolver.Solve(problem).Trains[0].Plan!;
        var shift = new Duration(milliseconds);
        List<Movement> movements = [.. plan.Movements];
        movements[movement] = movements[movement] with
        {
            Edges =
            [
                .. movements[movement]
                    .Edges.Select(v => new EdgeVisit(v.Edge, v.Enter + shift, v.Leave + shift, v.Release + shift)),
            ],
        };
        var conflicts = InsertionChecker.Check(
            problem.Layout,
            problem.Occupancy,
            [(problem.Trains[0], plan with { Movements = movements })],
            new InsertionOptions()
        );
        Assert.Contains(rule, conflicts.Select(conflict => conflict.Rule));
    }
}
