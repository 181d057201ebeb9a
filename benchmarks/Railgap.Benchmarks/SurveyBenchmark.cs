using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Freight;
using Railgap.Model;
using Railgap.Pathing;
using Railgap.Surveys;

namespace Railgap.Benchmarks;

/// <summary>The two quick questions on one day of a feed. The first run of each includes compiling the code.</summary>
internal sealed class SurveyBenchmark()
    : Benchmark("survey", "FEED DATE: the time for a survey, and for paths like the longest trains")
{
    private const int Paths = 20;

    public override void Run(string[] args)
    {
        var options = new GtfsOptions { Date = CalendarTable.ParseDate(args[1]) };
        Timetable timetable = GtfsImporter.Read(FeedFiles.Open(args[0]), options, CancellationToken.None).Timetable;
        var longest = timetable
            .Trains.OrderByDescending(train => train.Calls.Count)
            .DistinctBy(t => t.Calls[0].Station);

        PrintHeader("question", "runs", "first", "median", "slowest");
        Print(
            $"survey of {Words.Count(timetable.Network.Sections.Count, "section")}",
            [.. Enumerable.Range(0, 5).Select(_ => Seconds(() => SurveySolver.Solve(timetable)))]
        );
        Print(
            $"path through up to {longest.First().Calls.Count} stations, at any time of the day",
            [.. longest.Take(Paths).Select(model => Seconds(() => FindPath(timetable, model)))]
        );
    }

    private static void FindPath(Timetable timetable, Train model)
    {
        var pattern = new TrainPattern(new SlotProblem(timetable)) { Like = model };
        Train extra = pattern.Along([.. model.Calls.Select(call => call.Station)], "extra");
        ExtraPathSolver.Solve(new ExtraPathProblem(timetable, extra));
    }

    private static double Seconds(Action work) => MedianSeconds(runs: 1, work);

    private static void Print(string question, List<double> seconds)
    {
        double median = seconds.Order().ElementAt(seconds.Count / 2);
        PrintRow(question, $"{seconds.Count}", $"{seconds[0]:F2} s", $"{median:F2} s", $"{seconds.Max():F2} s");
    }
}
