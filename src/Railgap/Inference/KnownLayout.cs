using Railgap.Model;

namespace Railgap.Inference;

/// <summary>What a planner knows of the layout. None of it is changed, even where the timetable does not fit.</summary>
/// <param name="Sections">Sections that exist, with their names and directions.</param>
/// <param name="Stations">Stations to keep even if no train comes there.</param>
/// <param name="Capacities">By station; null is a known lack of any limit.</param>
internal sealed record KnownLayout(
    IReadOnlyList<KnownSection> Sections,
    IReadOnlySet<string> Stations,
    IReadOnlyDictionary<string, int?> Capacities
)
{
    /// <summary>What is known of how trains are worked, by train.</summary>
    public IReadOnlyDictionary<string, KnownTrain> Trains { get; init; } = new Dictionary<string, KnownTrain>();

    /// <summary>
    /// Whether each train takes a particular track in a station, which only a planner or a map can say.
    /// </summary>
    public static bool NamesTracks(Station station) => !station.HasCrossover || station.Platforms.Count > 0;
}

/// <summary>A section, and which of its values are known. Its length is known unless it is null.</summary>
internal sealed record KnownSection(Section Section, bool HasTracks, bool HasHeadway)
{
    /// <summary>If not, the section's margin is zero.</summary>
    public bool HasMargin { get; init; }

    /// <summary>Whether it lies on a map, over which the trips have been routed already.</summary>
    public bool IsMapped { get; init; }
}

/// <summary>The values of one train that are not to be inferred; each is null where it is.</summary>
internal sealed record KnownTrain(Duration? Braking, Duration? Starting, Duration? MinTurnaround)
{
    /// <summary>Whether <see cref="NextTrain"/> is known, even if only to be none.</summary>
    public bool HasNextTrain { get; init; }

    public string? NextTrain { get; init; }
}
