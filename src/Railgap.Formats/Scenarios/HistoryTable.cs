using Railgap.Formats.Tables;

namespace Railgap.Formats.Scenarios;

/// <summary>One command that went into a saved scenario, with the warnings that came with its answer.</summary>
internal sealed record HistoryStep(string Command, string Options, int? Seed, string Version, string Warnings);

/// <summary>The <c>made_by</c> table: the commands that made a scenario, oldest first.</summary>
internal static class HistoryTable
{
    public static readonly Schema Schema = new("made_by", ["command"], ["options", "seed", "version", "warnings"]);

    public static List<HistoryStep> Read(Scenario scenario) => scenario.ReadIfPresent(Schema, ReadStep);

    public static Scenario Append(Scenario scenario, HistoryStep step)
    {
        Table row = Table.Of(
            Schema,
            [step],
            ("command", made => made.Command),
            ("options", made => Shortened(made.Options)),
            ("seed", made => made.Seed),
            ("version", made => made.Version),
            ("warnings", made => Shortened(made.Warnings))
        );
        return scenario.With(scenario.Find(Schema)?.Append(row) ?? row);
    }

    private static HistoryStep ReadStep(Row row) =>
        new(
            row.Text("command"),
            row.OptionalText("options") ?? "",
            row.OptionalInteger("seed", int.MinValue),
            row.OptionalText("version") ?? "",
            row.OptionalText("warnings") ?? ""
        );

    /// <summary>A cell beyond the limit would keep the scenario from being opened again.</summary>
    private static string Shortened(string text) =>
        text.Length <= Limits.CellLength ? text : text[..(Limits.CellLength - 1)] + "…";
}
