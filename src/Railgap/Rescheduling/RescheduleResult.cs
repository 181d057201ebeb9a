using Railgap.Checking;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Rescheduling;

/// <summary>
/// The revised timetable and the closures' times. The objective is the weighted shift of all departures, plus
/// penalties, in seconds.
/// </summary>
public sealed record RescheduleResult : Result
{
    internal RescheduleResult() { }

    /// <summary>The new times and tracks; null when there is no plan.</summary>
    public RevisedTimetable? Timetable { get; internal init; }

    /// <summary>The closures, each fixed at its chosen start; empty when there is no plan.</summary>
    public IReadOnlyList<Closure> Closures { get; internal init; } = [];

    /// <summary>The trains that do not run as planned, in the timetable's order.</summary>
    public IReadOnlyList<TrainEffect> Effects { get; internal init; } = [];

    /// <summary>The conflicts that the planned timetable has even without closures. A plan resolves them too.</summary>
    public IReadOnlyList<Conflict> PlannedConflicts { get; internal init; } = [];

    /// <summary>The cost of the best plan found for those conflicts alone; null if none was found.</summary>
    public decimal? CostWithoutClosures { get; internal init; }
}
