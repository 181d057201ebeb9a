namespace Railgap.Rescheduling.Search;

/// <summary>Picks a few trains that get in each other's way.</summary>
internal sealed class Neighbours(Workshop shop)
{
    private static readonly Model.Duration Margin = Model.Duration.FromMinutes(15);

    private readonly Instance _at = shop.At;
    private readonly Plan _plan = shop.Draft.Plan;
    private readonly Random _random = shop.Random;
    private readonly ClashFinder _finder = new(shop.Draft.Plan);
    private readonly List<int> _spots = [];

    /// <summary>Up to <paramref name="count"/> members, each with an event near the trouble that brought it in.</summary>
    public void Around(int seed, int count, List<int> events)
    {
        events.Clear();
        events.Add(Spot(seed));
        for (int tries = 0; events.Count < count && tries < 4 * count; tries++)
        {
            int from = events[_random.Next(2) == 0 ? 0 : _random.Next(events.Count)];
            int other = _random.Next(3) switch
            {
                0 => Partner(_at.MemberOf[from]),
                1 => Nearby(from),
                _ => Nearby(Spot(_at.MemberOf[from])),
            };
            if (other >= 0 && other < _at.FirstBlock && !events.Exists(e => _at.MemberOf[e] == _at.MemberOf[other]))
                events.Add(other);
        }
    }

    /// <summary>An event at which the member loses time or leaves its plan; any of its events if there is none.</summary>
    private int Spot(int member)
    {
        var (first, end, _) = _at.Members[member];
        _spots.Clear();
        for (int e = first + 1; e < end; e += 2)
        {
            long before = e - 2 > first ? _plan.Time[e - 2] - _at.Planned[e - 2] : 0;
            if (_plan.Time[e] - _at.Planned[e] > before || _plan.Tracks[e] != _at.PlannedTracks[e] || !_plan.IsMade(e))
                _spots.Add(e);
        }
        return _spots.Count == 0 || _random.Next(4) == 0
            ? _random.Next(first, end)
            : _spots[_random.Next(_spots.Count)];
    }

    /// <summary>The far end of a precedence that holds this member back, or by which it holds back another.</summary>
    private int Partner(int member)
    {
        PrecedenceGraph graph = shop.Draft.Graph;
        _spots.Clear();
        for (int e = _at.Members[member].First; e < _at.Members[member].End; e++)
        {
            for (int a = graph.FirstIn[e]; a != 0; a = graph[a].NextIn)
            {
                if (IsTight(graph[a]))
                    _spots.Add(graph[a].From);
            }
            for (int a = graph.FirstOut[e]; a != 0; a = graph[a].NextOut)
            {
                if (IsTight(graph[a]))
                    _spots.Add(graph[a].To);
            }
        }
        return _spots.Count == 0 ? -1 : _spots[_random.Next(_spots.Count)];
    }

    private bool IsTight(in PrecedenceGraph.Arc arc) =>
        !arc.Removed && _plan.Time[arc.From] + arc.Gap == _plan.Time[arc.To];

    /// <summary>A use of the same section near the time at which this one is, was planned, or lies between.</summary>
    private int Nearby(int e)
    {
        int leg = (e & 1) == 1 ? e : e - 1;
        if (leg < 0 || _at.ResourceOf[leg] is null)
            leg += _at.IsLastOfChain(e) ? -2 : 2;
        if (leg < 0 || leg >= _at.FirstBlock || _at.ResourceOf[leg] is not { } section)
            return -1;
        long delay = Math.Max(0, _plan.Time[leg] - _at.Planned[leg]);
        long moment = _plan.Time[leg] - (_random.Next(2) == 0 ? 0 : _random.NextInt64(delay + 1));
        long reach = (_at.Units(Margin) + _at.Planned[leg + 1] - _at.Planned[leg]) * (1 + _random.Next(3));
        var (from, to) = _finder.Nearby(leg, section, moment - reach, moment + reach);
        _spots.Clear();
        foreach (int use in section.Uses.AsSpan(from..to))
        {
            if (use != leg && Math.Abs(_plan.Time[use] - moment) <= reach)
                _spots.Add(use);
        }
        return _spots.Count == 0 ? -1 : _spots[_random.Next(_spots.Count)];
    }
}
