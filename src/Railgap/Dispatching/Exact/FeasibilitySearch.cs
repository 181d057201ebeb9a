using System.Diagnostics;
using Railgap.Solving;

namespace Railgap.Dispatching.Exact;

/// <summary>Decides whether some trains have any plan, when building one train by train has failed.</summary>
internal sealed class FeasibilitySearch(
    DispatchContext context,
    SearchOptions options,
    TimeSpan timeLimit,
    CancellationToken cancellation
)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    /// <returns>
    /// The operations in the order of a plan, or a few trains that cannot all run. If time runs out, neither.
    /// </returns>
    public (int[]? Order, IReadOnlyList<int>? ConflictingTrains) Run(IReadOnlyList<int> trains)
    {
        // The first few trains are the likeliest to conflict, and their model is small.
        for (int size = 2; ; size *= 2)
        {
            List<int> group = [.. trains.Take(size)];
            var (status, order) = Solve(group, timeLimit - _clock.Elapsed);
            if (status == Status.Infeasible)
                return (null, DropBystanders(group));
            if (status == Status.Unknown || group.Count == trains.Count)
                return (order, null);
        }
    }

    /// <summary>A deletion filter. A planner can act on two trains that conflict, but not on a list of fifty.</summary>
    private List<int> DropBystanders(List<int> group)
    {
        TimeSpan timeForEach = (2 * _clock.Elapsed) + context.Parameters.ShortestProof;
        List<int> conflicting = [.. group];
        foreach (int train in group)
        {
            bool isOver = _clock.Elapsed + timeForEach >= timeLimit || cancellation.IsCancellationRequested;
            if (conflicting.Count <= 2 || isOver)
                break;
            List<int> others = conflicting.FindAll(other => other != train);
            if (Solve(others, timeForEach).Status == Status.Infeasible)
                conflicting = others;
        }
        return [.. conflicting.Order()];
    }

    private (Status Status, int[]? Order) Solve(IReadOnlyList<int> group, TimeSpan time)
    {
        TimeSpan end = _clock.Elapsed + time;
        var model = new TrainGroupModel(context, group, known: null);
        if (model.IsTooLarge)
            return (Status.Unknown, null);
        var (status, order, _) = model.Solve(end - _clock.Elapsed, options.Threads, options.Seed, cancellation);
        return (status, order);
    }
}
