using Railgap.Rescheduling;
using Railgap.Solving;

namespace Railgap.Reports.Builders;

/// <summary>A plan that was made in steps: all of it against the published timetable, and then the last step.</summary>
internal static class StepReport
{
    private const string Baseline =
        "The figures, diagrams and tables compare with the published timetable, unless they name the last step. "
        + "The steps were solved one after another. Solving all closures together may cost less.";

    public static Report Of(RescheduleProblem problem, RescheduleResult step, RescheduleResult total)
    {
        Report whole = RescheduleReport.Of(problem, total);
        // Only the step has a proof or a bound.
        Fact totalProof = Fact.Proof(total);
        return whole with
        {
            Facts = [.. whole.Facts.Where(fact => fact != totalProof), .. StepFacts(step)],
            Notes = [.. whole.Notes, Baseline],
            Tables = [StepTrains(step), .. whole.Tables],
        };
    }

    private static Fact[] StepFacts(RescheduleResult step) =>
        [
            Fact.Count("Trains changed by the last step", step.Effects.Count),
            new("Cost of the last step", CostWords.Amount(step.Objective!.Value), CostWords.Proof(step)),
        ];

    private static ReportTable StepTrains(RescheduleResult step) =>
        ReportTable.Of(
            "Changed by the last step",
            step.Effects.OrderByDescending(effect => effect.Cost),
            ("Train", effect => effect.Train.Label),
            ("Start before this step", effect => effect.Train.Calls[0].Departure),
            ("Further change", effect => ChangeWords.Of(effect, step.Timetable!.Planned.Network)),
            ("Because of", effect => effect.Closures)
        );
}
