using Railgap.Model;

namespace Railgap.SingleTrack;

/// <summary>What a single-track schedule should achieve.</summary>
public sealed record SingleTrackOptions
{
    /// <summary>The cost to keep low, unless there is a <see cref="CustomCost"/>.</summary>
    public QueueCost Minimize { get; init; }

    /// <summary>A cost of one's own. Trains then leave each station in the order in which they are listed.</summary>
    public CustomCost? CustomCost { get; init; }

    /// <summary>
    /// Positions at which to try a siding, each against having none. Unless the problem has a siding of its own,
    /// the schedule is for the best of them.
    /// </summary>
    public IReadOnlyList<Duration> SidingCandidates
    {
        get;
        init => field = [.. value];
    } = [];
}

/// <summary>The built-in costs of a schedule, all in seconds.</summary>
public enum QueueCost
{
    /// <summary>The last arrival.</summary>
    Makespan,

    /// <summary>The largest arrival less due time; negative when all trains are early.</summary>
    MaxLateness,

    /// <summary>The sum of each train's weight times its arrival time.</summary>
    WeightedCompletion,

    /// <summary>The sum of the times by which trains are late.</summary>
    TotalTardiness,
}

/// <summary>Any cost that is made of one term for each train.</summary>
/// <param name="OfTrain">The cost of a train's arriving at a time. It must never fall as the time rises.</param>
/// <param name="Combine">
/// Joins two costs. It must be associative and commutative, and never fall as either rises, like a sum or a maximum.
/// </param>
public sealed record CustomCost(Func<QueuedTrain, Time, decimal> OfTrain, Func<decimal, decimal, decimal> Combine);
