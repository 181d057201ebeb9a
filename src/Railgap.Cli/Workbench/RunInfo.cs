using System.Text.Json;
using Railgap.Cli.Workbench.Editing;
using Railgap.Reports;

namespace Railgap.Cli.Workbench;

internal enum RunState
{
    Running,
    Done,
    Failed,
}

/// <summary>What a run was asked, and how it stands. The page calls a finished one a variant.</summary>
internal sealed record RunInfo(int Id, int Scenario, string Command, RunState State, double Seconds)
{
    /// <summary>No other run of its scenario has this name.</summary>
    public string Name { get; init; } = "";

    public string Note { get; init; } = "";

    /// <summary>The run whose result it started from; null if it started from the scenario.</summary>
    public int? From { get; init; }

    public IReadOnlyDictionary<string, JsonElement> Options { get; init; } = new Dictionary<string, JsonElement>();

    /// <summary>The edits that were in force on what it started from.</summary>
    public IReadOnlyList<Edit> Edits { get; init; } = [];

    public decimal? Objective { get; init; }

    public decimal? Bound { get; init; }

    /// <summary>How many plans the search has offered to show. When it rises, the page has a better one.</summary>
    public int Plans { get; init; }

    public int? ExitCode { get; init; }

    public bool HasTables { get; init; }

    /// <summary>The figures that variants are compared by.</summary>
    public IReadOnlyList<Fact> Facts { get; init; } = [];

    /// <summary>What the answer rests on or leaves out.</summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    /// <summary>The names of the further files that belong to the answer.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Why it failed; for a run that is done, why it could not be saved.</summary>
    public IReadOnlyList<string> Errors { get; init; } = [];
}

/// <summary>A question for a scenario.</summary>
/// <param name="Scenario">The scenario's number.</param>
/// <param name="Command">The question.</param>
/// <param name="Options">Its options, by their names on the command line without the dashes.</param>
/// <param name="Name">What to call the run. A number is added if another run of the scenario has that name.</param>
/// <param name="From">An earlier run, to ask of its result instead.</param>
internal sealed record RunRequest(
    int Scenario,
    string Command,
    Dictionary<string, JsonElement>? Options = null,
    string? Name = null,
    int? From = null
);
