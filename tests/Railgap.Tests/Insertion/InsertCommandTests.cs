using System.Text.Json.Nodes;
using Railgap.Tests.Support;
using static Railgap.Tests.Insertion.Halt;

namespace Railgap.Tests.Insertion;

public class InsertCommandTests
{
    private const int Seven = 25200;

    public static TheoryData<string, string, decimal> KnownAnswers => Repository.Expected("insert");

    private static JsonNode First(TempFolder scenario, params string[] options) =>
        Run.Railgap(["insert", scenario.Path, "--json", .. options]).Json["trains"]![0]!;

    [Theory]
    [InlineData("tail")]
    [InlineData("fixed")]
    public void The_papers_example_has_the_papers_exit_and_new_locomotive(string rule)
    {
        var run = Run.Railgap("insert", Repository.Example("chelyabinsk"), "--release-rule", rule, "--json");
        JsonNode train = run.Json["trains"]![0]!,
            movements = train["movements"]!;
        Assert.Equal(
            (0, "optimal", "R1", 29400m),
            (run.Code, (string)run.Json["status"]!, (string)train["route"]!, (decimal)train["exit"]!)
        );
        Assert.Equal(
            (28857.6m, 29021m),
            ((decimal)movements[2]!["edges"]![0]!["enter"]!, (decimal)movements[2]!["edges"]![9]!["enter"]!)
        );
    }

    [Theory]
    [MemberData(nameof(KnownAnswers))]
    public void Known_answers_are_matched_with_listed_routes_and_with_found_ones(
        string name,
        string options,
        decimal exit
    )
    {
        using var unrouted = new TempFolder();
        var withoutRoutes = Directory
            .GetFiles(Repository.Case(name))
            .Where(file => Path.GetFileName(file) != "routes.csv");
        foreach (string file in withoutRoutes)
            File.Copy(file, unrouted[Path.GetFileName(file)]);
        foreach (string scenario in (string[])[Repository.Case(name), unrouted.Path])
        {
            JsonNode json = Run.Railgap(["insert", scenario, "--json", .. options.Split(' ')]).Json;
            Assert.Equal(("optimal", exit), ((string)json["status"]!, (decimal)json["objective"]!));
        }
    }

    [Theory]
    [InlineData("7:02:10", Seven + 120)]
    [InlineData("7:02:09.999", Seven + 190)]
    public void A_gap_exactly_as_long_as_needed_is_used_and_else_the_earliest_that_will_do(string taken, int exit)
    {
        using var scenario = With(
            Train("X", "7:00"),
            Occupancy($"out,6:00,7:01:50,A\nout,{taken},7:03,B\nout,7:05,7:06,C")
        );
        using var result = new TempFolder();
        Assert.Equal(exit, (int)First(scenario, "--out", result.Path)["exit"]!);
        Assert.Equal(0, Run.Railgap("check", result.Path).Code);
    }

    [Fact]
    public void A_refusal_names_the_place_the_train_in_the_way_with_its_whole_time_and_the_nearest_arrival()
    {
        using var scenario = With(Train("X", "26:00"), Occupancy("in,23:00,30:00,works\nout,1:00,2:00,other"));
        var run = Run.Railgap("insert", scenario.Path, "--json");
        Assert.Equal((1, "infeasible"), (run.Code, (string)run.Json["status"]!));
        Assert.Equal(
            "It is shut out by works on edge in from 23:00 to 30:00. "
                + "The nearest arrival that works is 22:59:40; 30:00 works too.",
            (string)run.Json["trains"]![0]!["reason"]!
        );
    }

    [Fact]
    public void An_occupation_from_2350_to_0010_lasts_twenty_minutes()
    {
        using var scenario = With(Train("X", "23:55"), Occupancy("out,23:50,00:10,night"));
        Assert.Equal(86400 + 610, (int)First(scenario)["exit"]!);
    }

    [Fact]
    public void Trains_go_in_row_order_and_each_is_in_the_way_of_the_next()
    {
        using var scenario = With(Train("X", "7:00") + Train("twin", "7:00") + Train("Y", "7:00:20"));
        var run = Run.Railgap("insert", scenario.Path, "--json");
        Assert.Equal((1, "feasible"), (run.Code, (string)run.Json["status"]!));
        Assert.Equal(["P1", null, "P2"], run.Json["trains"]!.AsArray().Select(train => (string?)train!["stop"]));
        Assert.Equal("X", (string)run.Json["trains"]![1]!["inTheWay"]![0]!["train"]!);
    }

    [Fact]
    public void Among_equal_plans_the_first_listed_route_wins_and_the_train_waits_at_its_stop()
    {
        using var scenario = With(
            Train("X", "7:00"),
            Routes("X,second,train,in|P2|out,P2\nX,first,train,in|P1|out,P1"),
            ("exits", "train,start,end\nX,7:30,7:40\nX,7:10,7:20")
        );
        JsonNode train = First(scenario),
            stop = train["movements"]![0]!["edges"]![1]!;
        Assert.Equal(
            ("second", Seven + 10, Seven + 590, Seven + 600),
            ((string)train["route"]!, (int)stop["enter"]!, (int)stop["leave"]!, (int)train["exit"]!)
        );
    }

