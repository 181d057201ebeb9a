using System.Diagnostics;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Benchmarks;

/// <summary>
/// Each import runs in a process of its own, since compiling the code is a large part of what a user waits for.
/// </summary>
internal sealed class ImportBenchmark()
    : Benchmark("import", "FEED DATE [FEED DATE ...]: time, memory and inferred layout of a GTFS import")
{
    private const string Once = "--once";
    private const int Runs = 3;

    public override void Run(string[] args)
    {
        if (args is [Once, var path, var day])
        {
            ImportOnce(path, CalendarTable.ParseDate(day));
            return;
        }
        PrintHeader(
            "feed",
            "date",
            "trains",
            "stations",
            "sections with 1, 2, more tracks",
            "runs on the wrong line",
            "peak memory",
            "time"
        );
        foreach (string[] feed in args.Chunk(2))
        {
            string found = "";
            double seconds = MedianSeconds(Runs, () =>
            {
                using var child = Process.Start(
                    new ProcessStartInfo(Environment.ProcessPath!, [Name, Once, .. feed])
                    {
                        RedirectStandardOutput = true,
                    }
                )!;
                found = child.StandardOutput.ReadToEnd().Trim();
                child.WaitForExit();
            });
            PrintRow(Path.GetFileNameWithoutExtension(feed[0]), feed[1], found, $"{seconds:F1} s");
        }
    }

    private static void ImportOnce(string path, DateOnly date)
    {
        ImportedFeed imported = GtfsImporter.Read(
            FeedFiles.Open(path),
            new GtfsOptions { Date = date },
            CancellationToken.None
        );
        DirectoryInfo folder = Directory.CreateTempSubdirectory("railgap-");
        imported.Scenario.Save(folder.FullName);
        folder.Delete(recursive: true);

        Timetable timetable = imported.Timetable;
        var tracks = Enumerable
            .Range(1, 3)
            .Select(count =>
                Words.Number(timetable.Network.Sections.Count(section => Math.Min(3, section.Tracks) == count))
            );
        List<Leg> onDouble = [.. timetable.Legs().Where(leg => leg.Section.Tracks == 2)];
        Console.WriteLine(
            string.Join(
                " | ",
                Words.Number(timetable.Trains.Count),
                Words.Number(timetable.Network.Stations.Count),
                string.Join(" / ", tracks),
                $"{Words.Number(onDouble.Count(leg => leg.Track != leg.Section.NormalTrack(leg.From.Station)))}"
                    + $" of {Words.Number(onDouble.Count)}",
                $"{PeakMegabytes:F0} MB"
            )
        );
    }
}
