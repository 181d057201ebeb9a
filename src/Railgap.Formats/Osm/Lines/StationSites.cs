using Railgap.Model;

namespace Railgap.Formats.Osm.Lines;

/// <summary>A station, as the nodes of the track at which its trains stop.</summary>
internal sealed class StationSite(string? name, List<long> nodes, Position position)
{
    public string? Name { get; set; } = name;

    public List<long> Nodes => nodes;

    public Position Position => position;

    /// <summary>The station's place in a timetable's list, if it is one of those.</summary>
    public int? Published { get; set; }
}

/// <summary>Finds the stations on a map's running track, and which of a timetable's stations they are.</summary>
internal sealed class StationSites
{
    /// <summary>Stops of one name are one station up to this far apart. Further off, it is another town's.</summary>
    private const double SameNameMetres = 1000;

    /// <summary>Stops on one level are one station up to this far apart, whatever their names.</summary>
    private const double SameLevelMetres = 100;

    /// <summary>How far a stop with no name, a station's own node or a feed's position may be from the stops.</summary>
    private const double SameStationMetres = 400;

    /// <summary>How far a station with no stops may lie from the track.</summary>
    private const double BesideTrackMetres = 200;

    /// <summary>Such a station has the tracks up to this far beyond the nearest one.</summary>
    private const double StationWidthMetres = 40;

    private readonly RunningTrack _track;
    private readonly List<StationSite> _sites = [];
    private readonly PositionGrid<StationSite> _grid = new(SameStationMetres);

    private StationSites(RunningTrack track) => _track = track;

    private TrackMap Map => _track.Map;

    public static List<StationSite> Find(RunningTrack track, IReadOnlyDictionary<int, Station> published)
    {
        var finder = new StationSites(track);
        finder.GroupStopNodes();
        finder.AddStationNodes();
        finder.MatchPublished(published);
        return finder._sites;
    }

    private void GroupStopNodes()
    {
        var grid = new PositionGrid<long>(SameNameMetres);
        var groups = new DisjointSets<long>();
        List<long> stops = [.. Map.Nodes.Where(_track.IsStop).Order()];
        foreach (long stop in stops)
        {
            foreach (long other in grid.Near(Map[stop].Position, SameNameMetres))
            {
                if (Map.Metres(stop, other) <= MostMetresApart(stop, other))
                    groups.Join(stop, other);
            }
            grid.Add(stop, Map[stop].Position);
        }
        foreach (var group in stops.GroupBy(groups.Find))
        {
            string? name = Commonest.Of(group.Select(stop => Map[stop].Tags["name"]));
            Add(new StationSite(name, [.. group], Geometry.Middle(group.Select(stop => Map[stop].Position))));
        }
    }

    private double MostMetresApart(long stop, long other)
    {
        var (name, otherName) = (Map[stop].Tags["name"], Map[other].Tags["name"]);
        if (name is null || otherName is null)
            return SameStationMetres;
        if (name == otherName)
            return SameNameMetres;
        return Layer(stop) == Layer(other) ? SameLevelMetres : 0;

        double Layer(long node) => Map.Legs(node)[0].Way.Layer ?? 0;
    }

    /// <summary>Most maps have one node beside the track for each station, and not all have stops as well.</summary>
    private void AddStationNodes()
    {
        OsmFile file = _track.File;
        var otherRailways = file.Ways.Where(way => !way.IsPlatform && way.Tags["railway"] != file.RailwayKind);
        HashSet<long> onOtherRailway = [.. otherRailways.SelectMany(way => way.Nodes)];
        foreach (var (id, node) in file.Nodes.Where(node => node.Value.IsStop).OrderBy(node => node.Key))
        {
            if (Map.Has(id) || node.Tags["railway"] is not ("station" or "halt"))
                continue;
            if (onOtherRailway.Contains(id) || !node.Tags.Serves(file.RailwayKind))
                continue;
            if (SitesNear(node.Position).FirstOrDefault() is { } site)
                site.Name ??= node.Tags["name"];
            else
                AddBesideTrack(node.Tags["name"], node.Position);
        }
    }

    /// <summary>The nearest pairs are matched first, and each site takes one station.</summary>
    private void MatchPublished(IReadOnlyDictionary<int, Station> published)
    {
        var pairs =
            from station in published
            where station.Value.Position is not null
            let position = station.Value.Position!.Value
            from site in SitesNear(position)
            orderby site.Position.MetresTo(position), station.Key
            select (Number: station.Key, Site: site);
        HashSet<int> matched = [];
        foreach (var (number, site) in pairs.ToList())
        {
            if (site.Published is null && matched.Add(number))
                site.Published = number;
        }
        foreach (var (number, station) in published.Where(station => !matched.Contains(station.Key)))
        {
            if (station.Position is { } position && AddBesideTrack(station.Name, position) is { } site)
                site.Published = number;
        }
    }

    private IEnumerable<StationSite> SitesNear(Position position) =>
        _grid
            .Near(position, SameStationMetres)
            .Where(site => site.Position.MetresTo(position) <= SameStationMetres)
            .OrderBy(site => site.Position.MetresTo(position));

    private StationSite? AddBesideTrack(string? name, Position position)
    {
        if (_track.Near(position, BesideTrackMetres) is not [var nearest, ..])
            return null;
        var beside = _track.Abreast(nearest.Position, StationWidthMetres, metresAlong: 1).ToList();
        HashSet<long> taken = [.. SitesNear(nearest.Position).SelectMany(site => site.Nodes)];
        List<long> nodes = [.. beside.Select(_track.Cut).Where(taken.Add)];
        return nodes.Count == 0 ? null : Add(new StationSite(name, nodes, nearest.Position));
    }

    private StationSite Add(StationSite site)
    {
        _sites.Add(site);
        _grid.Add(site, site.Position);
        return site;
    }
}
