using System.Text;
using Railgap.Dispatching;
using static System.FormattableString;

namespace Railgap.Formats.Displib;

/// <summary>Problems and solutions in the JSON format of DISPLIB, the train dispatching benchmark library.</summary>
public static class DisplibFile
{
    private const long LatestTime = DispatchProblem.LatestTime;

    /// <summary>Throws an <see cref="InputException"/> that names the place of the first fault.</summary>
    public static DispatchProblem ReadProblem(string path) => JsonPlace.ReadFile(path, root => ReadProblem(root, path));

    /// <summary>
    /// A solution's events, and the cost that it states, if any. Neither is checked against a problem.
    /// </summary>
    public static (IReadOnlyList<DispatchEvent> Events, decimal? Cost) ReadSolution(string path) =>
        JsonPlace.ReadFile(path, ReadSolution);

    /// <summary>
    /// Writes the file whole or not at all, with one event on each line. A file there that is not Railgap's own is kept
    /// beside it, with <c>.bak</c> in its name.
    /// </summary>
    public static void WriteSolution(string path, IReadOnlyList<DispatchEvent> events, decimal cost) =>
        UserFile.Write(path, stream => WriteSolution(stream, events, cost), warn: _ => { });

    internal static DispatchProblem ReadProblem(string source, byte[] content) =>
        JsonPlace.Read(source, content, root => ReadProblem(root, source));

    internal static void WriteSolution(Stream stream, IReadOnlyList<DispatchEvent> events, decimal cost)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        writer.Write(Invariant($$"""{"objective_value": {{cost:0}}, "events": ["""));
        string separator = "\n  ";
        foreach (var (time, train, operation) in events)
        {
            writer.Write(separator);
            writer.Write(Invariant($$"""{"time": {{time}}, "train": {{train}}, "operation": {{operation}}}"""));
            separator = ",\n  ";
        }
        writer.Write("\n]}\n");
    }

    private static DispatchProblem ReadProblem(JsonPlace root, string path)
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
            const string Remedy = "Correct the problem; trains and operations are counted from 0.";
            throw new InputException(path, refusal.Message, Remedy);
        }
    }

    private static (IReadOnlyList<DispatchEvent> Events, decimal? Cost) ReadSolution(JsonPlace root)
    {
        root.Object("objective_value", "events");
        DispatchEvent[] events = root.Required("events").List(ReadEvent);
        long? cost = root.Optional("objective_value")?.Whole(long.MinValue, long.MaxValue);
        return (events, cost);
    }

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
