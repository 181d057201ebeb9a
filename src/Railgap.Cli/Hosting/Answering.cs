using System.Text.Json.Nodes;
using Railgap.Formats;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Cli.Hosting;

/// <summary>What every answer gets, whatever the question: times shown by the calendar, and its caveats in each form.</summary>
internal static class Answering
{
    /// <summary>Runs <paramref name="answer"/>, and later the costly forms of its outcome, with dated times.</summary>
    public static Outcome Present(Scenario scenario, Func<Outcome> answer)
    {
        ScenarioCalendar? calendar = CalendarTable.Read(scenario);
        Outcome outcome = Dated(answer)();
        return outcome with
        {
            Calendar = calendar,
            Summary = WithCaveats(outcome.Summary, outcome.Caveats),
            Json = Dated(Json),
            Report = outcome.Report is null ? null : Dated(outcome.Report),
        };

        JsonObject Json()
        {
            JsonObject json = outcome.Json();
            json["warnings"] = ResultJson.Texts([.. outcome.Caveats, .. scenario.Warnings]);
            CalendarJson.AddTo(json, calendar);
            return json;
        }

        Func<T> Dated<T>(Func<T> make) =>
            () =>
            {
                using var display = TimeDisplay.Use(calendar);
                return make();
            };
    }

    /// <summary>They follow the first paragraph, which holds the answer, so that nobody reads one without the other.</summary>
    private static string WithCaveats(string summary, IReadOnlyList<string> caveats)
    {
        if (caveats.Count == 0)
            return summary;
        string[] paragraphs = summary.TrimEnd().Split("\n\n", 2);
        paragraphs[0] += string.Concat(caveats.Select(caveat => $"\nWarning: {caveat}"));
        return string.Join("\n\n", paragraphs) + "\n";
    }
}
