using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Railgap.Inference.Routing;

namespace Railgap.Inference.Tracks;

/// <summary>
/// Gives a part of one run its best passing times and tracks while all others stay where they are: a shortest path
/// through a few candidate times at each station. A conflict is allowed, at a cost above everything else.
/// </summary>
/// <remarks>An import is over before tiered compilation would get round to these loops, hence the attributes.</remarks>
internal sealed class PassingTimeSearch
{
    private readonly StationTrackUse _stations;
    private readonly InferenceParameters _parameters;
    private readonly int[] _shifts;

    /// <summary>For each station of the part.</summary>
    private readonly PassingPoint[] _points;

    /// <summary>For each section of the part.</summary>
    private readonly SectionNeighbours[] _neighbours;
    private readonly List<int> _times = [];
    private readonly List<EndOrder> _exitOrders = [];

    public PassingTimeSearch(StationTrackUse stations, InferenceParameters parameters)
    {
        (_stations, _parameters) = (stations, parameters);
        _shifts = [.. parameters.Shifts];
        int sections = 2 * parameters.SectionsPerMove + 1;
        _points = [.. Enumerable.Range(0, sections + 1).Select(_ => new PassingPoint())];
        _neighbours = [.. Enumerable.Range(0, sections).Select(_ => new SectionNeighbours(parameters))];
    }

    /// <summary>
    /// The cheapest way found to pass a station at a time: its cost, and the label and track before it.
    /// </summary>
    private record struct TimeLabel(int Time, float Cost, int Previous, int Track);

    /// <summary>The part of its run that a move of one traversal may change.</summary>
    public ReadOnlySpan<SectionTraversal> Around(SectionTraversal traversal)
    {
        SectionTraversal[] run = traversal.Run.Traversals;
        int first = Math.Max(0, traversal.Index - _parameters.SectionsPerMove);
        int last = Math.Min(run.Length - 1, traversal.Index + _parameters.SectionsPerMove);
        return run.AsSpan(first, last - first + 1);
    }

    /// <summary>Re-times a part, but for its two ends. <paramref name="pinned"/> is held to its normal track.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(ReadOnlySpan<SectionTraversal> part, SectionTraversal? pinned)
    {
        OpenWindows(part);
        for (int i = 0; i < part.Length; i++)
            _neighbours[i].Gather(part[i], _points[i].Earliest, _points[i + 1].Latest, part[i] == pinned);
        for (int i = 1; i < part.Length; i++)
            _stations.Gather(part[i], _points[i].Earliest, _points[i].Latest, _points[i].OtherTrains);

        // No label needs to be kept that is dearer than leaving the times as they are.
        float bound = CostAtPresentTimes(part) * 1.001f + 1;
        _points[0].Labels.Clear();
        _points[0].Labels.Add(new TimeLabel(part[0].Entry, 0, 0, 0));
        for (int i = 0; i < part.Length; i++)
        {
            ListCandidates(part, i + 1, bound);
            Advance(part[i], i, bound);
            if (i + 1 < part.Length && _points[i + 1].OtherTrains.Count > 0)
                ChargeFullStation(part[i + 1].From, _points[i + 1]);
        }
        for (int i = part.Length, chosen = 0; i > 0; i--)
        {
            TimeLabel label = _points[i].Labels[chosen];
            chosen = label.Previous;
            part[i - 1].Move(_points[i - 1].Labels[chosen].Time, label.Time, label.Track);
        }
    }

