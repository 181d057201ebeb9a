using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.SingleTrack;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>queue</c> table.</summary>
internal static class QueueTable
{
    public static readonly Schema Schema = new("queue", ["train", "from"], ["due", "weight"]) { Key = ["train"] };

    public static List<QueuedTrain> Read(Scenario scenario, bool needsDue)
    {
        List<string> ends = [];
        List<QueuedTrain> trains = scenario.Read(
            needsDue ? Schema with { Required = [.. Schema.Required, "due"], Optional = ["weight"] } : Schema,
            row =>
            {
                var train = new QueuedTrain(row.Text("train"), row.Text("from"))
                {
                    Due = row.OptionalTime("due"),
                    Weight = row.Weight("weight"),
                };
                if (needsDue && row.OptionalText("due") is null)
                    row.Fault(
                        "due",
                        "The train has no due time, so it cannot be late or early.",
                        "Fill it in, or minimize makespan or weighted-completion."
                    );
                if (train.From.Length == 0 || ends.Contains(train.From))
                    return train;
                if (ends.Find(end => end.Equals(train.From, StringComparison.OrdinalIgnoreCase)) is { } same)
                    row.Fault("from", $"An earlier row spells this station '{same}'.", "Spell it one way.");
                else if (ends.Count == 2)
                    row.Fault(
                        "from",
                        $"This is a third station, but the line has two ends: '{ends[0]}' and '{ends[1]}'.",
                        "Start each train at one of those."
                    );
                else
                    ends.Add(train.From);
                return train;
            }
        );
        string source = scenario.Get(Schema).Source;
        if (trains.Count > SingleTrackProblem.MostTrains)
            throw Limits.Exceeded(source, SingleTrackProblem.MostTrains, "trains in a queue");
        return trains.Count > 0
            ? trains
            : throw new InputException(source, "No train is waiting.", "Add a row for each train.");
    }

    /// <summary>The schedule as a timetable beside its queue. Railgap's other tables would speak of another network, and are left out.</summary>
    public static Scenario WithTimetable(Scenario scenario, Timetable timetable) =>
        Schema
            .All.Where(other => other.Name != Schema.Name)
            .Aggregate(scenario, (rest, other) => rest.Without(other))
            .With(TimetableTables.ToScenario(scenario.Source, timetable).Tables);
}
