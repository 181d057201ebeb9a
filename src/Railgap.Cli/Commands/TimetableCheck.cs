using Railgap.Checking;
using Railgap.Cli.Hosting;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Cli.Commands;

internal sealed class TimetableCheck : IScenarioCheck
{
    public Findings? Check(Request request)
    {
        if (!request.Scenario.Has(TimetableTables.Calls)) return null;
        Timetable timetable = TimetableTables.Read(request.Scenario);
        return new Findings(Words.Count(timetable.Trains.Count, "train"), TimetableChecker.Check(timetable, ClosureTable.Read(request.Scenario, timetable.Network)));
    }
}
