using Railgap.Checking;
using Railgap.Formats.Gtfs;
using Railgap.Inference;
using Railgap.Inference.Topology;
using Railgap.Model;

namespace Railgap.Formats.MapMatching;

/// <summary>Trains with their passing times and tracks.</summary>
/// <param name="Timetable">It has conflicts only where the planner's own values cause them.</param>
/// <param name="Guesses">Those of the inference, and those of the matching.</param>
/// <param name="Known">The planner's values, and those of the map that were believed.</param>
/// <param name="MapWarnings">Where the map could not be used.</param>
internal sealed record FittedTrains(
    Timetable Timetable,
    IReadOnlyList<LayoutGuess> Guesses,
    KnownLayout Known,
    IReadOnlyList<string> MapWarnings
);

/// <summary>Fits trains on the tracks that the planner and a map give, and infers the rest.</summary>
internal sealed class TrackFitting
{
    private readonly PlannerLayout _planner;
    private readonly MatchedMap? _map;
    private readonly List<StoppingPattern> _patterns;
    private readonly bool _listsTimingPoints;
    private readonly NetworkTopology _topology;

    public TrackFitting(
        PlannerLayout planner,
        MatchedMap? map,
        List<TripStops> trips,
        bool listsTimingPoints,
        CancellationToken stop
    )
    {
        (_planner, _map, _listsTimingPoints) = (planner, map, listsTimingPoints);
        _patterns = trips.ConvertAll(trip => new StoppingPattern(trip.Stops, trip.Shape));
        _topology = Topology(doubted: [], stop);
    }

    /// <summary>
    /// The published trains do run, so where they cannot on the mapped tracks, the map is out of date or was misread.
    /// Those places are handed to inference, and the trains are fitted again.
    /// </summary>
    /// <exception cref="OverloadException">The trips cannot be a railway's.</exception>
    public FittedTrains Fit(IReadOnlyList<PublishedTrip> trips, IProgress<ImportStep>? progress, CancellationToken stop)
    {
        NetworkTopology topology = _topology;
        var (timetable, guesses) = LayoutInference.Fit(topology, trips, progress, stop);
        if (_map is null)
            return new FittedTrains(timetable, guesses, topology.Known, [.. WhereMapIsLost()]);

        HashSet<string> doubted = [];
        while (DoubtMore(doubted, timetable, _map.Values))
        {
            topology = Topology(doubted, stop);
            (timetable, guesses) = LayoutInference.Fit(topology, trips, progress, stop);
        }
        var network = new Network(
            timetable.Network.Stations.Select(_map.Values.WithMappedTracks),
            timetable.Network.Sections
        );
        List<string> warnings = [.. _map.Warnings(), .. WhereDoubted(network, doubted)];
        return new FittedTrains(
            new Timetable(network, timetable.Trains),
            [.. guesses, .. _map.Guesses()],
            topology.Known,
            warnings
        );
    }

    /// <summary>False if no further conflict could be the fault of the map.</summary>
    private static bool DoubtMore(HashSet<string> doubted, Timetable timetable, MappedValues values)
    {
        int before = doubted.Count;
        doubted.UnionWith(
            TimetableChecker.Check(timetable).Select(conflict => conflict.Place).Where(values.Constrains)
        );
        return doubted.Count > before;
    }

    private static IEnumerable<string> WhereDoubted(Network network, HashSet<string> doubted)
    {
        var sections = network.Sections.Where(section => doubted.Contains(section.Id)).Select(network.Label);
        var stations = network.Stations.Where(station => doubted.Contains(station.Id)).Select(station => station.Label);
        string places = Words.List(sections.Concat(stations));
        if (doubted.Count > 0)
            yield return $"The published times do not fit the mapped tracks at {places}. "
                + "The tracks and crossovers there are inferred instead, and marked so.";
    }

    private IEnumerable<string> WhereMapIsLost()
    {
        if (_planner.Earlier is { } earlier && MappedMark.IsOnSections(earlier))
            yield return $"What {earlier.Source} had from a map is not used. Add --map to have it again.";
    }

    private NetworkTopology Topology(HashSet<string> doubted, CancellationToken stop)
    {
        List<Station> stations = _map?.Values.StationsWithCrossovers(doubted) ?? _planner.Stations;
        KnownLayout known = _map?.Values.Known(doubted) ?? _planner.Known;
        return new NetworkTopology(stations, _patterns, known, stop, _listsTimingPoints);
    }
}
