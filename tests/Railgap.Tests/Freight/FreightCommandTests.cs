using System.Text.Json.Nodes;
using Railgap.Tests.Support;

namespace Railgap.Tests.Freight;

public class FreightCommandTests
{
    private const string TwoChains = "ab1,A,B,7:00,7:10\nbc1,B,C,7:20,7:30\nab2,A,B,8:00,8:10\nbc2,B,C,8:15,8:25";

    public static TheoryData<string, string, decimal> Known => Repository.Expected("freight");

    // A ---- B ---- C      D, single track
    private static TempFolder Line(string slots, string freight, params (string, string)[] more) =>
        TempFolder.With([
            ("stations", "station\nA\nB\nC\nD"),
            ("sections", "section,from,to\nAB,A,B\nBC,B,C"),
            ("slots", "slot,from,to,departure,arrival\n" + slots),
            ("freight", "train,from,to,ready,max_wait,max_travel,max_legs,min_stop,max_stop,via\n" + freight),
            .. more,
        ]);

    private static Run Freight(string scenario, params string[] options) =>
        Run.Railgap(["freight", scenario, "--json", "--time-limit", "10m", .. options]);

    private static string Chains(Run run) =>
        string.Join(
            ' ',
            run.Json["trains"]!
                .AsArray()
                .Select(train => $"{train!["train"]}:{string.Join('+', train["slots"]!.AsArray())}")
        );

    private static string Reason(Run run) => (string)Assert.Single(run.Json["unplaced"]!.AsArray())!["reason"]!;

    [Theory]
    [MemberData(nameof(Known))]
    public void Known_optima_are_matched_and_proven(string scenario, string options, decimal optimum)
    {
        JsonNode json = Freight(Repository.Case(scenario), options.Split(' ')).Json;
        Assert.Equal(
            ("optimal", optimum, optimum),
            ((string)json["status"]!, (decimal)json["objective"]!, (decimal)json["bound"]!)
        );
    }

    [Fact]
    public void A_slot_from_23_50_to_00_10_is_a_twenty_minute_run()
    {
        using var scenario = Line("night,A,B,23:50,00:10", "F,A,B,23:50");
        Assert.Equal(1200, (int)Freight(scenario.Path).Json["objective"]!);
    }

    [Fact]
    public void Limits_that_are_met_exactly_are_kept()
    {
        using var scenario = Line(TwoChains, "F,A,C,6:00,1h,30m,2,10m,10m,B");
        Assert.Equal("F:ab1+bc1", Chains(Freight(scenario.Path)));
    }

    [Fact]
    public void Among_equal_chains_the_earliest_is_taken()
    {
        using var scenario = Line(TwoChains, "F,A,C,6:00");
        Assert.Equal("F:ab1+bc1", Chains(Freight(scenario.Path, "--weights", "1,0,0")));
    }

    [Theory]
    [InlineData("F,A,D,6:00", "no line joins A to D")]
    [InlineData("F,C,A,6:00", "no slot leaves C for B at or after 06:00")]
    [InlineData("F,A,C,6:00,,,,,,D", "no section joins A to D")]
    [InlineData("F,A,C,6:00,30m", "F waits 1h at A until 07:00, above its max_wait of 30m.")]
    [InlineData("F,A,C,6:00,,20m", "F travels for 25m (08:00 to 08:25), above its max_travel of 20m.")]
    [InlineData("F,A,C,6:00,,,1", "F takes 2 slots, above its max_legs of 1.")]
    [InlineData("F,A,C,6:00,,,,2h", "below its min_stop of 2h.")]
    [InlineData("F,A,C,6:00,,,,,1m", "F stops for 5m at B (08:10 to 08:15), above its max_stop of 1m.")]
    [InlineData("F,A,C,6:00,30m,,1", "several do together")]
    public void A_train_that_cannot_run_is_told_why(string request, string reason)
    {
        using var scenario = Line(TwoChains, request);
        var run = Freight(scenario.Path);
        Assert.Equal((1, "infeasible"), (run.Code, (string)run.Json["status"]!));
        Assert.Contains(reason, Reason(run));
    }

