using Google.OrTools.Sat;
using Railgap.Model;
using Railgap.Oracles.Rescheduling;
using Railgap.Rescheduling;
using Railgap.Solving;

namespace Railgap.Oracles;

/// <summary>
/// The rescheduling rules as one plain CP-SAT model of the whole day, in whole seconds, with every pair of trains spelt
/// out. It shares only the problem's types with the solver and the checker. Weights have at most one decimal.
/// </summary>
internal static class RescheduleOracle
{
    /// <summary>More than any small case has changes of track or of platform.</summary>
    private const long Rank = 200;

    /// <summary>
    /// The least cost, then the fewest track changes, then the fewest platform changes; null with no plan.
    /// </summary>
    /// <param name="problem">Every train has at least two calls.</param>
    /// <param name="horizon">A time that no train of the best plan runs past.</param>
    /// <param name="breaksTies">False leaves the two counts to chance, which is much quicker on larger cases.</param>
    public static ExactPlan? Solve(RescheduleProblem problem, Time horizon, bool breaksTies = true)
    {
        var day = new DayModel(problem, horizon);
        Routes.Add(day);
        Omissions.Add(day);
        Limits.Add(day);
        RunningTimes.Add(day);
        TrackChoice.Add(day);
        Separation.Add(day);
        Works.Add(day);
        CoupledRuns.Add(day);
        Connections.Add(day);
        Turnarounds.Add(day);
        Units.Add(day);
        Locks.Add(day);
        List<Berthing> berthings = Berthing.All(day);
        Capacities.Add(day, berthings);
        Crossovers.Add(day, berthings);
        Platforms.Add(day, berthings);

        LinearExpr ranked = (day.CostInTenths * Rank + day.TrackChanges) * Rank + day.PlatformChanges;
        day.Model.Minimize(breaksTies ? ranked : day.CostInTenths);
        var (status, solver) = CpSat.Solve(day.Model, TimeSpan.FromMinutes(5), 1, 0, "linearization_level:2");
        using (solver)
        {
            return status switch
            {
                CpSolverStatus.Optimal => ExactPlan.Read(day, solver),
                CpSolverStatus.Infeasible => null,
                _ => throw new TimeoutException("The case is too large for the oracle."),
            };
        }
    }
}
