using Google.OrTools.LinearSolver;
using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Oracles.Insertion;

/// <summary>
/// Ignatov and Naumov's MILP for one train, with its misprints corrected and the tail rule added, solved by SCIP once
/// for each route, pair of locomotive ways and exit window. Numbers in brackets are the paper's formulas. Times are
/// seconds.
/// </summary>
internal sealed class InsertionMilp : IDisposable
{
    private readonly Solver _solver = Solver.CreateSolver("SCIP");
    private readonly InsertionProblem _problem;
    private readonly ExtraTrain _train;
    private readonly ReleaseRule _rule;
    private readonly double _until;

    /// <summary>The exit, and then the tie-breaks, each to be minimised.</summary>
    private readonly List<LinearExpr> _goals = [];

    private InsertionMilp(
        InsertionProblem problem,
        InsertionOptions options,
        StationRoute route,
        IReadOnlyList<string> detach,
        IReadOnlyList<string> attach,
        Interval window
    )
    {
        (_problem, _train, _rule, _until) = (
            problem,
            problem.Trains[0],
            options.ReleaseRule,
            (double)options.Until!.Value.Seconds
        );
        int stop = route.StopIndex!.Value;
        decimal platform = Metres(route.Edges[stop]);
        var (head, holds) = Movement(route.Edges, _train.Length);
        _solver.Add(head[0] == (double)_train.Arrival.Seconds);
        _solver.Add(head[stop + 1] - head[stop] >= Seconds(2 * platform) + (double)_train.MinDwell.Seconds); // (2)
        _solver.Add(head[^1] >= (double)window.Start.Seconds); // (6)
        _solver.Add(head[^1] <= (double)window.End.Seconds);
        _goals.AddRange([1.0 * head[^1], 1.0 * head[stop], -head[stop + 1]]);
        if (!_train.ChangesLocomotive)
            return;

        var (old, oldHolds) = Movement([.. detach.Skip(1)], _train.LocomotiveLength);
        var (fresh, freshHolds) = Movement([.. attach.SkipLast(1)], _train.LocomotiveLength);
        _solver.Add(old[0] - head[stop] >= Seconds(platform)); // (7)
        _solver.Add(head[stop + 1] - fresh[^1] >= Seconds(2 * platform)); // (17)
        _solver.Add(fresh[^1] - old[0] >= Seconds(_train.LocomotiveLength)); // (18)
        KeepApart(holds, oldHolds);
        KeepApart(holds, freshHolds);
        KeepApart(oldHolds, freshHolds);
        _goals.Add(-fresh[0]);
    }

    /// <summary>
    /// The earliest exit of the problem's first train, or null. The options must give an end of the day.
    /// </summary>
    public static double? EarliestExit(InsertionProblem problem, InsertionOptions options) =>
        problem
            .Trains[0]
            .Routes.SelectMany(route => Solutions(problem, options, route, 1))
            .Min(goals => (double?)goals[0]);

    /// <summary>
    /// For each combination on a route that has a plan: its exit, entry to the stop edge, and less its leaving it and
    /// the new locomotive's start.
    /// </summary>
    public static IEnumerable<double[]> Solutions(
        InsertionProblem problem,
        InsertionOptions options,
        StationRoute route,
        int goals = 4
    )
    {
        ExtraTrain train = problem.Trains[0];
        Interval[] windows = [.. train.ExitWindows, .. route.ExitWindows];
        IReadOnlyList<string>[] noMovement = [Array.Empty<string>()];
        foreach (IReadOnlyList<string> detach in train.ChangesLocomotive ? route.Detach : noMovement)
        {
            foreach (IReadOnlyList<string> attach in train.ChangesLocomotive ? route.Attach : noMovement)
            {
                foreach (Interval window in windows.DefaultIfEmpty(new Interval(Time.Zero, options.Until!.Value)))
                {
                    using var milp = new InsertionMilp(problem, options, route, detach, attach, window);
                    if (milp.Minimise(goals) is { } values)
                        yield return values;
                }
            }
        }
    }

    public void Dispose() => _solver.Dispose();

    private double[]? Minimise(int goals)
    {
        using var exact = new MPSolverParameters();
        exact.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        List<double> values = [];
        foreach (LinearExpr goal in _goals.Take(goals))
        {
            _solver.Minimize(goal);
            Solver.ResultStatus status = _solver.Solve(exact);
            if (status == Solver.ResultStatus.INFEASIBLE && values.Count == 0)
                return null;
            if (status != Solver.ResultStatus.OPTIMAL)
                throw new InvalidOperationException($"SCIP ended as {status}.");
            values.Add(Math.Round(_solver.Objective().Value(), 3));
            _solver.Add(goal <= values[^1] + 1e-4);
        }
        return [.. values];
    }

    /// <summary>
    /// (1) and (3) to (5), and their like for the locomotives: each hold lies in one free interval of its edge.
    /// </summary>
    private (Variable[] Head, List<Held> Holds) Movement(IReadOnlyList<string> edges, decimal length)
    {
        Variable[] head = _solver.MakeNumVarArray(edges.Count + 1, 0, _until);
        List<Held> holds = [];
        for (int k = 1; k <= edges.Count; k++)
        {
            _solver.Add(head[k] - head[k - 1] >= Seconds(Metres(edges[k - 1])));
            int m = k;
            decimal rest = length;
            while (_rule == ReleaseRule.Tail && m < edges.Count && rest > Metres(edges[m]))
                rest -= Metres(edges[m++]);
            var held = new Held(edges[k - 1], 1.0 * head[k - 1], head[m] + Seconds(rest));
            holds.Add(held);

            Constraint one = _solver.MakeConstraint(1, 1);
            foreach (var (start, end) in FreeIntervals(held.Edge))
            {
                Variable chosen = _solver.MakeBoolVar("");
                one.SetCoefficient(chosen, 1);
                _solver.Add(held.Release <= end * chosen + _until * (1 - chosen));
                _solver.Add(held.Enter >= start * chosen);
            }
        }
        return (head, holds);
    }

    /// <summary>(21) to (30).</summary>
    private void KeepApart(List<Held> some, List<Held> others)
    {
        var onOneEdge = some.Join(others, held => held.Edge, held => held.Edge, (one, other) => (one, other));
        foreach (var (one, other) in onOneEdge)
        {
            Variable before = _solver.MakeBoolVar(""),
                after = _solver.MakeBoolVar("");
            _solver.Add(one.Release - other.Enter <= _until * (1 - before));
            _solver.Add(other.Release - one.Enter <= _until * (1 - after));
            _solver.Add(before + after >= 1);
        }
    }

    private IEnumerable<(double Start, double End)> FreeIntervals(string edge)
    {
        double from = 0;
        var occupied = _problem
            .Occupancy.Where(held => held.Edge == edge && held.Span.Length > Duration.Zero)
            .Select(held => held.Span)
            .OrderBy(span => span.Start);
        foreach (Interval busy in occupied)
        {
            if ((double)busy.Start.Seconds > from)
                yield return (from, Math.Min(_until, (double)busy.Start.Seconds));
            from = Math.Max(from, (double)busy.End.Seconds);
        }
        if (from < _until)
            yield return (from, _until);
    }

    private decimal Metres(string edge) => _problem.Layout.Edge(edge).Length!.Value;

    private double Seconds(decimal metres) => (double)_train.Speed.TimeFor(metres).Seconds;

    private sealed record Held(string Edge, LinearExpr Enter, LinearExpr Release);
}
