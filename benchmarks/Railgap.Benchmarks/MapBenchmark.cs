using System.Diagnostics;
using Railgap.Formats.MapMatching;
using Railgap.Formats.Osm;
using Railgap.Formats.Osm.Reading;

namespace Railgap.Benchmarks;

internal sealed class MapBenchmark() : Benchmark("map", "MAP: the time and memory to make a network from a map")
{
    public override void Run(string[] args)
    {
        var clock = Stopwatch.StartNew();
        OsmFile file = OsmReader.Read(args[0]);
        double reading = clock.Elapsed.TotalSeconds;
        ImportedNetwork? lines = NetworkImporter.Import(file, earlier: null);
        double building = clock.Elapsed.TotalSeconds - reading;

        PrintHeader("file (MB)", "railway nodes", "sections", "reading (s)", "network (s)", "peak memory (MB)");
        PrintRow(
            $"{new FileInfo(args[0]).Length / 1e6:F1}",
            $"{file.Nodes.Count}",
            $"{lines?.Network.Sections.Count}",
            $"{reading:F1}",
            $"{building:F1}",
            $"{PeakMegabytes:F0}"
        );
    }
}
