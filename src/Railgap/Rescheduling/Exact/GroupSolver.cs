using Railgap.Rescheduling.Search;
using Railgap.Solving;

namespace Railgap.Rescheduling.Exact;

/// <summary>
/// Finds a best plan for one group: by branching on clashes where that is exact and quick, and otherwise with CP-SAT.
/// A group that resists them has its closures' starts split.
/// </summary>
internal sealed class GroupSolver
{
    /// <summary>A cautious figure for building a model, which cannot be interrupted and so must fit into the attempt.</summary>
    private static readonly TimeSpan BuildTimePerEvent = TimeSpan.FromMicroseconds(100);

    private const double ShareForSplitting = 0.7;

    private readonly Instance _at;
    private readonly Workshop _shop;

    public GroupSolver(Instance at, Random random)
    {
        _at = at;
        _shop = new Workshop(at, random);
        foreach (Member closure in at.Members.Where(member => member.IsFixed))
        {
            _shop.Draft.SetHidden(closure.First, false);
            _shop.Draft.SetUnchecked(at.MemberOf[closure.First], closure.End);
        }
    }

    /// <summary>Raises the group's bound, and writes any plan that it finds into <paramref name="relaxed"/>.</summary>
    public Verdict Solve(Group group, Target target, Plan relaxed, Deadline deadline)
    {
        if (group.Attempts >= 2 && target is { Known: { } known, BreaksTies: false } && StartSplitter.Suits(_at, group))
        {
            group.Splitter ??= new StartSplitter(_at, group);
            using Deadline splitting = deadline.Share(ShareForSplitting);
            Verdict split = group.Splitter.Solve(known, relaxed, _shop.Random, splitting);
            group.Bound = Math.Max(group.Bound, group.Splitter.Bound);
            if (split != Verdict.Open)
                return split;
        }

        bool canBranch = group.Members.All(m => _at.Members[m] is { MayRunEarly: false, MaySlow: false });
        // Branching starts, since it has nothing to load. Neither method wins everywhere, so they then take turns.
        return canBranch && (group.Attempts < 3 || group.Attempts % 2 == 0)
            ? Branch(group, target, relaxed, deadline)
            : WithCpSat(group, target, relaxed, deadline);
    }

    private Verdict Branch(Group group, Target target, Plan relaxed, Deadline deadline)
    {
        Mark empty = _shop.Draft.Mark();
        bool shown = group.Members.All(m => _shop.Show(_at.Members[m].First));
        bool found =
            shown
            && _shop.Descent.Run(
                new Policy { Exhaustive = true, IgnoresTies = !target.BreaksTies },
                target.Limit(group.Members),
                deadline
            );
        foreach (int member in found ? group.Members : [])
            relaxed.Take(_shop.Draft.Plan, member);
        _shop.Draft.Undo(empty);
        return (found, finished: !shown || _shop.Descent.Finished) switch
        {
            (true, true) => Verdict.Solved,
            (true, false) => Verdict.Placed,
            (false, true) => target.Known is null ? Verdict.Impossible : Verdict.Confirmed,
            _ => Verdict.Open,
        };
    }

    private Verdict WithCpSat(Group group, Target target, Plan relaxed, Deadline deadline)
    {
        if (group.Exact is null)
        {
            if (deadline.Left < BuildTimePerEvent * group.Members.Sum(m => _at.Members[m].End - _at.Members[m].First))
                return Verdict.Open;
            var alone = Plan.Showing(_at, group.Members);
            group.Exact = (new ExactSolver(alone, group.Members, target), alone);
        }
        var (solver, plan) = group.Exact.Value;
        Verdict verdict = solver.Solve(target, _shop.Random.Next(), deadline);
        group.Bound = Math.Max(group.Bound, solver.Bound);
        foreach (int member in verdict is Verdict.Solved or Verdict.Placed ? group.Members : [])
            relaxed.Take(plan, member);
        return verdict;
    }
}
