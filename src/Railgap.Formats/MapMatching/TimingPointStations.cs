using Railgap.Formats.Osm;
using Railgap.Formats.Osm.Lines;
using Railgap.Model;

namespace Railgap.Formats.MapMatching;

/// <summary>Gives each timing point its place in a list of stations, adding those that the list lacks.</summary>
internal sealed class TimingPointStations
{
    private const string IdPrefix = "osm";

    /// <summary>A node that names a junction or a yard lends its name up to this far.</summary>
    private const double NamedPlaceMetres = 600;

    /// <summary>A point with no name is called after a station up to this far away.</summary>
    private const double NamedStationMetres = 20_000;

    private readonly MappedNetwork _network;
    private readonly List<Station> _stations;
    private readonly Dictionary<TimingPoint, int> _numbers = [];
    private readonly Dictionary<int, TimingPoint> _points = [];
    private readonly Dictionary<TimingPoint, string> _ids = [];
    private readonly HashSet<string> _names;
    private readonly ILookup<TimingPoint, MappedSection> _sectionsAt;
    private readonly PositionGrid<OsmNode> _namedPlaces = new(NamedPlaceMetres);
    private readonly PositionGrid<TimingPoint> _namedStations = new(NamedStationMetres);

    public TimingPointStations(MappedNetwork network, List<Station> stations)
    {
        (_network, _stations) = (network, stations);
        _names = [.. stations.Select(station => station.Label)];
        _sectionsAt = SectionOrder.SectionsAt(network.Sections);
        var named = network.Points.Where(point => point.Site is { Name: not null } or { Published: not null });
        foreach (TimingPoint point in named)
            _namedStations.Add(point, point.Position);
        foreach (OsmNode node in network.Track.File.Nodes.Values.Where(NamesTimingPoint))
            _namedPlaces.Add(node, node.Position);

        // An earlier import's timing points are in the list already, with the planner's changes.
        var earlier = Require.UniqueIds(stations, station => station.Id, "station");
        HashSet<string> taken = [];
        foreach (TimingPoint point in network.Points)
        {
            string id = _ids[point] = Words.Unused(IdPrefix + LeastMappedNode(point), taken.Add);
            if (point.Site?.Published is { } published)
                Register(point, published);
            else if (earlier.TryGetValue(id, out int number))
                Register(point, number);
        }
    }

    public static bool IsTimingPoint(Station station) =>
        station.Id.StartsWith(IdPrefix, StringComparison.Ordinal)
        && station.Id.Skip(IdPrefix.Length).All(mark => mark == '-' || char.IsAsciiDigit(mark));

    public TimingPoint? PointOf(int station) => _points.GetValueOrDefault(station);

    public int NumberOf(TimingPoint point)
    {
        if (_numbers.TryGetValue(point, out int number))
            return number;
        string name = Words.Unused(NameOf(point), _names.Add);
        var position = new Position(Math.Round(point.Position.Latitude, 6), Math.Round(point.Position.Longitude, 6));
        _stations.Add(new Station(_ids[point]) { Name = name, Position = position });
        Register(point, _stations.Count - 1);
        return _stations.Count - 1;
    }

    public Station StationOf(TimingPoint point) => _stations[NumberOf(point)];

    private static bool NamesTimingPoint(OsmNode node) =>
        node.Tags["railway"] is "junction" or "crossover" or "service_station" or "yard"
        && node.Tags["name"] is not null;

    private void Register(TimingPoint point, int number) => (_numbers[point], _points[number]) = (number, point);

    /// <summary>The oldest node of a point is the likeliest to be in a later map too.</summary>
    private long LeastMappedNode(TimingPoint point)
    {
        var nearby = point.Nodes.Concat(_network.TracksFrom(point).SelectMany(track => track.Stretch.Nodes));
        var own = point.Nodes.Where(IsMapped);
        return (own.Any() ? own : nearby.Where(IsMapped)).DefaultIfEmpty().Min();

        bool IsMapped(long node) => !_network.Map.IsInserted(node);
    }

    private string NameOf(TimingPoint point)
    {
        if (point.Site?.Name is { } name)
            return name;
        string? mapped = _namedPlaces
            .Near(point.Position, NamedPlaceMetres)
            .Where(node => node.Position.MetresTo(point.Position) <= NamedPlaceMetres)
            .OrderBy(node => node.Position.MetresTo(point.Position))
            .Select(node => node.Tags["name"])
            .FirstOrDefault();
        return mapped ?? KindOf(point) + Whereabouts(point);
    }

    private string KindOf(TimingPoint point)
    {
        List<MappedSection> sections = [.. _sectionsAt[point].Where(section => !section.IsSiding)];
        if (point.Site is not null)
            return "Station";
        if (sections.Count < 2)
            return "End of track";
        if (sections is not [var one, var other] || one.Tracks != other.Tracks)
            return "Junction";
        if (_network.TracksFrom(point).Any(_network.IsOpenEnd))
            return "Junction";
        if (_network.TracksAbreast(point) > one.Tracks)
            return "Loop";
        return _network.RunsStraightThrough(point, one, other) ? "Timing point" : "Crossover";
    }

    /// <summary>As in " 4 km north-east of Weimar".</summary>
    private string Whereabouts(TimingPoint point)
    {
        var stations = _namedStations.Near(point.Position, NamedStationMetres);
        if (stations.MinBy(station => station.Position.MetresTo(point.Position)) is not { } nearest)
            return "";
        var offset = GroundOffset.Between(nearest.Position, point.Position);
        string name = nearest.Site!.Published is { } number ? _stations[number].Label : nearest.Site.Name!;
        return $" {Math.Max(1, (int)Math.Round(offset.Metres / 1000))} km {offset.CompassPoint} of {name}";
    }
}
