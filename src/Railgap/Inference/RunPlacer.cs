using System.Numerics;
using System.Runtime.CompilerServices;

namespace Railgap.Inference;

/// <summary>
/// Gives one run its best passing times and tracks while all others stay where they are: a shortest path through
/// a few candidate times at each station. A conflict is allowed, at a cost above everything else.
/// </summary>
/// <param name="isFull">Whether a station with a known capacity has no track left for a run at a time.</param>
internal sealed class RunPlacer(Func<Run, int, int, bool> isFull)
{
    /// <summary>Following trains are kept this far apart where that costs little.</summary>
    private const int EasyHeadway = 120;
    private const double ConflictCost = 10_000,
        CloseCost = 12,
        FullStationCost = 2_000;

    /// <summary>Neighbours are bits of one word. Any beyond that are overlooked here, and found by the caller's own test.</summary>
    private const int MostNeighbours = 64;

    private static readonly int[] Shifts = [10, 20, 35, 60, 90, 130, 180, 260, 400, 600, 900, 1500];

    private readonly List<Step> _steps = [];
    private readonly List<int> _times = [];
    private readonly ulong[] _onTrack = new ulong[TrackFitter.MostTracks + 1];
    private readonly double[] _trackCosts = new double[TrackFitter.MostTracks + 1];

    /// <summary>For each neighbour, whether a time at one end of the section puts the run ahead of it or behind it.</summary>
    private readonly record struct Order(ulong Ahead, ulong Behind, ulong WellAhead, ulong WellBehind);

    private record struct Choice(int Time, double Cost, int Previous, int Track);

    private sealed class Step
    {
        public List<Passage> Neighbours { get; } = [];

        public Choice[] Choices { get; set; } = [];
    }

    /// <summary>Moves the run. <paramref name="pinned"/> is held to its normal track.</summary>
    public void Place(Run run, Passage? pinned = null)
    {
        int count = run.Passages.Length;
        while (_steps.Count <= count)
            _steps.Add(new Step());
        for (int i = 0; i < count; i++)
        {
            Passage passage = run.Passages[i];
            List<Passage> near = _steps[i].Neighbours;
            passage.Line.Near(
                run,
                passage.Earliest,
                passage.Latest,
                Math.Max(EasyHeadway, passage.Line.Headway ?? 0),
                near
            );
            if (near.Count <= MostNeighbours)
                continue;
            near.Sort((a, b) => Math.Abs(a.Entry - passage.Entry).CompareTo(Math.Abs(b.Entry - passage.Entry)));
            near.RemoveRange(MostNeighbours, near.Count - MostNeighbours);
        }

        _steps[0].Choices = [new Choice(run.Times[0], 0, 0, 0)];
        for (int i = 0; i < count; i++)
        {
            _steps[i + 1].Choices = Candidates(run, i + 1);
            Advance(run.Passages[i], run.Passages[i] == pinned, _steps[i], _steps[i + 1].Choices);
            for (int c = 0; i + 1 < count && c < _steps[i + 1].Choices.Length; c++)
            {
                if (isFull(run, run.Stations[i + 1], _steps[i + 1].Choices[c].Time))
                    _steps[i + 1].Choices[c].Cost += FullStationCost;
            }
        }
        for (int i = count, chosen = 0; i > 0; i--)
            (run.Times[i], _, chosen, run.Passages[i - 1].Track) = _steps[i].Choices[chosen];
    }

