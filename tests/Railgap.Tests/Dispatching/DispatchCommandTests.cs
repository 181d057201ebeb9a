using System.Text.Json.Nodes;
using Railgap.Formats.Displib;
using Railgap.Oracles;
using Railgap.Tests.Support;

namespace Railgap.Tests.Dispatching;

public sealed class DispatchCommandTests : IDisposable
{
    private static readonly string Example = Repository.Example("dispatch/single-line.json");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_example_is_solved_written_drawn_and_accepted_by_check()
    {
        long optimum = DispatchOracle.Solve(DisplibFile.ReadProblem(Example))!.Value;
        var run = Run.Railgap(
            "dispatch",
            Example,
            "--out",
            _folder["s.json"],
            "--report",
            _folder["r.html"],
            "--time-limit",
            "1h",
            "--json"
        );
        Assert.Equal(
            (0, "optimal", optimum, optimum),
            (run.Code, (string)run.Json["status"]!, (long)run.Json["objective"]!, (long)run.Json["bound"]!)
        );
        Assert.Equal(optimum, run.Json["trains"]!.AsArray().Sum(train => (long)train!["cost"]!));
        Assert.Equal(
            ["objective_value", "events"],
            JsonNode.Parse(File.ReadAllText(_folder["s.json"]))!.AsObject().Select(pair => pair.Key)
        );
        Assert.Contains("Mill-Ford", File.ReadAllText(_folder["r.html"]));

        var check = Run.Railgap("check", Example, "--solution", _folder["s.json"], "--json");
        Assert.Equal(
            (0, optimum, 0),
            (check.Code, (long)check.Json["objective"]!, check.Json["conflicts"]!.AsArray().Count)
        );
    }

    [Fact]
    public void An_impossible_problem_exits_with_1_and_writes_nothing()
    {
        var run = Run.Railgap(
            "dispatch",
            TwoTrainsStartingOnOneTrack(),
            "--out",
            _folder["s.json"],
            "--time-limit",
            "1h"
        );
        Assert.Equal((1, false), (run.Code, File.Exists(_folder["s.json"])));
        Assert.StartsWith("No plan exists (proven).\n  Trains 0 and 1 cannot all run", run.Out);
    }

    [Fact]
    public void Check_lists_a_clash_with_its_resource_trains_and_times()
    {
        File.WriteAllText(
            _folder["s.json"],
            """
            {"events": [{"time": 0, "train": 0, "operation": 0}, {"time": 0, "train": 1, "operation": 0},
                        {"time": 5, "train": 0, "operation": 1}, {"time": 5, "train": 1, "operation": 1}]}
            """
        );
        var run = Run.Railgap(
            "check",
            TwoTrainsStartingOnOneTrack(),
            "--solution",
            _folder["s.json"],
            "--report",
            _folder["r.html"],
            "--json"
        );
        Assert.Contains("Resources held", File.ReadAllText(_folder["r.html"]));
        JsonNode conflict = Assert.Single(run.Json["conflicts"]!.AsArray())!;
        Assert.Equal(
            (1, "resource", "a", """["0","1"]""", 0, 5),
            (
                run.Code,
                (string)conflict["rule"]!,
                (string)conflict["place"]!,
                conflict["trains"]!.ToJsonString(),
                (int)conflict["start"]!,
                (int)conflict["end"]!
            )
        );
    }

    [Fact]
    public void The_problem_is_never_overwritten()
    {
        string problem = TwoTrainsStartingOnOneTrack();
        var run = Run.Railgap("dispatch", problem, "--out", problem);
        Assert.Equal(2, run.Code);
        Assert.Contains("This is the input.", run.Error);
    }

    [Fact]
    public void Check_asks_for_the_solution_and_dispatch_for_a_file()
    {
        Assert.Contains("Add --solution FILE.", Run.Railgap("check", Example).Error);
        Assert.Contains("This is a folder.", Run.Railgap("dispatch", _folder.Path).Error);
    }

    private string TwoTrainsStartingOnOneTrack()
    {
        const string Train = """
            [{"start_ub": 0, "min_duration": 5, "resources": [{"resource": "a"}], "successors": [1]},
             {"successors": []}]
            """;
        File.WriteAllText(_folder["p.json"], $$"""{"trains": [{{Train}}, {{Train}}], "objective": []}""");
        return _folder["p.json"];
    }
}
