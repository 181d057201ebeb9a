using System.Runtime.InteropServices;
using Railgap.Solving;

namespace Railgap.Rescheduling.Search;

/// <summary>The steps of the local search. Each takes something out of a valid draft and puts it back, or leaves the draft as it was.</summary>
internal sealed class Rebuilder
{
    private const int StepsPerDisplacedTrain = 4;

    /// <summary>The most trains, and the backtracks, for putting trains back all at once and for doing so one by one.</summary>
    private const int MostTogether = 4,
        EffortTogether = 40,
        MostInTurn = 6,
        EffortInTurn = 10;

    private readonly Workshop _shop;
    private readonly Instance _at;
    private readonly Draft _draft;
    private readonly Random _random;
    private readonly Neighbours _neighbours;
    private readonly Cost[] _costs;
    private readonly Dictionary<int, long[]> _starts = [];
    private readonly List<int> _events = [],
        _changed = [];
    private readonly HashSet<int> _changedMembers = [];

    public Rebuilder(Workshop shop)
    {
        (_shop, _at, _draft, _random) = (shop, shop.At, shop.Draft, shop.Random);
        _neighbours = new Neighbours(shop);
        _costs = new Cost[_at.Members.Length];
        _changedMembers.UnionWith(Enumerable.Range(0, _at.Members.Length));
        Recount();
    }

    /// <summary>The trains that do not run as planned.</summary>
    public List<int> Disturbed { get; } = [];

    /// <summary>The part of <see cref="Descent.Work"/> that went into moving closures.</summary>
    public long ClosureWork { get; private set; }

    /// <summary>Reorders a few trains around one, if that gives a cost below <paramref name="limit"/>.</summary>
    public bool Reorder(int seed, Cost limit, Deadline deadline)
    {
        Mark before = _draft.Mark();
        bool together = Chance(0.4),
            fromTrouble = Chance(0.35);
        _neighbours.Around(
            seed,
            together ? _random.Next(2, MostTogether + 1) : _random.Next(1, MostInTurn + 1),
            _events
        );
        for (int i = 0; i < _events.Count; i++)
        {
            int m = _at.MemberOf[_events[i]];
            Member member = _at.Members[m];
            bool canSplit = fromTrouble && _at.OwnerOf[member.First] == _at.OwnerOf[member.End - 1];
            _events[i] = canSplit ? Math.Max(member.First, (_events[i] & ~1) - 2 * _random.Next(1, 5)) : member.First;
            if (member.MayRunEarly && _events[i] == member.First && Chance(0.5))
                _shop.Aim(m, Chance(0.5) ? 0 : -Advance(member));
        }
        _shop.Timing.HoldClosures(Chance(0.7));
        _random.Shuffle(CollectionsMarshal.AsSpan(_events));
        return Finish(before, _shop.TakeOut(_events) && PutBack(together, limit, deadline));
    }

    /// <summary>Moves a closure, replans the trains that this displaces, and keeps the result if its cost is below <paramref name="limit"/>.</summary>
    public bool MoveClosure(int closure, Cost limit, Deadline deadline)
    {
        long work = _shop.Descent.Work;
        bool moved = Shift(closure, limit, deadline);
        ClosureWork += _shop.Descent.Work - work + 10;
        return moved;
    }

    private bool Shift(int closure, Cost limit, Deadline deadline)
    {
        int first = _at.Members[closure].First;
        long present = _draft.Plan.Time[first] - _at.Planned[first],
            shift = OtherStart(closure, present);
        if (shift == present && _draft.Floor[first] == _draft.Plan.Time[first])
            return false;

        Mark before = _draft.Mark();
        int[] displaced = Displaced(closure, present, shift);
        _events.Clear();
        _events.AddRange(displaced.Select(m => _at.Members[m].First).Prepend(first));
        _shop.Aim(closure, shift);
        _shop.Timing.HoldClosures(false);
        bool fits = _shop.TakeOut(_events);
        if (!Finish(before, fits && PutBack(false, Cost.Unbounded, deadline)))
            return false;

        // A fresh arrangement seldom beats a polished one, so it gets some polish before it is judged.
        int[] affected = [.. _changedMembers.Where(m => !_at.Members[m].IsClosure)];
        for (
            int step = 0;
            step < StepsPerDisplacedTrain * affected.Length && _draft.Cost >= limit && !deadline.HasPassed;
            step++
        )
        {
            if (affected[_random.Next(affected.Length)] is var seed && _costs[seed] != default)
                Reorder(seed, _draft.Cost, deadline);
        }
        if (_draft.Cost < limit)
            return true;
        Follow(before, undo: true);
        return false;
    }

    private bool Chance(double share) => _random.NextDouble() < share;

    private long Advance(Member member)
    {
        int departure = member.First + 1 + 2 * _random.Next((member.End - member.First) / 2);
        long most = _at.Planned[departure] - _at.Earliest[departure],
            minute = 60 * _at.Clearance;
        return Math.Min(most, minute * (1 + _random.NextInt64(most / minute + 1)));
    }

