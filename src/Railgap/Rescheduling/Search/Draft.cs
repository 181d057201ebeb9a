using System.Runtime.CompilerServices;

namespace Railgap.Rescheduling.Search;

/// <summary>
/// A plan under construction, in which every change can be undone. It keeps its cost, and for each member the first
/// event that has changed since it was last found free of clashes, so that work follows the changes.
/// </summary>
internal sealed class Draft
{
    private readonly Instance _at;
    private readonly long[] _time;
    private readonly int[] _pendingSlot;
    private Entry[] _trail = new Entry[4096];
    private int _length;
    private long _delay,
        _untidiness;

    /// <summary>The planned timetable with every member hidden.</summary>
    public Draft(Instance at)
    {
        _at = at;
        Plan = new Plan(at);
        _time = Plan.Time;
        Graph = new PrecedenceGraph(at.EventCount);
        Floor = [.. at.Planned];
        Least = [.. at.Least];
        Most = [.. at.Most];
        Locks = new Locks[at.EventCount];
        Decided = new bool[at.Omissions.Length];
        Unchecked = Array.ConvertAll(at.Members, member => member.End);
        _pendingSlot = new int[at.Members.Length];
        Array.Fill(Plan.Absence, Absence.Hidden);
    }

    private enum Field : byte
    {
        Time,
        Reach,
        Floor,
        Tracks,
        ExtraRun,
        Locks,
        Hidden,
        Omission,
        Unchecked,
        ArcAdded,
        ArcRemoved,
    }

    public Plan Plan { get; }

    public PrecedenceGraph Graph { get; }

    public Cost Cost => new(_delay, _untidiness);

    /// <summary>The time each event takes when nothing holds it back: its planned one, unless the search tries another.</summary>
    public long[] Floor { get; }

    /// <summary><see cref="Plan.Least"/> and <see cref="Plan.Most"/>, kept at hand for propagation.</summary>
    public long[] Least { get; }

    public long[] Most { get; }

    public Locks[] Locks { get; }

    /// <summary>Whether each omission has been taken or ruled out.</summary>
    public bool[] Decided { get; }

    /// <summary>Each member's first event that may clash; its end if none.</summary>
    public int[] Unchecked { get; }

    /// <summary>The members with unchecked events.</summary>
    public List<int> Pending { get; } = [];

    public Mark Mark() => new(_length, Cost);

    /// <summary>Makes the changes so far final.</summary>
    public void Commit() => _length = 0;

    /// <summary>Calls back with each event whose time, track or omission changed since the mark, some more than once.</summary>
    public void ForEachChange(Mark mark, Action<int> changed)
    {
        for (int i = mark.Length; i < _length; i++)
        {
            if (_trail[i].Field is Field.Time or Field.Tracks or Field.Hidden)
                changed(_trail[i].Index);
            else if (_trail[i].Field == Field.Omission)
                changed(_at.Members[_at.Omissions[_trail[i].Index].Member].First);
        }
    }

    public void SetTime(int e, long time)
    {
        long old = _time[e];
        Record(Field.Time, e, old);
        _time[e] = time;
        int member = _at.MemberOf[e];
        if (e >= _at.FirstBlock)
        {
            if (_at.IsFirstOfChain(e))
                _untidiness += time - old;
        }
        else
        {
            if ((e & 1) == 1 && Plan.IsMade(e - 1))
                _delay += _at.Weight[e] * (Math.Abs(time - _at.Planned[e]) - Math.Abs(old - _at.Planned[e]));
            if (e > 0 && _at.ResourceOf[e - 1] is { Index: var r } && time - _at.Planned[e - 1] > Plan.LateReach[r])
            {
                Record(Field.Reach, r, Plan.LateReach[r]);
                Plan.LateReach[r] = time - _at.Planned[e - 1];
            }
        }
        if (e <= Unchecked[member])
            SetUnchecked(member, Math.Max(e - 1, _at.Members[member].First));
    }

    public void SetFloor(int e, long floor)
    {
        if (Floor[e] == floor)
            return;
        Record(Field.Floor, e, Floor[e]);
        Floor[e] = floor;
    }

    /// <summary>Puts a leg, and those coupled to it, on a track.</summary>
    public void SetTrack(int leg, ulong track)
    {
        if (Plan.Tracks[leg] == track)
            return;
        foreach (int e in _at.Mates(leg))
        {
            if (Plan.IsMade(e))
                _untidiness +=
                    Cost.Change
                    * ((track != _at.PlannedTracks[e] ? 1 : 0) - (Plan.Tracks[e] != _at.PlannedTracks[e] ? 1 : 0));
            Record(Field.Tracks, e, (long)Plan.Tracks[e]);
            Plan.Tracks[e] = track;
            Recheck(e);
        }
    }

    public void SetExtraRun(int leg, long extra)
    {
        if (Plan.ExtraRun[leg] == extra)
            return;
        Record(Field.ExtraRun, leg, Plan.ExtraRun[leg]);
        Plan.ExtraRun[leg] = extra;
        (Least[leg], Most[leg]) = (Plan.Least(leg), Plan.Most(leg));
        Recheck(leg);
    }

