using Google.OrTools.Sat;
using Railgap.Freight.Chains;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight.Closures;

/// <summary>Chooses starts for movable closures within some room, while the trains stay as they are.</summary>
internal sealed class ClosurePlacer(SlotCatalogue catalogue, MovableClosure[] closures, int[] room)
{
    // The objective is only a preference, so it gets little effort. Finding any starts at all gets as long as it takes.
    private const string BriefSearch = "max_deterministic_time:0.05";
    private const string AnySolution = "stop_after_first_solution:true";

    /// <summary>Makes shares whole numbers for CP-SAT.</summary>
    private const int ShareScale = 1000;

    /// <summary>The earliest starts. With none, <c>IsProven</c> tells whether there cannot be any.</summary>
    public (Time[]? Starts, bool IsProven) Earliest(Deadline deadline) => Place(shares: null, deadline);

    /// <summary>The starts with the greatest shares, which go by closure and choice.</summary>
    public Time[]? Favoured(double[][] shares, Deadline deadline) => Place(shares, deadline).Starts;

    private (Time[]? Starts, bool IsProven) Place(double[][]? shares, Deadline deadline)
    {
        List<StartChoice?> best = [.. closures.Select((works, closure) => BestAlone(works, shares?[closure]))];
        if (best.Contains(null))
            return (null, true);
        bool interact = closures.Any(works => closures.Any(other => other != works && works.DependsOn(other.Closure)));
        return interact ? PlaceTogether(shares, deadline) : ([.. best.Select(choice => choice!.First)], true);
    }

    private StartChoice? BestAlone(MovableClosure works, double[]? shares)
    {
        var fitting =
            from choice in works.Choices.Index()
            where works.Fits(choice.Item, room)
            orderby shares?[choice.Index] ?? 0 descending
            select choice.Item;
        return fitting.FirstOrDefault();
    }

    private (Time[]? Starts, bool IsProven) PlaceTogether(double[][]? shares, Deadline deadline)
    {
        var model = new CpModel();
        var starts = new ClosureStartModel(model, catalogue, closures, room, load: _ => null);
        // Early means early among the choices. CP-SAT would improve on a time by one unit at a time.
        if (shares is null)
            model.Minimize(Score((_, choice) => choice));
        else
            model.Maximize(Score((closure, choice) => (long)(shares[closure][choice] * ShareScale)));

        var (status, solver) = Solve(BriefSearch);
        if (status == CpSolverStatus.Unknown)
            (status, solver) = Solve(AnySolution);
        bool isFound = status is CpSolverStatus.Optimal or CpSolverStatus.Feasible;
        return isFound ? (starts.Read(solver), true) : (null, status == CpSolverStatus.Infeasible);

        LinearExpr Score(Func<int, int, long> valueOf) =>
            LinearExpr.Sum(
                from closure in Enumerable.Range(0, closures.Length)
                from choice in Enumerable.Range(0, closures[closure].Choices.Length)
                select starts.Chosen(closure, choice) * valueOf(closure, choice)
            );

        (CpSolverStatus, CpSolver) Solve(string settings) =>
            CpSat.Solve(model, deadline.Left, workers: 1, seed: 0, settings, cancellation: deadline.Token);
    }
}
