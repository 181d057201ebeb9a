using Railgap.Formats.Tables;
using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>delays</c> and <c>recorded_days</c> tables.</summary>
internal static class DelayTables
{
    public static readonly Schema Delays = new(
        "delays",
        ["train", "mean"],
        ["distribution", "deviation", "probability"]
    );
    public static readonly Schema RecordedDays = new("recorded_days", ["day", "edge", "start", "end"], ["train"]);

    /// <summary>The distributions by train, and the one from a row with no train.</summary>
    public static (Dictionary<string, DelayDistribution> ByTrain, DelayDistribution? Usual) ReadDelays(
        Scenario scenario,
        NameIndex<ExtraTrain> trains
    )
    {
        HashSet<string> seen = [];
        var delays = scenario
            .ReadIfPresent(Delays, row =>
            {
                string train = row.OptionalText("train") is null ? "" : row.Lookup("train", trains).Id;
                if (!seen.Add(train))
                    row.Fault(
                        "train",
                        "An earlier row gives this delay already.",
                        "Keep one row for each train, and one with no train for all the others."
                    );
                return (train, ReadDelay(row));
            })
            .ToDictionary();
        return (delays, delays.GetValueOrDefault(""));
    }

    public static List<RecordedDay> ReadRecordedDays(Scenario scenario, StationLayout layout)
    {
        NameIndex<Edge> edges = StationTables.Names(layout.Edges);
        var rows = scenario.ReadIfPresent(RecordedDays, ReadRow);
        return [.. rows.GroupBy(row => row.Day, row => row.Held).Select(day => new RecordedDay(day.Key, [.. day]))];

        (string Day, Occupation Held) ReadRow(Row row) => (row.Text("day"), StationTables.ReadOccupation(row, edges));
    }

    public static string Name(DelayShape shape) => shape.ToString().ToLowerInvariant();

    private static DelayDistribution ReadDelay(Row row)
    {
        Duration? deviation = row.OptionalDuration("deviation");
        DelayShape shape = row.Optional("distribution", (text, _) => ParseShape(text))
            ?? (deviation is null ? DelayShape.Exponential : DelayShape.Gamma);
        bool needsDeviation = shape is DelayShape.Gamma or DelayShape.LogNormal;
        if (row.IsValid && needsDeviation != deviation.HasValue)
            row.Fault(
                "deviation",
                $"The {Name(shape)} distribution {(deviation is null ? "needs a" : "takes no")} standard deviation.",
                "Give one for gamma and lognormal only."
            );
        return new DelayDistribution(
            shape,
            row.Duration("mean"),
            deviation ?? Duration.Zero,
            (double)(row.Optional("probability", ParseProbability) ?? 1)
        );
    }

    private static DelayShape ParseShape(string text)
    {
        var shapes = Enum.GetValues<DelayShape>().ToDictionary(Name);
        if (shapes.TryGetValue(Header.Key(text), out DelayShape shape))
            return shape;
        string remedy = $"Write {Words.List(shapes.Keys, last: "or")}.";
        throw new ValueException("This is not a distribution that Railgap knows.", remedy);
    }

    private static decimal ParseProbability(string text, string? unit) =>
        text.EndsWith('%') || unit == "%"
            ? Values.ParseNumber(text.TrimEnd('%', ' '), 0, 100) / 100
            : Values.ParseNumber(text, 0, 1);
}
