namespace Railgap.Model;

/// <summary>A train at a station of the route that it takes in a revised timetable.</summary>
/// <param name="Index">The index of its planned call; null at an inner station of a diversion.</param>
/// <param name="Planned">That call. On a diversion it is a pass at the new arrival, with no limits.</param>
/// <param name="Row">The new times, track and platform.</param>
internal sealed record Visit(int? Index, Call Planned, RevisedCall Row)
{
    /// <summary>The run to the next station; null where the train or its part ends.</summary>
    public OnwardRun? Onward { get; init; }

    /// <summary>True where the train stands though it was to pass, neither starting nor ending there.</summary>
    public bool IsUnplannedStop { get; init; }

    public string Station => Planned.Station;

    public Duration Dwell => Row.Departure - Row.Arrival;
}

/// <summary>What the timetable, or a diversion, sets for the run over one section.</summary>
/// <param name="Section">Where it runs.</param>
/// <param name="Track">The planned track, or the normal one on a diversion.</param>
/// <param name="Least">The shortest running time, before works and unplanned stops add to it.</param>
/// <param name="Most">The longest, likewise.</param>
/// <param name="IsDiverted">True on a diversion.</param>
internal sealed record OnwardRun(Section Section, int Track, Duration Least, Duration Most, bool IsDiverted);
