using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Railgap.Checking;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Json;
using Railgap.Model;
using Railgap.Reports;
using Railgap.Reports.Builders;

namespace Railgap.Cli.Commands.Checking;

internal sealed class CheckCommand() : Question("check", "List every broken rule, with its place, trains and times.")
{
    private readonly List<IScenarioCheck> _checks = [new TimetableCheck(), new StationCheck(), new SlotCheck()];
    private readonly Option<string> _solution = new("--solution")
    {
        Description = "Check this DISPLIB solution; the input is then its problem's .json file.",
        HelpName = "file",
    };

    public override IEnumerable<Option> Options => _checks.SelectMany(check => check.Options);

    protected override bool HasOut => false;

    public override void Declare(Command command)
    {
        base.Declare(command);
        command.Options.Add(_solution);
    }

    public override Outcome Answer(Request request)
    {
        var clock = Stopwatch.StartNew();
        List<Findings> findings = [.. _checks.Select(check => check.Check(request)).OfType<Findings>()];
        return findings.Count > 0
            ? Present(findings, clock.Elapsed)
            : throw new InputException(
                request.Scenario.Source,
                "There is nothing to check.",
                "A scenario needs a 'timetable', 'occupancy' or 'slots' table."
            );
    }

    protected override Outcome AnswerFromDisk(string input, Request request)
    {
        string? solution = request.Arguments.GetValue(_solution);
        if (solution is null && !(File.Exists(input) && input.EndsWith(".json", StringComparison.OrdinalIgnoreCase)))
            return Ask(request);

        var clock = Stopwatch.StartNew();
        var (findings, cost) = DispatchCheck.Check(input, solution);
        Outcome outcome = Present([findings], clock.Elapsed);
        return outcome with
        {
            Json = () =>
            {
                JsonObject json = outcome.Json();
                json["objective"] = ResultJson.Number(cost);
                json["bound"] = null;
                return json;
            },
        };
    }

    private static Outcome Present(List<Findings> findings, TimeSpan elapsed)
    {
        var conflicts = TimetableChecker.InOrder(findings.SelectMany(found => found.Conflicts));
        bool isClean = conflicts.Count == 0;
        return new Outcome(isClean ? ExitCode.Done : ExitCode.DoesNotFit, Summary(findings, conflicts), Json)
        {
            Report = () => CheckReport.Of(conflicts, findings.Select(found => found.Report?.Invoke()).OfType<Report>()),
            Reach = findings.Select(found => found.Reach).MaxBy(reach => reach?.End),
        };

        JsonObject Json() =>
            new()
            {
                ["status"] = isClean ? "feasible" : "infeasible",
                ["solveSeconds"] = Math.Round(elapsed.TotalSeconds, 3),
                ["conflicts"] = ResultJson.Conflicts(conflicts),
            };
    }

    private static string Summary(List<Findings> findings, IReadOnlyList<Conflict> conflicts)
    {
        string count = conflicts.Count == 0 ? "No conflicts" : Words.Count(conflicts.Count, "conflict");
        string subjects = string.Join("; ", findings.Select(found => found.Checked));
        var lines = conflicts.Select(conflict => $"  {conflict.Span.Start, -8}  {conflict.Rule}: {conflict.Message}\n");
        return $"{count} in {subjects}.\n{string.Concat(lines)}";
    }
}
