using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Reports.Builders;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Rescheduling;

internal sealed class RescheduleCommand()
    : Question("reschedule", "Close track for works: choose when, and revise the timetable around it.")
{
    private readonly ClosureFlags _closure = new();
    private readonly MeasureFlags _measures = new();
    private readonly RescheduleSearchFlags _search = new();
    private readonly Option<string> _method = new Option<string>("--method")
    {
        Description = "The search, or one of the paper's heuristics. Default: search.",
    }.AcceptOnlyFromAmong("search", "ap", "au");

    public override IEnumerable<Option> Options =>
        [.. _closure.Options, .. _measures.Options, _method, .. _search.Options];

    protected override bool HasHandOver => true;

    public override Outcome Answer(Request request)
    {
        ParseResult arguments = request.Arguments;
        var options = _search.Apply(
            arguments,
            new RescheduleOptions
            {
                Method = Enum.Parse<RescheduleMethod>(arguments.GetValue(_method) ?? "search", ignoreCase: true),
            }
        );
        var input = new RescheduleTables(request.Scenario);
        var closures = input.Problem.Closures;
        if (_closure.Read(arguments, input.Problem.Timetable.Network, closures) is { } added)
            closures = [.. closures, added];
        RescheduleProblem problem = _measures.Apply(arguments, input.Problem, closures);

        request.Preview = result => Present((RescheduleResult)result);
        RescheduleProblem toSolve = input.Earlier?.ToSolve(problem) ?? problem;
        return Present(RescheduleSolver.Solve(toSolve, options, request.Progress, request.Stop));

        Outcome Present(RescheduleResult result) =>
            input.Earlier is { } earlier && result.Timetable is not null
                ? StepTotals.AddTo(PresentStep(result), earlier, problem, result)
                : PresentStep(result);

        Outcome PresentStep(RescheduleResult result) =>
            new(Outcome.CodeFor(result.Status), RescheduleSummary.Of(problem, result), () =>
                RescheduleJson.Of(input, result)
            )
            {
                Result = result.Timetable is null ? null : () => input.Write(result),
                Reach = RescheduleReach.Of(problem, result),
                Caveats = [.. RescheduleReach.StartCaveats(problem, result)],
                Report = () => RescheduleReport.Of(problem, result),
            };
    }

    protected override Time? LastTimeAsked(ParseResult arguments) => _closure.LatestEnd(arguments);
}
