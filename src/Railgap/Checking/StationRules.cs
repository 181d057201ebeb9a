using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The rule that a station never holds more trains than it has open tracks.</summary>
internal static class StationRules
{
    public static IEnumerable<Conflict> Check(Timetable timetable, Couplings couplings, IReadOnlyList<Closure> closures)
    {
        HashSet<string> suspects = Suspects(timetable, closures);
        var stays = Stay.At(timetable, couplings, station => suspects.Contains(station.Id));
        foreach (Station station in timetable.Network.Stations.Where(station => suspects.Contains(station.Id)))
        {
            int capacity = station.Capacity!.Value;
            var works = closures.SelectMany(c => c.StationTracks.Where(id => id == station.Id).Select(_ => c));
            foreach (Crowding crowd in Crowding.Find(capacity, stays[station.Id], works))
            {
                string tracks = Words.Count(capacity, "track");
                string message = $"{station.Label} has {tracks}, too few from {crowd.Span} for {crowd.Users}.";
                yield return crowd.ToConflict("capacity", station, message);
            }
        }
    }

    /// <summary>
    /// The counted stations that need a close look. Without works and waiting units, a station is in order if it has
    /// a track for every call, which spares a national timetable nearly all of the work.
    /// </summary>
    private static HashSet<string> Suspects(Timetable timetable, IReadOnlyList<Closure> closures)
    {
        Network network = timetable.Network;
        var spans = network.Stations.Where(IsCounted).ToDictionary(station => station.Id, _ => new List<Interval>());
        foreach (Train train in spans.Count == 0 ? [] : timetable.Trains)
        {
            for (int index = 0; index < train.Calls.Count; index++)
                spans.GetValueOrDefault(train.Calls[index].Station)?.Add(Stay.Own(train, index));
        }
        var crowded = spans.Keys.Where(id => MostAtOnce(spans[id]) > network.Station(id).Capacity);
        var withUnits = timetable.Trains.Where(train => train.NextTrain is not null).Select(t => t.Calls[^1].Station);
        var withWorks = closures.SelectMany(closure => closure.StationTracks);
        return [.. crowded, .. withUnits.Concat(withWorks).Where(spans.ContainsKey)];
    }

    private static int MostAtOnce(List<Interval> spans)
    {
        long[] starts = [.. spans.Select(span => span.Start.Milliseconds)];
        long[] ends = [.. spans.Select(span => span.End.Milliseconds)];
        Array.Sort(starts);
        Array.Sort(ends);
        var (most, ended) = (0, 0);
        for (int started = 1; started <= starts.Length; started++)
        {
            while (ends[ended] <= starts[started - 1])
                ended++;
            most = Math.Max(most, started - ended);
        }
        return most;
    }

    /// <summary>Without a crossover, the line tracks count instead: see <see cref="CrossoverRule"/>.</summary>
    private static bool IsCounted(Station station) => station is { Capacity: not null, HasCrossover: true };
}
