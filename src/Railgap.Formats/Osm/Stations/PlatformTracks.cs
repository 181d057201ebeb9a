using Railgap.Model;

namespace Railgap.Formats.Osm.Stations;

/// <summary>Finds the tracks that run beside a mapped platform.</summary>
internal static class PlatformTracks
{
    public const int MostPlatformPoints = 20_000;

    /// <summary>How far a track's middle may lie from a platform's edge or outline.</summary>
    private const double BesideEdgeMetres = 3.5;

    /// <summary>The same for a platform that is drawn as one line down its middle.</summary>
    private const double BesideLineMetres = 7;

    private const double LeastAlongsideMetres = 50;
    private const double SampleMetres = 10;

    /// <summary>No platform is this long, so a longer one has a misplaced node.</summary>
    private const double LongestOutlineMetres = 10_000;

    public static IEnumerable<StopMark> Find(OsmFile file, TrackMap map, IEnumerable<long[]> stretches)
    {
        List<OsmWay> platforms = file.Ways.FindAll(way => way.IsPlatform && way.Tags.Serves(file.RailwayKind));
        if (platforms.Sum(way => way.Nodes.Length) > MostPlatformPoints)
            throw Limits.Exceeded(file.Source, MostPlatformPoints, "points of platforms");
        var segments = new PositionGrid<TrackSegment>(cellMetres: 50);
        foreach (long[] stretch in stretches)
        {
            foreach (var (from, to) in stretch.Zip(stretch.Skip(1)))
            {
                var segment = new TrackSegment(stretch, map.Leg(from, to).Way, map[from].Position, map[to].Position);
                segments.Add(segment, segment.Start, segment.End);
            }
        }
        return platforms.SelectMany(platform => Beside(platform, Samples(file, platform), segments));
    }

    private static IEnumerable<StopMark> Beside(
        OsmWay platform,
        List<Position> samples,
        PositionGrid<TrackSegment> segments
    )
    {
        bool isOutline = platform.Nodes.Length > 1 && platform.Nodes[0] == platform.Nodes[^1];
        double reach = isOutline || platform.Tags["railway"] == "platform_edge" ? BesideEdgeMetres : BesideLineMetres;
        var tracks =
            from sample in samples
            from segment in segments.Near(sample, reach)
            where Geometry.NearestOnLine(sample, segment.Start, segment.End).Metres <= reach
            where AreOnOneLevel(platform, segment.Way)
            group sample by segment.Stretch;
        foreach (var alongside in tracks)
        {
            // The point furthest from any other is one end, wherever the drawing of the platform starts.
            Position oneEnd = alongside.MaxBy(alongside.First().MetresTo);
            Position otherEnd = alongside.MaxBy(oneEnd.MetresTo);
            if (oneEnd.MetresTo(otherEnd) >= LeastAlongsideMetres)
                yield return new StopMark(alongside.Key, oneEnd.Towards(otherEnd, 0.5), null, platform.Tags["ref"]);
        }
    }

    /// <summary>
    /// Mappers number the layers of tracks and platforms differently, so only a clear difference counts.
    /// </summary>
    private static bool AreOnOneLevel(OsmWay platform, OsmWay track)
    {
        if (platform.Layer is not { } layer)
            return true;
        if (platform.Tags["level"] is not null && platform.Tags["level"] == track.Tags["level"])
            return true;
        return Math.Abs(layer - (track.Layer ?? 0)) < 2
            && !(platform.Tags["tunnel"] == "yes" && track.Layer is not < 0);
    }

    private static List<Position> Samples(OsmFile file, OsmWay platform)
    {
        List<Position> samples = [];
        double outlineMetres = 0;
        foreach (var (from, to) in file.Segments(platform))
        {
            var (start, end) = (file.Nodes[from].Position, file.Nodes[to].Position);
            outlineMetres += start.MetresTo(end);
            if (outlineMetres > LongestOutlineMetres)
                return [];
            int parts = 1 + (int)(start.MetresTo(end) / SampleMetres);
            samples.AddRange(Enumerable.Range(0, parts + 1).Select(part => start.Towards(end, (double)part / parts)));
        }
        return samples;
    }

    private readonly record struct TrackSegment(long[] Stretch, OsmWay Way, Position Start, Position End);
}
