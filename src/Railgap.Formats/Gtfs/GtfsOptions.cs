using Railgap.Formats.Osm;
using Railgap.Inference;

namespace Railgap.Formats.Gtfs;

/// <summary>Which trains of a GTFS feed to import, and what is known of their tracks.</summary>
public sealed record GtfsOptions
{
    /// <summary>
    /// The first day; its 0:00 is the scenario's. With none, the import is refused with the dates that have trains.
    /// </summary>
    public DateOnly? Date { get; init; }

    /// <summary>How many days of trains, from 1 to 366.</summary>
    public int Days { get; init; } = 1;

    /// <summary>Only these routes, by identifier or name; all if there are none.</summary>
    public IReadOnlyList<string> Routes { get; init; } = [];

    /// <summary>Only these agencies, by identifier or name; all if there are none.</summary>
    public IReadOnlyList<string> Agencies { get; init; } = [];

    /// <summary>The values of <c>route_type</c> to take; if none, the railway types 2, 100 to 199 and 300.</summary>
    public IReadOnlyList<int> RouteTypes { get; init; } = [];

    /// <summary>
    /// A scenario whose <c>stations</c>, <c>sections</c>, <c>trains</c> and <c>ways</c> override the inferred values,
    /// except where they are marked as inferred themselves.
    /// </summary>
    public Scenario? Layout { get; init; }

    /// <summary>
    /// For a CIF timetable: the path of a CSV file with the columns <c>tiploc</c>, <c>lat</c> and <c>lon</c>.
    /// </summary>
    public string? Tiplocs { get; init; }

    /// <summary>
    /// The path of an OpenStreetMap file: .osm.pbf, XML or Overpass JSON. Its tracks rank above the inferred ones, and
    /// below those of <see cref="Layout"/>.
    /// </summary>
    public string? Map { get; init; }

    /// <summary>Whether to infer margins, the time lost in an unplanned stop, and turnarounds.</summary>
    public bool AssumesOperatingRules { get; init; } = true;

    /// <summary>A map that has been read already, as from an upload. It takes the place of <see cref="Map"/>.</summary>
    internal OsmFile? MapContent { get; init; }

    internal IProgress<ImportStep>? Progress { get; init; }
}
