using Google.OrTools.Sat;
using Railgap.Rescheduling.Search;
using Railgap.Solving;

namespace Railgap.Rescheduling.Exact;

/// <summary>Solves some members exactly with CP-SAT, adding rules as solutions break them. It keeps its model between attempts.</summary>
internal sealed class ExactSolver
{
    /// <summary>Without the full linear relaxation, CP-SAT can spend seconds lowering a cost by one unit at a time.</summary>
    private const string Settings = "linearization_level:2";

    private readonly IReadOnlyList<int> _members;
    private readonly ExactModel _exact;
    private readonly ExactOrders _orders;
    private readonly bool _breaksTies;

    /// <param name="plan">Shows the members and whatever they must fit around, and receives the solution.</param>
    /// <param name="members">Those to choose times for.</param>
    /// <param name="target">What to beat. Later attempts may only tighten it.</param>
    public ExactSolver(Plan plan, IReadOnlyList<int> members, Target target)
    {
        (_members, _breaksTies) = (members, target.BreaksTies);
        _exact = new ExactModel(plan, members, target.Ceiling(members));
        _orders = new ExactOrders(_exact, plan, members);
        _orders.AddLikely(target.Known);
        if (_exact.DelayFits)
            _exact.Model.Minimize(_breaksTies ? _exact.Untidiness : _exact.Delay);
    }

    /// <summary>A delay that no valid plan of the members is below.</summary>
    public long Bound { get; private set; }

    public Verdict Solve(Target target, int seed, Deadline deadline)
    {
        var (known, ceiling) = (target.Known, target.Ceiling(_members));
        if (ceiling < 0)
            return Verdict.Impossible;
        if (ceiling is not null && !_exact.DelayFits)
            return Verdict.Open;
        if (ceiling is not null)
            _exact.Model.Add(_exact.Delay <= ceiling.Value);
        if (known is not null)
            _exact.Hint(known);
        while (!deadline.HasPassed)
        {
            using var solutions = new Collector();
            var (status, solver) = CpSat.Solve(
                _exact.Model,
                deadline.Left,
                1,
                seed,
                Settings,
                solutions,
                deadline.Token
            );
            using (solver)
            {
                if (status == CpSolverStatus.Infeasible)
                    return known is null
                        ? Verdict.Impossible
                        : throw new InvalidOperationException(
                            "This is a bug in Railgap: its exact model refused a valid plan."
                        );
                if (!_breaksTies && _exact.DelayFits && status != CpSolverStatus.Unknown)
                    Bound = Math.Max(Bound, (long)Math.Floor(solver.BestObjectiveBound * (1 - 1e-15) + 0.01));
            }
            if (!_breaksTies && known is not null && Bound >= ceiling)
                return Verdict.Confirmed;

            long[]? valid = null;
            foreach (long[] solution in solutions.Found)
            {
                _exact.Read(solution);
                if (!_orders.AddBroken())
                    valid = solution;
            }
            bool isBest = status == CpSolverStatus.Optimal && valid == solutions.Found[^1];
            if (valid is null || (status == CpSolverStatus.Optimal && !isBest && known is not null))
                continue;
            _exact.Read(valid);
            return isBest && _exact.DelayFits ? Verdict.Solved : Verdict.Placed;
        }
        return Verdict.Open;
    }

    private sealed class Collector : CpSolverSolutionCallback
    {
        public List<long[]> Found { get; } = [];

        public override void OnSolutionCallback() => Found.Add([.. Response().Solution]);
    }
}
