using Google.OrTools.Sat;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight.Routing;

/// <summary>Chooses starts for the movable closures while the trains stay as they are.</summary>
internal static class ClosurePlacer
{
    /// <summary>The earliest starts within that room. With none, <c>Proven</c> tells whether there cannot be any.</summary>
    public static (Time[]? Starts, bool Proven) Earliest(
        Catalogue catalogue,
        MovableClosure[] all,
        int[] room,
        Deadline deadline
    ) => Place(catalogue, all, room, null, deadline);

    /// <summary>The starts with the greatest shares, by closure and choice.</summary>
    public static Time[]? Favoured(Contest contest, double[][] shares, Deadline deadline) =>
        Place(contest.Catalogue, contest.Movable, contest.Room, shares, deadline).Starts;

    private static (Time[]? Starts, bool Proven) Place(
        Catalogue catalogue,
        MovableClosure[] all,
        int[] room,
        double[][]? shares,
        Deadline deadline
    )
    {
        var best = all.Select(
                (works, index) =>
                    works
                        .Choices.Index()
                        .Where(choice => works.Fits(choice.Item, room))
                        .OrderByDescending(choice => shares?[index][choice.Index] ?? 0)
                        .Select(choice => choice.Item)
                        .FirstOrDefault()
            )
            .ToList();
        if (best.Contains(null))
            return (null, true);
        bool areIndependent = !all.Any(works => all.Any(other => other != works && works.DependsOn(other.Closure)));
        return areIndependent
            ? ([.. best.Select(choice => choice!.First)], true)
            : PlaceTogether(catalogue, all, room, shares, deadline);
    }

    private static (Time[]? Starts, bool Proven) PlaceTogether(
        Catalogue catalogue,
        MovableClosure[] all,
        int[] room,
        double[][]? shares,
        Deadline deadline
    )
    {
        var model = new CpModel();
        var closures = new ClosureModel(model, catalogue, all, room, _ => null);
        // Counting choices, not time, which CP-SAT would improve on one at a time.
        if (shares is null)
            model.Minimize(
                LinearExpr.Sum(
                    all.SelectMany(
                        (works, closure) =>
                            works.Choices.Select((_, choice) => closures.Chosen(closure, choice) * choice)
                    )
                )
            );
        else
            model.Maximize(
                LinearExpr.Sum(
                    shares.SelectMany(
                        (choices, closure) =>
                            choices.Select((share, choice) => closures.Chosen(closure, choice) * (long)(share * 1000))
                    )
                )
            );
        // The objective is only a preference, so it gets little effort once there are starts at all.
        var (status, solver) = CpSat.Solve(
            model,
            deadline.Left,
            workers: 1,
            seed: 0,
            "max_deterministic_time:0.05",
            cancellation: deadline.Token
        );
        if (status == CpSolverStatus.Unknown)
            (status, solver) = CpSat.Solve(
                model,
                deadline.Left,
                workers: 1,
                seed: 0,
                "stop_after_first_solution:true",
                cancellation: deadline.Token
            );
        return status is CpSolverStatus.Optimal or CpSolverStatus.Feasible
            ? (closures.Read(solver), true)
            : (null, status == CpSolverStatus.Infeasible);
    }
}
