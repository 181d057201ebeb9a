using System.Text.Json.Nodes;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Reports.Answers;

/// <summary>
/// What every answer gets, whatever the question: times shown by the calendar, its caveats in each of its forms, and a
/// record of what made it.
/// </summary>
internal static class Presentation
{
    /// <summary>Runs <paramref name="answer"/>, and later the costly forms of its outcome, with dated times.</summary>
    public static Outcome Of(Scenario scenario, Provenance provenance, Func<Outcome> answer)
    {
        ScenarioCalendar? calendar = CalendarTable.Read(scenario);
        using var display = TimeDisplay.Use(calendar);
        Outcome outcome = answer();
        string[] ofDays = [.. CalendarCaveats.For(scenario, calendar, outcome.Reach)];
        var layout = new LayoutCaveats(scenario);
        var ofLayout = outcome.Works is null ? layout.OfNetwork() : layout.AtWorks(outcome.Works);
        string[] caveats = [.. ofDays, .. outcome.Alerts, .. outcome.Caveats, .. ofLayout];
        return outcome with
        {
            Calendar = calendar,
            Caveats = caveats,
            // With no calendar, where the days end is only a guess.
            Alerts = scenario.Has(CalendarTable.Schema) ? [.. ofDays, .. outcome.Alerts] : outcome.Alerts,
            Summary = WithCaveats(outcome.Summary, caveats),
            Json = Dated(Json),
            Report = outcome.Report is null ? null : Dated(outcome.Report),
            Result = outcome.Result is null ? null : () => provenance.AddTo(outcome.Result(), caveats),
        };

        JsonObject Json()
        {
            JsonObject json = outcome.Json();
            json["warnings"] = ResultJson.Texts([.. caveats, .. scenario.Warnings]);
            CalendarJson.AddTo(json, calendar);
            return provenance.AddTo(json);
        }

        Func<T> Dated<T>(Func<T> make) =>
            () =>
            {
                using var later = TimeDisplay.Use(calendar);
                return make();
            };
    }

    /// <summary>
    /// They follow the first paragraph, which holds the answer, so nobody reads one without the other.
    /// </summary>
    private static string WithCaveats(string summary, IReadOnlyList<string> caveats)
    {
        if (caveats.Count == 0)
            return summary;
        string[] paragraphs = summary.TrimEnd().Split("\n\n", 2);
        paragraphs[0] += string.Concat(caveats.Select(caveat => $"\nWarning: {caveat}"));
        return string.Join("\n\n", paragraphs) + "\n";
    }
}