    private long OtherStart(int closure, long present)
    {
        if (!_starts.TryGetValue(closure, out long[]? ranked))
            _starts[closure] = ranked = ClosureStarts.Ranked(_at, closure);
        return Chance(0.5)
            ? ranked[(int)(ranked.Length * Math.Pow(_random.NextDouble(), 2))]
            : ranked.OrderBy(shift => Math.Abs(shift - present)).ElementAt(_random.Next(Math.Min(ranked.Length, 6)));
    }

    /// <summary>The trains that, as planned or as they run now, meet the closure at one of two starts but not at the other.</summary>
    private int[] Displaced(int closure, long present, long shift)
    {
        long[] time = _draft.Plan.Time;
        return
        [
            .. (
                from block in Enumerable.Range(
                    _at.Members[closure].First,
                    _at.Members[closure].End - _at.Members[closure].First
                )
                from use in _at.ResourceOf[block]?.Uses ?? []
                where
                    Meets(_at.Planned, use, block, present) != Meets(_at.Planned, use, block, shift)
                    || Meets(time, use, block, present) != Meets(time, use, block, shift)
                orderby _at.Planned[use]
                select _at.MemberOf[use]
            ).Distinct(),
        ];

        bool Meets(long[] times, int use, int block, long by) =>
            times[use] < _at.Planned[block + 1] + by && _at.Planned[block] + by < times[use + 1] + _at.Tail(use);
    }

    private bool PutBack(bool together, Cost limit, Deadline deadline)
    {
        // The trains that fell forward sort themselves out first, once, and not again in every branch.
        if (!_shop.Descent.Run(_shop.Guided with { Patience = EffortInTurn, Effort = 0 }, limit, deadline))
            return false;

        int effort = together ? EffortTogether : EffortInTurn;
        Policy policy = _shop.Guided with
        {
            FreesPushed = Chance(0.5),
            Patience = effort,
            Effort = effort,
            Noise = _random.NextDouble(),
        };
        bool yielding = Chance(0.3);
        foreach (int from in _events)
        {
            int member = _at.MemberOf[from];
            if (!_shop.Timing.IsSettled(member) && Chance(0.1))
                ForceOmission(member);
            if (!_shop.Show(from))
                return false;
            bool placed =
                together
                || (
                    from >= _at.FirstBlock ? PlaceClosure(policy, deadline)
                    : limit == Cost.Unbounded ? PlaceAnyhow(member, policy, deadline)
                    : _shop.Descent.Run(policy with { Yielding = yielding ? member : -1 }, limit, deadline)
                );
            if (!placed)
                return false;
        }
        return !together || _shop.Descent.Run(policy, limit, deadline);
    }

    private bool PlaceClosure(Policy policy, Deadline deadline)
    {
        bool placed = _shop.Descent.Run(policy, Cost.Unbounded, deadline);
        _shop.Timing.HoldClosures(true);
        return placed;
    }

    /// <summary>Giving way always works but may be dear, so its cost is the limit for an attempt that pushes others.</summary>
    private bool PlaceAnyhow(int member, Policy policy, Deadline deadline)
    {
        Mark shown = _draft.Mark();
        Policy yielding = policy with { Yielding = member, Noise = 0 };
        Cost givingWay = _shop.Descent.Run(yielding, Cost.Unbounded, deadline) ? _draft.Cost : Cost.Unbounded;
        if (givingWay.Delay == shown.Cost.Delay)
            return true;
        _draft.Undo(shown);
        return _shop.Descent.Run(policy, givingWay, deadline) || _shop.Descent.Run(yielding, Cost.Unbounded, deadline);
    }

    /// <summary>A descent tries to keep a train first, and may run out of effort before it tries leaving it out.</summary>
    private void ForceOmission(int member)
    {
        int[] omissions = _at.Members[member].Omissions;
        int chosen = omissions[_random.Next(omissions.Length)];
        while (_shop.Timing.OpenOmission(member) is >= 0 and var omission)
            _draft.SetOmission(omission, omission == chosen);
    }

    private bool Finish(Mark before, bool succeeded)
    {
        _shop.CloseOrders(_events);
        if (succeeded)
            Follow(before, undo: false);
        else
            _draft.Undo(before);
        return succeeded;
    }

    /// <summary>Brings the guide and the members' costs in line with the changes since a mark, or with their undoing.</summary>
    private void Follow(Mark mark, bool undo)
    {
        _changed.Clear();
        _draft.ForEachChange(mark, _changed.Add);
        if (undo)
            _draft.Undo(mark);
        _changedMembers.Clear();
        foreach (int e in _changed)
        {
            _shop.Guide[e] = _draft.Plan.Time[e];
            _changedMembers.Add(_at.MemberOf[e]);
        }
        Recount();
    }

    private void Recount()
    {
        foreach (int member in _changedMembers)
        {
            if (_at.Members[member].IsClosure)
                continue;
            Cost cost = _draft.Plan.CostOf(member);
            if (cost == default && _costs[member] != default)
                Disturbed.Remove(member);
            if (cost != default && _costs[member] == default)
                Disturbed.Add(member);
            _costs[member] = cost;
        }
    }
}
