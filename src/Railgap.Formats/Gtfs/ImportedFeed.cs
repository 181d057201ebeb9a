using Railgap.Checking;
using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>An import, with what there is to tell about it.</summary>
/// <param name="Scenario">The tables, with the import's warnings.</param>
/// <param name="Timetable">The same as a model.</param>
/// <param name="Trains">What was taken from the feed and what was left out.</param>
/// <param name="Known">The planner's values, which were kept.</param>
/// <param name="Conflicts">Where the timetable does not fit those values.</param>
internal sealed record ImportedFeed(
    Scenario Scenario,
    Timetable Timetable,
    DayTrains Trains,
    KnownLayout Known,
    IReadOnlyList<Conflict> Conflicts
);
