using Railgap.Model;
using Railgap.Solving;

namespace Railgap.SingleTrack;

/// <summary>An optimal schedule.</summary>
public sealed record SingleTrackResult : Result
{
    internal SingleTrackResult(SingleTrackProblem problem, IReadOnlyList<TrainRun> runs) =>
        (Problem, Runs) = (problem, runs);

    /// <summary>The problem that the schedule is for, with the chosen siding if there were candidates.</summary>
    public SingleTrackProblem Problem { get; }

    /// <summary>One for each train, in the order of the problem.</summary>
    public IReadOnlyList<TrainRun> Runs { get; }

    /// <summary>
    /// If there were candidates: the least cost with no siding, then with each of them. All keep a headway after an
    /// arrival.
    /// </summary>
    public IReadOnlyList<SidingCost> Sidings { get; internal init; } = [];
}

/// <summary>One train's way over the line.</summary>
/// <param name="Train">The train.</param>
/// <param name="Departure">When it leaves its station.</param>
/// <param name="SidingWait">How long it stands in the siding; zero if it runs through.</param>
/// <param name="Arrival">When it reaches the other end.</param>
public sealed record TrainRun(QueuedTrain Train, Time Departure, Duration SidingWait, Time Arrival);

/// <summary>What the best schedule costs with a siding in one place.</summary>
/// <param name="SidingAt">The running time to it from the first train's station; null for no siding.</param>
/// <param name="Cost">The least cost.</param>
public readonly record struct SidingCost(Duration? SidingAt, decimal Cost);
