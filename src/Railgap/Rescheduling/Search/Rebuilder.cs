using System.Runtime.InteropServices;

namespace Railgap.Rescheduling.Search;

/// <summary>The steps of the local search. Each takes something out of a valid draft and puts it back, or leaves the draft as it was.</summary>
internal sealed class Rebuilder
{
    private const int StepsPerDisplacedTrain = 4;

    private string _tag = "";
    private readonly Workshop _shop;
    private readonly Instance _at;
    private readonly Draft _draft;
    private readonly Random _random;
    private readonly Neighbours _neighbours;
    private readonly Cost[] _costs;
    private readonly Dictionary<int, long[]> _starts = [];
    private readonly List<int> _events = [], _changed = [];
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

    /// <summary>Reorders a few trains around one, if that gives a cost below <paramref name="limit"/>.</summary>
    public bool Reorder(int seed, Cost limit, Deadline deadline)
    {
        Mark before = _draft.Mark();
        bool together = Chance(Knobs.Joint), fromTrouble = Chance(Knobs.Suffix);
        _neighbours.Around(seed, 1 + _random.Next(together ? 1 : 0, (int)(together ? Knobs.JointSize : Knobs.Size)), _events);
        for (int i = 0; i < _events.Count; i++)
        {
            int m = _at.MemberOf[_events[i]];
            Member member = _at.Members[m];
            bool canSplit = fromTrouble && _at.OwnerOf[member.First] == _at.OwnerOf[member.End - 1];
            _events[i] = canSplit ? Math.Max(member.First, (_events[i] & ~1) - 2 * _random.Next(1, 5)) : member.First;
            if (member.MayRunEarly && _events[i] == member.First && Chance(0.5)) _shop.Aim(m, Chance(0.5) ? 0 : -Advance(member));
        }
        _shop.Timing.HoldClosures(Chance(0.7));
        _random.Shuffle(CollectionsMarshal.AsSpan(_events));
        long t0 = Knobs.Now;
        bool ok = _shop.TakeOut(_events);
        Knobs.Add("a takeout", t0);
        ok = Finish(before, ok && PutBack(together, limit, deadline));
        if (Knobs.Log < 0) { double g = _draft.Cost.Delay < before.Cost.Delay ? 1 : 0; Knobs.Add($"op joint={together} n={_events.Count}", t0, g); Knobs.Add($"op suffix={fromTrouble}", t0, g); Knobs.Add($"op {_tag}", t0, g); }
        return ok;
    }

    /// <summary>Moves a closure, replans the trains that this displaces, and keeps the result if its cost is below <paramref name="limit"/>.</summary>
    public bool MoveClosure(int closure, Cost limit, Deadline deadline)
    {
        int first = _at.Members[closure].First;
        long present = _draft.Plan.Time[first] - _at.Planned[first], shift = OtherStart(closure, present);
        if (shift == present && _draft.Floor[first] == _draft.Plan.Time[first]) return false;

        Mark before = _draft.Mark();
        int[] displaced = Displaced(closure, present, shift);
        _events.Clear();
        _events.AddRange(displaced.Select(m => _at.Members[m].First).Prepend(first));
        _shop.Aim(closure, shift);
        _shop.Timing.HoldClosures(false);
        bool fits = _shop.TakeOut(_events);
        if (!Finish(before, fits && PutBack(false, Cost.Unbounded, deadline))) return false;

        // A fresh arrangement seldom beats a polished one, so it gets some polish before it is judged.
        int[] affected = [.. _changedMembers.Where(m => !_at.Members[m].IsClosure)];
        for (int step = 0; step < StepsPerDisplacedTrain * affected.Length && _draft.Cost >= limit && !deadline.HasPassed; step++)
        {
            if (affected[_random.Next(affected.Length)] is var seed && _costs[seed] != default) Reorder(seed, _draft.Cost, deadline);
        }
        if (_draft.Cost < limit) return true;
        Follow(before, undo: true);
        return false;
    }

    private bool Chance(double share) => _random.NextDouble() < share;

    private long Advance(Member member)
    {
        int departure = member.First + 1 + 2 * _random.Next((member.End - member.First) / 2);
        long most = _at.Planned[departure] - _at.Earliest[departure], minute = 60 * _at.Clearance;
        return Math.Min(most, minute * (1 + _random.NextInt64(most / minute + 1)));
    }

