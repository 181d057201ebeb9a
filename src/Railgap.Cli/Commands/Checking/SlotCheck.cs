using Railgap.Checking;
using Railgap.Cli.Hosting;
using Railgap.Formats.Scenarios;
using Railgap.Freight;
using Railgap.Model;
using Railgap.Reports.Builders;

namespace Railgap.Cli.Commands.Checking;

/// <summary>Checks the catalogue, and in a freight result each train's chain against its request.</summary>
internal sealed class SlotCheck : IScenarioCheck
{
    public Findings? Check(Request request)
    {
        if (!request.Scenario.Has(SlotTables.Slots))
            return null;
        Timetable timetable = SlotTables.ReadTimetable(request.Scenario);
        List<Slot> slots = SlotTables.Read(request.Scenario, timetable);
        List<FreightPath> paths = request.Scenario.Has(FreightTables.Freight)
            ? FreightTables.Read(request.Scenario).Earlier
            : [];
        List<Conflict> conflicts =
        [
            .. SlotChecker.Check(timetable, slots),
            .. paths.SelectMany(path => ChainRules.Check(path, timetable.Network)),
        ];
        return new Findings(
            Words.Count(slots.Count, "slot")
                + (paths.Count > 0 ? $" and {Words.Count(paths.Count, "freight path")}" : ""),
            conflicts
        )
        {
            Report = () => FreightReport.Of(timetable, slots, conflicts),
        };
    }
}
