using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Formats;

/// <summary>Reads each question's problem from a scenario.</summary>
public static partial class ScenarioExtensions
{
    /// <summary>The network and the trains as they run.</summary>
    /// <exception cref="InputException">A table is missing or faulty.</exception>
    public static Timetable ReadTimetable(this Scenario scenario) => TimetableTables.Read(scenario);

    /// <summary>The timetable with its closures and connections.</summary>
    /// <exception cref="InputException">A table is missing or faulty.</exception>
    public static RescheduleProblem ReadRescheduleProblem(this Scenario scenario) => new RescheduleTables(scenario).Problem;
}
