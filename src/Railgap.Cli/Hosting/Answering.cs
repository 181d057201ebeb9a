using Railgap.Formats;
using Railgap.Formats.Scenarios;

namespace Railgap.Cli.Hosting;

/// <summary>Asks a question, whether for the command line or for the workbench.</summary>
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

    /// <summary>Runs <paramref name="answer"/>, and gives its outcome what every answer gets.</summary>
    public static Outcome Present(Request request, Func<Outcome> answer)
    {
        var provenance = Provenance.Of(request.Arguments.CommandResult.Command.Name, request.Arguments);
        return Presentation.Of(request.Scenario, provenance, answer);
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
}
