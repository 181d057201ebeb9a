using Railgap.Rescheduling.Search;

namespace Railgap.Rescheduling.Exact;

/// <summary>
/// Bounds the cost from below. Every train starts in a group of its own; each group is solved as if the others did
/// not exist, and groups whose plans clash are joined and solved again. The groups' costs add up to a bound, and once
/// their plans fit together they are a best plan. Trains that no closure reaches are never looked at twice.
/// </summary>
internal sealed class Prover
{
    private static readonly TimeSpan FirstAttempt = TimeSpan.FromMilliseconds(25);

    private readonly Instance _at;
    private readonly Incumbent _incumbent;
    private readonly Action _boundRose;
    private readonly GroupSolver _solver;
    private readonly Plan _relaxed;
    private readonly ClashFinder _finder;
    private readonly Grouping _groups;
    private readonly HashSet<int> _moved;
    private long _bound;
    private volatile bool _breaksTies;

    public Prover(Instance at, Incumbent incumbent, Random random, Action boundRose)
    {
        (_at, _incumbent, _boundRose) = (at, incumbent, boundRose);
        _solver = new GroupSolver(at, random);
        _relaxed = new Plan(at);
        _finder = new ClashFinder(_relaxed);
        _groups = new Grouping(at);
        _moved = [.. Enumerable.Range(0, at.Members.Length)];
    }

    /// <summary>A delay that no plan is below.</summary>
    public long Bound => Interlocked.Read(ref _bound);

    /// <summary>The incumbent is best, its tie-breaks included, or there is no plan.</summary>
    public bool IsFinished { get; private set; }

    /// <summary>Members that have no plan even on their own; null until some are found.</summary>
    public int[]? Impossible { get; private set; }

    /// <summary>Works until <paramref name="slice"/> has passed, but finishes the attempt that is under way.</summary>
    public void Run(Deadline slice, Deadline end)
    {
        while (!IsFinished && !slice.HasPassed)
        {
            Plan? known = _incumbent.Copy();
            if (!_breaksTies && known is not null && _incumbent.Cost.Delay <= Bound) BeginTies(known);
            if (_groups.All.TrueForAll(group => group.IsSolved || group.Attempts > 0)) Join(known);
            if (IsFinished) return;
            if (_groups.All.Where(group => !group.IsSolved).MinBy(group => (group.Attempts, group.Members.Length)) is { } next)
            {
                Attempt(next, known, end);
                continue;
            }
            _incumbent.Offer(_relaxed, isValid: true);
            IsFinished = _breaksTies;
        }
    }

    private void BeginTies(Plan known)
    {
        _breaksTies = true;
        foreach (Group group in _groups.All) (group.IsSolved, group.Attempts, group.Exact) = (false, 0, null);
        IsFinished = known.TotalCost().Untidiness == 0;
    }

    private void Attempt(Group group, Plan? known, Deadline end)
    {
        Cost? cost = known?.CostOf(group.Members);
        Verdict verdict = cost?.Delay <= group.Bound && (!_breaksTies || cost.Value.Untidiness == 0)
            ? Verdict.Confirmed
            : _solver.Solve(group, known, _breaksTies, _relaxed, end.Within(FirstAttempt * Math.Pow(2, Math.Min(group.Attempts, 30))));
        if (verdict == Verdict.Impossible) (Impossible, IsFinished) = (group.Members, true);
        if (verdict == Verdict.Confirmed) Adopt(group, known!);
        if (verdict is Verdict.Solved or Verdict.Placed)
        {
            _moved.UnionWith(group.Members);
            _incumbent.Offer(_relaxed, isValid: false);
        }
        if (verdict == Verdict.Placed && known is null) OfferIfWhole(group);
        if (verdict is Verdict.Solved or Verdict.Confirmed) (group.IsSolved, group.Exact, group.Bound) = (true, null, _relaxed.CostOf(group.Members).Delay);
        else group.Attempts++;

        long bound = _groups.All.Sum(g => g.Bound);
        if (bound > Interlocked.Exchange(ref _bound, bound)) _boundRose();
    }

    /// <summary>With no plan at all yet, any plan for a group is worth building on.</summary>
    private void OfferIfWhole(Group group)
    {
        group.IsPlaced = true;
        if (!Enumerable.Range(0, _at.Members.Length).SelectMany(_finder.All).Any()) _incumbent.Offer(_relaxed, isValid: true);
    }

    private void Adopt(Group group, Plan known)
    {
        foreach (int member in group.Members) _relaxed.Take(known, member);
        _moved.UnionWith(group.Members);
    }

    /// <summary>Joins the groups whose plans clash. A group with no plan of its own yet is left alone.</summary>
    private void Join(Plan? known)
    {
        // Where the incumbent is as good, its version fits the other groups' better than the one that was found.
        foreach (Group group in _groups.All.Where(group => group.IsSolved && known is not null && Compare(known.CostOf(group.Members)) <= Compare(_relaxed.CostOf(group.Members))))
        {
            if (!Array.TrueForAll(group.Members, m => _relaxed.Agrees(known!, m))) Adopt(group, known!);
        }
        bool[] open = Array.ConvertAll(_groups.Of, group => group is { IsSolved: false } && !(group.IsPlaced && known is null));
        foreach (int m in Enumerable.Range(0, open.Length).Where(m => _groups.Of[m] is not null)) _relaxed.Hide(m, open[m]);
        _relaxed.MeasureReach();

        List<int> parties = [];
        List<int[]> clashes = [];
        foreach (int member in _moved.Where(m => !open[m]).ToList())
        {
            int before = clashes.Count;
            foreach (Clash clash in _finder.All(member))
            {
                _finder.Parties(clash, parties);
                clashes.Add([.. parties.Select(e => _at.MemberOf[e]).Where(m => !_at.Members[m].IsFixed).Distinct().Order()]);
            }
            if (clashes.Count == before) _moved.Remove(member);
        }
        foreach (int m in Enumerable.Range(0, open.Length).Where(m => open[m])) _relaxed.Hide(m, false);
        if (clashes.Exists(members => members.Length == 0)) (Impossible, IsFinished) = ([], true);
        else if (clashes.Count > 0) _groups.Join(clashes);

        Cost Compare(Cost cost) => _breaksTies ? cost : cost.DelayOnly;
    }
}
