using Railgap.Model;
using Railgap.Tests.Support;

namespace Railgap.Tests.Pathing;

public class PathCommandTests
{
    // A --10 km-- B --10 km-- C, with a loop at B. P leaves A at 7:00, and Q leaves C at 8:00.
    private static TempFolder Line(int tracks = 1, params (string, string)[] more) =>
        TempFolder.With([
            ("stations", "station,capacity\nA,\nB,2\nC,"),
            ("sections", $"section,from,to,tracks,length (km)\nAB,A,B,{tracks},10\nBC,B,C,{tracks},10"),
            (
                "timetable",
                "train,station,arrival,departure\nP,A,,7:00\nP,B,7:08,7:10\nP,C,7:18,\n"
                    + "Q,C,,8:00\nQ,B,8:15,8:15\nQ,A,8:30,"
            ),
            .. more,
        ]);

    private static (string, string) Closure(string cells) =>
        ("closures", "closure,sections,track,duration,earliest_start,latest_start\n" + cells);

    private static Run Ask(TempFolder scenario, string options) =>
        Run.Railgap(["path", scenario.Path, .. Run.Split(options)]);

    private static string Paths(TempFolder scenario, string options)
    {
        var paths = Ask(scenario, options + " --json").Json["paths"]!.AsArray();
        return string.Join(' ', paths.Select(path => $"{At(path!["departure"])}-{At(path["arrival"])}"));

        static Time At(System.Text.Json.Nodes.JsonNode? seconds) => new((long)seconds! * 1000);
    }

    [Fact]
    public void It_waits_in_the_loop_and_leaves_as_late_as_it_can()
    {
        using var line = Line();
        Assert.Equal("08:05-08:25", Paths(line, "--from A --to C --speed 60km/h --leave 7:50..8:10"));
        Assert.Equal("08:00-08:25", Paths(line, "--from A --to C --speed 60km/h --leave 8:00"));
        Assert.Contains("B 5m", Ask(line, "--from A --to C --speed 60km/h --leave 8:00").Out);
    }

    [Fact]
    public void Paths_on_either_side_of_a_train_are_distinct_and_one_that_slides_is_not()
    {
        using var line = Line();
        Assert.Equal("07:30-07:48 08:05-08:23 08:30-08:48", Paths(line, "--like P --leave 7:30..9:00 --top 9"));
    }

    [Fact]
    public void A_train_can_be_copied_the_other_way_round_and_asked_for_by_its_arrival()
    {
        using var line = Line();
        Assert.Equal("09:42-10:00", Paths(line, "--like P --from C --to A --arrive 10:00..10:30 --top 1"));
    }

    [Fact]
    public void An_arrival_before_the_departure_is_on_the_next_day()
    {
        using var line = Line();
        Assert.Equal("23:52-24:10", Paths(line, "--like P --leave 23:50..23:59 --arrive 0:10..0:30 --top 1"));
    }

    [Fact]
    public void A_stop_costs_the_braking_and_starting_that_most_trains_have()
    {
        using var line = Line(1, ("trains", "train,braking,starting\nP,30s,1m\nQ,30s,1m"));
        Assert.Equal("10:00-10:25", Paths(line, "--from A --to C --speed 60km/h --stop-at B --dwell 2m --leave 10:00"));
    }

    [Fact]
    public void It_takes_the_other_track_past_a_closure()
    {
        using var line = Line(2, Closure("W,BC,1,3h,9:00,"));
        var rows = Ask(line, "--like P --leave 10:00 --json").Json["paths"]![0]!["timetable"]!.AsArray();
        Assert.Equal([1, 2, null], rows.Select(row => (int?)row!["track"]));
    }

    [Fact]
    public void The_reason_names_the_place_and_the_whole_closure()
    {
        using var line = Line(1, Closure("W,BC,,7h,23:00,"));
        Run run = Ask(line, "--like P --leave 26:00");
        Assert.Equal(1, run.Code);
        Assert.Contains("cannot go on to C in time, because of closure W (23:00 to 30:00)", run.Out);
    }

    [Fact]
    public void A_closure_with_no_start_yet_is_named_as_ignored()
    {
        using var line = Line(1, Closure("W,BC,,1h,9:00,12:00"));
        Assert.Contains("ignores closure W", Ask(line, "--like P --leave 10:00").Out);
    }

    [Fact]
    public void The_result_has_the_train_and_passes_check()
    {
        using var line = Line();
        string[] request = ["--like", "P", "--leave", "8:00", "--name", "X1"];
        Run.Railgap(["path", line.Path, .. request, "--out", line["plan"], "--report", line["path.html"]]);
        Assert.StartsWith("No conflicts", Run.Railgap("check", line["plan"]).Out);
        Assert.Contains("X1,B,08:08:00,08:15:00", File.ReadAllText(line["plan/timetable.csv"]));
        Assert.Contains("\"kind\":\"extra\"", File.ReadAllText(line["path.html"]));
    }

    [Theory]
    [InlineData("--from A --to C", "There is no running time for AB and BC.")]
    [InlineData("--speed 60km/h", "The train has no way.")]
    [InlineData("--like Z", "There is no train 'Z'.")]
    [InlineData("--like P --to B --stop-at C", "C is not on the way.")]
    [InlineData("--like P --name Q", "has such a train already")]
    [InlineData("--like P --leave 50:00..25:00", "ends before it starts")]
    public void Bad_options_are_refused(string options, string error)
    {
        using var line = Line();
        Run run = Ask(line, options);
        Assert.Equal(2, run.Code);
        Assert.Contains(error, run.Error);
    }
}
