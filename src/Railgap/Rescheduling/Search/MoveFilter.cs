namespace Railgap.Rescheduling.Search;

/// <summary>Narrows the ways out of a clash to those that a <see cref="Policy"/> wants tried.</summary>
internal sealed class MoveFilter(Draft draft, ClashFinder finder, Moves moves)
{
    private readonly Instance _at = draft.Plan.At;
    private readonly long[] _time = draft.Plan.Time;
    private readonly List<int> _parties = [];

    public bool LeavesNoChoice(Clash clash, in Policy policy) =>
        clash.Kind is ClashKind.Limit or ClashKind.Link or ClashKind.TooSlow || IsGuided(clash, policy);

    public void Narrow(Clash clash, in Policy policy, List<Move> candidates)
    {
        if (policy.Exhaustive || candidates.Count < 2)
            return;
        if (candidates[0].Kind == MoveKind.Omission)
        {
            if (
                IsGuided(clash, policy)
                || (policy.Yielding >= 0 && _at.Omissions[candidates[0].Subject].Member != policy.Yielding)
            )
                candidates.RemoveAt(1);
            return;
        }
        if (IsGuided(clash, policy) && FollowGuide(policy.Guide!, candidates))
            return;
        if (policy.Yielding >= 0)
            Yield(policy.Yielding, candidates);
        if (clash.Kind == ClashKind.Crowd)
            ThinCrowd(policy, candidates);
    }

    private bool IsFree(int e, in Policy policy) =>
        policy.Guide is null
        || e >= policy.FreeFrom![_at.MemberOf[e]]
        || (policy.FreesPushed && _time[e] > policy.Guide[e]);

    private bool IsGuided(Clash clash, in Policy policy)
    {
        if (policy.Guide is null)
            return false;
        finder.Parties(clash, _parties);
        foreach (int e in _parties)
        {
            if (IsFree(e, policy))
                return false;
        }
        return true;
    }

    /// <summary>Keeps the order of the guide that pushes least, if the guide has one.</summary>
    private bool FollowGuide(long[] guide, List<Move> candidates)
    {
        Move? best = null;
        foreach (Move move in candidates)
        {
            if (
                move.Kind == MoveKind.Order
                && (best is null || Push(move) < Push(best.Value))
                && moves.Holds(move, guide)
            )
                best = move;
        }
        if (best is null)
            return false;
        candidates.Clear();
        candidates.Add(best.Value);
        return true;
    }

    private long Push(Move order) => _time[order.Subject + 1] - _time[order.Value];

    private void Yield(int member, List<Move> candidates)
    {
        int kept = 0;
        for (int i = 0; i < candidates.Count; i++)
        {
            Move move = candidates[i];
            if (_at.MemberOf[move.Kind == MoveKind.Order ? move.Value : move.Subject] == member)
                candidates[kept++] = move;
        }
        if (kept > 0)
            candidates.RemoveRange(kept, candidates.Count - kept);
    }

    /// <summary>In a large station, whoever waits does so for the first track to come free.</summary>
    private void ThinCrowd(in Policy policy, List<Move> candidates)
    {
        bool thin = finder.Crowd.Count > 3 || policy.Yielding >= 0;
        int kept = 0;
        for (int i = 0; i < candidates.Count; i++)
        {
            Move move = candidates[i];
            if (!IsFree(move.Subject, policy) && !IsFree((int)move.Value, policy) && !moves.Holds(move, policy.Guide!))
                continue;
            if (!thin || kept == 0 || candidates[kept - 1].Value != move.Value)
                candidates[kept++] = move;
            else if (Push(move) < Push(candidates[kept - 1]))
                candidates[kept - 1] = move;
        }
        if (kept > 0)
            candidates.RemoveRange(kept, candidates.Count - kept);
    }
}
