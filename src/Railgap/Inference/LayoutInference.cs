using Railgap.Checking;
using Railgap.Model;

namespace Railgap.Inference;

/// <summary>Infers a network on which published trips run as published, with no conflict.</summary>
internal static class LayoutInference
{
    /// <summary>The timetable, and its conflicts: there are none but at the places whose values the planner has set.</summary>
    /// <param name="stations">Every station that a pattern or a known section names.</param>
    /// <param name="patterns">The stops of all known trips, those of other days included: the more there are, the better the map.</param>
    /// <param name="trips">The trains to run, at least one. Each has its stops among the patterns and arrives after 0:00.</param>
    /// <param name="known">The planner's own values.</param>
    /// <param name="stop">Cancels the work.</param>
    /// <exception cref="OverloadException">The trips cannot be a railway's.</exception>
    public static (Timetable Timetable, IReadOnlyList<Conflict> Conflicts) Infer(
        IReadOnlyList<Station> stations,
        IReadOnlyList<StoppingPattern> patterns,
        IReadOnlyList<PublishedTrip> trips,
        KnownLayout known,
        CancellationToken stop
    )
    {
        var map = new LineMap(stations, patterns, known.Sections, stop);
        LineOrder.Orient(stations, map, patterns);
        var portions = new Portions(trips, map);
        var builder = new JourneyBuilder(map, portions);
        List<Journey> journeys = [.. portions.Trips.Select(builder.Add)];
        builder.Finish();
        List<Line> lines = LineOrder.Along([
            .. map.Lines.Where(line => line.Passages.Count > 0 || line.Known is not null),
        ]);

        var use = new StationUse(stations.Count, journeys);
        int?[] limits = [.. stations.Select(station => known.Capacities.GetValueOrDefault(station.Id))];
        var fitter = new TrackFitter(
            lines,
            builder.Runs,
            new RunPlacer(
                (run, station, time) => limits[station] is { } limit && use.InUse(station, time, run) >= limit
            ),
            stop
        );
        if (fitter.Spread() is { } crowded)
            throw new OverloadException(
                $"The trips would need more than {TrackFitter.MostTracks} tracks between {stations[crowded.From].Label} and {stations[crowded.To].Label}."
            );
        fitter.Fit();

        var tracksBeside = lines
            .SelectMany(line => new[] { (Station: line.From, line.Tracks), (Station: line.To, line.Tracks) })
            .ToLookup(end => end.Station, end => end.Tracks);
        var listed = tracksBeside
            .Select(ends => ends.Key)
            .Union(Enumerable.Range(0, stations.Count).Where(i => known.Stations.Contains(stations[i].Id)));
        var network = new Network(
            listed.Select(i =>
                stations[i] with
                {
                    Capacity = known.Capacities.ContainsKey(stations[i].Id)
                        ? limits[i]
                        : Math.Max(use.Peak(i), tracksBeside[i].DefaultIfEmpty(1).Max()),
                }
            ),
            lines.Select(new SectionWriter(stations, lines).Write)
        );
        var timetable = new Timetable(network, journeys.Select(journey => journey.ToTrain(stations)));

        var conflicts = TimetableChecker.Check(timetable);
        HashSet<string> set =
        [
            .. known.Capacities.Keys,
            .. known.Sections.Where(section => section.HasTracks).Select(section => section.Section.Id),
        ];
        PlanGuard.Ensure(conflicts.Where(conflict => !set.Contains(conflict.Place)));
        return (timetable, conflicts);
    }
}
