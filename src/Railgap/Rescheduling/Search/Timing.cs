namespace Railgap.Rescheduling.Search;

/// <summary>Keeps a draft's events at the earliest times that its floors, chains and precedences allow.</summary>
internal sealed class Timing(Draft draft)
{
    private readonly Instance _at = draft.Plan.At;
    private readonly long[] _time = draft.Plan.Time;
    private readonly PrecedenceGraph _graph = draft.Graph;
    private readonly Queue<int> _queue = new();
    private readonly bool[] _queued = new bool[draft.Plan.At.EventCount];
    private readonly List<int> _loose = [];
    private readonly long[] _closureLimit = Array.ConvertAll(draft.Plan.At.ClosureStart, _ => Instance.Never);
    private int _source;
    private long _ceiling;

    /// <summary>Stops closures from being pushed past where they are now, or lets them again. Pushing one costs nothing at first, so a greedy choice always would.</summary>
    public void HoldClosures(bool hold)
    {
        foreach (var (closure, start) in _at.ClosureStart.Index())
            _closureLimit[closure] = hold ? _time[start] - _at.Planned[start] : Instance.Never;
    }

    /// <summary>Adds a precedence. False if it closes a cycle, breaks a limit, or takes the delay beyond <paramref name="ceiling"/>; then undo.</summary>
    public bool Require(Precedence precedence, long ceiling = long.MaxValue)
    {
        draft.AddArc(precedence);
        return Enforce(precedence, ceiling);
    }

    /// <summary>Pushes what a precedence holds back, where the chain or graph already has it.</summary>
    public bool Enforce(Precedence precedence, long ceiling = long.MaxValue)
    {
        (_source, _ceiling) = (precedence.From, ceiling);
        return Spread(Raise(precedence.To, _time[precedence.From] + precedence.Gap));
    }

    /// <summary>Brings a member in line with its own floors and limits.</summary>
    public bool Settle(int member)
    {
        (_source, _ceiling) = (-1, long.MaxValue);
        bool fits = true;
        for (int e = _at.Members[member].First; e < _at.Members[member].End && fits; e++)
        {
            fits =
                draft.Least[e] <= draft.Most[e]
                && (_time[e] <= _at.Latest[e] || !draft.Plan.Happens(e))
                && Raise(e, draft.Floor[e]);
            Enqueue(e);
        }
        return Spread(fits);
    }

    /// <summary>Removes the precedences of a member's events from <paramref name="from"/> on. <see cref="FallBack"/> must follow.</summary>
    public void Detach(int from)
    {
        for (int e = from, end = _at.Members[_at.MemberOf[from]].End; e < end; e++)
        {
            Loosen(e);
            for (int a = _graph.FirstIn[e]; a != 0; a = _graph[a].NextIn)
            {
                if (!_graph[a].Removed)
                    draft.RemoveArc(a);
            }
            for (int a = _graph.FirstOut[e]; a != 0; a = _graph[a].NextOut)
            {
                if (_graph[a].Removed)
                    continue;
                draft.RemoveArc(a);
                if (_time[e] + _graph[a].Gap == _time[_graph[a].To])
                    Loosen(_graph[a].To);
            }
        }
    }

    /// <summary>Marks an event whose time may no longer be needed.</summary>
    public void Loosen(int e)
    {
        if (_queued[e] || _time[e] <= draft.Floor[e])
            return;
        _queued[e] = true;
        _loose.Add(e);
    }

    /// <summary>Drops the loosened events, and all that they alone held back, to their floors. <see cref="Recover"/> must follow.</summary>
    public void FallBack()
    {
        for (int i = 0; i < _loose.Count; i++)
        {
            int e = _loose[i];
            if (!_at.IsLastOfChain(e) && _time[e] + draft.Least[e] == _time[e + 1])
                Loosen(e + 1);
            if (e > 0 && _time[e] - draft.Most[e - 1] == _time[e - 1])
                Loosen(e - 1);
            for (int a = _graph.FirstOut[e]; a != 0; a = _graph[a].NextOut)
            {
                if (!_graph[a].Removed && _time[e] + _graph[a].Gap == _time[_graph[a].To])
                    Loosen(_graph[a].To);
            }
        }
        // In the order of their old times most events get their final time at the first attempt.
        _loose.Sort((a, b) => _time[a] != _time[b] ? _time[a].CompareTo(_time[b]) : a - b);
        foreach (int e in _loose)
            draft.SetTime(e, draft.Floor[e]);
    }

    /// <summary>Lifts the fallen events as far as the remaining precedences demand.</summary>
    public bool Recover()
    {
        (_source, _ceiling) = (-1, long.MaxValue);
        bool fits = true;
        foreach (int e in _loose)
        {
            _queue.Enqueue(e);
            if (!IsSettled(_at.MemberOf[e]))
                continue;
            long time = Math.Max(
                e > 0 ? _time[e - 1] + draft.Least[e - 1] : 0,
                _at.IsLastOfChain(e) ? 0 : _time[e + 1] - draft.Most[e]
            );
            for (int a = _graph.FirstIn[e]; a != 0; a = _graph[a].NextIn)
            {
                if (!_graph[a].Removed)
                    time = Math.Max(time, _time[_graph[a].From] + _graph[a].Gap);
            }
            fits = fits && Raise(e, time);
        }
        _loose.Clear();
        return Spread(fits);
    }

    /// <summary>Nothing pushes a member until its omissions are decided, since leaving a part out would undo the push.</summary>
    public bool IsSettled(int member) => OpenOmission(member) < 0;

    /// <summary>The member's first undecided omission, or -1.</summary>
    public int OpenOmission(int member)
    {
        foreach (int omission in _at.Members[member].Omissions)
        {
            if (!draft.Decided[omission])
                return omission;
            if (draft.Plan.Omitted[omission] && _at.Omissions[omission].Cancels)
                break;
        }
        return -1;
    }

    private bool Raise(int e, long time)
    {
        if (time <= _time[e])
            return true;
        if (
            e == _source
            || time > _at.Latest[e]
            || (e >= _at.FirstBlock && time - _at.Planned[e] > _closureLimit[_at.OwnerOf[e]])
        )
            return false;
        draft.SetTime(e, time);
        Enqueue(e);
        return true;
    }

    private void Enqueue(int e)
    {
        if (_queued[e])
            return;
        _queued[e] = true;
        _queue.Enqueue(e);
    }

    private bool Spread(bool fits)
    {
        long[] least = draft.Least,
            most = draft.Most;
        while (_queue.TryDequeue(out int e))
        {
            _queued[e] = false;
            if (!fits || (_source < 0 && !IsSettled(_at.MemberOf[e])))
                continue;
            long time = _time[e];
            fits =
                (least[e] < -Instance.Never / 2 || Raise(e + 1, time + least[e]))
                && (e == 0 || Raise(e - 1, time - most[e - 1]))
                && draft.Cost.Delay <= _ceiling;
            for (int a = _graph.FirstOut[e]; a != 0 && fits; a = _graph[a].NextOut)
            {
                ref PrecedenceGraph.Arc arc = ref _graph[a];
                fits = arc.Removed || Raise(arc.To, time + arc.Gap);
            }
        }
        return fits;
    }
}
