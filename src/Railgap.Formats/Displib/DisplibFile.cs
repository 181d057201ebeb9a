using System.Text;
using Railgap.Dispatching;

namespace Railgap.Formats.Displib;

/// <summary>Problems and solutions in the JSON format of DISPLIB, the train dispatching benchmark library.</summary>
public static class DisplibFile
{
    private const long LatestTime = DispatchProblem.LatestTime;

    /// <summary>Throws an <see cref="InputException"/> that names the place of the first fault.</summary>
    public static DispatchProblem ReadProblem(string path) => JsonPlace.ReadFile(path, root =>
        {
            root.Object("trains", "objective");
            Operation[][] trains = root.Required("trains").List(train => train.List(ReadOperation));
            DelayCost[] costs = root.Required("objective").List(ReadCost);
            try
            {
                return new DispatchProblem(trains, costs);
            }
            catch (ArgumentException refusal)
            {
                throw new InputException(
                    path,
                    refusal.Message,
                    "Correct the problem; trains and operations are counted from 0."
                );
            }
        });

    /// <summary>A solution's events, and the cost that it states, if it states one. Neither is checked against any problem.</summary>
    public static (IReadOnlyList<DispatchEvent> Events, decimal? Cost) ReadSolution(string path) =>
        JsonPlace.ReadFile(path, root =>
            (
                root.Object("objective_value", "events").Required("events").List(ReadEvent),
                (decimal?)root.Optional("objective_value")?.Whole(long.MinValue, long.MaxValue)
            )
        );

    /// <summary>Writes the file whole or not at all, with one event on each line.</summary>
    public static void WriteSolution(string path, IReadOnlyList<DispatchEvent> events, decimal cost) =>
        WholeFile.Write(path, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
            writer.Write(FormattableString.Invariant($"{{\"objective_value\": {cost:0}, \"events\": ["));
            for (int i = 0; i < events.Count; i++)
                writer.Write(
                    FormattableString.Invariant(
                        $"{(i == 0 ? "" : ",")}\n  {{\"time\": {events[i].Time}, \"train\": {events[i].Train}, \"operation\": {events[i].Operation}}}"
                    )
                );
            writer.Write("\n]}\n");
        });

    private static Operation ReadOperation(JsonPlace place)
    {
        place.Object("start_lb", "start_ub", "min_duration", "resources", "successors");
        return new Operation
        {
            EarliestStart = place.Optional("start_lb")?.Whole(0, LatestTime) ?? 0,
            LatestStart = place.Optional("start_ub")?.Whole(0, long.MaxValue),
            MinDuration = place.Optional("min_duration")?.Whole(0, LatestTime) ?? 0,
            Resources = place.Optional("resources")?.List(ReadUse) ?? [],
            Successors = place.Required("successors").List(next => next.Index()),
        };
    }

    private static ResourceUse ReadUse(JsonPlace place) =>
        new(
            place.Object("resource", "release_time").Required("resource").Text(),
            place.Optional("release_time")?.Whole(0, LatestTime) ?? 0
        );

    private static DelayCost ReadCost(JsonPlace place)
    {
        place.Object("type", "train", "operation", "threshold", "coeff", "increment");
        if (place.Optional("type") is { } type && type.Text() != "op_delay")
            throw type.Fault("This type of cost is not known.", "The only one is \"op_delay\".");
        return new DelayCost(
            place.Required("train").Index(),
            place.Required("operation").Index(),
            place.Optional("threshold")?.Whole(-LatestTime, LatestTime) ?? 0,
            place.Optional("coeff")?.Whole(0, long.MaxValue) ?? 0,
            place.Optional("increment")?.Whole(0, long.MaxValue) ?? 0
        );
    }

    // A negative time or an unknown train is a broken rule, which is the checker's to report.
    private static DispatchEvent ReadEvent(JsonPlace place) =>
        new(
            place.Object("time", "train", "operation").Required("time").Whole(-LatestTime, LatestTime),
            (int)place.Required("train").Whole(int.MinValue, int.MaxValue),
            (int)place.Required("operation").Whole(int.MinValue, int.MaxValue)
        );
}
