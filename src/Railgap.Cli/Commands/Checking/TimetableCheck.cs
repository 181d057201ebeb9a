using Railgap.Checking;
using Railgap.Cli.Hosting;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Reports.Builders;

namespace Railgap.Cli.Commands.Checking;

internal sealed class TimetableCheck : IScenarioCheck
{
    public Findings? Check(Request request)
    {
        if (!request.Scenario.Has(TimetableTables.Calls))
            return null;
        Network network = NetworkTables.Read(request.Scenario);
        var reader = new TimetableReader(request.Scenario, network);
        var closures = ClosureTable.Read(request.Scenario, network);
        RevisedTimetable revised = reader.Revised ?? RevisedTimetable.Unchanged(reader.Planned);
        var conflicts = RevisionChecker.Check(
            revised,
            closures,
            ConnectionTable.Read(request.Scenario, reader.Planned)
        );

        List<Closure> placed = [.. closures.Where(closure => closure.IsFixed)];
        int open = closures.Count - placed.Count;
        string what =
            Words.Count(reader.Planned.Trains.Count, "train")
            + (placed.Count > 0 ? $" and {Words.Count(placed.Count, "fixed closure")}" : "")
            + (open > 0 ? $" ({Words.Count(open, "closure")} with no fixed start left out)" : "");
        return new Findings(what, conflicts)
        {
            Report = () => TimetableReport.Of(revised, closures, conflicts),
            Reach = placed.Select(Reach.Of).MaxBy(reach => reach.End),
        };
    }
}
