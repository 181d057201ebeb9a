using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Insertion;

/// <summary>What became of each train. The objective is the sum of the inserted trains' exit times.</summary>
public sealed record InsertionResult : Result
{
    internal InsertionResult() { }

    /// <summary>The extra trains in the order given, then any copies that saturate the station.</summary>
    public IReadOnlyList<TrainOutcome> Trains { get; internal init; } = [];

    /// <summary>The base trains that had no occupations and so were placed first.</summary>
    public IReadOnlyList<TrainOutcome> BaseTrains { get; internal init; } = [];

    /// <summary>How the extra trains fared on the recorded days, if asked.</summary>
    public DelayStudy? RecordedDays { get; internal init; }

    /// <summary>How all trains fared under random delays, if asked.</summary>
    public DelayStudy? Simulation { get; internal init; }

    /// <summary>How many copies fit, if asked.</summary>
    public StationCapacity? Capacity { get; internal init; }
}

/// <summary>A train with either its plan or the reason why it has none.</summary>
/// <param name="Train">The train as it was asked for.</param>
/// <param name="Plan">Its movements, if it fits.</param>
/// <param name="Refusal">Why it does not fit.</param>
/// <param name="IsProven">Whether no plan leaves earlier or, for a refusal, no plan exists.</param>
public sealed record TrainOutcome(ExtraTrain Train, TrainPlan? Plan, Refusal? Refusal, bool IsProven);

/// <summary>Why a train does not fit, and when it would.</summary>
/// <param name="Reason">All of it in sentences for a planner.</param>
public sealed record Refusal(string Reason)
{
    /// <summary>
    /// Occupations that together shut the train out, none of them needlessly listed. Empty if an empty station would
    /// refuse it too.
    /// </summary>
    public IReadOnlyList<Occupation> InTheWay { get; init; } = [];

    /// <summary>The last earlier arrival that works.</summary>
    public Time? EarlierArrival { get; init; }

    /// <summary>The first later arrival that works.</summary>
    public Time? LaterArrival { get; init; }

    /// <summary>The nearer of the two; the later one on a tie.</summary>
    public Time? NearestArrival { get; init; }
}
