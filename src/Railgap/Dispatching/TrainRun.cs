using Railgap.Checking;
using Railgap.Model;

namespace Railgap.Dispatching;

/// <summary>One train's part of a plan, as summaries and reports tell it.</summary>
/// <param name="Train">The train's place in the problem's list.</param>
/// <param name="Events">Its events, in order.</param>
/// <param name="Cost">Its share of the plan's cost.</param>
/// <param name="Waits">The time for which other trains hold it up, in all.</param>
internal sealed record TrainRun(int Train, IReadOnlyList<DispatchEvent> Events, decimal Cost, Duration Waits)
{
    public Time End => Clock(Events[^1].Time);

    public static Time Clock(long seconds) => Time.Zero + Duration.FromSeconds(seconds);

    /// <summary>Dearest first.</summary>
    public static List<TrainRun> Of(DispatchProblem problem, IReadOnlyList<DispatchEvent> events)
    {
        decimal[] costs = DispatchChecker.CostByTrain(problem, events);
        return
        [
            .. events
                .Where(e => DispatchChecker.Exists(problem, e))
                .GroupBy(e => e.Train)
                .Select(run => new TrainRun(
                    run.Key,
                    [.. run],
                    costs[run.Key],
                    Duration.FromSeconds(SecondsWaited(problem.Trains[run.Key], run))
                ))
                .OrderByDescending(run => run.Cost)
                .ThenBy(run => run.Train),
        ];
    }

    private static long SecondsWaited(IReadOnlyList<Operation> operations, IEnumerable<DispatchEvent> events)
    {
        long ready = 0,
            waited = 0;
        foreach (DispatchEvent e in events)
        {
            waited += e.Time - Math.Max(ready, operations[e.Operation].EarliestStart);
            ready = e.Time + operations[e.Operation].MinDuration;
        }
        return waited;
    }
}
