using Railgap.Formats.SingleTrack;
using Railgap.Model;
using Railgap.SingleTrack;

namespace Railgap.Formats;

public static partial class ScenarioExtensions
{
    /// <summary>The trains of the <c>queue</c> table, on a line with these times. The siding's position counts from the station in the first row.</summary>
    /// <exception cref="InputException">The table is faulty.</exception>
    /// <exception cref="ArgumentException">The headway is not below the running time of each part of the line.</exception>
    public static SingleTrackProblem ReadSingleTrackProblem(this Scenario scenario, Duration run, Duration headway, Duration? sidingAt = null) =>
        new(QueueTable.Read(scenario, needsDue: false), run, headway, sidingAt);
}
