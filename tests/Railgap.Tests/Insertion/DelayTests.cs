using System.Text.Json.Nodes;
using Railgap.Insertion;
using Railgap.Insertion.Delays;
using Railgap.Model;
using Railgap.Oracles.Insertion;
using Railgap.Solving;
using Railgap.Tests.Support;
using static Railgap.Tests.Insertion.Halt;

namespace Railgap.Tests.Insertion;

public class DelayTests
{
    private static JsonNode Simulate(TempFolder scenario, int runs) =>
        Run.Railgap("insert", scenario.Path, "--runs", $"{runs}", "--json").Json["simulation"]!;

    [Fact]
    public void Shares_agree_with_what_the_distribution_implies()
    {
        // A holds the entry for 20 s. Delays of 41 s to 79 s meet X there, and 281 s to 319 s meet B: each 39 of 400 s
        // on half the days.
        using var scenario = With(
            Train("X", "7:01", "0m"),
            ("base_trains", Columns + Train("A", "7:00", "0m") + Train("B", "7:05", "0m")),
            ("delays", "train,distribution,mean,probability\nA,uniform,200s,50%")
        );
        JsonNode study = Simulate(scenario, 20_000);
        Assert.Equal(1 - 39 / 800.0, (double)study["trains"]![0]!["fits"]!["share"]!, 0.005);
        Assert.Equal(1 - 39 / 800.0, (double)study["baseHolds"]!["share"]!, 0.005);
        Assert.Equal("A", (string)Assert.Single(study["breakers"]!.AsArray())!["train"]!);
    }

    [Theory]
    [InlineData("20s", 1)]
    [InlineData("19s", 0)]
    public void A_shunting_move_gives_way_to_a_late_train_up_to_its_limit(string limit, int holds)
    {
        using var scenario = With(
            "",
            ("base_trains", Columns + Train("A", "7:00") + $"shunt,7:05,0m,100,10,W,b,{limit}"),
            ("delays", "train,distribution,mean\nA,fixed,5m")
        );
        Assert.Equal(holds, (double)Simulate(scenario, 3)["baseHolds"]!["share"]!);
    }

    [Fact]
    public void A_late_train_gives_up_its_rows_and_one_that_is_shut_out_still_takes_room_afterwards()
    {
        using var scenario = With(
            Train("X", "7:00") + Train("Y", "7:10"),
            ("base_trains", Columns + Train("A", "7:00")),
            Occupancy("in,7:00,7:00:20,A\nin,7:04,7:10,works"),
            ("delays", "train,distribution,mean\n,fixed,5m")
        );
        JsonNode study = Simulate(scenario, 2);
        Assert.Equal([1.0, 0.0], study["trains"]!.AsArray().Select(train => (double)train!["fits"]!["share"]!));
        Assert.Equal(0, (double)study["baseHolds"]!["share"]!);
    }

    [Fact]
    public void Recorded_days_are_tried_one_by_one_and_give_the_delays_to_draw()
    {
        using var scenario = With(
            Train("X", "7:02"),
            ("base_trains", Columns + Train("A", "7:00")),
            (
                "recorded_days",
                "day,edge,start,end,train\nMon,in,7:00,7:00:20,A\nTue,in,7:02,7:02:20,A\n"
                    + "Wed,in,7:04,7:04:20,A\nThu,in,6:59,6:59:20,A"
            )
        );
        JsonNode json = Run.Railgap("insert", scenario.Path, "--recorded", "--runs", "1", "--json").Json,
            fitted = json["simulation"]!["delays"]![0]!;
        Assert.Equal(
            [25440, null, 25440, 25440],
            json["recordedDays"]!["trains"]![0]!["exits"]!.AsArray().Select(day => (int?)day!["exit"])
        );
        Assert.Equal(
            (0.5, 180m, 84.852m),
            ((double)fitted["probability"]!, (decimal)fitted["mean"]!, (decimal)fitted["deviation"]!)
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_seed_gives_the_same_days_on_any_number_of_threads(bool listsRoutes)
    {
        InsertionProblem problem = SyntheticStation.BusyDay(new Random(2), 12, 3, 3, listsRoutes);
        string Days(int seed, int threads) =>
            InsertionSolver
                .Solve(
                    problem,
                    new InsertionOptions
                    {
                        Runs = 40,
                        Seed = seed,
                        Threads = threads,
                    }
                )
                .Simulation
                is { } study
                ? string.Join(' ', study.Trains.SelectMany(train => train.Exits)) + string.Join(' ', study.Breakers)
                : "";
        Assert.Equal(Days(1, 1), Days(1, 5));
        Assert.NotEqual(Days(1, 1), Days(2, 1));
    }

    [Fact]
    public void A_stopped_run_claims_nothing()
    {
        InsertionResult result = InsertionSolver.Solve(
            SyntheticStation.BusyDay(new Random(2), 4, 1, 1),
            new InsertionOptions { Runs = 10 },
            cancellation: new CancellationToken(true)
        );
        Assert.Equal((Status.Unknown, 0), (result.Status, result.Simulation!.Days));
    }

    [Theory]
    [InlineData(DelayShape.Exponential, 300)]
    [InlineData(DelayShape.Gamma, 120)]
    [InlineData(DelayShape.LogNormal, 120)]
    [InlineData(DelayShape.Uniform, 173)]
    [InlineData(DelayShape.Fixed, 0)]
    public void Draws_have_the_mean_and_deviation_asked_for(DelayShape shape, double deviation)
    {
        var random = new Random(1);
        var delay = new DelayDistribution(shape, Duration.FromMinutes(5), Duration.FromMinutes(2));
        double[] draws = [.. Enumerable.Range(0, 40_000).Select(_ => (double)delay.Draw(random).Seconds)];
        Assert.Equal(300, draws.Average(), 6.0);
        Assert.Equal(deviation, Math.Sqrt(draws.Average(draw => (draw - 300) * (draw - 300))), 8.0);
    }

    [Fact]
    public void Intervals_have_their_textbook_values()
    {
        Share share = Estimates.ShareOf(7, 10);
        Assert.Equal((0.3968, 0.8922), (Math.Round(share.Low, 4), Math.Round(share.High, 4)));
        ExitQuantile median = Estimates
            .Quantiles(Enumerable.Range(1, 100).Select(rank => new Time(rank)))
            .Single(quantile => quantile.Level == 0.5);
        Assert.Equal(new ExitQuantile(0.5, new Time(50), new Time(40), new Time(61)), median);
    }
}
