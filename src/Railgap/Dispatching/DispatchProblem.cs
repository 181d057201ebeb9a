using Railgap.Model;

namespace Railgap.Dispatching;

/// <summary>
/// Trains that each run one path through their operations and compete for resources: the problem that DISPLIB poses.
/// </summary>
public sealed class DispatchProblem
{
    // These keep a time with its rank among simultaneous events, and any plan's cost, within 64 bits.
    internal const long LatestTime = 100_000_000_000;
    internal const int MostOperations = 2_000_000;
    private const double HighestCost = 1e18;

    /// <summary>
    /// Refuses negative times and costs, and a train whose operations do not all lead from its first to its last.
    /// </summary>
    public DispatchProblem(IEnumerable<IEnumerable<Operation>> trains, IEnumerable<DelayCost> costs)
    {
        Trains = [.. trains.Select(Copy)];
        Costs = [.. costs];
        List<Operation> all = [.. Trains.SelectMany(train => train)];
        Require.That(all.Count <= MostOperations, $"There are more than {Words.Number(MostOperations)} operations.");
        for (int train = 0; train < Trains.Count; train++)
            ValidateTrain(train);
        foreach (DelayCost cost in Costs)
            ValidateCost(cost);

        long lastEarliestStart = all.Select(operation => operation.EarliestStart).DefaultIfEmpty().Max();
        Horizon = lastEarliestStart + all.Sum(BlockingTime);
        Require.That(
            Horizon <= LatestTime,
            $"Run one after another, the operations would end after {Words.Number(LatestTime)} s."
        );
        double worstCost = Costs.Sum(WorstValue);
        Require.That(worstCost <= HighestCost, $"The costs are too high to add up exactly.");
    }

    /// <summary>Each train's operations, listed so that successors come later.</summary>
    public IReadOnlyList<IReadOnlyList<Operation>> Trains { get; }

    /// <summary>The parts of a plan's cost.</summary>
    public IReadOnlyList<DelayCost> Costs { get; }

    /// <summary>A time that no plan passes unless it waits for no reason.</summary>
    internal long Horizon { get; }

    private static bool IsTime(long value) => value is >= 0 and <= LatestTime;

    private static IReadOnlyList<Operation> Copy(IEnumerable<Operation> train) =>
        [.. train.Select(own => own with { Resources = [.. own.Resources], Successors = [.. own.Successors] })];

    private static long BlockingTime(Operation operation) =>
        operation.MinDuration + operation.Resources.Select(use => use.ReleaseTime).DefaultIfEmpty().Max();

    private double WorstValue(DelayCost cost) =>
        ((double)cost.PerSecond * (Horizon + Math.Abs(cost.Threshold))) + cost.Increment;

    private void ValidateTrain(int train)
    {
        IReadOnlyList<Operation> operations = Trains[train];
        Require.That(operations.Count > 0, $"Train {train} has no operations.");
        bool[] isReached = new bool[operations.Count];
        isReached[0] = true;
        for (int index = 0; index < operations.Count; index++)
        {
            if (FaultOf(operations, index, isReached[index]) is { } fault)
                throw new ArgumentException($"Operation {index} of train {train} {fault}.");
            foreach (int next in operations[index].Successors)
                isReached[next] = true;
        }
    }

    private static string? FaultOf(IReadOnlyList<Operation> operations, int index, bool isReached)
    {
        Operation operation = operations[index];
        bool areTimesInRange =
            IsTime(operation.EarliestStart)
            && IsTime(operation.MinDuration)
            && operation.LatestStart is null or >= 0
            && operation.Resources.All(use => IsTime(use.ReleaseTime));
        if (!areTimesInRange)
            return $"has a time outside 0 to {Words.Number(LatestTime)}";
        if (operation.Resources.Any(use => use.Resource is null))
            return "has a resource with no name";
        if (!isReached)
            return "is not the successor of any other, and only the first may start a train";
        if (operation.Successors.Count == 0 && index < operations.Count - 1)
            return "has no successors, and only the last may end a train";
        foreach (int next in operation.Successors)
        {
            if (next <= index || next >= operations.Count)
                return $"has the successor {next}, which is not one of the train's later operations";
        }
        return null;
    }

    private void ValidateCost(DelayCost cost)
    {
        bool exists = Trains.ElementAtOrDefault(cost.Train)?.ElementAtOrDefault(cost.Operation) is not null;
        string operation = $"operation {cost.Operation} of train {cost.Train}";
        Require.That(exists, $"A cost names {operation}, which does not exist.");

        bool isInRange = cost is { PerSecond: >= 0, Increment: >= 0, Threshold: >= -LatestTime and <= LatestTime };
        Require.That(isInRange, $"The cost of {operation} is negative or has its threshold out of range.");
    }
}
