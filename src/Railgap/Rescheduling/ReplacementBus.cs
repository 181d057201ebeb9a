using Railgap.Model;

namespace Railgap.Rescheduling;

/// <summary>A bus over a stretch that a train no longer serves.</summary>
/// <param name="Train">The train that it replaces.</param>
/// <param name="From">Where and when the bus leaves.</param>
/// <param name="To">Where and when it arrives.</param>
/// <param name="Stops">The stations between.</param>
internal sealed record ReplacementBus(Train Train, Call From, Call To, IReadOnlyList<string> Stops)
{
    /// <summary>False where the bus reaches the train's last stop, so that nobody needs an onward train.</summary>
    public bool GoesOn { get; init; }

    /// <summary>The train that it meets; null if none is needed, or if none is left.</summary>
    public OnwardTrain? Onward { get; init; }

    /// <summary>"IC 5 at 08:21", "none", or blank where none is needed.</summary>
    public string OnwardWords =>
        Onward is not null ? $"{Onward.Train.Label} at {Onward.Departure}"
        : GoesOn ? "none"
        : "";

    /// <summary>In order of departure.</summary>
    public static IReadOnlyList<ReplacementBus> For(RescheduleResult result) =>
        result.Timetable is { } revised
            ? [.. result.Effects.SelectMany(new BusPlanner(revised).For).OrderBy(bus => bus.From.Departure)]
            : [];
}

/// <summary>The train that takes a bus's passengers on, and when it now leaves.</summary>
internal sealed record OnwardTrain(Train Train, Time Departure);
