using System.CommandLine;
using System.Text;
using Railgap.Cli.Commands.Programmes.Batches;
using Railgap.Cli.Commands.Programmes.Input;
using Railgap.Cli.Hosting;
using Railgap.Formats.Json;
using Railgap.Formats.Programmes;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Programmes;
using Railgap.Reports.Builders;

namespace Railgap.Cli.Commands.Programmes;

/// <summary>
/// <c>programme</c> as the workbench asks it: the works are the scenario's closures, solved in one go.
/// </summary>
internal sealed class ProgrammeQuestion() : Question("programme", ProgrammeCommand.Purpose)
{
    private readonly ProgrammeInput _input = new();
    private readonly ProgrammeSearchFlags _search = new();

    public override IEnumerable<Option> Options => [.. _input.PlanningOptions, .. _search.Options];

    protected override bool TakesFeeds => false;

    public override Outcome Answer(Request request)
    {
        TakeInDaysOfWorks(request);
        ProgrammeRequest asked = _input.Read(request.Scenario, request.Arguments);
        ScenarioCalendar? calendar = asked.Source.Calendar;
        using var display = TimeDisplay.Use(calendar);
        ProgrammeResult result = Solve(asked, request);

        var plans = new PlanFolders(result);
        var caveats = new ProgrammeCaveats(asked.Source, result);
        Table table = ProgrammeTable.Write(result, calendar, plans, caveats.Of);
        Dictionary<string, Action<Stream>> files = new() { ["programme.csv"] = stream => CsvFile.Write(table, stream) };
        if (calendar is not null)
        {
            byte[] events = Encoding.UTF8.GetBytes(ProgrammeCalendar.Write(result, calendar, caveats.Of));
            files["programme.ics"] = stream => stream.Write(events);
        }

        ExitCode code = result.Unplaced.Any() ? ExitCode.DoesNotFit : ExitCode.Done;
        return new Outcome(code, ProgrammeSummary.Of(result, []), () => ProgrammeJson.Of(result, plans))
        {
            Report = () => ProgrammeReport.Of(result, plans),
            Caveats = [.. caveats.All()],
            Files = files,
        };
    }

    private static void TakeInDaysOfWorks(Request request)
    {
        if (CalendarTable.Read(request.Scenario) is not { } calendar)
            return;
        Time end = new WorksTable(request.Scenario).Reaches(calendar).Select(reach => reach.End).DefaultIfEmpty().Max();
        if (request.MoreDays?.Invoke(calendar.DaysUpTo(end + Duration.Day)) is { } longer)
            request.Scenario = longer;
    }

    /// <summary>The solver keeps its answers in files. Nobody will resume this run, so they go when it ends.</summary>
    private ProgrammeResult Solve(ProgrammeRequest asked, Request request)
    {
        var settings = new TaskSettings(_search.Read(request.Arguments), asked.Problem.KeepTracks);
        DirectoryInfo answers = Directory.CreateTempSubdirectory("railgap-");
        try
        {
            var store = new AnswerStore(answers.FullName);
            var solver = new ResumingSolver(store, settings, asked.Source.Calendar, cluster: null, TextWriter.Null);
            return ProgrammeSolver.Solve(asked.Problem, _search.Method(request.Arguments), solver, request.Stop);
        }
        finally
        {
            answers.Delete(recursive: true);
        }
    }
}
