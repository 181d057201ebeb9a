using Railgap.Tests.Support;

namespace Railgap.Tests.SingleTrack;

public class SingleTrackCommandTests
{
    private const string Pair = "train,from,due\nW,West,0:30\nE,East,0:30";

    public static TheoryData<string, string, decimal> Expected => Repository.Expected("single-track");

    private static Run SingleTrack(string scenario, string options) =>
        Run.Railgap(["single-track", scenario, .. options.Split(' ')]);

    [Theory]
    [MemberData(nameof(Expected))]
    public void Known_optima_are_met_and_written_as_a_timetable_that_passes_the_check(
        string name,
        string options,
        decimal cost
    )
    {
        using var output = new TempFolder();
        var json = SingleTrack(Repository.Case(name), $"{options} --json --out {output.Path}").Json;
        Assert.Equal(
            ("optimal", cost, cost),
            ((string)json["status"]!, (decimal)json["objective"]!, (decimal)json["bound"]!)
        );
        Assert.Equal(0, Run.Railgap("check", output.Path).Code);
        Assert.Equal(cost, (decimal)SingleTrack(output.Path, $"{options} --json").Json["objective"]!);
    }

    [Fact]
    public void Sidings_are_compared_with_a_line_that_keeps_the_same_headways()
    {
        using var queue = TempFolder.With(("queue", Pair));
        Assert.Equal(3600, (int)SingleTrack(queue.Path, "--run 30m --headway 4m --json").Json["objective"]!);
        var json = SingleTrack(queue.Path, "--run 30m --headway 4m --best-siding --siding-step 6m --json").Json;
        Assert.Equal(
            [(null, 64), (6, 48), (12, 36), (15, 34), (18, 36), (24, 48)],
            json["sidings"]!.AsArray().Select(row => ((int?)row!["sidingAt"] / 60, (int)row["objective"]! / 60))
        );
        Assert.Equal((900, 34 * 60), ((int)json["sidingAt"]!, (int)json["objective"]!));
    }

    [Fact]
    public void With_one_station_empty_no_siding_is_worth_building()
    {
        using var queue = TempFolder.With(
            ("queue", "train,from\n1,Siding\n2,Siding"),
            ("closures", "closure,sections,duration,earliest_start\nelsewhere,XY,1h,0")
        );
        Assert.StartsWith("No siding improves", SingleTrack(queue.Path, "--run 30m --headway 4m --best-siding").Out);
        Assert.Equal(0, SingleTrack(queue.Path, $"--run 30m --headway 4m --siding-at 9m --out {queue["out"]}").Code);
        Assert.Equal(0, Run.Railgap("check", queue["out"]).Code);
    }

    [Theory]
    [InlineData(Pair, "--run 30m --headway 30m", "not below the running time of 30m")]
    [InlineData(Pair, "--run 30m --headway 4m --siding-at 26m", "after 4m and before 26m")]
    [InlineData(Pair, "--run 30m --headway 4m --siding-at 4m", "after 4m and before 26m")]
    [InlineData(Pair, "--run 30m --headway 15m --best-siding", "leaves no room")]
    [InlineData(Pair, "--run 30m --headway 4m --best-siding --siding-step 0", "longer step")]
    [InlineData(Pair, "--run 30m --headway 0 --siding-at 9m", "Give a headway above zero")]
    [InlineData(Pair, "--run 30 --headway 4m", "30s, 30m or 30h")]
    [InlineData(Pair, "--run 30m --headway 4m --minimize delay", "Write max-lateness")]
    [InlineData(
        Pair + "\nN,North,1:00",
        "--run 30m --headway 4m",
        "row 4, column from, value 'North': This is a third station"
    )]
    [InlineData("train,from\n1,West\n2,WEST", "--run 30m --headway 4m", "spells this station 'West'")]
    [InlineData(
        Pair + "\nW2,West,",
        "--run 30m --headway 4m --minimize max-lateness",
        "row 4, column due: The train has no due time"
    )]
    [InlineData(
        "train,from\n1,West",
        "--run 30m --headway 4m --minimize total-tardiness",
        "The column 'due' is missing"
    )]
    [InlineData("train,from", "--run 30m --headway 4m", "No train is waiting")]
    public void What_lies_outside_the_model_is_refused(string csv, string options, string cause)
    {
        using var queue = TempFolder.With(("queue", csv));
        Run run = SingleTrack(queue.Path, options);
        Assert.Equal(2, run.Code);
        Assert.Contains(cause, run.Error);
    }
}
