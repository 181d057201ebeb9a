using Railgap.Model;

namespace Railgap.Dispatching;

/// <summary>Trains that each run one path through their operations and compete for resources: the problem that DISPLIB poses.</summary>
public sealed class DispatchProblem
{
    // These keep a time with its rank among simultaneous events, and any plan's cost, within 64 bits.
    internal const long LatestTime = 100_000_000_000;
    internal const int MostOperations = 2_000_000;
    private const double HighestCost = 1e18;

    /// <summary>Refuses negative times and costs, and a train whose operations do not all lead from its first to its last.</summary>
    public DispatchProblem(IEnumerable<IEnumerable<Operation>> trains, IEnumerable<DelayCost> costs)
    {
        Trains =
        [
            .. trains.Select(
                IReadOnlyList<Operation> (train) =>
                    [.. train.Select(o => o with { Resources = [.. o.Resources], Successors = [.. o.Successors] })]
            ),
        ];
        Costs = [.. costs];
        List<Operation> all = [.. Trains.SelectMany(train => train)];
        Require.That(all.Count <= MostOperations, $"There are more than {Words.Number(MostOperations)} operations.");
        for (int train = 0; train < Trains.Count; train++)
            ValidateTrain(train);
        foreach (DelayCost cost in Costs)
            ValidateCost(cost);

        Horizon =
            all.Select(o => o.EarliestStart).DefaultIfEmpty().Max()
            + all.Sum(o => o.MinDuration + o.Resources.Select(use => use.ReleaseTime).DefaultIfEmpty().Max());
        Require.That(
            Horizon <= LatestTime,
            $"Run one after another, the operations would end after {Words.Number(LatestTime)} s."
        );
        Require.That(
            Costs.Sum(cost => ((double)cost.PerSecond * (Horizon + Math.Abs(cost.Threshold))) + cost.Increment)
                <= HighestCost,
            $"The costs are too high to add up exactly."
        );
    }

    /// <summary>Each train's operations, listed so that successors come later.</summary>
    public IReadOnlyList<IReadOnlyList<Operation>> Trains { get; }

    /// <summary>The parts of a plan's cost.</summary>
    public IReadOnlyList<DelayCost> Costs { get; }

    /// <summary>A time that no plan passes unless it waits for no reason.</summary>
    internal long Horizon { get; }

    private static bool IsTime(long value) => value is >= 0 and <= LatestTime;

    private void ValidateTrain(int train)
    {
        IReadOnlyList<Operation> operations = Trains[train];
        Require.That(operations.Count > 0, $"Train {train} has no operations.");
        bool[] reached = new bool[operations.Count];
        for (int i = 0; i < operations.Count; i++)
        {
            Operation operation = operations[i];
            Require.That(
                IsTime(operation.EarliestStart)
                    && IsTime(operation.MinDuration)
                    && operation.LatestStart is null or >= 0
                    && operation.Resources.All(use => IsTime(use.ReleaseTime)),
                $"Operation {i} of train {train} has a time outside 0 to {Words.Number(LatestTime)}."
            );
            Require.That(
                operation.Resources.All(use => use.Resource is not null),
                $"Operation {i} of train {train} has a resource with no name."
            );
            Require.That(
                i == 0 || reached[i],
                $"Operation {i} of train {train} is not the successor of any other, and only the first may start a train."
            );
            Require.That(
                i == operations.Count - 1 || operation.Successors.Count > 0,
                $"Operation {i} of train {train} has no successors, and only the last may end a train."
            );
            foreach (int next in operation.Successors)
            {
                Require.That(
                    next > i && next < operations.Count,
                    $"Operation {i} of train {train} has the successor {next}, which is not one of the train's later operations."
                );
                reached[next] = true;
            }
        }
    }

    private void ValidateCost(DelayCost cost)
    {
        Require.That(
            cost.Train >= 0
                && cost.Train < Trains.Count
                && cost.Operation >= 0
                && cost.Operation < Trains[cost.Train].Count,
            $"A cost names operation {cost.Operation} of train {cost.Train}, which does not exist."
        );
        Require.That(
            cost is { PerSecond: >= 0, Increment: >= 0, Threshold: >= -LatestTime and <= LatestTime },
            $"The cost of operation {cost.Operation} of train {cost.Train} is negative or has its threshold out of range."
        );
    }
}
