using Railgap.Inference;
using Railgap.Inference.Cleaning;
using Railgap.Inference.Topology;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>Mends the faults of a feed that would make the inferred layout wrong, and says what it did.</summary>
/// <param name="feed">Takes the warnings.</param>
/// <param name="trips">The sound railway trips. Their stops are changed in place.</param>
/// <param name="layout">The stations, which are changed in place too.</param>
internal sealed class FeedRepairs(FeedFiles feed, IReadOnlyList<FeedTrip> trips, PlannerLayout layout)
{
    private readonly List<StoppingPattern> _patterns = [.. trips.Select(trip => new StoppingPattern(trip.Stops))];

    private List<Station> Stations => layout.Stations;

    /// <param name="published">The stations as the feed has them, before the planner's changes.</param>
    public void Apply(IReadOnlyList<Station> published)
    {
        MergeDuplicates();
        CheckPositionsAndTimes(published, "stops.txt");
        WarnOfUnknownDistanceUnit();
    }

    /// <param name="published">The stations as the feed has them, before the planner's changes.</param>
    /// <param name="source">Where their positions come from, for the warning.</param>
    public void CheckPositionsAndTimes(IReadOnlyList<Station> published, string source)
    {
        ForgetWrongPositions(published, source);
        foreach (FeedTrip trip in trips)
            trip.JudgeTimes(Stations);
    }

    private void MergeDuplicates()
    {
        var sectionEnds = layout.Known.Sections.SelectMany(known => (string[])[known.Section.From, known.Section.To]);
        var partOf = DuplicateStations.Find(Stations, _patterns, sectionEnds.Union(layout.Known.Stations).ToHashSet());
        if (partOf.Count == 0)
            return;
        foreach (List<PublishedStop> stops in trips.Select(trip => trip.Stops))
        {
            for (int i = 0; i < stops.Count; i++)
                stops[i] = stops[i] with { Station = partOf.GetValueOrDefault(stops[i].Station, stops[i].Station) };
        }
        var merged = partOf.GroupBy(pair => Stations[pair.Value], pair => Stations[pair.Key].Id);
        var groups = merged.Select(parts => $"{parts.Key.Label} ({string.Join(", ", parts.Prepend(parts.Key.Id))})");
        feed.Warn(
            $"Stops that lie together and have like names are taken as one station: {Words.List(groups)}. "
                + "Each takes the first identifier. To keep a stop apart, give it a row of your own in 'stations'."
        );
    }

    private void ForgetWrongPositions(IReadOnlyList<Station> published, string source)
    {
        List<int> misplaced =
        [
            .. MisplacedStations
                .Find(Stations, _patterns)
                .Where(station => Stations[station].Position == published[station].Position),
        ];
        if (misplaced.Count == 0)
            return;
        foreach (int station in misplaced)
            Stations[station] = Stations[station] with { Position = null };
        string names = Words.List(misplaced.Select(station => $"{Stations[station].Label} ({Stations[station].Id})"));
        feed.Warn(
            $"{source} puts {names} where no train could get to in its time. Such a position is ignored, and "
                + "sections there are inferred from running times. Give the right lat and lon in 'stations'."
        );
    }

    private void WarnOfUnknownDistanceUnit()
    {
        var geometry = new StationGeometry(Stations, _patterns);
        if (DistanceUnits.FitNoUnit(_patterns, geometry, InferenceParameters.Default))
        {
            feed.Warn(
                "The shape_dist_traveled in stop_times.txt fits neither metres, kilometres, miles nor feet, and is "
                    + "ignored. Lengths come from the shapes, or else are straight distances."
            );
        }
    }
}
