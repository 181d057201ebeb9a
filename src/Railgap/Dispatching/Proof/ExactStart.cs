using System.Diagnostics;
using Railgap.Dispatching.Search;
using Railgap.Solving;

namespace Railgap.Dispatching.Proof;

/// <summary>Decides whether some trains have any plan, when building one train by train has failed.</summary>
internal static class ExactStart
{
    /// <returns>The operations in the order of a plan; or a few trains that cannot all run; or, if time runs out, neither.</returns>
    public static (int[]? Order, IReadOnlyList<int>? Impossible) Find(
        OperationGraph graph,
        FreeRun freeRun,
        IReadOnlyList<int> trains,
        TimeSpan timeLimit,
        SearchOptions options,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        List<int> culprits = [];
        // The first few trains are the likeliest to clash, and their model is small.
        for (var status = Status.Feasible; status != Status.Infeasible; )
        {
            culprits = [.. trains.Take(Math.Max(2, 2 * culprits.Count))];
            (status, int[]? order) = Solve(culprits, timeLimit - clock.Elapsed);
            if (status == Status.Unknown || (order is not null && culprits.Count == trains.Count))
                return (order, null);
        }

        // A planner can act on two trains that clash, but not on a list of fifty.
        TimeSpan patience = (2 * clock.Elapsed) + TimeSpan.FromSeconds(1);
        foreach (
            int train in culprits
                .ToArray()
                .TakeWhile(_ =>
                    culprits.Count > 2 && clock.Elapsed + patience < timeLimit && !cancellation.IsCancellationRequested
                )
        )
        {
            if (Solve([.. culprits.Where(other => other != train)], patience).Status == Status.Infeasible)
                culprits.Remove(train);
        }
        return (null, [.. culprits.Order()]);

        (Status Status, int[]? Order) Solve(IReadOnlyList<int> group, TimeSpan time)
        {
            TimeSpan until = clock.Elapsed + time;
            var model = new GroupModel(graph, freeRun, group, null);
            if (model.IsTooLarge)
                return (Status.Unknown, null);
            var answer = model.Solve(until - clock.Elapsed, options.Threads, options.Seed, cancellation);
            return (answer.Status, answer.Order);
        }
    }
}
