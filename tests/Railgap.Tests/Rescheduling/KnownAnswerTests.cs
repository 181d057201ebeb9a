using Railgap.Tests.Support;

namespace Railgap.Tests.Rescheduling;

public class KnownAnswerTests
{
    public static TheoryData<string, string, decimal> Cases => Repository.Expected("reschedule");

    public static TheoryData<string, string, decimal> RailwayCases => Repository.Expected("railway");

    [Theory]
    [MemberData(nameof(Cases))]
    [MemberData(nameof(RailwayCases))]
    public void Each_known_optimum_is_matched_and_proven(string name, string options, decimal optimum)
    {
        var run = Run.Railgap([
            "reschedule",
            Repository.Case(name),
            "--json",
            "--time-limit",
            "5m",
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
        Assert.Equal(
            (0, "optimal", optimum, optimum),
            (run.Code, (string)run.Json["status"]!, (decimal)run.Json["objective"]!, (decimal)run.Json["bound"]!)
        );
    }

    [Theory]
    [InlineData("search", "optimal", 6600)]
    [InlineData("ap", "feasible", 9600)]
    [InlineData("au", "feasible", 9600)]
    public void The_papers_example_gives_the_papers_costs(string method, string status, int cost)
    {
        var run = Run.Railgap(
            "reschedule",
            Repository.Example("two-trains"),
            "--method",
            method,
            "--json",
            "--time-limit",
            "5m"
        );
        Assert.Equal((status, cost), ((string)run.Json["status"]!, (int)run.Json["objective"]!));
    }

    [Theory]
    [InlineData("ap", 75120)]
    [InlineData("au", 78360)]
    public void The_papers_heuristics_price_early_running(string method, int cost)
    {
        string scenario = Repository.Case("reschedule/small-1");
        var run = Run.Railgap("reschedule", scenario, "--method", method, "--json", "--effort", "1");
        Assert.Equal(cost, (int)run.Json["objective"]!);
    }

    [Theory]
    [InlineData("ap", "small-4", 19140)]
    [InlineData("au", "small-4", 19140)]
    [InlineData("ap", "small-5", 17160)]
    [InlineData("au", "small-5", 17160)]
    public void The_papers_heuristics_skip_orders_that_contradict_each_other(string method, string name, int optimum)
    {
        var run = Run.Railgap(
            "reschedule",
            Repository.Case($"reschedule/{name}"),
            "--method",
            method,
            "--json",
            "--effort",
            "1"
        );
        Assert.Equal((0, "feasible"), (run.Code, (string)run.Json["status"]!));
        Assert.True((int)run.Json["objective"]! >= optimum);
    }

    [Theory]
    [InlineData("cancel", 7200 + 3 * 300, "cancelled")]
    [InlineData("short-turn", 3600, "does not run Barrow – Calder")]
    [InlineData("recovery", 360 + 240 + 120, "6m late")]
    [InlineData("station-tracks", 3 * 1200, "20m late")]
    [InlineData("speed-restriction", 4 * 180, "3m late, on another track")]
    [InlineData("programme", 0, "23:10 to 26:10, on 2 days")]
    [InlineData("connection", 4 * 600, "2 delayed")]
    public void Each_measure_gives_the_optimum_that_can_be_seen_by_eye_and_a_result_that_passes_check(
        string measure,
        int cost,
        string said
    )
    {
        using var folder = new TempFolder();
        string example = Repository.Example("measures/" + measure);
        var run = Run.Railgap("reschedule", example, "--json", "--out", folder["result"], "--time-limit", "5m");
        Assert.Equal(("optimal", cost), ((string)run.Json["status"]!, (int)run.Json["objective"]!));
        Assert.Contains(said, Run.Railgap("reschedule", example, "--time-limit", "5m").Out);
        Assert.Equal(0, Run.Railgap("check", folder["result"]).Code);
        Assert.Equal(
            0,
            (int)Run.Railgap("reschedule", folder["result"], "--json", "--time-limit", "5m").Json["objective"]!
        );
    }

    [Fact]
    public void A_programme_keeps_its_order_and_its_one_crew()
    {
        var run = Run.Railgap("reschedule", Repository.Example("measures/programme"), "--json", "--time-limit", "5m");
        Assert.Equal(
            [23 * 3600 + 600, 26 * 3600 + 600, 50 * 3600 + 600],
            run.Json["closures"]!.AsArray().Select(closure => (int)closure!["start"]!)
        );
    }
}
