using Railgap.Tests.Support;

namespace Railgap.Tests.Insertion;

/// <summary>
/// A terminus with one platform.
/// <code>
/// W --in-- a --p1-- b|
/// </code>
/// </summary>
public class ReversalTests
{
    private const string Columns = "train,arrival,min_dwell,length,speed,entry,exit,reverse,max_late\n";

    private static TempFolder Terminus(string train, params (string Table, string Csv)[] tables) =>
        TempFolder.With([
            ("edges", "edge,from,to,length,platform\nin,W,a,500,\np1,a,b,400,yes"),
            ("nodes", "node,lat,lon,kind,name\nW,50,10,boundary,Westbury\nb,50,10.01,buffer_stop,"),
            ("extra_trains", Columns + train),
            .. tables,
        ]);

    private static (string, string) Route(string edges) => Halt.Routes($"X,R,train,{edges},p1");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_multiple_unit_reverses_at_its_platform_and_the_check_holds_it_to_its_column(bool listsRoute)
    {
        using TempFolder scenario = Terminus(
            "X,8:00,10m,200,10,Westbury,W,yes,",
            listsRoute ? [Route("in|p1|in")] : []
        );
        Run run = Run.Railgap("insert", scenario.Path, "--out", scenario["plan"]);
        Assert.StartsWith("X fits: it enters at 08:00 and leaves at 08:13", run.Out);
        Assert.Equal(0, Run.Railgap("check", scenario["plan"]).Code);

        string trains = scenario["plan/extra_trains.csv"];
        File.WriteAllText(trains, File.ReadAllText(trains).Replace("W,yes", "W,no", StringComparison.Ordinal));
        Run check = Run.Railgap("check", scenario["plan"]);
        Assert.Contains("would reverse on edge 'p1'", check.Out + check.Error);
    }

    [Theory]
    [InlineData("X,8:00,10m,200,10,W,W,,", "write yes in the column 'reverse'")]
    [InlineData("X,8:00,10m,200,10,W,b,yes,", "It cannot leave at b, which is a dead end.")]
    [InlineData("X,8:00,10m,200,10,W,b|W,,", "No way leads from Westbury to b or Westbury")]
    public void A_train_with_no_way_out_is_told_why(string train, string reason)
    {
        using TempFolder scenario = Terminus(train);
        Run run = Run.Railgap("insert", scenario.Path);
        Assert.Equal(1, run.Code);
        Assert.Contains(reason, run.Out);
    }

    [Theory]
    [InlineData("X,8:00,10m,200,10,,,,", "in|p1", "leave over the dead end at b")]
    [InlineData("X,8:00,10m,401,10,,,yes,", "in|p1|in", "shorter than it is")]
    public void A_listed_route_over_a_dead_end_or_round_a_short_platform_is_refused(
        string train,
        string edges,
        string fault
    )
    {
        using TempFolder scenario = Terminus(train, Route(edges));
        Assert.Contains(fault, Run.Railgap("insert", scenario.Path).Error);
    }

    [Fact]
    public void A_shunting_move_may_end_in_a_siding()
    {
        using TempFolder scenario = Terminus("X,8:00,0,200,10,W,b,,5m");
        Assert.Equal(0, Run.Railgap("insert", scenario.Path).Code);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("in,6:00,6:10,R1", false)]
    public void An_answer_says_when_the_station_is_taken_to_be_empty(string occupancy, bool isEmpty)
    {
        using TempFolder scenario = Terminus("X,8:00,10m,200,10,W,W,yes,", Halt.Occupancy(occupancy));
        string summary = Run.Railgap("insert", scenario.Path).Out;
        Assert.Equal(isEmpty, summary.Contains("taken to be empty", StringComparison.Ordinal));
    }
}