    [Fact]
    public void A_train_left_out_is_told_who_has_its_slot()
    {
        using var scenario = Line(TwoChains, "Early,A,C,6:00,1h\nLate,A,C,6:30,1h");
        var run = Freight(scenario.Path);
        Assert.Equal(
            (1, "feasible", "Late:ab1+bc1", 1),
            (run.Code, (string)run.Json["status"]!, Chains(run), (int)run.Json["placedBound"]!)
        );
        Assert.Contains("Slot ab1 (A 07:00 to B 07:10) is taken by Late", Reason(run));
    }

    [Fact]
    public void A_closure_in_the_way_is_named_with_its_whole_span()
    {
        using var scenario = Line(
            "ab,A,B,26:00,26:10",
            "F,A,B,26:00",
            ("closures", "closure,sections,duration,earliest_start\nNight,AB,7h,23:00")
        );
        Assert.Contains("closure Night (23:00 to 30:00)", Reason(Freight(scenario.Path)));
    }

    [Fact]
    public void A_closure_of_two_separate_sections_bars_both()
    {
        using var scenario = Line(
            "ab,A,B,7:00,7:10\ncd,C,D,7:00,7:10\nbc,B,C,7:00,7:10",
            "F,A,B,7:00\nG,C,D,7:00\nH,B,C,7:00",
            ("sections", "section,from,to\nAB,A,B\nBC,B,C\nCD,C,D"),
            ("closures", "closure,sections,duration,earliest_start\nW,AB|CD,1h,6:30")
        );
        Assert.Equal("H:bc", Chains(Freight(scenario.Path)));
    }

    [Fact]
    public void A_closure_with_a_window_takes_the_earliest_gap_that_is_exactly_long_enough()
    {
        using var scenario = Line(
            TwoChains,
            "F,A,C,7:00\nG,A,C,7:00",
            ("closures", "closure,sections,duration (min),earliest_start,latest_start,note\nW,AB,50,6:30,12:00,keep")
        );
        var run = Freight(scenario.Path, "--out", scenario["out"]);
        Assert.Equal((0, 7 * 3600 + 600), (run.Code, (int)run.Json["closures"]![0]!["start"]!));
        Assert.Contains("W,AB,50,07:10:00,07:10:00,keep", File.ReadAllText(scenario["out/closures.csv"]));
        Assert.Equal(0, Run.Railgap("check", scenario["out"]).Code);
    }

    [Fact]
    public void A_closure_that_the_timetable_leaves_no_start_makes_the_plan_impossible()
    {
        using var scenario = Line(
            TwoChains,
            "F,A,C,7:00",
            ("closures", "closure,sections,duration,earliest_start,latest_start\nW,AB,1h,5:00,5:20"),
            ("timetable", "train,station,arrival,departure\nP,A,,5:30\nP,B,5:40,")
        );
        var run = Freight(scenario.Path);
        Assert.Equal((1, "infeasible"), (run.Code, (string)run.Json["status"]!));
        Assert.Contains("Closure W has no start from 05:00 to 05:20", Reason(run));
    }

    [Theory]
    [InlineData("", "F:ab2+bc2")]
    [InlineData("Q", "F:ab1+bc1")]
    public void Timetabled_trains_use_up_station_tracks_but_coupled_ones_share(string coupledTo, string chain)
    {
        using var scenario = Line(
            TwoChains,
            "F,A,C,6:00",
            ("stations", "station,capacity\nA,\nB,2\nC,\nD,"),
            (
                "timetable",
                $"train,station,arrival,departure,coupled_to\nP,A,,6:00,{coupledTo}\n"
                    + "P,B,6:10,7:10\nQ,A,,6:00\nQ,B,6:10,7:10"
            )
        );
        Assert.Equal(chain, Chains(Freight(scenario.Path)));
    }

    [Theory]
    [InlineData(",B,,15m,", "F:ab1+bc2")]
    [InlineData(",B,,15m,\nF,B,,0,", "F:ab1+bc1")]
    [InlineData("F,B,,0,20m\nF,,ab1,,5m", "F:ab2+bc2")]
    public void The_most_specific_stop_limit_holds(string limits, string chain)
    {
        using var scenario = Line(
            TwoChains,
            "F,A,C,6:00",
            ("stop_limits", "train,station,slot,min_stop,max_stop\n" + limits)
        );
        Assert.Equal(chain, Chains(Freight(scenario.Path)));
    }

