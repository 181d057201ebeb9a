using Railgap.Model;

namespace Railgap.Formats.Osm;

/// <summary>A station in the file, as the places where its trains stop.</summary>
internal sealed record MappedStation(string Name, IReadOnlyList<StopMark> Stops)
{
    private const int MostMarks = 2000,
        MostPlatformPoints = 20_000;

    /// <summary>Stops this near each other are one station whatever their names; a stop with no name joins from further off.</summary>
    private const double SameStation = 100,
        SameStationUnnamed = 400;

    /// <summary>How far a track's middle may lie from a platform's edge, and from a platform drawn as one line down its middle.</summary>
    private const double BesideEdge = 3.5,
        BesideLine = 7;

    private const double LeastAlongside = 50,
        SampleSpacing = 10;

    /// <summary>The file's stations, the one with the most platform tracks first.</summary>
    public static List<MappedStation> In(OsmFile file, TrackMap map, List<long[]> stretches, string source)
    {
        List<StopMark> marks = [.. AtStopNodes(map, stretches)];
        List<OsmWay> platforms = file.Ways.FindAll(way => way.IsPlatform);
        if (platforms.Sum(way => way.Nodes.Count) > MostPlatformPoints)
            throw Limits.Exceeded(source, MostPlatformPoints, "points of platforms");
        HashSet<long[]> marked = [.. marks.Select(mark => mark.Stretch)];
        marks.AddRange(BesidePlatforms(file, platforms, [.. stretches.Where(stretch => !marked.Contains(stretch))]));
        if (marks.Count > MostMarks)
            throw Limits.Exceeded(source, MostMarks, "platform tracks");

        List<List<StopMark>> groups = [];
        foreach (StopMark mark in marks)
        {
            List<List<StopMark>> near = groups.FindAll(group => group.Exists(other => Together(mark, other)));
            groups.RemoveAll(near.Contains);
            groups.Add([.. near.SelectMany(group => group), mark]);
        }
        return
        [
            .. groups
                .OrderByDescending(group => group.DistinctBy(mark => mark.Stretch).Count())
                .Select(
                    (group, index) =>
                        new MappedStation(
                            group
                                .Select(mark => mark.Station)
                                .OfType<string>()
                                .CountBy(name => name)
                                .OrderByDescending(name => name.Value)
                                .FirstOrDefault()
                                .Key
                                ?? $"unnamed station {index + 1}",
                            group
                        )
                ),
        ];
    }

    private static bool Together(StopMark one, StopMark other) =>
        (one.Station is not null && one.Station == other.Station)
        || one.Position.MetresTo(other.Position)
            < (one.Station is null || other.Station is null ? SameStationUnnamed : SameStation);

    private static IEnumerable<StopMark> AtStopNodes(TrackMap map, List<long[]> stretches) =>
        from stretch in stretches
        from node in stretch
        where
            map[node].Tags["railway"] is "stop" or "halt" or "station"
            || map[node].Tags["public_transport"] == "stop_position"
        group stretch by node into touching
        let stop = map[touching.Key]
        select new StopMark(
            touching.MaxBy(map.Metres)!,
            stop.Position,
            stop.Tags["name"],
            stop.Tags["local_ref"] ?? stop.Tags["railway:track_ref"] ?? stop.Tags["ref"]
        );

    private static IEnumerable<StopMark> BesidePlatforms(OsmFile file, List<OsmWay> platforms, List<long[]> stretches)
    {
        var lines = stretches
            .SelectMany(stretch => Lines(file, stretch).Select(line => (Stretch: stretch, line.Start, line.End)))
            .ToArray();
        foreach (OsmWay platform in platforms.Where(way => way.Nodes.Count > 1))
        {
            double reach =
                platform.Tags["railway"] == "platform_edge" || platform.Nodes[0] == platform.Nodes[^1]
                    ? BesideEdge
                    : BesideLine;
            Position[] samples = [.. Lines(file, platform.Nodes).SelectMany(Samples).Take(MostMarks)];
            if (samples.Length == 0)
                continue;
            double radius = samples.Max(samples[0].MetresTo) + reach;
            foreach (
                var track in lines
                    .Where(line => Plane.MetresFromLine(samples[0], line.Start, line.End) <= radius)
                    .GroupBy(line => line.Stretch)
            )
            {
                Position[] alongside = Array.FindAll(samples, sample =>
                    track.Any(line => Plane.MetresFromLine(sample, line.Start, line.End) <= reach)
                );
                if (alongside.Length > 0 && alongside.Max(alongside[0].MetresTo) >= LeastAlongside)
                    yield return new StopMark(track.Key, alongside[alongside.Length / 2], null, platform.Tags["ref"]);
            }
        }
    }

    private static IEnumerable<(Position Start, Position End)> Lines(OsmFile file, IReadOnlyList<long> nodes) =>
        nodes
            .Zip(nodes.Skip(1))
            .Where(pair => file.Nodes.ContainsKey(pair.First) && file.Nodes.ContainsKey(pair.Second))
            .Select(pair => (file.Nodes[pair.First].Position, file.Nodes[pair.Second].Position));

    private static IEnumerable<Position> Samples((Position Start, Position End) line)
    {
        var (start, end) = line;
        int parts = 1 + (int)(start.MetresTo(end) / SampleSpacing);
        return Enumerable
            .Range(0, parts + 1)
            .Select(i => new Position(
                double.Lerp(start.Latitude, end.Latitude, (double)i / parts),
                double.Lerp(start.Longitude, end.Longitude, (double)i / parts)
            ));
    }
}

/// <summary>A sign that trains stop on a stretch of track.</summary>
internal sealed record StopMark(long[] Stretch, Position Position, string? Station, string? Track);
