using System.Text.Json.Nodes;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Cli.Hosting;

/// <summary>
/// What every answer gets, whatever the question: the days that it reaches, times shown by the calendar, its caveats
/// in each of its forms, and a record of what made it.
/// </summary>
internal static class Answering
{
    /// <summary>On an overloaded line each further day brings further delays, so there must be an end.</summary>
    private const int MostAttempts = 4;

    /// <summary>Answers, on as many days of a feed as the question and then the answer turn out to reach.</summary>
    public static Outcome Ask(Question question, Request request)
    {
        if (request.MoreDays is not null && CalendarTable.Read(request.Scenario) is { } calendar)
            TakeInDays(request, question.DaysAsked(request.Arguments, calendar));

        for (int attempt = 1; ; attempt++)
        {
            Outcome outcome = Present(request, () => question.Answer(request));
            bool mayRetry = attempt < MostAttempts && !request.Stop.IsCancellationRequested;
            if (!mayRetry || outcome is not { Reach: { } reach, Calendar: { } shown })
                return outcome;
            try
            {
                if (!TakeInDays(request, shown.DaysUpTo(reach.End)))
                    return outcome;
            }
            catch (Exception failure) when (failure is OperationCanceledException or InputException)
            {
                // Stopped, or more than an import can hold. The answer so far says which days it lacks.
                return outcome;
            }
        }
    }

    /// <summary>Runs <paramref name="answer"/>, and later the costly forms of its outcome, with dated times.</summary>
    public static Outcome Present(Request request, Func<Outcome> answer)
    {
        Scenario scenario = request.Scenario;
        ScenarioCalendar? calendar = CalendarTable.Read(scenario);
        using var display = TimeDisplay.Use(calendar);
        Outcome outcome = answer();
        string[] ofDays = [.. CalendarCaveats.For(scenario, calendar, outcome.Reach)];
        var layout = new LayoutCaveats(scenario);
        var ofLayout = outcome.Works is null ? layout.OfNetwork() : layout.AtWorks(outcome.Works);
        string[] caveats = [.. ofDays, .. outcome.Alerts, .. outcome.Caveats, .. ofLayout];
        var provenance = Provenance.Of(request.Arguments.CommandResult.Command.Name, request.Arguments);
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

    /// <summary>True if the request's scenario now has more days than before.</summary>
    private static bool TakeInDays(Request request, int days)
    {
        int? held = CalendarTable.ReadDays(request.Scenario);
        if (!(days > held) || request.MoreDays?.Invoke(days) is not { } longer)
            return false;
        // A feed's dates may end before the days asked for.
        if (!(CalendarTable.ReadDays(longer) > held))
            return false;
        request.Scenario = longer;
        return true;
    }

    /// <summary>They follow the first paragraph, which holds the answer, so nobody reads one without the other.</summary>
    private static string WithCaveats(string summary, IReadOnlyList<string> caveats)
    {
        if (caveats.Count == 0)
            return summary;
        string[] paragraphs = summary.TrimEnd().Split("\n\n", 2);
        paragraphs[0] += string.Concat(caveats.Select(caveat => $"\nWarning: {caveat}"));
        return string.Join("\n\n", paragraphs) + "\n";
    }
}