    [Fact]
    public void The_decomposition_takes_the_smallest_group_first_and_may_fail_where_a_plan_exists()
    {
        using var scenario = Line(TwoChains + "\nab3,A,B,9:00,9:10", "F,A,C,6:00\nG,A,C,6:00\nLocal,A,B,6:00");
        var run = Freight(scenario.Path, "--method", "decomposition");
        Assert.Equal((3, "unknown"), (run.Code, (string)run.Json["status"]!));
        Assert.Contains("group 2 of 2", (string)run.Json["reasons"]![0]!);
        Assert.Contains("Local:ab3", Chains(Freight(scenario.Path)));
    }

    [Fact]
    public void Spare_capacity_and_slot_use_are_counted()
    {
        using var scenario = Line(TwoChains, "F,A,C,6:00");
        JsonNode json = Freight(scenario.Path, "--spare", "A..C", "--spare", "C..A").Json;
        Assert.Equal(
            [(1, 1), (0, 0)],
            json["spare"]!.AsArray().Select(spare => ((int)spare!["trains"]!, (int)spare["bound"]!))
        );
        Assert.Equal(
            [("AB", 2, 1), ("BC", 2, 1)],
            json["sections"]!.AsArray().Select(use => ((string)use!["section"]!, (int)use["slots"]!, (int)use["used"]!))
        );
    }

    [Fact]
    public void A_result_passes_check_and_can_be_planned_again_or_added_to()
    {
        using var scenario = Line(
            TwoChains,
            "F,A,C,6:00",
            ("timetable", "train,station,arrival,departure\nP,C,,5:00\nP,B,5:10,5:12\nP,A,5:20,")
        );
        Freight(scenario.Path, "--out", scenario["out"]);
        Assert.Equal(0, Run.Railgap("check", scenario["out"]).Code);
        Assert.Equal("F:ab1+bc1", Chains(Freight(scenario["out"], "--out", scenario["again"])));
        Assert.Equal(
            File.ReadAllText(scenario["out/timetable.csv"]),
            File.ReadAllText(scenario["again/timetable.csv"])
        );

        File.WriteAllText(scenario["out/freight.csv"], "train,from,to,ready,max_wait\nF,A,C,6:00,5m");
        Assert.Equal(
            "max-wait",
            (string)
                Assert.Single(Run.Railgap("check", scenario["out"], "--json").Json["conflicts"]!.AsArray())!["rule"]!
        );
        File.WriteAllText(scenario["out/freight.csv"], "train,from,to,ready\nG,A,C,6:00");
        Assert.Equal("G:ab2+bc2", Chains(Freight(scenario["out"])));
    }

    [Fact]
    public void A_plan_on_conflicting_slots_comes_with_a_warning()
    {
        using var scenario = Line("there,A,B,7:00,7:10\nback,B,A,7:05,7:15", "F,A,B,7:00\nG,B,A,7:00");
        Assert.Contains("oppose each other", Freight(scenario.Path).Error);
    }

    [Theory]
    [InlineData("x,A,C,7:00,7:10", "F,A,C,6:00", "1,1,1", "slots.csv, row 2, column to, value 'C': No section joins A")]
    [InlineData("x,A,B,7:00,7:00", "F,A,C,6:00", "1,1,1", "slots.csv, row 2, column arrival")]
    [InlineData(
        TwoChains,
        "F,A,Cc,6:00",
        "1,1,1",
        "freight.csv, row 2, column to, value 'Cc': There is no station 'Cc'. The nearest name is 'C'."
    )]
    [InlineData(TwoChains, "F,A,A,6:00", "1,1,1", "starts and ends at the same station")]
    [InlineData(TwoChains, "F,A,C,6:00,,,,10m,5m", "1,1,1", "column max_stop")]
    [InlineData(TwoChains, "F,A,C,6:00", "1,1", "--weights, value '1,1': There must be three weights.")]
    [InlineData(TwoChains, "F,A,C,6:00", "1,-1,1", "--weights")]
    public void Bad_input_is_refused_with_its_place(string slots, string freight, string weights, string error)
    {
        using var scenario = Line(slots, freight);
        var run = Freight(scenario.Path, "--weights", weights);
        Assert.Equal(2, run.Code);
        Assert.Contains(error, run.Error);
    }
}
