using Railgap.Model;

namespace Railgap.Formats.Osm.Stations;

/// <summary>A sign that trains stop on a stretch of track.</summary>
internal sealed record StopMark(long[] Stretch, Position Position, string? Station, string? Track);

/// <summary>A station in the file, as the places where its trains stop.</summary>
internal sealed record MappedStation(string Name, IReadOnlyList<StopMark> Stops)
{
    public const int MostPlatformTracks = 2000;

    /// <summary>Stops this near each other are one station, whatever their names.</summary>
    private const double SameStationMetres = 100;

    private const double UnnamedStopMetres = 400;

    /// <summary>Further apart than this, two stops of one name are in different towns.</summary>
    private const double SameNameMetres = 3000;

    public Position Middle => Geometry.Middle(Stops.Select(stop => stop.Position));

    /// <summary>The file's stations, the one with the most platform tracks first.</summary>
    public static List<MappedStation> In(OsmFile file, TrackMap map, List<long[]> stretches)
    {
        List<StopMark> marks = [.. AtStopNodes(file, map, stretches)];
        HashSet<long[]> marked = [.. marks.Select(mark => mark.Stretch)];
        marks.AddRange(PlatformTracks.Find(file, map, stretches.Where(stretch => !marked.Contains(stretch))));
        if (marks.Count > MostPlatformTracks)
            throw Limits.Exceeded(file.Source, MostPlatformTracks, "platform tracks");

        List<List<StopMark>> groups = [];
        foreach (StopMark mark in marks)
        {
            List<List<StopMark>> near = groups.FindAll(group => group.Exists(other => AreTogether(mark, other)));
            groups.RemoveAll(near.Contains);
            groups.Add([.. near.SelectMany(group => group), mark]);
        }
        return [.. groups.OrderByDescending(group => group.DistinctBy(mark => mark.Stretch).Count()).Select(Named)];
    }

    private static MappedStation Named(List<StopMark> stops, int index) =>
        new(Commonest.Of(stops.Select(stop => stop.Station)) ?? $"unnamed station {index + 1}", stops);

    private static bool AreTogether(StopMark one, StopMark other)
    {
        double metres = one.Position.MetresTo(other.Position);
        if (one.Station is null || other.Station is null)
            return metres < UnnamedStopMetres;
        return metres < (one.Station == other.Station ? SameNameMetres : SameStationMetres);
    }

    /// <summary>A stop at a junction marks the longest of the stretches that meet there.</summary>
    private static IEnumerable<StopMark> AtStopNodes(OsmFile file, TrackMap map, List<long[]> stretches) =>
        from stretch in stretches
        from node in stretch
        where map[node].IsStop && map[node].Tags.Serves(file.RailwayKind)
        group stretch by node into touching
        let stop = map[touching.Key]
        let track = stop.Tags["local_ref"] ?? stop.Tags["railway:track_ref"] ?? stop.Tags["ref"]
        select new StopMark(touching.MaxBy(map.Metres)!, stop.Position, stop.Tags["name"], track);
}
