namespace Railgap.Model;

/// <summary>One row of a timetable: a train at a station, and the limits on changing that.</summary>
/// <param name="Station">The station's identifier.</param>
/// <param name="Arrival">At a first station with no arrival, the departure.</param>
/// <param name="Departure">At a last station with no departure, the arrival.</param>
public sealed record Call(string Station, Time Arrival, Time Departure)
{
    /// <summary>The track taken to the next station; null for the section's normal track in that direction.</summary>
    public int? Track { get; init; }

    /// <summary>False where the train passes without serving the station.</summary>
    public bool Stops { get; init; } = true;

    /// <summary>
    /// The shortest dwell; null for the planned one. Where the train ends on arrival, how long it keeps its track.
    /// </summary>
    public Duration? MinDwell
    {
        get => Limits.MinDwell;
        init => Limits = value == MinDwell ? Limits : Limits with { MinDwell = value };
    }

    /// <summary>The longest dwell; null for no limit.</summary>
    public Duration? MaxDwell
    {
        get => Limits.MaxDwell;
        init => Limits = value == MaxDwell ? Limits : Limits with { MaxDwell = value };
    }

    /// <summary>How much earlier the train may depart.</summary>
    public Duration MaxEarly
    {
        get => Limits.MaxEarly;
        init => Limits = value == MaxEarly ? Limits : Limits with { MaxEarly = value };
    }

    /// <summary>How much later the train may depart; null for no limit.</summary>
    public Duration? MaxLate
    {
        get => Limits.MaxLate;
        init => Limits = value == MaxLate ? Limits : Limits with { MaxLate = value };
    }

    /// <summary>How much earlier the train may arrive; null for no limit.</summary>
    public Duration? ArrivalMaxEarly
    {
        get => Limits.ArrivalMaxEarly;
        init => Limits = value == ArrivalMaxEarly ? Limits : Limits with { ArrivalMaxEarly = value };
    }

    /// <summary>How much later the train may arrive; null for no limit.</summary>
    public Duration? ArrivalMaxLate
    {
        get => Limits.ArrivalMaxLate;
        init => Limits = value == ArrivalMaxLate ? Limits : Limits with { ArrivalMaxLate = value };
    }

    /// <summary>The shortest running time to the next station; null for the planned one.</summary>
    public Duration? MinRun { get; init; }

    /// <summary>The train that this one moves with to its next station, at the same times and on one track.</summary>
    public string? CoupledTo { get; init; }

    /// <summary>The planned platform; null for any. It counts only at a station that lists its platforms.</summary>
    public string? Platform { get; init; }

    /// <summary>
    /// The longest running time to the next station before works add to it; null for the planned one. It is set where
    /// an earlier plan's speed restriction is already part of the planned time, and must not stretch the run twice.
    /// </summary>
    internal Duration? MaxRun
    {
        get => Limits.MaxRun;
        init => Limits = value == MaxRun ? Limits : Limits with { MaxRun = value };
    }

    internal CallLimits Limits { get; init; } = CallLimits.None;

    internal Duration Dwell => Departure - Arrival;

    /// <summary>True where the train is planned to run through at speed.</summary>
    internal bool IsPass => !Stops && Dwell == Duration.Zero;
}
