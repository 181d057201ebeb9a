using System.Globalization;
using Railgap.Oracles;

namespace Railgap.Benchmarks;

/// <summary>Writes the input of <see cref="MapBenchmark"/>, apart from it so that its memory is not counted.</summary>
internal sealed class SyntheticMapWriter()
    : Benchmark("map-synthetic", "FILE.osm.pbf N: writes 20,000 km of double track, and N million nodes of streets")
{
    private const int Lines = 40;
    private const int NodesPerTrack = 10_000;
    private const int NodesPerStation = 100;
    private const int NodesPerBlock = 8000;
    private const int NodesPerStreet = 20;

    /// <summary>In ten-millionths of a degree at the equator: 50 m, 5 m and 11 km.</summary>
    private const long NodeSpacing = 4500;
    private const long TrackSpacing = 450;
    private const long LineSpacing = 1_000_000;

    private static readonly Dictionary<string, string> NoTags = [];
    private static readonly Dictionary<string, string> Track = new() { ["railway"] = "rail" };
    private static readonly Dictionary<string, string> Crossover = new(Track) { ["service"] = "crossover" };
    private static readonly Dictionary<string, string> Street = new() { ["highway"] = "residential" };

    public override void Run(string[] args)
    {
        using FileStream file = File.Create(args[0]);
        var writer = new PbfWriter(file);
        writer.WriteHeader();
        for (int line = 0; line < Lines; line++)
            WriteLine(writer, line);
        var random = new Random(1);
        long streetNodes = long.Parse(args[1], CultureInfo.InvariantCulture) * 1_000_000;
        for (long done = 0; done < streetNodes; done += NodesPerBlock)
            WriteStreets(writer, Id(Lines, 0, 0) + done, random);
    }

    private static long Id(int line, int track, int node) => 1 + (2L * line + track) * NodesPerTrack + node;

    /// <summary>It has a station every 5 km, and a crossover at every second one.</summary>
    private static void WriteLine(PbfWriter writer, int line)
    {
        List<PbfNode> nodes = [];
        List<PbfWay> ways = [];
        for (int track = 0; track < 2; track++)
        {
            long latitude = line * LineSpacing + track * TrackSpacing;
            for (int node = 0; node < NodesPerTrack; node++)
                nodes.Add(new PbfNode(Id(line, track, node), latitude, node * NodeSpacing, TagsAt(node)));
            for (int first = 0; first + NodesPerStation < NodesPerTrack; first += NodesPerStation)
            {
                var along = Enumerable.Range(first, NodesPerStation + 1);
                ways.Add(new PbfWay([.. along.Select(node => Id(line, track, node))], Track));
            }
        }
        for (int station = 0; station < NodesPerTrack; station += 2 * NodesPerStation)
            ways.Add(new PbfWay([Id(line, 0, station + 4), Id(line, 1, station + 6)], Crossover));
        writer.WriteData(nodes, ways);

        Dictionary<string, string> TagsAt(int node) =>
            node % NodesPerStation == 0 ? new() { ["railway"] = "stop", ["name"] = $"Station {line}/{node}" } : NoTags;
    }

    private static void WriteStreets(PbfWriter writer, long firstId, Random random)
    {
        var nodes = new PbfNode[NodesPerBlock];
        for (int i = 0; i < nodes.Length; i++)
            nodes[i] = new PbfNode(firstId + i, random.NextInt64(LineSpacing), random.NextInt64(LineSpacing), NoTags);
        var streets = nodes.Select(node => node.Id).Chunk(NodesPerStreet).Select(ids => new PbfWay(ids, Street));
        writer.WriteData(nodes, [.. streets]);
    }
}
