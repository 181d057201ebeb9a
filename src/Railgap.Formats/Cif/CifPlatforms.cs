using Railgap.Checking;
using Railgap.Formats.Gtfs;
using Railgap.Model;

namespace Railgap.Formats.Cif;

/// <summary>
/// Decides where a timetable's platforms are binding. That takes a station at which every train has a named platform,
/// and has it to itself. Elsewhere, trains pass on lines with no platform or share a long one, so the names stay notes
/// and only raise the station's count of tracks.
/// </summary>
internal sealed class CifPlatforms
{
    public CifPlatforms(Timetable timetable, PlannerLayout planner)
    {
        var own = CifTables.OwnPlatforms(planner.Earlier);
        var used = timetable
            .Trains.SelectMany(train => train.Calls)
            .GroupBy(call => call.Station, call => call.Platform)
            .ToDictionary(calls => calls.Key, calls => calls.ToHashSet());
        Dictionary<string, Station> candidates = [];
        List<Station> stations = [];
        foreach (Station station in timetable.Network.Stations)
        {
            HashSet<string?> named = used.GetValueOrDefault(station.Id, []);
            bool isInferred = !planner.Known.Capacities.ContainsKey(station.Id) && station.HasCrossover;
            int tracks = named.OfType<string>().Select(WholePlatform).Distinct().Count();
            Station roomy = isInferred && tracks > station.Capacity ? station with { Capacity = tracks } : station;
            stations.Add(own.Contains(station.Id) ? roomy with { Platforms = [.. own[station.Id]] } : roomy);
            if (isInferred && !own.Contains(station.Id) && tracks == named.Count && tracks == roomy.Capacity)
                candidates[station.Id] = roomy with { Platforms = [.. InOrder(named.OfType<string>())] };
        }

        var trains = own.Count == 0 ? timetable.Trains : [.. timetable.Trains.Select(OnOwnPlatforms)];
        foreach (Conflict conflict in PlatformConflicts(WithCandidates()))
            candidates.Remove(conflict.Place);
        Timetable = WithCandidates();
        Listed = [.. Timetable.Network.Stations.Where(station => candidates.ContainsKey(station.Id))];

        Timetable WithCandidates()
        {
            var chosen = stations.Select(station => candidates.GetValueOrDefault(station.Id, station));
            return new Timetable(new Network(chosen, timetable.Network.Sections), trains);
        }

        // A train whose platform the planner does not list takes any.
        Train OnOwnPlatforms(Train train) =>
            train.WithCalls(
                train.Id,
                train.Calls.Select(call => IsUnlisted(call) ? call with { Platform = null } : call)
            );

        bool IsUnlisted(Call call) => own.Contains(call.Station) && !own[call.Station].Contains(call.Platform);
    }

    /// <summary>The timetable with the platforms listed, the planner's own included.</summary>
    public Timetable Timetable { get; }

    /// <summary>The stations whose platforms come from the timetable.</summary>
    public List<Station> Listed { get; }

    private static IEnumerable<Conflict> PlatformConflicts(Timetable timetable) =>
        PlatformRule.Check(timetable, new Couplings(timetable), []);

    /// <summary>4A and 4B are the ends of platform 4.</summary>
    private static string WholePlatform(string name) =>
        name is [.., >= '0' and <= '9', >= 'A' and <= 'Z'] ? name[..^1] : name;

    private static IEnumerable<string> InOrder(IEnumerable<string> names) =>
        names.OrderBy(name => WholePlatform(name).Length).ThenBy(name => name, StringComparer.Ordinal);
}
