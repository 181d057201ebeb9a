using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Railgap.Cli.Hosting;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Benchmarks;

/// <summary>
/// Synthetic works on a real feed. One run measures one method, since a process has one peak of memory.
/// </summary>
internal sealed class ProgrammeBenchmark()
    : Benchmark("programme", "FEED FIRST_DATE DAYS WORKS FOLDER [OPTION ...]: plans synthetic works into a new folder")
{
    private const int RangeDays = 14;
    private const int WorksPerCrew = 10;

    /// <summary>Most works fit into a night on most lines. Some take a whole shift, and a few take a day.</summary>
    private static readonly int[] Hours = [3, 4, 4, 5, 5, 6, 6, 8, 8, 10, 12, 24];

    public override void Run(string[] args)
    {
        var (feed, firstDate, folder) = (args[0], CalendarTable.ParseDate(args[1]), args[4]);
        int days = int.Parse(args[2], CultureInfo.InvariantCulture);
        int count = int.Parse(args[3], CultureInfo.InvariantCulture);
        string works = Path.Combine(Directory.CreateDirectory(folder).FullName, "works.csv");
        File.WriteAllLines(works, SyntheticWorks(feed, firstDate, days, count));

        var clock = Stopwatch.StartNew();
        using var output = new StringWriter();
        var terminal = new Terminal(output, Console.Error, IsInteractive: false, CancellationToken.None);
        CommandLine.Run(["programme", feed, "--works", works, "--out", folder, "--json", .. args[5..]], terminal);
        TimeSpan elapsed = clock.Elapsed;

        JsonNode json = JsonNode.Parse(output.ToString())!;
        List<JsonNode> placed =
        [
            .. json["works"]!.AsArray().OfType<JsonNode>().Where(work => work["start"] is not null),
        ];
        PrintHeader("works", "options", "placed", "bundled", "cost", "problems solved", "time", "CPU", "peak memory");
        PrintRow(
            Words.Number(count),
            string.Join(' ', args[5..]),
            Words.Number(placed.Count),
            Words.Number(placed.Count(work => work["possession"] is not null)),
            $"{(decimal)json["objective"]! / 3600:N0} h",
            Words.Number((int)json["problemsSolved"]!),
            $"{elapsed.TotalSeconds:F0} s",
            $"{Environment.CpuUsage.TotalTime.TotalSeconds:F0} s",
            $"{PeakMegabytes:F0} MB"
        );
    }

    /// <summary>
    /// Each closes one to three sections along some train's way, or one track of them if all have two.
    /// </summary>
    private static IEnumerable<string> SyntheticWorks(string feed, DateOnly firstDate, int days, int count)
    {
        var options = new GtfsOptions { Date = firstDate };
        Timetable timetable = GtfsImporter.Read(FeedFiles.Open(feed), options, CancellationToken.None).Timetable;
        Leg[] places = [.. timetable.Legs().DistinctBy(leg => leg.Section)];
        var random = new Random(1);
        DateOnly earliest = firstDate;
        yield return "closure,sections,track,duration,earliest_start,latest_start,crew,after";
        for (int number = 0; number < count; number++)
        {
            Leg first = places[random.Next(places.Length)];
            var legs = timetable.Legs(first.Train).Skip(first.Index).Take(random.Next(1, 4));
            List<Section> sections = [.. legs.Select(leg => leg.Section).Distinct()];
            bool isOneTrack = random.Next(3) > 0 && sections.TrueForAll(section => section.Tracks > 1);
            bool followsTheLast = number > 0 && random.Next(10) == 0;
            if (!followsTheLast)
                earliest = firstDate.AddDays(random.Next(days - RangeDays));
            string[] cells =
            [
                $"W{number}",
                string.Join('|', sections.Select(section => section.Id)),
                isOneTrack ? "1" : "",
                $"{Hours[random.Next(Hours.Length)]}h",
                $"{CalendarTable.Format(earliest)} 00:00",
                $"{CalendarTable.Format(earliest.AddDays(RangeDays - 1))} 23:59",
                $"crew {random.Next(Math.Max(1, count / WorksPerCrew))}",
                followsTheLast ? $"W{number - 1}" : "",
            ];
            yield return string.Join(',', cells);
        }
    }
}
