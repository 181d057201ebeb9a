using Railgap.Formats.Scenarios;
using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Formats;

public static partial class ScenarioExtensions
{
    /// <summary>Reads the network, <c>slots</c> and <c>freight</c>, and the timetable, closures and <c>stop_limits</c> if there are any.</summary>
    /// <exception cref="InputException">A table is missing or faulty.</exception>
    public static FreightProblem ReadFreightProblem(this Scenario scenario) => FreightTables.Read(scenario).Problem;

    /// <summary>Reads the network, and the timetable, closures, <c>running_times</c> and taken slots if there are any.</summary>
    /// <exception cref="InputException">A table is missing or faulty.</exception>
    public static SlotProblem ReadSlotProblem(this Scenario scenario)
    {
        Timetable timetable = SlotTables.ReadTimetable(scenario);
        return new SlotProblem(timetable)
        {
            Closures = ClosureTable.Read(scenario, timetable.Network),
            RunningTimes = SlotTables.ReadRunningTimes(scenario, timetable.Network),
            Taken = scenario.Find(SlotTables.Slots)?.IndexOf("taken_by") >= 0 ? SlotTables.Read(scenario, timetable).FindAll(slot => slot.TakenBy is not null) : [],
        };
    }
}