    [Fact]
    public void An_exit_window_for_one_route_binds_that_route_only()
    {
        using var scenario = With(
            Train("X", "7:00"),
            Routes("X,1,train,in|P1|out,P1\nX,2,train,in|P2|out,P2"),
            ("exits", "train,route,start,end\nX,1,7:30,7:40\nX,2,7:10,7:20")
        );
        Assert.Equal(("2", Seven + 600), ((string)First(scenario)["route"]!, (int)First(scenario)["exit"]!));
    }

    [Theory]
    [InlineData("fixed", true)]
    [InlineData("tail", false)]
    public void Under_the_tail_rule_a_long_train_at_a_short_platform_keeps_the_edge_behind_it(string rule, bool fits)
    {
        using var scenario = With(
            "X,7:00,5m,300,10,W,E,",
            Routes("X,R,train,in|P1|out,P1"),
            Occupancy("in,7:02,7:03,A")
        );
        Assert.Equal(fits, (bool)First(scenario, "--release-rule", rule)["inserted"]!);
    }

    [Theory]
    [InlineData("X,7:00,1m,100,10,W,E,", "7:02:09", "would not be clear by 07:02:09")]
    [InlineData("X,7:00,1m,250,10,W,E,", "24:00", "the longest platform that can be reached from W has 200 m")]
    [InlineData("X,7:00,1m,100,10,W,W,", "24:00", "without reversing, which needs a locomotive change")]
    public void What_an_empty_station_would_refuse_too_is_said_so(string train, string until, string reason)
    {
        using var scenario = With(train);
        Assert.Contains(reason, (string)First(scenario, "--until", until)["reason"]!);
    }

    [Fact]
    public void A_result_is_read_back_with_its_stop_and_is_not_inserted_twice()
    {
        using var scenario = With(
            Train("X", "7:00", "2m"),
            ("occupancy", "edge,start (s),end (s),note\nout,10,20,keep me")
        );
        using var result = new TempFolder();
        Run.Railgap("insert", scenario.Path, "--out", result.Path);
        Assert.Equal(
            [
                "out,00:00:10,00:00:20,keep me,",
                "in,07:00:00,07:00:20,,X",
                "P1,07:00:10,07:03:00,,X",
                "out,07:02:50,07:03:10,,X",
            ],
            File.ReadLines(result["occupancy.csv"]).Skip(1)
        );
        Assert.StartsWith("There are no trains left", Run.Railgap("insert", result.Path).Out);
    }

    [Fact]
    public void Saturation_counts_the_copies_names_the_bottleneck_and_writes_a_result_that_checks()
    {
        // Each copy holds the one open platform for 110 s, so they enter at 0 s, 110 s, ... 3520 s.
        using var scenario = With(
            Train("X", "7:00"),
            Routes("X,1,train,in|P1|out,P1\nX,2,train,in|P2|out,P2"),
            Occupancy("P2,0:00,24:00,works")
        );
        using var result = new TempFolder();
        JsonNode capacity = Run.Railgap(
            "insert",
            scenario.Path,
            "--saturate",
            "--to",
            "7:58:40",
            "--json",
            "--out",
            result.Path
        ).Json["capacity"]!;
        Assert.Equal("P1", (string)capacity["bottlenecks"]![0]!["edge"]!);
        Assert.Equal(33, (int)capacity["count"]!);
        Assert.Contains(
            "No conflicts in 100 occupations of 4 edges and the movements of 33 trains",
            Run.Railgap("check", result.Path).Out
        );
    }

    [Theory]
    [InlineData(
        "routes",
        "train,route,role,edges,stop\nX,R,train,in|P11|out,P1",
        "routes.csv, row 2, column edges, value 'in|P11|out': There is no edge 'P11'. The nearest name is 'P1'."
    )]
    [InlineData(
        "routes",
        "train,route,role,edges,stop\nX,R,train,in|out,in",
        "Edge 'out' does not follow on from edge 'in'."
    )]
    [InlineData(
        "routes",
        "train,route,role,edges,stop\nX,R,train,in|P1|P2,P1",
        "The turn from edge 'P1' to edge 'P2' is forbidden."
    )]
    [InlineData(
        "routes",
        "train,route,role,edges,stop\nX,R,train,in|P1|in,P1",
        "only do so on its stop edge, with a locomotive change"
    )]
    [InlineData(
        "routes",
        "train,route,role,edges,stop\nX,R,detach,P1|out,",
        "needs exactly one row with the role 'train'"
    )]
    [InlineData(
        "exits",
        "train,start,end\nY,7:00,8:00",
        "exits.csv, row 2, column train, value 'Y': There is no train 'Y'."
    )]
    [InlineData(
        "occupancy",
        "edge,start,end\nin,8:00,7:00",
        "row 2, column end, value '7:00': The end is before the start"
    )]
    [InlineData(
        "extra_trains",
        Columns + "X,7:00,1m,100,10,West,E,",
        "column entry, value 'West': There is no node 'West'."
    )]
    [InlineData("edges", "edge,from,to,length\nin,W,E,", "edges.csv, row 2, column length: The cell is blank.")]
    [InlineData("delays", "train,distribution,mean\nX,gamma,2m", "The gamma distribution needs a standard deviation.")]
    public void Faulty_tables_are_refused_at_their_cell(string table, string csv, string message)
    {
        using var scenario = With(Train("X", "7:00"), (table, csv));
        var run = Run.Railgap("insert", scenario.Path);
        Assert.Equal(2, run.Code);
        Assert.Contains(message, run.Error);
    }
}
