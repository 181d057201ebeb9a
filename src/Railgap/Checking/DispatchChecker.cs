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
        List<DispatchEvent> known = [.. events.Where(start => Exists(problem, start))];
        var unknown = events.Where(start => !Exists(problem, start));
        List<Conflict> conflicts =
        [
            .. unknown.Select(start => Fault("unknown-operation", start, start.Time, "does not exist")),
            .. CheckOrder(events),
            .. CheckPaths(problem, known),
            .. DispatchResourceRule.Check(problem, known),
        ];
        if (statedCost is { } stated && Cost(problem, events) is var cost && cost != stated)
        {
            string claim = $"The plan states a cost of {Words.Number(stated)}";
            string message = $"{claim}, but its events cost {Words.Number(cost)}.";
            conflicts.Add(new Conflict("objective", "", [], default, message));
        }
        return TimetableChecker.InOrder(conflicts);
    }

    /// <summary>The sum of the problem's costs at these events' times.</summary>
    public static decimal Cost(DispatchProblem problem, IReadOnlyList<DispatchEvent> events) =>
        CostByTrain(problem, events).Sum();

    internal static decimal[] CostByTrain(DispatchProblem problem, IReadOnlyList<DispatchEvent> events)
    {
        var starts = new Dictionary<(int, int), long>();
        foreach (var (time, train, operation) in events)
            starts[(train, operation)] = time;
        decimal[] costs = new decimal[problem.Trains.Count];
        foreach (DelayCost cost in problem.Costs)
        {
            if (starts.TryGetValue((cost.Train, cost.Operation), out long start) && start >= cost.Threshold)
                costs[cost.Train] += (cost.PerSecond * ((decimal)start - cost.Threshold)) + cost.Increment;
        }
        return costs;
    }

    internal static Interval Between(long one, long other)
    {
        var start = Duration.FromSeconds(Math.Min(one, other));
        var end = Duration.FromSeconds(Math.Max(one, other));
        return new Interval(Time.Zero + start, Time.Zero + end);
    }

    internal static bool Exists(DispatchProblem problem, DispatchEvent start) =>
        problem.Trains.ElementAtOrDefault(start.Train)?.ElementAtOrDefault(start.Operation) is not null;

    private static IEnumerable<Conflict> CheckOrder(IReadOnlyList<DispatchEvent> events) =>
        from pair in events.Zip(events.Skip(1))
        where pair.Second.Time < pair.First.Time
        let fault = $"starts at {pair.Second.Time} but is listed after an event at {pair.First.Time}"
        select Fault("event-order", pair.Second, pair.First.Time, fault);

    private static IEnumerable<Conflict> CheckPaths(DispatchProblem problem, List<DispatchEvent> events)
    {
        var lastOfTrain = new DispatchEvent?[problem.Trains.Count];
        foreach (DispatchEvent start in events)
        {
            foreach (Conflict conflict in CheckStep(problem.Trains[start.Train], lastOfTrain[start.Train], start))
                yield return conflict;
            lastOfTrain[start.Train] = start;
        }
        for (int train = 0; train < lastOfTrain.Length; train++)
        {
            int exit = problem.Trains[train].Count - 1;
            string endsEarly = $"is the train's last event, but the train ends with operation {exit}";
            if (lastOfTrain[train] is not { } last)
                yield return Fault("path", new DispatchEvent(0, train, 0), 0, "never starts: the train has no events");
            else if (last.Operation != exit)
                yield return Fault("path", last, last.Time, endsEarly);
        }
    }

    /// <summary>The rules for a train's step from its previous event, if it has one, to the next.</summary>
    private static IEnumerable<Conflict> CheckStep(
        IReadOnlyList<Operation> operations,
        DispatchEvent? before,
        DispatchEvent start
    )
    {
        Operation operation = operations[start.Operation];
        if (start.Time < operation.EarliestStart)
        {
            string fault = $"starts at {start.Time}, before its earliest start of {operation.EarliestStart}";
            yield return Fault("earliest-start", start, operation.EarliestStart, fault);
        }
        if (operation.LatestStart is { } latest && start.Time > latest)
        {
            string fault = $"starts at {start.Time}, after its latest start of {latest}";
            yield return Fault("latest-start", start, latest, fault);
        }

        if (before is not { } previous)
        {
            const string StartsLate = "is the train's first event, but a train starts with operation 0";
            if (start.Operation != 0)
                yield return Fault("path", start, start.Time, StartsLate);
            yield break;
        }
        Operation ended = operations[previous.Operation];
        if (!ended.Successors.Contains(start.Operation))
            yield return Fault("path", start, start.Time, $"is not a successor of operation {previous.Operation}");
        long lasted = start.Time - previous.Time;
        if (lasted < ended.MinDuration)
            yield return Fault(
                "min-duration",
                previous,
                start.Time,
                $"lasts {lasted} s but needs {ended.MinDuration} s"
            );
    }

    private static Conflict Fault(string rule, DispatchEvent start, long otherTime, string fault) =>
        new(
            rule,
            $"operation {start.Operation}",
            [$"{start.Train}"],
            Between(start.Time, otherTime),
            $"Operation {start.Operation} of train {start.Train} {fault}."
        );
}
