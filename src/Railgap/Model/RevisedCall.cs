namespace Railgap.Model;

/// <summary>What becomes of one timetable row.</summary>
/// <param name="Arrival">The new arrival.</param>
/// <param name="Departure">The new departure.</param>
/// <param name="Track">The track taken to the next station; null at the last.</param>
public readonly record struct RevisedCall(Time Arrival, Time Departure, int? Track)
{
    /// <summary>True where the train does not come at all. The times are then the planned ones.</summary>
    public bool Cancelled { get; init; }

    /// <summary>True where the train is turned short: it comes here, but does not run on to the next station.</summary>
    public bool EndsHere { get; init; }

    /// <summary>True where a diversion goes round the station. The times are then the planned ones.</summary>
    public bool Bypassed { get; init; }

    /// <summary>The platform taken.</summary>
    public string? Platform { get; init; }

    /// <summary>Whether the train still comes to the station.</summary>
    internal bool IsMade => !Cancelled && !Bypassed;

    internal static RevisedCall AsPlanned(Call call) =>
        new(call.Arrival, call.Departure, call.Track) { Platform = call.Platform };
}
