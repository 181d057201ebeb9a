using System.Text.Json.Nodes;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Cli.Commands.Importing;

/// <summary>What an import took, assumed and left out.</summary>
internal sealed class ImportSummary(ImportedFeed imported, GtfsOptions options)
{
    private const int MostGuessesShown = 5;

    private const string HowToCorrect = """
        Inferred values show what these trains need, not what is on the ground. The column 'inferred' marks them.
        Correct them in the tables; the next import to the same place keeps your values.
        """;

    private Timetable Timetable => imported.Timetable;

    private Network Network => Timetable.Network;

    private DateOnly Date => options.Date!.Value;

    public string Text()
    {
        string first = $"{Date.DayOfWeek} {CalendarTable.Format(Date)}";
        string days = options.Days == 1 ? $"on {first}" : $"in {options.Days} days from {first}";
        string stations = Words.Count(Network.Stations.Count, "station");
        string sections = Words.Count(Network.Sections.Count, "section");
        var assumed = new ImportAssumptions(imported);
        return $"{Words.Count(Timetable.Trains.Count, "train")} {days}, over {stations} and {sections}.\n"
            + Block("Assumed, because a feed has no track layout:", [.. assumed.OfLayout()])
            + Block("Assumed for running a plan, unless you give --no-defaults:", [.. assumed.OfOperation()])
            + Block("Guessed, on thin evidence:", [.. Guessed()])
            + Block("Left out:", [.. LeftOut()])
            + $"\n{HowToCorrect}";

        static string Block(string title, List<string> lines) =>
            lines.Count == 0 ? "" : $"\n{title}\n  {string.Join("\n  ", lines)}\n";
    }

    public JsonObject Json(TimeSpan elapsed)
    {
        var assumed = new ImportAssumptions(imported);
        return new JsonObject
        {
            ["status"] = imported.Conflicts.Count == 0 ? "feasible" : "infeasible",
            ["solveSeconds"] = Math.Round(elapsed.TotalSeconds, 3),
            ["date"] = CalendarTable.Format(Date),
            ["days"] = options.Days,
            ["trainCount"] = Timetable.Trains.Count,
            ["stationCount"] = Network.Stations.Count,
            ["sectionCount"] = Network.Sections.Count,
            ["assumed"] = ResultJson.Texts([.. assumed.OfLayout(), .. assumed.OfOperation()]),
            ["guesses"] = ResultJson.Array(imported.Layout.Guesses, GuessJson),
            ["leftOut"] = ResultJson.Array(imported.Trains.LeftOut, trip => TripJson(trip, trip.Fault)),
            ["doubtful"] = ResultJson.Array(imported.Trains.Doubtful, trip => TripJson(trip, trip.Doubt)),
            ["warnings"] = ResultJson.Texts(imported.Warnings),
            ["conflicts"] = ResultJson.Conflicts(imported.Conflicts),
        };
    }

    private static JsonObject GuessJson(LayoutGuess guess) =>
        new() { ["guess"] = guess.Message, ["sections"] = ResultJson.Texts(guess.Sections) };

    private static JsonObject TripJson(FeedTrip trip, string? reason) =>
        new() { ["trip"] = trip.Id, ["reason"] = reason };

    private IEnumerable<string> Guessed()
    {
        var guesses = imported.Layout.Guesses;
        foreach (var guess in guesses.Take(MostGuessesShown))
            yield return guess.Message;
        if (guesses.Count - MostGuessesShown is > 0 and var more)
            yield return $"{Words.Number(more)} more are in the column 'guess' of 'sections', and in --json.";
    }

    private IEnumerable<string> LeftOut()
    {
        DayTrains trains = imported.Trains;
        if (trains.FromEarlierDays > 0)
            yield return $"The part before 0:00 of {Words.Count(trains.FromEarlierDays, "train")} from earlier days.";
        if (trains.NotRail > 0)
            yield return $"{Words.Count(trains.NotRail, "trip")} by bus or other modes.";
        if (trains.FilteredOut > 0)
            yield return $"{Words.Count(trains.FilteredOut, "trip")} of other routes or agencies.";
        if (Words.List(trains.LeftOut.Select(trip => trip.Id)) is { Length: > 0 } broken)
            yield return $"{Words.Count(trains.LeftOut.Count, "broken trip")}: {broken}.";
    }
}
