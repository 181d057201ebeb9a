using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Dispatching;
using Railgap.Formats;
using Railgap.Formats.Displib;

namespace Railgap.Cli.Commands.Dispatching;

/// <summary><c>dispatch</c> as the workbench asks it: of a problem that has been uploaded, if one has.</summary>
internal sealed class DispatchQuestion(DispatchProblem? problem) : Question("dispatch", DispatchCommand.Purpose)
{
    private readonly SearchFlags _search = new();

    public override IEnumerable<Option> Options => _search.Options;

    protected override bool TakesFeeds => false;

    public override Outcome Answer(Request request)
    {
        if (problem is null)
            throw new InputException(Name, "This scenario is no DISPLIB problem.", "Open a problem's .json file.");
        DispatchOptions options = _search.Apply(request.Arguments, new DispatchOptions());
        DispatchResult result = DispatchSolver.Solve(problem, options, request.Progress, request.Stop);
        Dictionary<string, Action<Stream>> files = [];
        if (result.Objective is { } cost)
            files["solution.json"] = stream => DisplibFile.WriteSolution(stream, result.Events, cost);
        return DispatchCommand.Present(problem, result, firstPlan: null) with { Files = files };
    }
}
