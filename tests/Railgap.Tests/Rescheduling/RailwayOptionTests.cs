using System.Text.Json.Nodes;
using Railgap.Tests.Support;

namespace Railgap.Tests.Rescheduling;

/// <summary>The rules of a real railway from the command line. The costs are worked out in the manual.</summary>
public class RailwayOptionTests
{
    [Theory]
    [InlineData("margin", "", 2040)]
    [InlineData("margin", "--margin 0m", 1800)]
    [InlineData("margin", "--lock west", 3240)]
    [InlineData("locked", "", 3000)]
    [InlineData("unplanned-stop", "", 675)]
    [InlineData("unplanned-stop", "--starting 6m", 900)]
    [InlineData("crossover", "", 3780)]
    [InlineData("crossover", "--crossovers Ashby,Barrow", 0)]
    [InlineData("turnaround", "", 3120)]
    [InlineData("turnaround", "--turnaround 10m", 3600)]
    [InlineData("units", "", 960)]
    [InlineData("units", "--spare-units Calder=1", 0)]
    [InlineData("units", "--spare-units 1 --count-units", 0)]
    [InlineData("platforms", "", 183)]
    [InlineData("diversion", "", 4200)]
    public void Each_example_has_its_cost_and_its_result_passes_the_check(string name, string options, int cost)
    {
        using var folder = new TempFolder();
        JsonNode answer = Solve(Example(name), options, "--out", folder["plan"]);
        Assert.Equal(("optimal", cost), ((string)answer["status"]!, (int)answer["objective"]!));
        Assert.Equal(0, Run.Railgap("check", folder["plan"]).Code);
        Assert.Equal(0, (int)Solve(folder["plan"], "")["objective"]!);
    }

    [Theory]
    [InlineData("two-of-four-tracks", "--close A..B --track 1,3 --start 7:30 --duration 2h", 0)]
    [InlineData("crossing-inside-possession", "--close A..C --track 1 --start 7:00 --duration 3h", 3780)]
    [InlineData("crossing-inside-possession", "--close A..C --track 1 --between 7:00 10:00 --allow-crossing", 0)]
    [InlineData("crossing-inside-possession", "--close A..B --track 1 --between 7:00 10:00 --crossovers A,C", 3780)]
    public void Closing_some_tracks_costs_what_it_should(string fault, string options, int cost) =>
        Assert.Equal(cost, (int)Solve(Repository.Case($"faults/{fault}/scenario"), options)["objective"]!);

    [Theory]
    [InlineData("fixed")]
    [InlineData("limited")]
    public void A_trains_own_limit_can_leave_no_plan(string name) =>
        Assert.Equal(
            "infeasible",
            (string)Solve(Repository.Case($"faults/train-limits-ignored/{name}"), "")["status"]!
        );

    [Fact]
    public void A_way_round_is_found_and_timed_by_the_trains_that_use_it()
    {
        using var folder = new TempFolder();
        foreach (string table in (string[])["stations.csv", "sections.csv", "timetable.csv", "closures.csv"])
            File.Copy(Path.Combine(Example("diversion"), table), folder[table]);
        JsonNode answer = Solve(folder.Path, "--divert", "--out", folder["plan"]);

        JsonNode run = answer["diversions"]!.AsArray().Single()!;
        Assert.Equal(4200, (int)answer["objective"]!);
        Assert.Equal(("east", "via Mere"), ((string)run["train"]!, (string)run["diversion"]!));
        Assert.Equal(("Mere", 29520), ((string)run["via"]![0]!["station"]!, (int)run["via"]![0]!["arrival"]!));
        Assert.Equal("Barrow", (string)answer["buses"]![0]!["stops"]![0]!);
        Assert.Contains("Ashby|Mere|Calder,12m|13m", File.ReadAllText(folder["plan/diversions.csv"]));
        Assert.Equal(0, Run.Railgap("check", folder["plan"]).Code);
    }

    [Theory]
    [InlineData("margin", "--margin 6m", "leaves less than --margin 6m in 1 place")]
    [InlineData("margin", "--turnaround 6m", "--turnaround has no effect")]
    [InlineData("units", "--max-delay 1m", "Try whether a spare unit there helps")]
    [InlineData("margin", "--count-units", "each ready 5m after it arrives")]
    [InlineData("margin", "--count-units --turnaround 0m", "each ready 0m after it arrives")]
    [InlineData("units", "--bus-factor 2", "No later train is left for 1 of them")]
    public void The_summary_warns_of_what_a_planner_would_object_to(string name, string options, string expected) =>
        Assert.Contains(expected, Run.Railgap(["reschedule", Example(name), .. Run.Split(options)]).Out);

    [Fact]
    public void With_no_way_round_the_answer_says_so() =>
        Assert.Contains("found no way round", Run.Railgap("reschedule", Example("margin"), "--divert").Out);

    [Fact]
    public void A_bus_waits_for_its_passengers_takes_the_road_and_names_its_onward_train()
    {
        var buses = Solve(Example("units"), "--bus-factor 1.5 --bus-change 2m")["buses"]!.AsArray();
        var times = buses.Select(bus => ((int)bus!["departure"]!, (int)bus["arrival"]!, (string?)bus["onwardTrain"]));
        Assert.Equal([(29520, 30330, "east"), (30360, 31170, null)], times);
    }

    [Fact]
    public void A_bus_from_the_first_station_leaves_early_enough_to_catch_its_train()
    {
        const string Works = "--close A..B --between 8:00 8:05 --track 1 --keep-tracks --turn-at B --max-delay 1m";
        string line = Repository.Case("faults/crossing-inside-possession/scenario");
        JsonNode bus = Solve(line, $"{Works} --bus-factor 1.5 --bus-change 3m")["buses"]![0]!;
        Assert.Equal(("A", 28380, "east"), ((string)bus["from"]!, (int)bus["departure"]!, (string)bus["onwardTrain"]!));
    }

    [Fact]
    public void The_summary_says_what_was_assumed()
    {
        string summary = Run.Railgap("reschedule", Example("crossover"), "--margin", "1m", "--braking", "45s").Out;
        Assert.Contains("crossovers at Ashby and Calder, and none at Barrow; 1m between opposing trains; 45s", summary);
    }

    [Theory]
    [InlineData("--lock nobody", "There is no train 'nobody'")]
    [InlineData("--spare-units 1", "Trains may turn at no station")]
    [InlineData("--spare-units Ashby", "lacks a number")]
    [InlineData("--bus-factor 0", "not a number in range")]
    [InlineData("--close Ashby..Barrow --duration 1h --track 1 --station-tracks --allow-crossing", "the opposite")]
    public void A_slip_in_an_option_is_named(string options, string expected)
    {
        var run = Run.Railgap(["reschedule", Example("margin"), .. Run.Split(options)]);
        Assert.Equal(2, run.Code);
        Assert.Contains(expected, run.Error);
    }

    private static string Example(string name) => Repository.Example($"rules/{name}");

    private static JsonNode Solve(string scenario, string options, params string[] more) =>
        Run.Railgap(["reschedule", scenario, "--json", "--time-limit", "5m", .. Run.Split(options), .. more]).Json;
}
