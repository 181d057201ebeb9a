using Railgap.Model;

namespace Railgap.Inference;

/// <summary>A train as passengers are told of it: its stops only, with times at least at both ends.</summary>
/// <param name="Id">The train's identifier.</param>
/// <param name="Name">What people call it.</param>
/// <param name="Stops">At least two, and no station twice in a row.</param>
/// <param name="Offset">
/// Seconds to add to the stops' times, so that copies share one list. The sum is negative before the first day.
/// </param>
internal sealed record PublishedTrip(string Id, string? Name, IReadOnlyList<PublishedStop> Stops, int Offset = 0)
{
    /// <summary>The line that it is advertised under. Trips of different ones are less likely to be coupled.</summary>
    public string? Route { get; init; }

    /// <summary>How a message names it, so that it can be found in the feed too.</summary>
    public string Label => Name is null || Name == Id ? Id : $"{Name} [{Id}]";
}

/// <summary>One stop of a <see cref="PublishedTrip"/>.</summary>
/// <param name="Station">The station's position in the list of stations.</param>
/// <param name="Arrival">In seconds; null, together with the departure, where no time is published.</param>
/// <param name="Departure">In seconds.</param>
internal readonly record struct PublishedStop(int Station, int? Arrival, int? Departure)
{
    /// <summary>True where nobody may board or alight.</summary>
    public bool Passes { get; init; }

    /// <summary>The name of the platform, where it is published.</summary>
    public string? Platform { get; init; }

    /// <summary>The publisher's own name for the place, which may be one platform of the station.</summary>
    public string? StopId { get; init; }

    /// <summary>The publisher's own number for this stop of the trip.</summary>
    public int Sequence { get; init; }

    /// <summary>How far the train has come, in the publisher's own unit.</summary>
    public float? Distance { get; init; }

    /// <summary>What a working timetable says of the run to the next stop that has a time.</summary>
    public PublishedRun? Onward { get; init; }
}

/// <summary>What a working timetable says of a run from one timing point to the next, beyond its times.</summary>
internal sealed record PublishedRun
{
    /// <summary>The code of the line that the train leaves on, such as FL for the fast line.</summary>
    public string? Line { get; init; }

    /// <summary>The code of the line that it arrives on.</summary>
    public string? ArrivalLine { get; init; }

    /// <summary>True if the train leaves by the end of the station at which it came in.</summary>
    public bool Reverses { get; init; }

    /// <summary>The allowances in the running time, which a late train can do without.</summary>
    public int SpareSeconds { get; init; }
}

/// <summary>The stops of a trip on any day, and the line drawn for it on the map, if there is one.</summary>
internal sealed record StoppingPattern(IReadOnlyList<PublishedStop> Stops, Position[]? Shape = null);
