using Railgap.Dispatching;
using Railgap.Model;

namespace Railgap.Checking;

/// <summary>Replays a dispatching plan event by event, in the order of its list.</summary>
public static class DispatchChecker
{
    /// <summary>Every broken rule, in time order.</summary>
    /// <param name="problem">The trains and their operations.</param>
    /// <param name="events">The plan.</param>
    /// <param name="statedCost">What the plan is said to cost; a different true cost is a conflict.</param>
    public static IReadOnlyList<Conflict> Check(
        DispatchProblem problem,
        IReadOnlyList<DispatchEvent> events,
        decimal? statedCost = null
    )
    {
        List<DispatchEvent> known = [.. events.Where(e => Exists(problem, e))];
        List<Conflict> conflicts =
        [
            .. events
                .Where(e => !Exists(problem, e))
                .Select(e => Fault("unknown-operation", e, e.Time, "does not exist")),
            .. events
                .Zip(events.Skip(1))
                .Where(pair => pair.Second.Time < pair.First.Time)
                .Select(pair =>
                    Fault(
                        "event-order",
                        pair.Second,
                        pair.First.Time,
                        $"starts at {pair.Second.Time} but is listed after an event at {pair.First.Time}"
                    )
                ),
            .. CheckPaths(problem, known),
            .. DispatchResourceRule.Check(problem, known),
        ];
        if (statedCost is { } stated && Cost(problem, events) is var cost && cost != stated)
            conflicts.Add(
                new Conflict(
                    "objective",
                    "",
                    [],
                    default,
                    $"The plan states a cost of {Words.Number(stated)}, but its events cost {Words.Number(cost)}."
                )
            );
        return TimetableChecker.InOrder(conflicts);
    }

    /// <summary>The sum of the problem's costs at these events' times.</summary>
    public static decimal Cost(DispatchProblem problem, IReadOnlyList<DispatchEvent> events) =>
        CostByTrain(problem, events).Sum();

    internal static decimal[] CostByTrain(DispatchProblem problem, IReadOnlyList<DispatchEvent> events)
    {
        var starts = new Dictionary<(int, int), long>();
        foreach (DispatchEvent e in events)
            starts[(e.Train, e.Operation)] = e.Time;
        decimal[] costs = new decimal[problem.Trains.Count];
        foreach (DelayCost cost in problem.Costs)
        {
            if (starts.TryGetValue((cost.Train, cost.Operation), out long start) && start >= cost.Threshold)
                costs[cost.Train] += (cost.PerSecond * ((decimal)start - cost.Threshold)) + cost.Increment;
        }
        return costs;
    }

    internal static Interval Between(long a, long b) =>
        new(Time.Zero + Duration.FromSeconds(Math.Min(a, b)), Time.Zero + Duration.FromSeconds(Math.Max(a, b)));

    internal static bool Exists(DispatchProblem problem, DispatchEvent e) =>
        e.Train >= 0
        && e.Train < problem.Trains.Count
        && e.Operation >= 0
        && e.Operation < problem.Trains[e.Train].Count;

    private static IEnumerable<Conflict> CheckPaths(DispatchProblem problem, List<DispatchEvent> events)
    {
        var latest = new DispatchEvent?[problem.Trains.Count];
        foreach (DispatchEvent e in events)
        {
            Operation operation = problem.Trains[e.Train][e.Operation];
            if (e.Time < operation.EarliestStart)
                yield return Fault(
                    "earliest-start",
                    e,
                    operation.EarliestStart,
                    $"starts at {e.Time}, before its earliest start of {operation.EarliestStart}"
                );
            if (operation.LatestStart is { } limit && e.Time > limit)
                yield return Fault("latest-start", e, limit, $"starts at {e.Time}, after its latest start of {limit}");
            if (latest[e.Train] is { } previous)
            {
                Operation ended = problem.Trains[e.Train][previous.Operation];
                if (!ended.Successors.Contains(e.Operation))
                    yield return Fault("path", e, e.Time, $"is not a successor of operation {previous.Operation}");
                if (e.Time - previous.Time < ended.MinDuration)
                    yield return Fault(
                        "min-duration",
                        previous,
                        e.Time,
                        $"lasts {e.Time - previous.Time} s but needs {ended.MinDuration} s"
                    );
            }
            else if (e.Operation != 0)
            {
                yield return Fault(
                    "path",
                    e,
                    e.Time,
                    "is the train's first event, but a train starts with operation 0"
                );
            }
            latest[e.Train] = e;
        }
        for (int train = 0; train < latest.Length; train++)
        {
            int exit = problem.Trains[train].Count - 1;
            if (latest[train] is not { } last)
                yield return Fault("path", new DispatchEvent(0, train, 0), 0, "never starts: the train has no events");
            else if (last.Operation != exit)
                yield return Fault(
                    "path",
                    last,
                    last.Time,
                    $"is the train's last event, but the train ends with operation {exit}"
                );
        }
    }

    private static Conflict Fault(string rule, DispatchEvent e, long otherTime, string fault) =>
        new(
            rule,
            $"operation {e.Operation}",
            [$"{e.Train}"],
            Between(e.Time, otherTime),
            $"Operation {e.Operation} of train {e.Train} {fault}."
        );
}
