using Railgap.Formats.Windows;
using Railgap.Windows;

namespace Railgap.Formats;

/// <summary>Reads each planning problem from a scenario's tables.</summary>
public static partial class ScenarioExtensions
{
    /// <summary>The traffic on the track to close, from the <c>occupancy</c> or <c>timetable</c> table.</summary>
    /// <param name="scenario">The tables.</param>
    /// <param name="close">Edges, sections, or ways such as <c>A..B</c>.</param>
    /// <param name="track">The one track of each section to close; null for all.</param>
    /// <exception cref="InputException">A table is faulty, or a name is unknown.</exception>
    public static WindowProblem ReadWindowProblem(this Scenario scenario, IEnumerable<string> close, int? track = null) => new Worksite(scenario, nameof(close), close, track).Problem;
}
