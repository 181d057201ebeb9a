using Railgap.Model;

namespace Railgap.Formats.Export;

/// <summary>A train or a bus as passengers see it: one trip of the exported feed.</summary>
/// <param name="Id">The train's name, or one made from it.</param>
/// <param name="Source">The trip of the original feed that it is, continues or replaces.</param>
/// <param name="Stops">At least two, with times at both ends.</param>
internal sealed record ExportedTrip(string Id, SourceTrip Source, IReadOnlyList<ExportedStop> Stops)
{
    public bool IsBus { get; init; }

    /// <summary>The train's number, or what people call it.</summary>
    public string? Name { get; init; }

    /// <summary>The first of the trips that its unit works in a row; null if it works no other.</summary>
    public string? Block { get; init; }

    /// <summary>False for one that ends short of its planned destination, and so needs another headsign.</summary>
    public bool ReachesDestination { get; init; } = true;

    public Time Start => Stops[0].Arrival!.Value;
}

/// <summary>One row of an <see cref="ExportedTrip"/>.</summary>
/// <param name="Station">The station's identifier.</param>
/// <param name="Arrival">To the second; null, with the departure, where a bus has no time of its own.</param>
/// <param name="Departure">To the second.</param>
/// <param name="IsServed">False where nobody may board or alight.</param>
/// <param name="Call">The index of the train's planned call; null on a diversion, and for a bus.</param>
internal sealed record ExportedStop(string Station, Time? Arrival, Time? Departure, bool IsServed, int? Call);

/// <summary>A train of the planned timetable, and the parts of it that still run.</summary>
/// <param name="Planned">As it was published.</param>
/// <param name="Source">Its trip in the original feed.</param>
/// <param name="Parts">None if it is cancelled; several if it is turned short on both sides of the works.</param>
internal sealed record ExportedTrain(Train Planned, SourceTrip Source, IReadOnlyList<ExportedTrip> Parts);
