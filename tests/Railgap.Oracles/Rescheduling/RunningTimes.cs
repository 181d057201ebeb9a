using Google.OrTools.Sat;
using Railgap.Model;
using static Railgap.Oracles.Rescheduling.DayModel;

namespace Railgap.Oracles.Rescheduling;

/// <summary>
/// A run takes its time, plus the largest speed restriction it meets, plus what unplanned stops lose.
/// </summary>
internal static class RunningTimes
{
    public static void Add(DayModel day)
    {
        var stops = new UnplannedStops(day);
        foreach (Hop hop in day.Hops)
        {
            LinearExpr plainRun = hop.To.Arrival - hop.From.Departure - Restriction(day, hop) - stops.Loss(hop);
            day.Model.AddLinearConstraint(plainRun, Seconds(hop.Shortest), Seconds(hop.Longest))
                .OnlyEnforceIf(hop.Runs);
        }
    }

    private static LinearExpr Restriction(DayModel day, Hop hop)
    {
        List<LinearExpr> extras = [];
        foreach (Closure closure in day.WorksOn(hop.Section).Where(closure => closure.ExtraRun > Duration.Zero))
        {
            foreach (var span in day.Spans(closure))
            {
                BoolVar meets = day.Implying(hop.From.Departure < span.End, span.Start < hop.To.Arrival);
                day.Model.AddBoolOr([meets, .. day.Apart(hop.Span, span), hop.Runs.Not()]);
                extras.Add(meets * Seconds(closure.ExtraRun));
            }
        }
        return day.Largest(extras);
    }
}
