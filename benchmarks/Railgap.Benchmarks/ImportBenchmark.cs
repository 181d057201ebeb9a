using System.Diagnostics;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Benchmarks;

/// <summary>
/// Each import runs in a process of its own, since compiling the code is a large part of what a user waits for.
/// </summary>
internal sealed class ImportBenchmark()
    : Benchmark("import", "FEED DATE[+DAYS] ...: time, memory and inferred layout of a GTFS import")
{
    private const string Once = "--once";
    private const int Runs = 3;

    public override void Run(string[] args)
    {
        if (args is [Once, var path, var days])
        {
            PrintRow([.. ImportOnce(path, days)]);
            return;
        }
        PrintHeader(
            "feed",
            "trains",
            "rows",
            "sections with 1, 2, more tracks",
            "runs on the wrong line",
            "guesses",
            "peak memory",
            "processor time",
            "time"
        );
        foreach (string[] feed in args.Chunk(2))
        {
            string row = "";
            double seconds = MedianSeconds(Runs, () => row = InNewProcess(feed));
            Console.WriteLine($"{row} {seconds:F1} s |");
        }
    }

    /// <summary>The cells of one row, but for the time.</summary>
    private static IEnumerable<string> ImportOnce(string path, string days)
    {
        string[] parts = days.Split('+');
        int laterDays = parts.Length > 1 ? Values.ParseInteger(parts[1], 0) : 0;
        var options = new GtfsOptions { Date = CalendarTable.ParseDate(parts[0]), Days = 1 + laterDays };
        ImportedFeed imported = GtfsImporter.Read(FeedFiles.Open(path), options, CancellationToken.None);
        DirectoryInfo folder = Directory.CreateTempSubdirectory("railgap-");
        imported.Scenario.Save(folder.FullName);
        folder.Delete(recursive: true);

        Timetable timetable = imported.Timetable;
        var byTracks = timetable.Network.Sections.ToLookup(section => Math.Min(3, section.Tracks));
        var onDouble = timetable.Legs().Where(leg => leg.Section.Tracks == 2);
        int onWrongLine = onDouble.Count(leg => leg.Track != leg.Section.NormalTrack(leg.From.Station));
        yield return $"{Path.GetFileNameWithoutExtension(path)} {days}";
        yield return Words.Number(timetable.Trains.Count);
        yield return Words.Number(timetable.Trains.Sum(train => train.Calls.Count));
        yield return string.Join(
            " / ",
            Enumerable.Range(1, 3).Select(tracks => Words.Number(byTracks[tracks].Count()))
        );
        yield return $"{Words.Number(onWrongLine)} of {Words.Number(onDouble.Count())}";
        yield return Words.Number(imported.Layout.Guesses.Count);
        yield return $"{PeakMegabytes:F0} MB";
        yield return $"{Environment.CpuUsage.TotalTime.TotalSeconds:F1} s";
    }

    private string InNewProcess(string[] feed)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!, [Name, Once, .. feed])
        {
            RedirectStandardOutput = true,
        };
        using var child = Process.Start(start)!;
        string row = child.StandardOutput.ReadToEnd().Trim();
        child.WaitForExit();
        return row;
    }
}
