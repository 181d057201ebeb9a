using Railgap.Checking;
using Railgap.Model;

namespace Railgap.Dispatching;

/// <summary>One train's part of a plan, as summaries and reports tell it.</summary>
/// <param name="Train">The train's place in the problem's list.</param>
/// <param name="Events">Its events, in order.</param>
/// <param name="Cost">Its share of the plan's cost.</param>
/// <param name="Waits">The time for which other trains hold it up, in all.</param>
internal sealed record DispatchedTrain(int Train, IReadOnlyList<DispatchEvent> Events, decimal Cost, Duration Waits)
{
    public Time End => Clock(Events[^1].Time);

    public static Time Clock(long seconds) => Time.Zero + Duration.FromSeconds(seconds);

    /// <summary>The trains of a plan, the costliest first.</summary>
    public static List<DispatchedTrain> Of(DispatchProblem problem, IReadOnlyList<DispatchEvent> events)
    {
        decimal[] costs = DispatchChecker.CostByTrain(problem, events);
        return
        [
            .. from start in events
            where DispatchChecker.Exists(problem, start)
            group start by start.Train into run
            let train = run.Key
            orderby costs[train] descending, train
            select new DispatchedTrain(train, [.. run], costs[train], TimeWaited(problem.Trains[train], run)),
        ];
    }

    private static Duration TimeWaited(IReadOnlyList<Operation> operations, IEnumerable<DispatchEvent> events)
    {
        long ready = 0;
        long waited = 0;
        foreach (DispatchEvent start in events)
        {
            Operation operation = operations[start.Operation];
            waited += start.Time - Math.Max(ready, operation.EarliestStart);
            ready = start.Time + operation.MinDuration;
        }
        return Duration.FromSeconds(waited);
    }
}