    private long OtherStart(int closure, long present)
    {
        if (!_starts.TryGetValue(closure, out long[]? ranked)) _starts[closure] = ranked = ClosureStarts.Ranked(_at, closure);
        return Chance(0.5)
            ? ranked[(int)(ranked.Length * Math.Pow(_random.NextDouble(), 2))]
            : ranked.OrderBy(shift => Math.Abs(shift - present)).ElementAt(_random.Next(Math.Min(ranked.Length, 6)));
    }

    /// <summary>The trains that, as planned or as they run now, meet the closure at one of two starts but not at the other.</summary>
    private int[] Displaced(int closure, long present, long shift)
    {
        long[] time = _draft.Plan.Time;
        return [.. (from block in Enumerable.Range(_at.Members[closure].First, _at.Members[closure].End - _at.Members[closure].First)
                    from use in _at.ResourceOf[block]?.Uses ?? []
                    where Meets(_at.Planned, use, block, present) != Meets(_at.Planned, use, block, shift) || Meets(time, use, block, present) != Meets(time, use, block, shift)
                    orderby _at.Planned[use]
                    select _at.MemberOf[use]).Distinct()];

        bool Meets(long[] times, int use, int block, long by) => times[use] < _at.Planned[block + 1] + by && _at.Planned[block] + by < times[use + 1] + _at.Tail(use);
    }

    private bool PutBack(bool together, Cost limit, Deadline deadline)
    {
        Policy policy = _shop.Guided with { Patience = 20, Effort = 0 };
        long t0 = Knobs.Now;
        bool ok = _shop.Descent.Run(policy, limit, deadline);
        Knobs.Add("b guided", t0, ok ? 1 : 0);
        if (!ok) return false;

        long effort = (long)(together ? Knobs.JointEffort : Knobs.Effort);
        policy = policy with { FreesPushed = Chance(Knobs.Pushed), Patience = limit == Cost.Unbounded ? 10 * effort : effort, Effort = effort, Noise = Knobs.Noise * _random.NextDouble() };
        bool yielding = Chance(Knobs.Yield) || limit == Cost.Unbounded;
        if (Knobs.Log < 0) _tag = $"pushed={policy.FreesPushed} yield={yielding && !together}";
        foreach (int from in _events)
        {
            int member = _at.MemberOf[from];
            if (_shop.Timing.OpenOmission(member) is >= 0 && Chance(0.1)) ForceOmission(member);
            if (!_shop.Show(from)) return false;
            if (together) continue;
            if (from >= _at.FirstBlock) _shop.Timing.HoldClosures(false);
            if (!_shop.Descent.Run(policy with { Yielding = yielding && from < _at.FirstBlock ? member : -1 }, limit, deadline)) return false;
            if (from >= _at.FirstBlock) _shop.Timing.HoldClosures(true);
        }
        return !together || _shop.Descent.Run(policy, limit, deadline);
    }

    /// <summary>A descent tries to keep a train first, and may run out of effort before it tries leaving it out.</summary>
    private void ForceOmission(int member)
    {
        int[] omissions = _at.Members[member].Omissions;
        int chosen = omissions[_random.Next(omissions.Length)];
        while (_shop.Timing.OpenOmission(member) is >= 0 and var omission) _draft.SetOmission(omission, omission == chosen);
    }

    private bool Finish(Mark before, bool succeeded)
    {
        _shop.CloseOrders(_events);
        if (succeeded) Follow(before, undo: false);
        else _draft.Undo(before);
        return succeeded;
    }

    /// <summary>Brings the guide and the members' costs in line with the changes since a mark, or with their undoing.</summary>
    private void Follow(Mark mark, bool undo)
    {
        _changed.Clear();
        _draft.ForEachChange(mark, _changed.Add);
        if (undo) _draft.Undo(mark);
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
            if (_at.Members[member].IsClosure) continue;
            Cost cost = _draft.Plan.CostOf(member);
            if (cost == default && _costs[member] != default) Disturbed.Remove(member);
            if (cost != default && _costs[member] == default) Disturbed.Add(member);
            _costs[member] = cost;
        }
    }
}
