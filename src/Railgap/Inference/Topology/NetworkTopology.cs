using Railgap.Model;

namespace Railgap.Inference.Topology;

/// <summary>
/// The sections behind a set of stopping patterns, and the way of each hop over them. It does not depend on the day
/// and does not change, so many days may be fitted on it, also at the same time.
/// </summary>
internal sealed class NetworkTopology
{
    private readonly Dictionary<(int Low, int High), int[]> _ways;

    /// <param name="stations">Every station that a pattern or a known section names.</param>
    /// <param name="patterns">The stops of all known trips, of any day: the more there are, the better.</param>
    /// <param name="known">The planner's own values.</param>
    /// <param name="stop">Cancels the work.</param>
    /// <param name="listsTimingPoints">
    /// True if the patterns are a working timetable's, with the junctions passed.
    /// </param>
    public NetworkTopology(
        IReadOnlyList<Station> stations,
        IReadOnlyList<StoppingPattern> patterns,
        KnownLayout known,
        CancellationToken stop,
        bool listsTimingPoints = false
    )
    {
        (Stations, Known, ListsTimingPoints) = (stations, known, listsTimingPoints);
        Geometry = new StationGeometry(stations, patterns);
        Roles = new StationRoles(stations.Count, patterns);
        Hops = HopSurvey.Collect(patterns, Geometry, Parameters);

        var numbers = Require.UniqueIds(stations, station => station.Id, "station");
        var knownEnds = known.Sections.Select(own => Hop.Key(numbers[own.Section.From], numbers[own.Section.To]));
        var listed = listsTimingPoints ? new TimingPointWays(patterns, Hops, [.. knownEnds], Parameters) : null;
        var builder = new TopologyBuilder(listed?.Hops ?? Hops, Geometry, Roles, Parameters);
        foreach (KnownSection section in known.Sections)
            builder.AddKnown(numbers[section.Section.From], numbers[section.Section.To], section);
        _ways = listed is null ? builder.Build(stop) : builder.BuildAlong(listed);
        Graph = builder.Graph;
        JoinedByPosition = builder.JoinedByPosition;
        SectionOrientation.Orient(this, patterns);
    }

    public InferenceParameters Parameters { get; } = InferenceParameters.Default;

    public IReadOnlyList<Station> Stations { get; }

    public KnownLayout Known { get; }

    /// <summary>True for a working timetable, which also says where trains join and divide.</summary>
    public bool ListsTimingPoints { get; }

    public StationGeometry Geometry { get; }

    public StationRoles Roles { get; }

    public IReadOnlyDictionary<(int Low, int High), Hop> Hops { get; }

    public SectionGraph Graph { get; }

    /// <inheritdoc cref="TopologyBuilder.JoinedByPosition"/>
    public IReadOnlySet<int> JoinedByPosition { get; }

    /// <summary>The stations from one stop of a pattern to the next, ends included.</summary>
    public int[] Way(int from, int to)
    {
        int[] way = _ways[Hop.Key(from, to)];
        return from < to ? way : [.. Enumerable.Reverse(way)];
    }
}
