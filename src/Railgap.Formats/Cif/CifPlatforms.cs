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
    private readonly ILookup<string, string> _own;
    private readonly PlannerLayout _planner;

    /// <summary>The platforms that trains take at each station. Null stands for a train with none.</summary>
    private readonly Dictionary<string, HashSet<string?>> _used;

    public CifPlatforms(Timetable timetable, PlannerLayout planner)
    {
        _planner = planner;
        _own = CifTables.OwnPlatforms(planner.Earlier);
        _used = timetable
            .Trains.SelectMany(train => train.Calls)
            .GroupBy(call => call.Station, call => call.Platform)
            .ToDictionary(calls => calls.Key, calls => calls.ToHashSet());
        List<Station> stations = [.. timetable.Network.Stations.Select(WithTracksAndOwnPlatforms)];
        var trains = _own.Count == 0 ? timetable.Trains : [.. timetable.Trains.Select(OnOwnPlatforms)];

        var listed = stations.Where(NamesEveryTrack).ToDictionary(station => station.Id, WithUsedPlatforms);
        Timetable tried = WithListed();
        foreach (Conflict conflict in PlatformRule.Check(tried, new Couplings(tried), []))
            listed.Remove(conflict.Place);
        Timetable = WithListed();
        Listed = [.. Timetable.Network.Stations.Where(station => listed.ContainsKey(station.Id))];

        Timetable WithListed()
        {
            var chosen = stations.Select(station => listed.GetValueOrDefault(station.Id, station));
            return new Timetable(new Network(chosen, timetable.Network.Sections), trains);
        }
    }

    /// <summary>The timetable with the platforms listed, the planner's own included.</summary>
    public Timetable Timetable { get; }

    /// <summary>The stations whose platforms come from the timetable.</summary>
    public List<Station> Listed { get; }

    /// <summary>4A and 4B are the ends of platform 4.</summary>
    private static string WholePlatform(string name) =>
        name is [.., >= '0' and <= '9', >= 'A' and <= 'Z'] ? name[..^1] : name;

    private HashSet<string?> UsedAt(Station station) => _used.GetValueOrDefault(station.Id, []);

    private int WholePlatformsAt(Station station) =>
        UsedAt(station).OfType<string>().Select(WholePlatform).Distinct().Count();

    private bool HasInferredTracks(Station station) =>
        !_planner.Known.Capacities.ContainsKey(station.Id) && station.HasCrossover;

    private Station WithTracksAndOwnPlatforms(Station station)
    {
        if (HasInferredTracks(station) && WholePlatformsAt(station) > station.Capacity)
            station = station with { Capacity = WholePlatformsAt(station) };
        return _own.Contains(station.Id) ? station with { Platforms = [.. _own[station.Id]] } : station;
    }

    /// <summary>
    /// Whether every train has a whole platform, and those are all the tracks that the station needs.
    /// </summary>
    private bool NamesEveryTrack(Station station) =>
        HasInferredTracks(station)
        && !_own.Contains(station.Id)
        && WholePlatformsAt(station) == UsedAt(station).Count
        && WholePlatformsAt(station) == station.Capacity;

    private Station WithUsedPlatforms(Station station)
    {
        var names = UsedAt(station).OfType<string>().Order(StringComparer.Ordinal);
        return station with { Platforms = [.. names.OrderBy(name => WholePlatform(name).Length)] };
    }

    /// <summary>A train whose platform the planner does not list takes any.</summary>
    private Train OnOwnPlatforms(Train train)
    {
        var calls = train.Calls.Select(call => IsUnlisted(call) ? call with { Platform = null } : call);
        return train.WithCalls(train.Id, calls);

        bool IsUnlisted(Call call) => _own.Contains(call.Station) && !_own[call.Station].Contains(call.Platform);
    }
}
