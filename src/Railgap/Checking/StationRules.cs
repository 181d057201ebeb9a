using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The rule that a station never holds more trains than it has open tracks.</summary>
internal static class StationRules
{
    public static IEnumerable<Conflict> Check(Timetable timetable, Couplings couplings, IReadOnlyList<Closure> closures)
    {
        var stays = Stay.At(timetable, couplings, IsCounted);
        foreach (Station station in timetable.Network.Stations.Where(IsCounted))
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

    /// <summary>Without a crossover, the line tracks count instead: see <see cref="CrossoverRule"/>.</summary>
    private static bool IsCounted(Station station) => station is { Capacity: not null, HasCrossover: true };
}