    /// <summary>Bounds each passing time by what the sections before and after it allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OpenWindows(ReadOnlySpan<SectionTraversal> part)
    {
        _points[0].Earliest = _points[0].Latest = part[0].Entry;
        _points[part.Length].Earliest = _points[part.Length].Latest = part[^1].Exit;
        for (int i = 1; i < part.Length; i++)
        {
            _points[i].Earliest = _points[i - 1].Earliest + part[i - 1].Shortest;
            _points[i].Latest = _points[i - 1].Latest + part[i - 1].Longest;
        }
        for (int i = part.Length - 1; i > 0; i--)
        {
            _points[i].Earliest = Math.Max(_points[i].Earliest, _points[i + 1].Earliest - part[i].Longest);
            _points[i].Latest = Math.Min(_points[i].Latest, _points[i + 1].Latest - part[i].Shortest);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float CostAtPresentTimes(ReadOnlySpan<SectionTraversal> part)
    {
        float cost = 0;
        for (int i = 0; i < part.Length; i++)
        {
            var (entry, exit) = (part[i].Entry, part[i].Exit);
            SectionNeighbours neighbours = _neighbours[i];
            cost += part[i].PaceCost(exit - entry);
            cost += neighbours.BestTrack(neighbours.AtEntry(entry), neighbours.AtExit(exit)).Cost;
            if (i > 0 && _stations.IsFull(part[i].From, entry, _points[i].OtherTrains))
                cost += _parameters.FullStationCost;
        }
        return cost;
    }

    /// <summary>The present time, the even one and steps away from it, and those that just clear a neighbour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListCandidates(ReadOnlySpan<SectionTraversal> part, int index, float bound)
    {
        PassingPoint point = _points[index];
        var (earliest, latest) = (point.Earliest, point.Latest);
        _times.Clear();
        _times.Add(earliest);
        if (earliest < latest)
        {
            int even = part[index].EvenEntry;
            _times.AddRange(latest, part[index].Entry);
            AddIfOpen(even);
            foreach (int shift in _shifts)
            {
                AddIfOpen(even - shift);
                AddIfOpen(even + shift);
            }
            _neighbours[index - 1].AddTimes(atExit: true, earliest, latest, _times);
            _neighbours[index].AddTimes(atExit: false, earliest, latest, _times);
            _times.Sort();
        }
        point.Labels.Clear();
        for (int i = 0; i < _times.Count; i++)
        {
            if (i == 0 || _times[i] != _times[i - 1])
                point.Labels.Add(new TimeLabel(_times[i], bound, 0, 0));
        }

        void AddIfOpen(int time)
        {
            if (time > earliest && time < latest)
                _times.Add(time);
        }
    }

    /// <summary>Extends the labels at a section's entry to those at its exit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(SectionTraversal traversal, int index, float bound)
    {
        SectionNeighbours neighbours = _neighbours[index];
        ReadOnlySpan<TimeLabel> entries = CollectionsMarshal.AsSpan(_points[index].Labels);
        Span<TimeLabel> exits = CollectionsMarshal.AsSpan(_points[index + 1].Labels);
        CollectionsMarshal.SetCount(_exitOrders, exits.Length);
        Span<EndOrder> exitOrders = CollectionsMarshal.AsSpan(_exitOrders);
        for (int to = 0; to < exits.Length; to++)
            exitOrders[to] = neighbours.AtExit(exits[to].Time);

        var (shortest, longest) = (traversal.Shortest, traversal.Longest);
        var (even, paceWeight) = (traversal.EvenSeconds, traversal.PaceWeight);
        int firstExit = 0;
        for (int from = 0; from < entries.Length; from++)
        {
            TimeLabel entry = entries[from];
            if (entry.Cost >= bound)
                continue;
            while (firstExit < exits.Length && exits[firstExit].Time - entry.Time < shortest)
                firstExit++;
            EndOrder entryOrder = neighbours.AtEntry(entry.Time);
            for (int to = firstExit; to < exits.Length && exits[to].Time - entry.Time <= longest; to++)
            {
                float change = exits[to].Time - entry.Time - even;
                float timed = entry.Cost + change * change * paceWeight;
                if (timed >= exits[to].Cost)
                    continue;
                var (track, cost) = neighbours.BestTrack(entryOrder, exitOrders[to]);
                if (timed + cost < exits[to].Cost)
                    exits[to] = new TimeLabel(exits[to].Time, timed + cost, from, track);
            }
        }
    }

    private void ChargeFullStation(int station, PassingPoint point)
    {
        foreach (ref TimeLabel label in CollectionsMarshal.AsSpan(point.Labels))
        {
            if (_stations.IsFull(station, label.Time, point.OtherTrains))
                label.Cost += _parameters.FullStationCost;
        }
    }

    /// <summary>A station of the part that is being placed.</summary>
    private sealed class PassingPoint
    {
        public int Earliest { get; set; }

        public int Latest { get; set; }

        /// <summary>In order of time.</summary>
        public List<TimeLabel> Labels { get; } = [];

        /// <summary>The other trains in the station, if its capacity is known.</summary>
        public List<(int Arrival, int Departure)> OtherTrains { get; } = [];
    }
}
