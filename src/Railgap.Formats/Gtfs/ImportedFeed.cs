using Railgap.Checking;
using Railgap.Formats.MapMatching;
using Railgap.Inference;
using Railgap.Inference.Operating;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>An import, with what there is to tell about it.</summary>
/// <param name="Tables">Makes <see cref="Scenario"/> when it is first needed.</param>
/// <param name="Layout">The timetable, its conflicts with the planner's values, and the guesses behind it.</param>
/// <param name="Trains">What was taken from the feed and what was left out.</param>
/// <param name="Known">The planner's values, which were kept.</param>
internal sealed record ImportedFeed(Lazy<Scenario> Tables, InferredLayout Layout, DayTrains Trains, KnownLayout Known)
{
    /// <summary>The tables, with the import's warnings.</summary>
    public Scenario Scenario => Tables.Value;

    public Timetable Timetable => Layout.Timetable;

    /// <summary>Where the timetable does not fit the planner's values.</summary>
    public IReadOnlyList<Conflict> Conflicts => Layout.Conflicts;

    /// <summary>What an unplanned stop was taken to cost; null if no operating rules were assumed.</summary>
    public StopLoss? StopLoss { get; init; }

    /// <summary>The joins and splits that the timetable publishes.</summary>
    public IReadOnlyList<Connection> Connections { get; init; } = [];

    /// <summary>What was assumed in reading this format, as sentences.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The map that the trips were laid on, if any.</summary>
    public MatchedMap? Map { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
