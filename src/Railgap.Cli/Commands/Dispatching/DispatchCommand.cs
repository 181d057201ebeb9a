using System.CommandLine;
using System.Diagnostics;
using System.Reflection;
using System.Text.Json.Nodes;
using Railgap.Cli.Hosting;
using Railgap.Dispatching;
using Railgap.Formats;
using Railgap.Formats.Displib;
using Railgap.Formats.Json;
using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Reports.Builders;
using Railgap.Solving;

namespace Railgap.Cli.Commands.Dispatching;

internal sealed class DispatchCommand() : Verb("dispatch", Purpose)
{
    public const string Purpose = "Route and order the trains of a DISPLIB problem for the least cost of delay.";

    private readonly Argument<string> _problem = new("problem") { Description = "A problem in DISPLIB's JSON format." };
    private readonly Option<string> _out = new("--out")
    {
        Description = "Write the plan as a DISPLIB solution.",
        HelpName = "file.json",
    };
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print one JSON document instead of the summary.",
    };
    private readonly SearchFlags _search = new();
    private readonly ReportOutput _report = new();

    public override void Declare(Command command)
    {
        command.Arguments.Add(_problem);
        foreach (Option option in (Option[])[.. _search.Options, _json, _out, .. _report.Options])
            command.Options.Add(option);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        TimeSpan startUp = StartUpTime();
        var clock = Stopwatch.StartNew();
        string input = arguments.GetRequiredValue(_problem);
        if (Directory.Exists(input) || ScenarioFiles.IsWorkbook(input) || ScenarioFiles.IsCsv(input))
            throw new InputException(
                input,
                Directory.Exists(input) ? "This is a folder." : "This is a spreadsheet.",
                "Name a DISPLIB problem's .json file; for a timetable in tables, use 'railgap reschedule'."
            );
        string? target = arguments.GetValue(_out);
        if (target is not null)
            OutputPath.CheckFile(_out.Name, target, input);
        _report.Check(arguments, input);
        DispatchOptions options = _search.Apply(arguments, new DispatchOptions());
        DispatchProblem problem = DisplibFile.ReadProblem(input);
        TimeSpan reading = clock.Elapsed;

        using var progress = new ProgressLine(terminal) { IsCostInSeconds = false };
        DispatchResult result = DispatchSolver.Solve(problem, options.After(startUp, reading), progress, terminal.Stop);
        progress.Clear();

        if (target is not null && result.Objective is { } cost)
            OutputPath.Write(target, stream => DisplibFile.WriteSolution(stream, result.Events, cost), terminal);
        else if (target is not null)
            terminal.Error.WriteLine($"There is no plan to write to {target}.");
        Outcome outcome = Present(
            problem,
            result,
            progress.History.FirstOrDefault(step => step.Objective is not null)?.Elapsed + startUp + reading
        );
        _report.Write(arguments, Name, input, outcome, progress.History, [], terminal);
        terminal.Out.WriteLine(
            arguments.GetValue(_json)
                ? ResultJson.ToText(Provenance.Of(Name, arguments).AddTo(outcome.Json()))
                : outcome.Summary.TrimEnd()
        );
        return outcome.Code;
    }

    /// <summary>
    /// The time limit covers the start of the process, unless another program is running this command.
    /// </summary>
    private static TimeSpan StartUpTime()
    {
        if (Assembly.GetEntryAssembly() != typeof(DispatchCommand).Assembly)
            return TimeSpan.Zero;
        using var process = Process.GetCurrentProcess();
        // A script that ends by replacing itself with Railgap hands over its own start time.
        return TimeSpan.FromSeconds(
            Math.Clamp((DateTime.UtcNow - process.StartTime.ToUniversalTime()).TotalSeconds, 0, 0.5)
        );
    }

    public static Outcome Present(DispatchProblem problem, DispatchResult result, TimeSpan? firstPlan)
    {
        List<DispatchedTrain> runs = DispatchedTrain.Of(problem, result.Events);
        return new Outcome(Outcome.CodeFor(result.Status), Summarise(result, runs), Json)
        {
            Report = () => DispatchReport.Of(problem, result, runs),
        };

        JsonObject Json()
        {
            JsonObject json = ResultJson.Start(result);
            json["firstPlanSeconds"] = firstPlan is { } time ? Math.Round(time.TotalSeconds, 3) : null;
            json["trains"] = ResultJson.Array(runs.OrderBy(run => run.Train), run => new JsonObject
            {
                ["train"] = run.Train,
                ["cost"] = ResultJson.Number(run.Cost),
                ["heldUp"] = ResultJson.Number(run.Waits.Seconds),
                ["end"] = run.Events[^1].Time,
            });
            return json;
        }
    }

    private static string Summarise(DispatchResult result, List<DispatchedTrain> runs)
    {
        if (result.Status == Status.Infeasible)
            return string.Join("\n  ", result.Reasons.Prepend("No plan exists (proven)."));
        if (result.Objective is not { } cost)
            return "No plan was found, and none is proven impossible. Give a longer --time-limit.";

        string proof =
            result.Status == Status.Optimal ? "proven best" : CostWords.NotProven(result.Objective, result.Bound);
        List<string[]> late =
        [
            .. runs.Where(run => run.Cost > 0)
                .Select(run => new[] { $"{run.Train}", Words.Number(run.Cost), $"{run.Waits}", $"{run.End}" }),
        ];
        return $"A plan for {Words.Count(runs.Count, "train")} at a cost of {Words.Number(cost)} ({proof}).\n"
            + (late.Count == 0 ? "" : TextTable.Format(["train", "cost", "held up for", "ends"], late));
    }
}
