using System.Runtime.InteropServices;
using Railgap.Solving;

namespace Railgap.Rescheduling.Search;

/// <summary>
/// Branch and bound on clashes: take the earliest, try each way out of it, cheapest first. Resolving a clash only
/// pushes events later, so a draft's cost bounds that of every plan below it.
/// </summary>
internal sealed class Descent
{
    private readonly Draft _draft;
    private readonly Instance _at;
    private readonly ClashFinder _finder;
    private readonly Moves _moves;
    private readonly MoveFilter _filter;
    private readonly Random _random;
    private readonly List<Move> _candidates = [],
        _path = [],
        _bestPath = [];
    private readonly List<(Move Move, Cost Cost, double Rank)> _open = [];
    private readonly Stack<(Mark Mark, int PathLength, int FirstOpen)> _choices = new();
    private Policy _policy;
    private Cost _limit;

    public Descent(Draft draft, Timing timing, Random random)
    {
        (_draft, _at, _random) = (draft, draft.Plan.At, random);
        _finder = new ClashFinder(draft.Plan);
        _moves = new Moves(draft, timing, _finder);
        _filter = new MoveFilter(draft, _finder, _moves);
    }

    /// <summary>Whether the last run tried all that its policy allows.</summary>
    public bool Finished { get; private set; }

    /// <summary>The steps of all runs so far: a measure of effort that does not depend on the clock.</summary>
    public long Work { get; private set; }

    /// <summary>Resolves every clash among the visible uses at a cost below <paramref name="limit"/>. On failure the draft is as it was.</summary>
    public bool Run(Policy policy, Cost limit, Deadline deadline)
    {
        (_policy, _limit, _moves.Exhaustive) = (policy, limit, policy.Exhaustive);
        _path.Clear();
        _open.Clear();
        _choices.Clear();
        Mark root = _draft.Mark();
        bool found = false,
            alive = _draft.Cost < limit;
        long backtracks = 0;
        Finished = false;
        while (++Work % 128 != 0 || !deadline.HasPassed)
        {
            if (alive && NextClash(out Clash clash))
            {
                alive = Expand(clash);
                continue;
            }
            if (alive)
            {
                (found, _limit) = (true, policy.IgnoresTies ? _draft.Cost.DelayOnly : _draft.Cost);
                Finished = !_open.Exists(option => option.Cost < _limit);
                if (Finished || backtracks >= policy.Effort)
                    return true;
                _bestPath.Clear();
                _bestPath.AddRange(_path);
            }
            if (++backtracks > (found ? policy.Effort : policy.Patience))
                break;
            if (!NextBranch(out Move move))
            {
                Finished = true;
                break;
            }
            alive = Take(move);
        }
        _draft.Undo(root);
        if (found)
            Replay();
        return found;
    }

    private void Replay()
    {
        foreach (Move move in _bestPath)
            _moves.Make(move, long.MaxValue);
        while (_draft.Pending is [.., var member])
            _draft.SetUnchecked(member, _at.Members[member].End);
    }

    /// <summary>The earliest clash, but any that leaves no choice comes first: it raises the bound for all branches.</summary>
    private bool NextClash(out Clash chosen)
    {
        chosen = default;
        long earliest = long.MaxValue;
        long[] time = _draft.Plan.Time;
        int foundAt = -1;
        for (int i = _draft.Pending.Count - 1; i >= 0; i--)
        {
            int member = _draft.Pending[i],
                e = _draft.Unchecked[member],
                end = _at.Members[member].End;
            Clash clash = default;
            while (e < end && !_finder.Find(e, out clash))
                e++;
            _draft.SetUnchecked(member, e);
            if (e == end)
                continue;
            long moment = _filter.LeavesNoChoice(clash, _policy) ? time[e] - Instance.Never : time[clash.Use];
            if (moment < earliest)
                (chosen, earliest, foundAt) = (clash, moment, e);
        }
        // The finder lists only the crowd that it found last.
        return foundAt >= 0 && (chosen.Kind != ClashKind.Crowd || _finder.Find(foundAt, out chosen));
    }

    /// <summary>Takes the best way out of a clash, and keeps the others for later. False if there is none.</summary>
    private bool Expand(Clash clash)
    {
        _candidates.Clear();
        _moves.List(clash, _candidates);
        _filter.Narrow(clash, _policy, _candidates);
        if (_candidates.Count == 1)
            return Take(_candidates[0]);

        Mark mark = _draft.Mark();
        int first = _open.Count;
        foreach (Move move in _candidates)
        {
            if (_moves.Make(move, _limit.Delay) && _draft.Cost < _limit)
            {
                Cost rise = _draft.Cost - mark.Cost;
                _open.Add(
                    (
                        move,
                        _draft.Cost,
                        (rise.Delay + rise.Untidiness / (1000.0 * Cost.Change))
                            * (1 + _policy.Noise * _random.NextDouble())
                            + 1e-4 * _policy.Noise * _random.NextDouble()
                    )
                );
            }
            _draft.Undo(mark);
        }
        if (_open.Count == first + 1)
        {
            Move only = _open[first].Move;
            _open.RemoveAt(first);
            return Take(only);
        }
        CollectionsMarshal.AsSpan(_open)[first..].Sort((a, b) => b.Rank.CompareTo(a.Rank));
        if (_open.Count == first)
            return false;
        _choices.Push((mark, _path.Count, first));
        return NextBranch(out Move best) && Take(best);
    }

    private bool NextBranch(out Move move)
    {
        while (_choices.TryPeek(out var choice))
        {
            if (_open.Count == choice.FirstOpen)
            {
                _choices.Pop();
                continue;
            }
            (move, Cost cost, _) = _open[^1];
            _open.RemoveAt(_open.Count - 1);
            if (cost >= _limit)
                continue;
            _draft.Undo(choice.Mark);
            _path.RemoveRange(choice.PathLength, _path.Count - choice.PathLength);
            return true;
        }
        move = default;
        return false;
    }

    private bool Take(Move move)
    {
        _path.Add(move);
        return _moves.Make(move, _limit.Delay) && _draft.Cost < _limit;
    }
}
