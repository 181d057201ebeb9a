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
);

/// <summary>A section, and which of its values are known. Its length is known unless it is null.</summary>
internal sealed record KnownSection(Section Section, bool HasTracks, bool HasHeadway);
