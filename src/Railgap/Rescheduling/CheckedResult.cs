using Railgap.Checking;
using Railgap.Model;
using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using Railgap.Rescheduling.Search;
using Railgap.Solving;

namespace Railgap.Rescheduling;

/// <summary>The only way from a plan to a result: through the checker, and with its cost counted afresh.</summary>
internal static class CheckedResult
{
    /// <summary>From so many trains on, picking out the changed part takes less time than checking them all.</summary>
    private const int TrainsWorthPicking = 500;

    /// <param name="context">The problem.</param>
    /// <param name="plan">A plan that the search holds to be valid.</param>
    /// <param name="bound">In the search's units; null if the method has none.</param>
    public static RescheduleResult Of(SearchContext context, Plan plan, long? bound)
    {
        EventGraph graph = context.Graph;
        var reader = new PlanReader(graph, plan);
        RevisedTimetable revised = reader.Timetable();
        var closures = reader.Closures();
        bool isLarge = graph.Trains.Length >= TrainsWorthPicking;
        if (!isLarge || !ChangedPart.IsValid(graph.Problem, revised, closures, context.PlannedConflicts))
        {
            PlanGuard.Ensure(RevisionChecker.Check(revised, closures, graph.Problem.Connections));
            PlanGuard.Ensure(RequestRules.Check(graph.Problem, revised, closures));
        }

        var effects = Effects.Of(graph, plan, revised);
        decimal cost = effects.Sum(effect => effect.Cost);
        decimal counted = graph.Pricing.Seconds(plan.Cost.Delay);
        decimal? least = bound is null ? null : graph.Pricing.Seconds(bound.Value);
        if (cost != counted || least > cost)
        {
            string fault = $"its plan costs {cost}, but it counted {counted} and bounded it by {least}";
            throw new InvalidOperationException($"This is a bug in Railgap: {fault}.");
        }
        return new RescheduleResult
        {
            Status = cost == 0 || cost == least ? Status.Optimal : Status.Feasible,
            Objective = cost,
            Bound = cost == 0 ? 0 : least,
            Timetable = revised,
            Closures = closures,
            Effects = effects,
        };
    }
}
