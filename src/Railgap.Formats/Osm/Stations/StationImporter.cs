using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Formats.Osm.Stations;

/// <summary>Which station of a map to import.</summary>
/// <param name="Name">As the planner typed it. By default, the one with the most platforms.</param>
/// <param name="Near">Where a timetable has it.</param>
/// <param name="RadiusMetres">How far around it the track is taken; by default all, unless that is too much.</param>
internal sealed record StationChoice(string? Name = null, Position? Near = null, double? RadiusMetres = null);

/// <summary>Makes the layout of one station from a map.</summary>
internal static class StationImporter
{
    public const int MostRailwayPoints = 200_000;

    /// <summary>Enough for the throats of a large station.</summary>
    public const double UsualRadiusMetres = 2000;

    /// <summary>How far from a timetable's position the station's stops may lie.</summary>
    public const double SameStationMetres = 1000;

    /// <summary>Whether the whole of a map is within the limits for one station's layout.</summary>
    public static bool CanTakeWhole(OsmFile file) =>
        file.Tracks.Sum(way => way.Nodes.Length) <= MostRailwayPoints
        && file.Ways.Where(way => way.IsPlatform).Sum(way => way.Nodes.Length) <= PlatformTracks.MostPlatformPoints
        && Stops(file).Count() <= MappedStation.MostPlatformTracks;

    /// <summary>Whether the map has a station's stops on its tracks near a position, and not just its name.</summary>
    public static bool HasStopsAt(OsmFile file, Position position) =>
        file.Around(position, UsualRadiusMetres) is var near
        && near.Tracks.Any()
        && Import(near, new StationChoice(Near: position)).Name is not null;

    public static ImportedStation Import(OsmFile whole, StationChoice choice)
    {
        var (file, surroundings) = (whole, whole);
        double? radius = choice.RadiusMetres ?? (CanTakeWhole(whole) ? null : UsualRadiusMetres);
        if (radius is { } metres)
        {
            choice = choice with { Near = choice.Near ?? Locate(whole, choice.Name) };
            surroundings = whole.Around(choice.Near.Value, metres + TrackEnds.SearchMetres);
            file = surroundings.Around(choice.Near.Value, metres);
        }
        if (file.Tracks.Sum(way => way.Nodes.Length) > MostRailwayPoints)
            throw Limits.Exceeded(file.Source, MostRailwayPoints, "points of railway in a station");

        var map = new TrackMap(file, file.Tracks);
        List<long[]> stretches = map.Stretches(map.Nodes.Where(map.IsJunction).ToHashSet());
        if (stretches.Count == 0)
            throw file.NoTrack();
        List<MappedStation> stations = MappedStation.In(file, map, stretches);
        MappedStation? chosen = Choose(stations, choice);
        Position middle = chosen?.Middle ?? Geometry.Middle(map.Nodes.Select(node => map[node].Position));

        var built = new LayoutBuilder(map, stretches, chosen?.Stops ?? []);
        TrackMap beyond = radius is null ? map : new TrackMap(surroundings, surroundings.Tracks);
        var ends = new TrackEnds(map, beyond, middle, chosen?.Name);
        var nodes = ToNodes(map, built, ends);
        var edges = built.Edges.Select(edge => new ImportedEdge(edge, edge));
        var slips = built.Junctions.Values.Where(junction => junction.IsSingleSlip);
        return new ImportedStation(chosen?.Name, middle, [.. edges], [.. built.ForbiddenTurns], [.. nodes])
        {
            Warnings = [.. WarningsAbout(stations, chosen)],
            SingleSlips =
            [
                .. slips.Select(slip => (slip.Node, Array.ConvertAll(slip.Turns, turn => built.EdgesOf(slip, turn)))),
            ],
        };
    }

    private static IEnumerable<LayoutNode> ToNodes(TrackMap map, LayoutBuilder built, TrackEnds ends)
    {
        var boundaries = built.Junctions.Values.Where(junction => junction.Kind == Junction.Boundary);
        HashSet<long> lineEnds = [.. boundaries.Select(junction => junction.Node).Where(IsOnLine)];
        foreach (var (node, junction) in built.Junctions)
        {
            bool isDeadEnd =
                junction.Kind == Junction.Boundary && !lineEnds.Contains(node) && ends.IsDeadEnd(node, lineEnds);
            string kind = isDeadEnd ? Junction.DeadEnd : junction.Kind;
            string? name = kind == Junction.Boundary ? ends.Name(node) : null;
            foreach (string id in junction.Names)
                yield return new LayoutNode(id, map[node].Position, kind, name);
        }

        bool IsOnLine(long end) =>
            map.Legs(end).Any(leg => !leg.Way.IsService && !built.EdgeOn(end, leg.To).IsPlatform);
    }

    private static IEnumerable<string> WarningsAbout(List<MappedStation> stations, MappedStation? chosen)
    {
        string others = Words.List(stations.Where(other => other != chosen).Select(other => other.Name));
        if (chosen is null)
            yield return "No stop nodes or platforms are mapped. "
                + "Write yes in the 'platform' column of the edges where trains may stop.";
        else if (stations.Count > 1)
            yield return $"Trains stop only at {chosen.Name}. The file also holds {others}; choose with --station.";
    }

    private static MappedStation? Choose(List<MappedStation> stations, StationChoice choice)
    {
        if (choice.Near is not { } position)
            return choice.Name is null
                ? stations.FirstOrDefault()
                : Find(stations, station => station.Name, choice.Name);
        MappedStation? nearest = stations.MinBy(station => station.Middle.MetresTo(position));
        return nearest?.Middle.MetresTo(position) <= SameStationMetres ? nearest : null;
    }

    /// <summary>Where a station lies, found without building anything, since the map may be a whole country.</summary>
    public static Position Locate(OsmFile file, string? name)
    {
        var named = Stops(file)
            .Where(node => node.Tags["name"] is not null)
            .GroupBy(node => node.Tags["name"]!, node => node.Position)
            .ToList();
        var stops = name is null ? named.MaxBy(same => same.Count()) : Find(named, same => same.Key, name);
        if (stops is null)
            throw new InputException(file.Source, "The file names no station.", "Cut the map down to one station.");
        // Two towns may have a station of one name.
        return Geometry.Middle(stops.Where(stop => stop.MetresTo(stops.First()) <= SameStationMetres));
    }

    private static IEnumerable<OsmNode> Stops(OsmFile file) =>
        file.Nodes.Values.Where(node => node.IsStop && node.Tags.Serves(file.RailwayKind));

    private static T Find<T>(List<T> stations, Func<T, string> nameOf, string name)
    {
        try
        {
            return stations.Count > 0
                ? new NameIndex<T>("station", stations, nameOf).Match(name)
                : throw new ValueException("The file names no station.", "Leave the option out.");
        }
        catch (ValueException fault)
        {
            throw new InputException([fault.At("--station", name)]);
        }
    }
}
