using Railgap.Checking;
using Railgap.Dispatching;
using static Railgap.Tests.Dispatching.Problems;

namespace Railgap.Tests.Dispatching;

public class DispatchCheckerTests
{
    /// <summary>Events are written as time:train:operation.</summary>
    private static DispatchEvent[] Events(string text) =>
        [
            .. text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(e => Array.ConvertAll(e.Split(':'), int.Parse))
                .Select(e => new DispatchEvent(e[0], e[1], e[2])),
        ];

    private static string Rules(DispatchProblem problem, string events) =>
        string.Join(' ', DispatchChecker.Check(problem, Events(events)).Select(conflict => conflict.Rule));

    [Theory]
    [InlineData(0, "0:0:0 5:0:1 5:1:0 10:1:1", "")]
    [InlineData(0, "0:0:0 5:1:0 5:0:1 10:1:1", "resource")]
    [InlineData(0, "0:0:0 0:1:0 5:0:1 5:1:1", "resource")]
    [InlineData(0, "0:0:0 6:1:0 9:0:1 11:1:1", "resource")]
    [InlineData(3, "0:0:0 5:0:1 7:1:0 12:1:1", "resource")]
    [InlineData(3, "0:0:0 5:0:1 8:1:0 13:1:1", "")]
    public void A_resource_is_free_only_after_its_release_in_time_and_in_the_list(
        int release,
        string events,
        string rules
    ) => Assert.Equal(rules, Rules(Of(Chain(On("a", 5, release)), Chain(On("a", 5, release))), events));

    [Theory]
    [InlineData("2:0:0 7:0:1 12:0:2", "")]
    [InlineData("1:0:0 7:0:1 12:0:2", "earliest-start")]
    [InlineData("5:0:0 10:0:1 15:0:2", "latest-start")]
    [InlineData("2:0:0 6:0:1 12:0:2", "min-duration")]
    [InlineData("2:0:0 12:0:2", "path")]
    [InlineData("7:0:1 12:0:2", "path")]
    [InlineData("2:0:0 7:0:1", "path")]
    [InlineData("", "path")]
    [InlineData("2:0:0 7:0:1 12:0:2 12:0:3 12:-1:0", "unknown-operation unknown-operation")]
    public void A_train_keeps_to_its_path_and_times(string events, string rules) =>
        Assert.Equal(
            rules,
            Rules(Of(Chain(On("a", 5) with { EarliestStart = 2, LatestStart = 4 }, On("b", 5))), events)
        );

    [Fact]
    public void Times_may_not_fall_along_the_list() =>
        Assert.Equal("event-order", Rules(Of(Chain(On("a", 5)), Chain(On("b", 5))), "0:0:0 5:0:1 0:1:0 5:1:1"));

    [Theory]
    [InlineData("0:0:0 0:1:0 5:0:1 5:1:1 10:0:2 10:1:2")]
    [InlineData("0:0:0 0:1:0 5:1:1 5:0:1 10:0:2 10:1:2")]
    public void A_swap_is_refused_in_either_order(string events) =>
        Assert.Equal("resource", Rules(Of(Chain(On("a", 5), On("b", 5)), Chain(On("b", 5), On("a", 5))), events));

    [Fact]
    public void A_last_operation_holds_its_resources_for_ever()
    {
        Conflict conflict = Assert.Single(
            DispatchChecker.Check(Of([On("a", 5)], Chain(On("a", 5))), Events("0:0:0 99:1:0 104:1:1"))
        );
        Assert.Equal("Train 1 takes a at 99 (operation 0), but train 0 never leaves it.", conflict.Message);
    }

    [Fact]
    public void A_resource_listed_twice_has_its_longer_release_time_and_one_conflict()
    {
        var twice = new Operation { MinDuration = 5, Resources = [new("a", 9), new("a", 1)] };
        Conflict conflict = Assert.Single(
            DispatchChecker.Check(Of(Chain(twice), Chain(twice)), Events("0:0:0 5:0:1 7:1:0 12:1:1"))
        );
        Assert.Equal(("a", 7m, 14m), (conflict.Place, conflict.Span.Start.Seconds, conflict.Span.End.Seconds));
    }

    [Theory]
    [InlineData(9, 0)]
    [InlineData(10, 100)]
    [InlineData(13, 106)]
    public void A_cost_starts_at_its_threshold_and_only_on_the_path(int end, int cost)
    {
        var problem = new DispatchProblem(
            [
                [new() { Successors = [1, 2] }, new() { Successors = [2] }, new()],
            ],
            [new(0, 1, Increment: 1000), new(0, 2, 10, 2, 100)]
        );
        DispatchEvent[] events = Events($"0:0:0 {end}:0:2");
        Assert.Empty(DispatchChecker.Check(problem, events, cost));
        Assert.Equal("objective", Assert.Single(DispatchChecker.Check(problem, events, cost + 1)).Rule);
    }
}
