using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Rescheduling;

internal sealed class RescheduleCommand()
    : Question("reschedule", "Close track for works: choose when, and revise the timetable around it.")
{
    private readonly ClosureFlags _closure = new();
    private readonly MeasureFlags _measures = new();
    private readonly RailwayFlags _railway = new();
    private readonly UnitFlags _units = new();
    private readonly BusFlags _buses = new();
    private readonly RescheduleSearchFlags _search = new();
    private readonly Option<string> _method = new Option<string>("--method")
    {
        Description = "The search, or one of the paper's heuristics. Default: search.",
    }.AcceptOnlyFromAmong("search", "ap", "au");

    public override IEnumerable<Option> Options =>
        [
            .. _closure.Options,
            .. _measures.Options,
            .. _railway.Options,
            .. _units.Options,
            .. _buses.Options,
            _method,
            .. _search.Options,
        ];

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
        RescheduleProblem problem = WithOptions(arguments, input.Problem);

        request.Preview = result => Present((RescheduleResult)result);
        RescheduleProblem toSolve = input.Earlier?.ToSolve(problem) ?? problem;
        return Present(RescheduleSolver.Solve(toSolve, options, request.Progress, request.Stop));

        Outcome Present(RescheduleResult result)
        {
            Outcome outcome = Outcomes.Of(input, problem, result);
            var ofOptions = _measures
                .Caveats(arguments, problem, result)
                .Concat(_railway.Caveats(arguments, problem, result));
            return outcome with { Caveats = [.. outcome.Caveats, .. ofOptions] };
        }
    }

    protected override Time? LastTimeAsked(ParseResult arguments) => _closure.LatestEnd(arguments);

    private RescheduleProblem WithOptions(ParseResult arguments, RescheduleProblem problem)
    {
        var closures = problem.Closures;
        if (_closure.Read(arguments, problem.Timetable.Network, closures) is { } added)
            closures = [.. closures, added];
        problem = _measures.Apply(arguments, problem, closures);
        problem = _railway.Apply(arguments, problem);
        // The units that the timetable needs depend on the turning stations and turnarounds that are now set.
        problem = _units.Apply(arguments, problem, _railway.SetsTurnaround(arguments));
        return _buses.Apply(arguments, problem);
    }
}
