using Railgap.Dispatching;
using Railgap.Formats;

namespace Railgap.Cli.Workbench;

/// <summary>What was read from a scenario's files.</summary>
internal sealed record ScenarioContent(Scenario Tables)
{
    /// <summary>Imports the same feed for this many days; null, or gives null, where there is no feed.</summary>
    public Func<int, Scenario?>? ImportDays { get; init; }

    /// <summary>What <c>import</c> would print; null if nothing was imported.</summary>
    public string? ImportSummary { get; init; }

    /// <summary>Set for a DISPLIB problem, which has no tables.</summary>
    public DispatchProblem? Problem { get; init; }
}
