namespace Railgap.Rescheduling.Search;

/// <summary>Finds what one event of a plan clashes with, looking only at uses that are planned near it.</summary>
internal sealed class ClashFinder(Plan plan)
{
    private readonly Instance _at = plan.At;
    private readonly long[] _time = plan.Time;
    private readonly Absence[] _absence = plan.Absence;
    private readonly List<(int Use, long Start, long End)> _near = [];

    /// <summary>After a <see cref="ClashKind.Crowd"/> is found: one more hold than the station has tracks, all at one moment.</summary>
    public List<int> Crowd { get; } = [];

    public bool Find(int e, out Clash clash)
    {
        clash = new Clash(ClashKind.Limit, e, e);
        if ((_absence[e] & Absence.Hidden) != 0 || !plan.Happens(e))
            return false;
        if (_time[e] > _at.Latest[e])
            return true;
        if (!_at.IsLastOfChain(e) && _time[e + 1] - _time[e] is var gap && (gap < plan.Least(e) || gap > plan.Most(e)))
            return true;
        if (_at.LinksAt[e] is { } links)
        {
            for (int i = 0; i < links.Length; i++)
            {
                Link link = links[i];
                clash = new Clash(ClashKind.Link, e, i);
                if (
                    _time[link.From] + link.Gap > _time[link.To]
                    && ((_absence[link.From] | _absence[link.To]) & Absence.Hidden) == 0
                    && plan.Applies(link)
                )
                    return true;
            }
        }
        if (_absence[e] != 0 || _at.ResourceOf[e] is not { } resource)
            return false;
        return resource.Capacity > 0 ? InStation(e, resource, out clash) : OnTrack(e, resource, out clash);
    }

    /// <summary>The first clash of each of a member's events.</summary>
    public IEnumerable<Clash> All(int member)
    {
        for (int e = _at.Members[member].First; e < _at.Members[member].End; e++)
        {
            if (Find(e, out Clash clash))
                yield return clash;
        }
    }

    /// <summary>The events that take part in the clash that was found last.</summary>
    public void Parties(Clash clash, List<int> events)
    {
        events.Clear();
        if (clash.Kind == ClashKind.Crowd)
            events.AddRange(Crowd);
        else if (clash.Kind == ClashKind.Link)
            events.AddRange(_at.LinksAt[clash.Use]![clash.Other].From, _at.LinksAt[clash.Use]![clash.Other].To);
        else if (clash.Kind == ClashKind.TooSlow)
            events.AddRange([clash.Use, .. _at.ResourceOf[clash.Use]!.Blocks.Where(block => _at.ExtraRun[block] > 0)]);
        else
            events.AddRange(clash.Use, clash.Other);
    }

    /// <summary>The extra running time that the leg owes at its present times, and the block that demands it.</summary>
    public (long Extra, int Block) Restriction(int leg)
    {
        (long Extra, int Block) worst = (0, leg);
        foreach (int block in _at.ResourceOf[leg]!.Blocks)
        {
            if (_at.ExtraRun[block] > worst.Extra && _absence[block] == 0 && Overlap(leg, block))
                worst = (_at.ExtraRun[block], block);
        }
        return worst;
    }

    /// <summary>A hold together with those of the trains coupled to it.</summary>
    public (int Use, long Start, long End) Berth(int hold)
    {
        (int Use, long Start, long End) berth = (hold, _time[hold], _time[hold + 1] + _at.Tail(hold));
        for (int mate = _at.Mate[hold]; mate != hold; mate = _at.Mate[mate])
        {
            if (_absence[mate] == 0)
                berth = (
                    Math.Min(berth.Use, mate),
                    Math.Min(berth.Start, _time[mate]),
                    Math.Max(berth.End, _time[mate + 1] + _at.Clearance)
                );
        }
        return berth;
    }

    /// <summary>The positions in <see cref="Resource.Uses"/> of all uses that may lie within the given times.</summary>
    public (int From, int To) Nearby(int e, Resource resource, long start, long end)
    {
        long[] starts = resource.PlannedStarts;
        long low = start - plan.LateReach[resource.Index] - _at.Clearance,
            high = end + resource.EarlyReach;
        int from = e < _at.FirstBlock ? _at.Position[e] : Array.BinarySearch(starts, low);
        if (from < 0)
            from = ~from;
        int to = from;
        while (from > 0 && starts[from - 1] >= low)
            from--;
        while (to < starts.Length && starts[to] <= high)
            to++;
        return (from, to);
    }