    public void SetLocks(int e, Locks locks)
    {
        if (Locks[e] == locks)
            return;
        Record(Field.Locks, e, (long)Locks[e]);
        Locks[e] = locks;
    }

    /// <summary>Hides or shows a member's events from <paramref name="from"/> on.</summary>
    public void SetHidden(int from, bool hidden)
    {
        for (int e = from, end = _at.Members[_at.MemberOf[from]].End; e < end; e++)
        {
            if (((Plan.Absence[e] & Absence.Hidden) != 0) == hidden)
                continue;
            Record(Field.Hidden, e, 0);
            Plan.Absence[e] ^= Absence.Hidden;
        }
        if (!hidden)
            Recheck(from);
    }

    /// <param name="omission">Its index.</param>
    /// <param name="omitted">Null leaves it undecided, with its legs running.</param>
    public void SetOmission(int omission, bool? omitted)
    {
        int member = _at.Omissions[omission].Member;
        Record(Field.Omission, omission, (Decided[omission] ? 1 : 0) | (Plan.Omitted[omission] ? 2 : 0));
        Decided[omission] = omitted is not null;
        if (Plan.Omitted[omission] == (omitted ?? false))
            return;
        Cost others = Cost - Plan.CostOf(member);
        Omit(omission, omitted ?? false);
        (_delay, _untidiness) = others + Plan.CostOf(member);
        Recheck(_at.Members[member].First);
    }

    public void AddArc(Precedence precedence)
    {
        Record(Field.ArcAdded, 0, 0);
        Graph.Push(precedence);
    }

    public void RemoveArc(int arc)
    {
        Record(Field.ArcRemoved, arc, 0);
        Graph[arc].Removed = true;
    }

    public void Recheck(int e)
    {
        if (e < Unchecked[_at.MemberOf[e]])
            SetUnchecked(_at.MemberOf[e], e);
    }

    public void SetUnchecked(int member, int e)
    {
        if (Unchecked[member] == e)
            return;
        Record(Field.Unchecked, member, Unchecked[member]);
        MoveUnchecked(member, e);
    }

    public void Undo(Mark mark)
    {
        while (_length > mark.Length)
        {
            var (field, i, old) = _trail[--_length];
            switch (field)
            {
                case Field.Time:
                    _time[i] = old;
                    break;
                case Field.Reach:
                    Plan.LateReach[i] = old;
                    break;
                case Field.Floor:
                    Floor[i] = old;
                    break;
                case Field.Tracks:
                    Plan.Tracks[i] = (ulong)old;
                    break;
                case Field.Locks:
                    Locks[i] = (Locks)old;
                    break;
                case Field.Hidden:
                    Plan.Absence[i] ^= Absence.Hidden;
                    break;
                case Field.Unchecked:
                    MoveUnchecked(i, (int)old);
                    break;
                case Field.ArcAdded:
                    Graph.Pop();
                    break;
                case Field.ArcRemoved:
                    Graph[i].Removed = false;
                    break;
                case Field.ExtraRun:
                    Plan.ExtraRun[i] = old;
                    (Least[i], Most[i]) = (Plan.Least(i), Plan.Most(i));
                    break;
                case Field.Omission:
                    Decided[i] = (old & 1) != 0;
                    if (Plan.Omitted[i] != old >= 2)
                        Omit(i, old >= 2);
                    break;
            }
        }
        (_delay, _untidiness) = mark.Cost;
    }

    private void Omit(int omission, bool omitted)
    {
        int member = _at.Omissions[omission].Member;
        Plan.Omitted[omission] = omitted;
        Plan.MarkOmitted(member);
        for (int e = _at.Members[member].First; e < _at.Members[member].End; e++)
            (Least[e], Most[e]) = (Plan.Least(e), Plan.Most(e));
    }

    private void MoveUnchecked(int member, int e)
    {
        int end = _at.Members[member].End;
        if (Unchecked[member] == end)
        {
            _pendingSlot[member] = Pending.Count;
            Pending.Add(member);
        }
        else if (e == end)
        {
            int last = Pending[^1];
            Pending[_pendingSlot[last] = _pendingSlot[member]] = last;
            Pending.RemoveAt(Pending.Count - 1);
        }
        Unchecked[member] = e;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Record(Field field, int index, long old)
    {
        if (_length == _trail.Length)
            Array.Resize(ref _trail, 2 * _length);
        _trail[_length++] = new Entry(field, index, old);
    }

    private readonly record struct Entry(Field Field, int Index, long Old);
}

/// <summary>A state of a <see cref="Draft"/> to return to.</summary>
internal readonly record struct Mark(int Length, Cost Cost);

/// <summary>Choices that are closed for the rest of a descent, so that it cannot go round in circles.</summary>
[Flags]
internal enum Locks : byte
{
    None = 0,
    Track = 1,
    Speed = 2,
}
