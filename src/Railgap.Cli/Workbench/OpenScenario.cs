using Railgap.Cli.Workbench.Editing;
using Railgap.Formats.Tables;

namespace Railgap.Cli.Workbench;

/// <summary>A scenario in the workbench.</summary>
/// <param name="Label">What it is called and where it came from.</param>
/// <param name="Edited">Its tables, with the planner's edits.</param>
/// <param name="Reopen">Reads it from disk again. Only the scenario named on the command line has this.</param>
internal sealed record OpenScenario(ScenarioLabel Label, EditedScenario Edited, Func<ScenarioContent>? Reopen)
{
    public int Id => Label.Id;

    public ScenarioInfo Info => new(Id, Label.Name, Label.Tables, Reopen is not null);
}

/// <summary>What the list of scenarios needs to know of one, without reading it.</summary>
/// <param name="Id">Its number.</param>
/// <param name="Name">What the planner sees.</param>
/// <param name="Tables">Those of its tables that decide what can be asked of it.</param>
/// <param name="CommandWords">The file and options that name it on a command line; null if there are none.</param>
internal sealed record ScenarioLabel(
    int Id,
    string Name,
    IReadOnlyList<string> Tables,
    IReadOnlyList<string>? CommandWords
)
{
    private static readonly string[] TellingTables =
    [
        "timetable",
        "closures",
        "edges",
        "occupancy",
        "extra_trains",
        "slots",
        "freight",
        "queue",
    ];

    /// <summary>True for one that was named on the command line, now or in an earlier session.</summary>
    public bool IsFromDisk { get; init; }

    public static List<string> TablesOf(ScenarioContent content) =>
        content.Problem is not null
            ? ["displib"]
            : [.. TellingTables.Where(table => content.Tables.Has(new Schema(table, [], [])))];
}

/// <summary>An open scenario, with those of its tables that decide what can be asked of it.</summary>
internal sealed record ScenarioInfo(int Id, string Name, IReadOnlyList<string> Tables, bool CanReload);
