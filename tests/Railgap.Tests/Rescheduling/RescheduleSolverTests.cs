using Railgap.Formats;
using Railgap.Model;
using Railgap.Rescheduling;
using Railgap.Solving;
using Railgap.Tests.Support;

namespace Railgap.Tests.Rescheduling;

public class RescheduleSolverTests
{
    private static RescheduleProblem Blockade()
    {
        Timetable timetable = Scenario.Open(Repository.Example("valley-line")).ReadTimetable();
        return new RescheduleProblem(
            timetable,
            [new Closure("Blockade", [new ClosedTrack("BRK-MIL")], Duration.FromHours(8), Time.At(7))]
        );
    }

    [Fact]
    public void Cancelling_returns_the_best_plan_so_far()
    {
        using var stop = new CancellationTokenSource();
        List<decimal> costs = [];
        var progress = new Listener(step =>
        {
            if (step.Objective is not { } cost)
                return;
            costs.Add(cost);
            stop.Cancel();
        });
        RescheduleResult result = RescheduleSolver.Solve(
            Blockade(),
            new RescheduleOptions { TimeLimit = TimeSpan.FromHours(1) },
            progress,
            stop.Token
        );
        Assert.Equal(Status.Feasible, result.Status);
        Assert.InRange(result.Objective!.Value, result.Bound!.Value, costs[0]);
    }

    [Fact]
    public void With_no_time_at_all_the_answer_is_unknown_and_not_infeasible()
    {
        RescheduleResult result = RescheduleSolver.Solve(
            Blockade(),
            cancellation: new CancellationToken(canceled: true)
        );
        Assert.Equal((Status.Unknown, null), (result.Status, result.Timetable));
    }

    [Fact]
    public void Times_finer_than_a_second_stay_exact()
    {
        var network = new Network([new("A"), new("B")], [new Section("AB", "A", "B")]);
        Train Run(string id, long start) =>
            new(
                id,
                [
                    new Call("A", new Time(start), new Time(start)),
                    new Call("B", new Time(start + 1400), new Time(start + 1400)),
                ]
            );
        RescheduleResult result = RescheduleSolver.Solve(
            new RescheduleProblem(new Timetable(network, [Run("1", 0), Run("2", 1001)]), []),
            new RescheduleOptions { TimeLimit = TimeSpan.FromMinutes(5) }
        );
        Assert.Equal((Status.Optimal, 0.798m), (result.Status, result.Objective));
    }

    [Fact]
    public void An_empty_timetable_puts_a_closure_at_its_earliest_start()
    {
        var network = new Network([new("A"), new("B")], [new Section("AB", "A", "B")]);
        var closure = new Closure("W", [new ClosedTrack("AB")], Duration.FromHours(1), Time.At(5), Time.At(9));
        RescheduleResult result = RescheduleSolver.Solve(
            new RescheduleProblem(new Timetable(network, []), [closure]),
            new RescheduleOptions { TimeLimit = TimeSpan.FromMinutes(5) }
        );
        Assert.Equal((Status.Optimal, Time.At(5)), (result.Status, result.Closures[0].EarliestStart));
    }

    private sealed class Listener(Action<SearchProgress> listen) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => listen(value);
    }
}
