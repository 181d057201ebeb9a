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
        Schema schema = needsDue
            ? Schema with
            {
                Required = [.. Schema.Required, "due"],
                Optional = ["weight"],
            }
            : Schema;
        List<string> ends = [];
        List<QueuedTrain> trains = scenario.Read(schema, row => ReadTrain(row, needsDue, ends));
        string source = scenario.Get(Schema).Source;
        if (trains.Count > SingleTrackProblem.MostTrains)
            throw Limits.Exceeded(source, SingleTrackProblem.MostTrains, "trains in a queue");
        return trains.Count > 0
            ? trains
            : throw new InputException(source, "No train is waiting.", "Add a row for each train.");
    }

    /// <summary>
    /// The schedule as a timetable beside its queue. Railgap's other tables would speak of another network, and are
    /// left out.
    /// </summary>
    public static Scenario WithTimetable(Scenario scenario, Timetable timetable)
    {
        foreach (Schema other in Schema.All.Where(other => other.Name != Schema.Name))
            scenario = scenario.Without(other);
        return scenario.With(TimetableTables.ToScenario(scenario.Source, timetable).Tables);
    }

    private static QueuedTrain ReadTrain(Row row, bool needsDue, List<string> ends)
    {
        var train = new QueuedTrain(row.Text("train"), row.Text("from"))
        {
            Due = row.OptionalTime("due"),
            Weight = row.Weight("weight"),
        };
        if (needsDue && row.OptionalText("due") is null)
        {
            const string Remedy = "Fill it in, or minimize makespan or weighted-completion.";
            row.Fault("due", "The train has no due time, so it cannot be late or early.", Remedy);
        }
        if (train.From.Length > 0 && !ends.Contains(train.From))
            AddEnd(row, train.From, ends);
        return train;
    }

    private static void AddEnd(Row row, string station, List<string> ends)
    {
        if (ends.Find(end => end.Equals(station, StringComparison.OrdinalIgnoreCase)) is { } same)
        {
            row.Fault("from", $"An earlier row spells this station '{same}'.", "Spell it one way.");
        }
        else if (ends is [var one, var other])
        {
            string problem = $"This is a third station, but the line has two ends: '{one}' and '{other}'.";
            row.Fault("from", problem, "Start each train at one of those.");
        }
        else
        {
            ends.Add(station);
        }
    }
}
