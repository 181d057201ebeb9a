using Railgap.Checking;
using Railgap.Dispatching;
using Railgap.Formats;
using Railgap.Formats.Displib;
using Railgap.Formats.Gtfs;
using Railgap.Freight;
using Railgap.Insertion;
using Railgap.Model;
using Railgap.Reports;
using Railgap.Rescheduling;
using Railgap.SingleTrack;
using Railgap.Solving;
using Railgap.Tests.Support;
using Railgap.Windows;

namespace Railgap.Tests.Manual;

/// <summary>
/// The manual's code, word for word. It uses relative paths and the console, so these tests run alone.
/// </summary>
[CollectionDefinition(nameof(SampleTests), DisableParallelization = true)]
[Collection(nameof(SampleTests))]
public sealed class SampleTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly StringWriter _printed = new();
    private readonly string _formerFolder = Environment.CurrentDirectory;
    private readonly TextWriter _formerOut = Console.Out;

    public SampleTests()
    {
        foreach (string file in Directory.EnumerateFiles(Repository.Example(""), "*", SearchOption.AllDirectories))
        {
            string copy = _folder[Path.GetRelativePath(Repository.Root, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
        Environment.CurrentDirectory = _folder.Path;
        Console.SetOut(_printed);
    }

    private string Printed => _printed.ToString().Trim();

    public void Dispose()
    {
        Console.SetOut(_formerOut);
        Environment.CurrentDirectory = _formerFolder;
        _printed.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void FromTablesToReport()
    {
        Scenario scenario = Scenario.Open("examples/short-line");
        Answer<RescheduleResult> answer = scenario.Reschedule();
        Console.WriteLine(answer.Summary);
        answer.ToScenario().Save("out/revised");
        File.WriteAllText("out/revised.json", answer.ToJson());
        answer.WriteReport("out/revised.html");
        answer.WriteHandOver("out/notice.xlsx");
        Assert.StartsWith("Close ", Printed, StringComparison.Ordinal);
        Assert.All(["revised.json", "revised.html", "notice.xlsx"], file => Assert.True(File.Exists($"out/{file}")));
    }

    [Fact]
    public void BuildingOnAnAnswer()
    {
        ClosedTrack[] track = [new("BRK-MIL", 2)];
        var sweep = new Closure("Sweep", track, Duration.FromHours(1), Time.At(9), Time.At(14));
        Scenario firstPlan = Scenario.Open("examples/valley-line").Reschedule().ToScenario();
        Answer<RescheduleResult> second = firstPlan.Reschedule([sweep], new RescheduleOptions { Seed = 1 });
        Console.WriteLine($"{second.Result.Status}: {second.Result.Effects.Count} more trains are affected.");
        Assert.Contains("That is this step alone.", second.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void Rescheduling()
    {
        Timetable timetable = Scenario.Open("examples/valley-line").ReadTimetable();
        var works = new Closure(
            "Tamping",
            [new ClosedTrack("BRK-MIL", 1)],
            Duration.FromHours(2),
            Time.At(9),
            Time.At(14)
        );
        RescheduleResult result = RescheduleSolver.Solve(new RescheduleProblem(timetable, [works]));
        Console.WriteLine($"{result.Status}: close at {result.Closures[0].EarliestStart}, for {result.Objective} s");
        Assert.InRange(result.Closures[0].EarliestStart.Seconds, 9 * 3600, 14 * 3600);
    }

    [Fact]
    public void Checking()
    {
        var network = new Network([new Station("A"), new Station("B")], [new Section("A-B", "A", "B")]);
        var up = new Train("1", [new Call("A", Time.At(7), Time.At(7)), new Call("B", Time.At(7, 10), Time.At(7, 10))]);
        var down = new Train(
            "2",
            [new Call("B", Time.At(7, 5), Time.At(7, 5)), new Call("A", Time.At(7, 15), Time.At(7, 15))]
        );
        foreach (Conflict conflict in TimetableChecker.Check(new Timetable(network, [up, down])))
            Console.WriteLine(conflict.Message);
        Assert.Equal("1 (07:00 to 07:10) and 2 (07:05 to 07:15) oppose each other on track 1 of A-B.", Printed);
    }

    [Fact]
    public void Windows()
    {
        WindowProblem problem = Scenario
            .Open("examples/station-day")
            .ReadWindowProblem(["216-218", "214-216", "216-175"]);
        WindowResult result = WindowSolver.Solve(problem, new WindowOptions { Duration = Duration.FromHours(5) });
        Console.WriteLine(result.Window?.Span);
        Assert.Equal("00:38:47 to 06:23", Printed);
    }

    [Fact]
    public void Insertion()
    {
        InsertionProblem problem = Scenario.Open("examples/chelyabinsk").ReadInsertionProblem();
        InsertionResult result = InsertionSolver.Solve(
            problem,
            new InsertionOptions { ReleaseRule = ReleaseRule.Fixed }
        );
        Console.WriteLine(result.Trains[0].Plan?.Exit);
        Assert.Equal("08:10", Printed);
    }

    [Fact]
    public void Freight()
    {
        FreightProblem problem = Scenario.Open("examples/freight-junction").ReadFreightProblem();
        FreightResult result = FreightSolver.Solve(problem, new FreightOptions { Weights = new(1, 0.5m, 0) });
        foreach (FreightPath path in result.Paths)
            Console.WriteLine($"{path.Train.Id}: {path.Span}");
        Assert.StartsWith(problem.Trains[0].Id + ": ", Printed);
    }

    [Fact]
    public void SingleTrack()
    {
        SingleTrackProblem problem = Scenario
            .Open("examples/branch-queue")
            .ReadSingleTrackProblem(Duration.FromMinutes(30), Duration.FromMinutes(4));
        var lateTrains = new CustomCost((train, arrival) => arrival > train.Due ? 1 : 0, (a, b) => a + b);
        SingleTrackResult result = SingleTrackSolver.Solve(problem, new SingleTrackOptions { CustomCost = lateTrains });
        Assert.InRange(result.Objective!.Value, 0, problem.Trains.Count);
    }

    [Fact]
    public void Dispatching()
    {
        DispatchProblem problem = DisplibFile.ReadProblem("examples/dispatch/single-line.json");
        DispatchResult result = DispatchSolver.Solve(
            problem,
            new DispatchOptions { TimeLimit = TimeSpan.FromSeconds(5) }
        );
        if (result.Objective is { } cost)
            DisplibFile.WriteSolution("out/plan.json", result.Events, cost);
        Assert.Equal((Status.Optimal, true), (result.Status, File.Exists("out/plan.json")));
    }

    [Fact]
    public void Importing()
    {
        Scenario scenario = GtfsImporter.Import("examples/gtfs", new GtfsOptions { Date = new DateOnly(2026, 6, 12) });
        foreach (string warning in scenario.Warnings)
            Console.WriteLine(warning);
        scenario.Save("out/vale");
        Assert.Empty(TimetableChecker.Check(Scenario.Open("out/vale").ReadTimetable()));
    }
}