    /// <summary>A train never gets in its own way, unless it is there as part of a coupled movement.</summary>
    public bool SameTrain(int a, int b) =>
        _at.OwnerOf[a] == _at.OwnerOf[b]
        && a < _at.FirstBlock
        && b < _at.FirstBlock
        && _at.Mate[a] == a
        && _at.Mate[b] == b;

    private bool Overlap(int a, int b) => _time[a] < _time[b + 1] && _time[b] < _time[a + 1];

    private bool OnTrack(int e, Resource section, out Clash clash)
    {
        ulong[] tracks = plan.Tracks;
        foreach (int block in section.Blocks)
        {
            clash = new Clash(ClashKind.Track, e, block);
            if (block != e && (tracks[block] & tracks[e]) != 0 && _absence[block] == 0 && Overlap(e, block))
                return true;
        }

        bool isLeg = e < _at.FirstBlock,
            spaced = isLeg && section.Headway >= 0;
        long start = _time[e],
            end = _time[e + 1],
            headway = spaced ? section.Headway : 0;
        var (from, to) = Nearby(e, section, start - headway, end + headway);
        int[] uses = section.Uses;
        for (int i = from; i < to; i++)
        {
            int other = uses[i];
            long entry = _time[other] - start,
                exit = _time[other + 1] - end;
            if (
                entry >= end - start + headway
                || exit <= start - end - headway
                || (tracks[other] & tracks[e]) == 0
                || _absence[other] != 0
                || other == e
            )
                continue;
            bool clashes =
                spaced && _at.Forward[other] == _at.Forward[e]
                    ? Math.Min(entry, exit) < headway && Math.Max(entry, exit) > -headway
                    : Overlap(e, other);
            if (!clashes || SameTrain(e, other))
                continue;
            clash = new Clash(ClashKind.Track, e, other);
            return true;
        }

        clash = default;
        if (!section.HasSpeedRestriction)
            return false;
        if (isLeg)
            return AtWrongSpeed(e, out clash);
        foreach (int leg in uses)
        {
            if (_absence[leg] == 0 && (plan.ExtraRun[leg] > 0 || Overlap(e, leg)) && AtWrongSpeed(leg, out clash))
                return true;
        }
        return false;
    }

    private bool AtWrongSpeed(int leg, out Clash clash)
    {
        var (extra, block) = Restriction(leg);
        clash = new Clash(extra > plan.ExtraRun[leg] ? ClashKind.TooFast : ClashKind.TooSlow, leg, block);
        return extra != plan.ExtraRun[leg];
    }

    private bool InStation(int e, Resource station, out Clash clash)
    {
        clash = new Clash(ClashKind.Crowd, e, e);
        var own = Berth(e);
        var (from, to) = Nearby(e, station, own.Start, own.End);
        if (to - from + station.Blocks.Length + (e < _at.FirstBlock ? 0 : 1) <= station.Capacity)
            return false;

        _near.Clear();
        int[] uses = station.Uses;
        long clearance = _at.Clearance;
        for (int i = from; i < to; i++)
        {
            int other = uses[i];
            if (
                _time[other] >= own.End
                || _time[other + 1] + clearance <= own.Start
                || _absence[other] != 0
                || other == e
            )
                continue;
            var berth = Berth(other);
            if (_at.Mate[other] == other || (berth.Use != own.Use && !_near.Contains(berth)))
                _near.Add(berth);
        }
        foreach (int block in station.Blocks)
        {
            if (block != e && _absence[block] == 0 && _time[block] < own.End && _time[block + 1] > own.Start)
                _near.Add(Berth(block));
        }
        if (_near.Count < station.Capacity)
            return false;

        if (CrowdAt(own.Start, own.Use, station.Capacity))
            return true;
        foreach (var other in _near)
        {
            if (other.Start > own.Start && CrowdAt(other.Start, own.Use, station.Capacity))
                return true;
        }
        return false;
    }

    private bool CrowdAt(long moment, int own, int capacity)
    {
        Crowd.Clear();
        Crowd.Add(own);
        foreach (var (use, start, end) in _near)
        {
            if (start > moment || end <= moment)
                continue;
            bool counted = false;
            foreach (int present in Crowd)
                counted |= SameTrain(present, use);
            if (!counted)
                Crowd.Add(use);
            if (Crowd.Count > capacity)
                return true;
        }
        return false;
    }
}
