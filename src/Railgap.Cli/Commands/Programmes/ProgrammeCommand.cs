using System.CommandLine;
using System.Text.Json.Nodes;
using Railgap.Cli.Commands.Programmes.Batches;
using Railgap.Cli.Commands.Programmes.Input;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Json;
using Railgap.Formats.Programmes;
using Railgap.Model;
using Railgap.Programmes;
using Railgap.Reports;
using Railgap.Reports.Builders;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Programmes;

internal sealed class ProgrammeCommand() : Verb("programme", Purpose)
{
    public const string Purpose = "Choose the dates of many works by what each costs the trains, and plan them all.";

    private readonly Argument<string> _timetable = new("timetable")
    {
        Description = "A GTFS feed, a CIF file, or a scenario.",
    };
    private readonly ProgrammeInput _input = new();
    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for the programme. A run into the same folder goes on from what is solved there.",
        HelpName = "path",
        Required = true,
    };
    private readonly ProgrammeSearchFlags _search = new();
    private readonly Option<bool> _slurm = new("--slurm")
    {
        Description = "Solve on a Slurm cluster. Its nodes must see the folder and Railgap under the same paths.",
    };
    private readonly Option<string> _worker = new("--worker")
    {
        Description =
            "With --slurm: the program that the nodes run in place of this Railgap, such as a wrapper script.",
        HelpName = "file",
    };
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print one JSON document instead of the summary.",
    };
    private readonly ReportOutput _report = new();

    public override void Declare(Command command)
    {
        command.Arguments.Add(_timetable);
        Option[] options = [_out, .. _input.Options, .. _search.Options, _slurm, _worker, _json];
        foreach (Option option in options.Concat(_report.Options))
            command.Options.Add(option);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        string input = arguments.GetRequiredValue(_timetable);
        string target = arguments.GetRequiredValue(_out);
        ProgrammeFolder.Check(target, [input, _input.WorksPath(arguments) ?? input]);
        _report.Check(arguments, input);
        RescheduleOptions search = _search.Read(arguments);
        CheckCluster(arguments);
        ProgrammeRequest request = _input.Read(input, arguments, terminal);
        foreach (string warning in request.Warnings)
            terminal.Error.WriteLine($"warning: {warning}");

        using var folder = new ProgrammeFolder(target, terminal);
        using var display = TimeDisplay.Use(request.Source.Calendar);
        var solver = new ResumingSolver(
            new AnswerStore(folder.Answers),
            new TaskSettings(search, request.Problem.KeepTracks),
            request.Source.Calendar,
            arguments.GetValue(_slurm)
                ? new SlurmCluster(folder.ClusterTasks, arguments.GetValue(_worker), terminal.Error)
                : null,
            terminal.Error
        );
        try
        {
            ProgrammeResult result = ProgrammeSolver.Solve(
                request.Problem,
                _search.Method(arguments),
                solver,
                terminal.Stop
            );
            terminal.Error.WriteLine(
                $"Solved {Words.Count(solver.Solved, "problem")}, and had the answer to {Words.Number(solver.Reused)}."
            );
            return Present(arguments, request, result, solver, folder, terminal);
        }
        catch (Exception stop) when (stop is OperationCanceledException or ClusterException)
        {
            string why = stop is ClusterException ? $"error: {stop.Message}" : "Stopped.";
            terminal.Error.WriteLine($"{why} What is solved is kept: run the same command again to go on.");
            return ExitCode.Unknown;
        }
    }

    private ExitCode Present(
        ParseResult arguments,
        ProgrammeRequest request,
        ProgrammeResult result,
        ResumingSolver solver,
        ProgrammeFolder folder,
        Terminal terminal
    )
    {
        var provenance = Provenance.Of(Name, arguments);
        var plans = new PlanFolders(result);
        var warnings = new ProgrammeCaveats(request.Source, result);
        List<string> caveats = [.. warnings.All()];
        ExitCode code = result.Unplaced.Any() ? ExitCode.DoesNotFit : ExitCode.Done;
        var outcome = new Outcome(code, ProgrammeSummary.Of(result, caveats), Json)
        {
            Report = () => ProgrammeReport.Of(result, plans),
            Caveats = caveats,
            Calendar = request.Source.Calendar,
        };

        string input = arguments.GetRequiredValue(_timetable);
        ReportPage page = ReportOutput.Page(Name, input, arguments, outcome, history: []);
        folder.WritePlans(plans, request.Source.Calendar, warnings, provenance);
        folder.WriteOverview(result, plans, request.Source.Calendar, warnings, page);
        _report.Write(arguments, Name, input, outcome, history: [], request.Warnings, terminal);
        terminal.Out.WriteLine(arguments.GetValue(_json) ? ResultJson.ToText(Json()) : outcome.Summary.TrimEnd());
        return code;

        JsonObject Json()
        {
            JsonObject json = ProgrammeJson.Of(result, plans);
            json["problemsSolved"] = solver.Solved;
            json["problemsReused"] = solver.Reused;
            json["warnings"] = ResultJson.Texts([.. caveats, .. request.Warnings]);
            CalendarJson.AddTo(json, request.Source.Calendar);
            return provenance.AddTo(json);
        }
    }

    private void CheckCluster(ParseResult arguments)
    {
        string? worker = arguments.GetValue(_worker);
        if (worker is not null && !(arguments.GetValue(_slurm) && File.Exists(worker)))
            throw new InputException(_worker.Name, "This cannot be used.", "Name a file, and add --slurm.", worker);
        try
        {
            if (arguments.GetValue(_slurm))
                SlurmCluster.RequireReachable();
        }
        catch (ClusterException failure)
        {
            throw new InputException(
                _slurm.Name,
                failure.Message,
                "Run this on a cluster's login node, or leave it out."
            );
        }
    }
}
