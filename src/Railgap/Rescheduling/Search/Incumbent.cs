namespace Railgap.Rescheduling.Search;

/// <summary>
/// The best plan that any thread has found. An offered plan is taken piece by piece: each set of trains that can be
/// swapped in without a clash is kept if it is cheaper, so gains at different works add up.
/// </summary>
internal sealed class Incumbent(Instance at, Action improved)
{
    private readonly Lock _lock = new();
    private readonly Plan _best = new(at),
        _replaced = new(at);
    private readonly List<int> _swapped = [],
        _parties = [];
    private Cost _cost = Cost.Unbounded;
    private int _offers;

    public Cost Cost
    {
        get
        {
            lock (_lock)
                return _cost;
        }
    }

    public bool Exists => Cost < Cost.Unbounded;

    public Plan? Copy()
    {
        lock (_lock)
            return Exists ? _best.Copy() : null;
    }

    /// <param name="donor">Stays unchanged.</param>
    /// <param name="isValid">False for a plan that has clashes between its parts.</param>
    public void Offer(Plan donor, bool isValid)
    {
        lock (_lock)
        {
            Cost before = _cost;
            int[] differing = [.. Enumerable.Range(0, at.Members.Length).Where(m => !_best.Agrees(donor, m))];
            if (Exists)
                TakePieces(donor, differing);
            if (isValid && (!Exists || donor.CostOf(differing) < _best.CostOf(differing)))
            {
                foreach (int member in differing)
                    _best.Take(donor, member);
                _cost = _best.TotalCost();
            }
            if (++_offers % 16 == 0)
                _best.MeasureReach();
            if (_cost >= before)
                return;
        }
        improved();
    }

    private void TakePieces(Plan donor, int[] differing)
    {
        var finder = new ClashFinder(_best);
        HashSet<int> tried = [];
        foreach (int seed in differing.Where(m => !tried.Contains(m) && donor.CostOf(m) < _best.CostOf(m)))
        {
            _swapped.Clear();
            Swap(donor, seed);
            Cost rise = Grow(donor, finder) ? _best.CostOf(_swapped) - _replaced.CostOf(_swapped) : Cost.Unbounded;
            if (rise < default(Cost))
                _cost += rise;
            else
                _swapped.ForEach(member => _best.Take(_replaced, member));
            tried.UnionWith(_swapped);
        }
    }

    private void Swap(Plan donor, int member)
    {
        _replaced.Take(_best, member);
        _best.Take(donor, member);
        _swapped.Add(member);
    }

    /// <summary>Swaps in whoever clashes with the swapped members. False if a clash is the donor's own.</summary>
    private bool Grow(Plan donor, ClashFinder finder)
    {
        for (int i = 0; i < _swapped.Count; i++)
        {
            for (int e = at.Members[_swapped[i]].First; e < at.Members[_swapped[i]].End; e++)
            {
                while (finder.Find(e, out Clash clash))
                {
                    int count = _swapped.Count;
                    finder.Parties(clash, _parties);
                    foreach (int party in _parties)
                    {
                        if (!_best.Agrees(donor, at.MemberOf[party]))
                            Swap(donor, at.MemberOf[party]);
                    }
                    if (count == _swapped.Count)
                        return false;
                }
            }
        }
        return true;
    }
}