    /// <summary>The present and the even time, steps away from it, and the times that just clear each neighbour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Choice[] Candidates(Run run, int point)
    {
        var (earliest, latest) = (run.Earliest[point], run.Latest[point]);
        if (earliest == latest)
            return [new Choice(earliest, double.MaxValue, 0, 0)];
        _times.Clear();
        _times.AddRange(earliest, latest, run.Even[point], run.Times[point]);
        foreach (int shift in Shifts)
            _times.AddRange(run.Even[point] - shift, run.Even[point] + shift);
        for (int side = point - 1; side <= point; side++)
        {
            Passage own = run.Passages[side];
            foreach (Passage other in _steps[side].Neighbours)
            {
                int there = other.Forward == own.Forward == (side == point) ? other.Entry : other.Exit;
                if (other.Forward != own.Forward)
                    _times.Add(there);
                else if (own.Line.Headway is { } headway)
                    _times.AddRange(there - headway, there + headway, there - EasyHeadway, there + EasyHeadway);
                else
                    _times.AddRange(other.Entry, other.Exit);
            }
        }
        _times.Sort();
        List<Choice> choices = new(_times.Count);
        foreach (int time in _times)
        {
            if (time >= earliest && time <= latest && (choices.Count == 0 || choices[^1].Time != time))
                choices.Add(new Choice(time, double.MaxValue, 0, 0));
        }
        return [.. choices];
    }

    // An import is over before tiered compilation would get round to these loops.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(Passage passage, bool pinned, Step step, Choice[] exits)
    {
        List<Passage> near = step.Neighbours;
        var (firstTrack, lastTrack) = pinned ? (passage.NormalTrack, passage.NormalTrack) : (1, passage.Line.Tracks);
        for (int track = firstTrack; track <= lastTrack; track++)
            (_onTrack[track], _trackCosts[track]) = (0, passage.TrackCost(track));
        for (int n = 0; n < near.Count; n++)
            _onTrack[near[n].Track] |= 1UL << n;
        var exitOrders = new Order[exits.Length];
        for (int to = 0; to < exits.Length; to++)
            exitOrders[to] = OrderAt(passage, near, exits[to].Time, atExit: true);

        for (int from = 0; from < step.Choices.Length; from++)
        {
            Choice entry = step.Choices[from];
            if (entry.Cost == double.MaxValue)
                continue;
            Order a = OrderAt(passage, near, entry.Time, atExit: false);
            for (int to = 0; to < exits.Length && exits[to].Time - entry.Time <= passage.Longest; to++)
            {
                int seconds = exits[to].Time - entry.Time;
                if (seconds < passage.Shortest)
                    continue;
                double timed = entry.Cost + passage.PaceCost(seconds);
                if (timed >= exits[to].Cost)
                    continue;
                Order b = exitOrders[to];
                ulong clashing = ~((a.Ahead & b.Ahead) | (a.Behind & b.Behind)),
                    close = ~((a.WellAhead & b.WellAhead) | (a.WellBehind & b.WellBehind));
                for (int track = firstTrack; track <= lastTrack; track++)
                {
                    double cost = timed + _trackCosts[track] + ((close & _onTrack[track]) == 0 ? 0 : CloseCost);
                    for (ulong rest = clashing & _onTrack[track]; rest != 0; rest &= rest - 1)
                        cost += ConflictCost * Stubbornness(near[BitOperations.TrailingZeroCount(rest)]);
                    if (cost < exits[to].Cost)
                        exits[to] = new Choice(exits[to].Time, cost, from, track);
                }
            }
        }
    }

    private static int Stubbornness(Passage other) =>
        other.Disputes
        + (
            other.Run.Passages.Length > 1 ? 1
            : other.Line.Tracks > 1 ? 2
            : 100
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Order OrderAt(Passage passage, List<Passage> near, int time, bool atExit)
    {
        ulong ahead = 0,
            behind = 0,
            wellAhead = 0,
            wellBehind = 0;
        for (int n = 0; n < near.Count; n++)
        {
            Passage other = near[n];
            ulong bit = 1UL << n;
            if (other.Forward == passage.Forward && passage.Line.Headway is { } headway)
            {
                int lead = (atExit ? other.Exit : other.Entry) - time;
                if (lead >= headway)
                    ahead |= bit;
                if (-lead >= headway)
                    behind |= bit;
                if (lead >= EasyHeadway)
                    wellAhead |= bit;
                if (-lead >= EasyHeadway)
                    wellBehind |= bit;
                continue;
            }
            if (!atExit || time <= other.Entry)
                ahead |= bit;
            if (atExit || time >= other.Exit)
                behind |= bit;
            wellAhead |= bit;
        }
        return new Order(ahead, behind, wellAhead, wellBehind);
    }
}
