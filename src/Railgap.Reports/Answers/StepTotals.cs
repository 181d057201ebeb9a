using Railgap.Model;
using Railgap.Reports.Builders;
using Railgap.Rescheduling;
using Railgap.Solving;

namespace Railgap.Reports.Answers;

/// <summary>Sets the total effect beside that of the last step, when the scenario was a result already.</summary>
internal static class StepTotals
{
    /// <param name="outcome">The answer for the step alone.</param>
    /// <param name="earlier">The plan that the step started from.</param>
    /// <param name="problem">What the step was asked.</param>
    /// <param name="step">Its result, with a plan.</param>
    public static Outcome AddTo(Outcome outcome, EarlierPlan earlier, RescheduleProblem problem, RescheduleResult step)
    {
        RescheduleResult total = earlier.Total(step);
        return outcome with
        {
            Summary = WithTotal(outcome.Summary, total),
            Report = () => StepReport.Of(problem, step, total),
            Alerts = [.. outcome.Alerts, .. NewConflicts(earlier, total)],
        };
    }

    /// <summary>The total joins the first paragraph, which holds the answer.</summary>
    private static string WithTotal(string summary, RescheduleResult total)
    {
        string[] paragraphs = summary.TrimEnd().Split("\n\n", 2);
        paragraphs[0] +=
            $"\nThat is this step alone. With the earlier plan, against the published timetable: {Describe(total)}";
        return string.Join("\n\n", paragraphs) + "\n";
    }

    private static string Describe(RescheduleResult total)
    {
        if (total.Effects.Count == 0)
            return "no train is affected.";
        List<string> figures = [$"{Words.Count(total.Effects.Count, "train")} affected ({Tally.Of(total.Effects)})"];
        if (TrainEffect.TotalDelay(total.Effects) is var delay && delay > Duration.Zero)
            figures.Add($"a total delay of {delay}");
        if (ReplacementBus.For(total).Count is > 0 and var buses)
            figures.Add(Words.Count(buses, "replacement bus", "replacement buses"));
        figures.Add($"a cost of {CostWords.Amount(total.Objective!.Value)}");
        return $"{Words.List(figures)}.";
    }

    private static string[] NewConflicts(EarlierPlan earlier, RescheduleResult total)
    {
        var conflicts = earlier.NewConflicts(total).ToList();
        if (conflicts.Count == 0)
            return [];
        string found = $"Against the published times, 'check' will find {Words.Count(conflicts.Count, "new conflict")}";
        return [$"{found}: {conflicts[0].Message} Solve all closures together, from the published timetable."];
    }
}
