using Railgap.Checking;
using Railgap.Dispatching;
using Railgap.Formats;
using Railgap.Formats.Displib;
using Railgap.Model;
using Railgap.Reports.Builders;

namespace Railgap.Cli.Commands.Checking;

/// <summary>The part of <c>check</c> for a DISPLIB solution.</summary>
internal static class DispatchCheck
{
    public static (Findings Findings, decimal Cost) Check(string problemPath, string? solutionPath)
    {
        DispatchProblem problem = DisplibFile.ReadProblem(problemPath);
        if (string.IsNullOrEmpty(solutionPath))
            throw new InputException(
                problemPath,
                "This is a valid DISPLIB problem, which has no times to check.",
                "Add --solution FILE."
            );
        var (events, stated) = DisplibFile.ReadSolution(solutionPath);
        decimal cost = DispatchChecker.Cost(problem, events);
        string trains = Words.Count(problem.Trains.Count, "train");
        string subject = $"{Words.Count(events.Count, "event")} of {trains}, which cost {Words.Number(cost)}";
        IReadOnlyList<Conflict> conflicts = DispatchChecker.Check(problem, events, stated);
        return (
            new Findings(subject, conflicts) { Report = () => DispatchReport.OfCheck(problem, events, conflicts) },
            cost
        );
    }
}
