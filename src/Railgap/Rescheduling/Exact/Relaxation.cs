using Railgap.Rescheduling.Search;
using Railgap.Solving;

namespace Railgap.Rescheduling.Exact;

/// <summary>
/// Bounds the cost of some members from below. Every train starts in a group of its own; each group is solved as if the
/// others did not exist, and groups whose plans clash are joined and solved again. The groups' costs add up to a bound,
/// and once their plans fit together they are a best plan. Trains that no closure reaches are never looked at twice.
/// </summary>
internal sealed class Relaxation
{
    private readonly Instance _at;
    private readonly GroupSolver _solver;
    private readonly ClashFinder _finder;
    private readonly Grouping _groups;
    private readonly HashSet<int> _moved;

    /// <param name="at">The problem.</param>
    /// <param name="members">Those that exist, beside the fixed closures.</param>
    /// <param name="random">For CP-SAT's seeds.</param>
    public Relaxation(Instance at, IEnumerable<int> members, Random random)
    {
        _at = at;
        _solver = new GroupSolver(at, random);
        Plan = Plan.Showing(at, members);
        _finder = new ClashFinder(Plan);
        _groups = new Grouping(at);
        _moved = [.. members, .. Enumerable.Range(0, at.Members.Length).Where(m => at.Members[m].IsFixed)];
    }

    /// <summary>Each group's own plan, side by side.</summary>
    public Plan Plan { get; }

    public long Bound => _groups.All.Sum(group => group.Bound);

    /// <summary>Members that cannot meet the target even on their own; null until some are found.</summary>
    public int[]? Impossible { get; private set; }

    public bool HasClashes => Enumerable.Range(0, _at.Members.Length).SelectMany(_finder.All).Any();

    /// <summary>The group to attempt next. Null once <see cref="Plan"/> is a best plan, or <see cref="Impossible"/> is set.</summary>
    public Group? Next(Target target)
    {
        if (Impossible is null && _groups.All.TrueForAll(group => group.IsSolved || group.Attempts > 0))
            Join(target);
        return Impossible is null
            ? _groups.All.Where(group => !group.IsSolved).MinBy(group => (group.Attempts, group.Members.Length))
            : null;
    }

    /// <param name="group">From <see cref="Next"/>.</param>
    /// <param name="target">For all the members together.</param>
    /// <param name="firstAttempt">The time for a group's first attempt; each further one gets twice as long.</param>
    /// <param name="end">The latest that it may end.</param>
    public Verdict Attempt(Group group, Target target, TimeSpan firstAttempt, Deadline end)
    {
        using Deadline attempt = end.Within(firstAttempt * Math.Pow(2, Math.Min(group.Attempts, 30)));
        Cost? cost = target.Known?.CostOf(group.Members);
        Verdict verdict =
            cost?.Delay <= group.Bound && target.Ranked(cost.Value).Untidiness == 0
                ? Verdict.Confirmed
                : _solver.Solve(group, target with { Below = target.Below - (Bound - group.Bound) }, Plan, attempt);
        if (verdict == Verdict.Impossible)
            Impossible = group.Members;
        if (verdict == Verdict.Confirmed)
            Adopt(group, target.Known!);
        if (verdict is Verdict.Solved or Verdict.Placed)
            _moved.UnionWith(group.Members);
        if (verdict is Verdict.Solved or Verdict.Confirmed)
            group.Close(Plan.CostOf(group.Members).Delay);
        else
            group.Attempts++;
        return verdict;
    }

    /// <summary>Keeps the groups and their bounds, but has each solved again.</summary>
    public void Reopen() => _groups.All.ForEach(group => group.Reopen());

    private void Adopt(Group group, Plan known)
    {
        foreach (int member in group.Members)
            Plan.Take(known, member);
        _moved.UnionWith(group.Members);
    }

    /// <summary>Joins the groups whose plans clash. A group with no plan of its own yet is left alone.</summary>
    private void Join(Target target)
    {
        // Where the known plan is as good, its version fits the other groups' better than the one that was found.
        Plan? known = target.Known;
        foreach (
            Group group in _groups.All.Where(group =>
                group.IsSolved
                && known is not null
                && target.Limit(group.Members) <= target.Ranked(Plan.CostOf(group.Members))
            )
        )
        {
            if (!Array.TrueForAll(group.Members, m => Plan.Agrees(known!, m)))
                Adopt(group, known!);
        }
        HashSet<int> open =
        [
            .. _groups
                .All.Where(group => !group.IsSolved && !(group.IsPlaced && known is null))
                .SelectMany(group => group.Members),
        ];
        foreach (int member in open)
            Plan.Hide(member, true);
        Plan.MeasureReach();

        List<int> parties = [];
        List<int[]> clashes = [];
        foreach (int member in _moved.Except(open).ToList())
        {
            int before = clashes.Count;
            foreach (Clash clash in _finder.All(member))
            {
                _finder.Parties(clash, parties);
                clashes.Add([
                    .. parties.Select(e => _at.MemberOf[e]).Where(m => !_at.Members[m].IsFixed).Distinct().Order(),
                ]);
            }
            if (clashes.Count == before)
                _moved.Remove(member);
        }
        foreach (int member in open)
            Plan.Hide(member, false);
        if (clashes.Exists(members => members.Length == 0))
            Impossible = [];
        else if (clashes.Count > 0)
            _groups.Join(clashes);
    }
}
