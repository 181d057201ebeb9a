using Railgap.Checking;
using Railgap.Inference.Routing;
using Railgap.Inference.Topology;
using Railgap.Inference.Tracks;
using Railgap.Model;

namespace Railgap.Inference;

/// <summary>
/// Infers a network on which published trips run as published, with no conflict. <see cref="NetworkTopology"/> finds
/// the sections, <see cref="TripRouter"/> lays the trips on them, and <see cref="TrackMinimizer"/> gives them tracks.
/// </summary>
internal static class LayoutInference
{
    /// <summary>The most rows that an inferred timetable may have.</summary>
    public const int MostRows = 2_000_000;

    /// <summary>Gives trips their passing times, and the sections and stations the tracks that those need.</summary>
    /// <param name="topology">The sections.</param>
    /// <param name="trips">
    /// At least one. Each has its stops among the topology's patterns, and arrives after 0:00.
    /// </param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="stop">Cancels the work.</param>
    /// <exception cref="OverloadException">The trips cannot be a railway's.</exception>
    public static (Timetable Timetable, IReadOnlyList<LayoutGuess> Guesses) Fit(
        NetworkTopology topology,
        IReadOnlyList<PublishedTrip> trips,
        IProgress<ImportStep>? progress,
        CancellationToken stop
    )
    {
        IReadOnlyList<Station> stations = topology.Stations;
        progress?.Report(new ImportStep($"Routing {Words.Count(trips.Count, "train")}"));
        RoutedTraffic traffic = TripRouter.Route(topology, trips);
        NamedLines.Assign(traffic.Trips);
        int?[] capacities = [.. stations.Select(station => topology.Known.Capacities.GetValueOrDefault(station.Id))];
        var stationUse = new StationTrackUse(capacities, traffic);
        var chain = new EjectionChain(new PassingTimeSearch(stationUse, topology.Parameters));
        var minimizer = new TrackMinimizer(traffic, stations, chain, topology.Parameters, OnStep);
        if (minimizer.Spread()?.Section is { } crowded)
        {
            string place = $"between {stations[crowded.From].Label} and {stations[crowded.To].Label}";
            throw new OverloadException($"The trips would need more than {Section.MostTracks} tracks {place}.");
        }
        minimizer.Fit();

        var trains = Task.Run(() => traffic.Trips.Select(trip => trip.ToTrain(stations)).ToList(), stop);
        Network network = new NetworkAssembler(topology, traffic, stationUse).Assemble();
        var guesses = GuessFinder.Find(topology, traffic, network);
        return (new Timetable(network, trains.GetAwaiter().GetResult()), guesses);

        void OnStep(double share)
        {
            stop.ThrowIfCancellationRequested();
            progress?.Report(new ImportStep("Fitting the tracks", share));
        }
    }

    /// <summary>The conflicts of a fitted timetable. One at a place with no known value is a fault of ours.</summary>
    public static IReadOnlyList<Conflict> Verify(Timetable timetable, KnownLayout known)
    {
        var conflicts = TimetableChecker.Check(timetable);
        HashSet<string> knownPlaces =
        [
            .. known.Capacities.Keys,
            .. known.Sections.Where(section => section.HasTracks).Select(section => section.Section.Id),
            .. timetable.Network.Stations.Where(KnownLayout.NamesTracks).Select(station => station.Id),
        ];
        PlanGuard.Ensure(conflicts.Where(conflict => !knownPlaces.Contains(conflict.Place) && !IsOwnRule(conflict)));
        return conflicts;

        // Spare units are never inferred, and inferred turnarounds are never too long.
        bool IsOwnRule(Conflict conflict) =>
            conflict.Rule == "units" || (conflict.Rule == "turnaround" && known.Trains.ContainsKey(conflict.Trains[0]));
    }
}
