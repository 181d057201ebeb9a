using System.Text.Json.Nodes;
using Railgap.Checking;
using Railgap.Model;
using Railgap.Rescheduling;
using Railgap.Tests.Support;

namespace Railgap.Tests.Rescheduling;

/// <summary>Rescheduling a result keeps the published timetable as the baseline.</summary>
public class BaselineTests
{
    // A --- B --- C --- D --- E, ten minutes each. Train 1 leaves A at 07:00, and train 2 at 12:00.
    //        \___ X ___/
    private static TempFolder Line() =>
        TempFolder.With(
            ("stations", "station\nA\nB\nC\nD\nE\nX"),
            ("sections", "section,from,to\nAB,A,B\nBC,B,C\nCD,C,D\nDE,D,E\nBX,B,X\nXD,X,D"),
            ("timetable", $"train,station,arrival,departure,remark\n{Rows("1", 7)}{Rows("2", 12)}")
        );

    private static string Rows(string train, int hour) =>
        string.Concat("ABCDE".Select((station, i) => $"{train},{station},{hour}:{i}0,{hour}:{i}0,at {station}\n"))
            .Replace($"{hour}:40,at", ",at", StringComparison.Ordinal);

    /// <summary>Reschedules one folder into the next, and holds the result against every rule.</summary>
    private static JsonNode Step(string input, string result, string options)
    {
        var run = Run.Railgap(["reschedule", input, .. Run.Split(options), "--out", result, "--json"]);
        Assert.True(run.Code == 0, run.Out + run.Error);
        Assert.Empty(Run.Railgap("check", result, "--json").Json["conflicts"]!.AsArray());
        return run.Json;
    }

    private static string[] Column(string scenario, string column)
    {
        var table = Railgap.Formats.Scenario.Open(scenario).Tables.Single(table => table.Name == "timetable");
        return [.. table.Rows.Select(row => row[table.IndexOf(column)])];
    }

    [Fact]
    public void A_second_delay_adds_to_the_first_and_the_planned_times_stay_the_published_ones()
    {
        using var line = Line();
        Step(line.Path, line["first"], "--close A..B --start 7:00 --duration 10m");
        JsonNode second = Step(line["first"], line["second"], "--close D..E --start 7:30 --duration 25m");

        // The train is 10 minutes late at all five stations, and then 15 more at the last two.
        Assert.Equal(2 * 900, (int)second["objective"]!);
        Assert.Equal(900, (int)second["affectedTrains"]![0]!["delay"]!);
        Assert.Equal((5 * 600) + (2 * 900), (int)second["total"]!["cost"]!);
        Assert.Equal(1500, (int)second["total"]!["affectedTrains"]![0]!["delay"]!);
        Assert.Equal(Column(line["first"], "planned_departure"), Column(line["second"], "planned_departure"));
        Assert.Equal(Column(line.Path, "remark"), Column(line["second"], "remark"));
    }

    [Fact]
    public void The_first_plans_diversion_survives_works_on_the_way_round()
    {
        using var line = Line();
        File.WriteAllText(line["diversions.csv"], "diversion,stations,run_times\nround,B|X|D,15m|15m");
        Step(line.Path, line["first"], "--close B..C..D --start 7:00 --duration 3h");
        JsonNode second = Step(line["first"], line["second"], "--close X..D --start 7:15 --duration 20m");

        Assert.Equal(Column(line["first"], "planned_departure"), Column(line["second"], "planned_departure"));
        Assert.True((bool?)second["timetable"]![2]!["bypassed"]);
        // The way round takes ten minutes longer, and the train now waits ten more at X.
        Assert.Equal(600, (int)second["affectedTrains"]![0]!["delay"]!);
        Assert.Equal(1200, (int)second["total"]!["affectedTrains"]![0]!["delay"]!);
    }

    [Fact]
    public void The_first_plans_short_turn_and_bus_survive_and_the_summary_gives_both_effects()
    {
        using var line = Line();
        Step(line.Path, line["first"], "--close B..C..D --start 7:00 --duration 3h --turn-at B,D");
        const string Second = "--close D..E --start 7:30 --duration 5m";
        JsonNode second = Step(line["first"], line["second"], Second);

        JsonNode bus = Assert.Single(second["buses"]!.AsArray())!;
        Assert.Equal(("1", "B", "D"), ((string?)bus["train"], (string?)bus["from"], (string?)bus["to"]));
        Assert.Equal(10, second["timetable"]!.AsArray().Count);
        Assert.Equal("yes", Column(line["second"], "cancelled")[2]);
        Assert.Equal("07:35:00", Column(line["second"], "departure")[3]);
        Assert.True(File.Exists(line["second/buses.csv"]));

        string summary = Run.Railgap(["reschedule", line["first"], .. Run.Split(Second)]).Out;
        Assert.Matches("against the published timetable: 1 train affected .*cut short.* 1 replacement bus", summary);
    }

    [Fact]
    public void A_limit_on_delay_counts_from_the_published_times()
    {
        using var line = Line();
        Step(line.Path, line["first"], "--close A..B --start 7:00 --duration 20m");
        JsonNode second = Step(
            line["first"],
            line["second"],
            "--close D..E --start 7:50 --duration 20m --max-delay 30m"
        );

        Assert.True((bool)second["total"]!["affectedTrains"]![0]!["cancelled"]!);
        Assert.Equal("07:00:00", Column(line["second"], "departure")[0]);
    }

    [Fact]
    public void A_train_that_is_already_later_than_a_new_limit_keeps_its_times()
    {
        using var line = Line();
        Step(line.Path, line["first"], "--close A..B --start 7:00 --duration 45m");
        JsonNode second = Step(line["first"], line["second"], "--max-delay 30m");

        Assert.Equal((0, 5 * 2700), ((int)second["objective"]!, (int)second["total"]!["cost"]!));
    }

    [Fact]
    public void A_second_step_on_a_random_railway_keeps_every_rule_against_the_published_timetable()
    {
        var options = new RescheduleOptions { Threads = 1, TimeLimit = TimeSpan.FromMinutes(1) };
        int solved = 0;
        for (int seed = 0; seed < 100 * Effort.Rounds; seed++)
        {
            RescheduleProblem both = new RandomRailway(seed, Features.AllButCoupling).Problem(mostTrains: 4);
            RescheduleProblem first = both.With(both.Timetable.Trains, both.Closures.Take(1));
            if (both.Closures.Count < 2 || RescheduleSolver.Solve(first, options) is not { Timetable: { } plan } result)
                continue;
            var earlier = new EarlierPlan(first.With(plan.Planned.Trains, result.Closures), plan);
            RescheduleResult idle = RescheduleSolver.Solve(earlier.Running, options);
            Assert.Equal((seed, 0, result.Objective), (seed, idle.Objective, earlier.Total(idle).Objective));

            Closure[] closures = [result.Closures[0], both.Closures[1]];
            RescheduleProblem second = earlier.Running.With(earlier.Running.Timetable.Trains, closures);
            RescheduleResult total = earlier.Total(RescheduleSolver.Solve(earlier.ToSolve(second), options));
            if (total.Timetable is null)
                continue;
            var conflicts = RevisionChecker.Check(total.Timetable, total.Closures, both.Connections);
            Assert.True(conflicts.Count == 0, $"Seed {seed}: {conflicts.ElementAtOrDefault(0)?.Message}");
            solved++;
        }
        Assert.True(solved >= 10, $"Only {solved} cases had a plan.");
    }
}
