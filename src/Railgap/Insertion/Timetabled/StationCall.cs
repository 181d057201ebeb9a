using Railgap.Model;

namespace Railgap.Insertion.Timetabled;

/// <summary>What a timetable tells of one train's visit to a station.</summary>
/// <param name="Train">The train's identifier.</param>
/// <param name="Stay">From its arrival to its departure.</param>
/// <param name="Entries">The nodes by which it may come; none if it starts here.</param>
/// <param name="Exits">The nodes by which it may leave; none if it ends here.</param>
internal sealed record StationCall(string Train, Interval Stay, string[] Entries, string[] Exits)
{
    /// <summary>The edge of its platform, if the timetable gives one.</summary>
    public string? Platform { get; init; }

    public bool Passes { get; init; }
}

/// <summary>The occupancy that a timetable suggests.</summary>
/// <param name="Occupations">No two trains' rows overlap.</param>
/// <param name="Clashing">The trains that found no free route. Their rows leave out the time that others hold.</param>
/// <param name="Unrouted">The trains for which the layout has no route at all, and which have no rows.</param>
internal sealed record EstimatedOccupancy(List<Occupation> Occupations, List<string> Clashing, List<string> Unrouted);
