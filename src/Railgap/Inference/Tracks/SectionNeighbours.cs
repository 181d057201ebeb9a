using System.Numerics;
using System.Runtime.CompilerServices;
using Railgap.Inference.Routing;
using Railgap.Model;

namespace Railgap.Inference.Tracks;

/// <summary>The trains that one traversal may meet while it is re-timed, and what each of its choices costs.</summary>
internal sealed class SectionNeighbours(InferenceParameters parameters)
{
    /// <summary>
    /// Neighbours are bits of one word. Any beyond are overlooked here, and found by the caller's test.
    /// </summary>
    public const int Most = 64;

    private readonly List<SectionTraversal> _near = [];
    private readonly float[] _displacementCosts = new float[Most];
    private readonly ulong[] _onTrack = new ulong[Section.MostTracks + 1];
    private readonly float[] _trackCosts = new float[Section.MostTracks + 1];
    private readonly (ClearanceLimits Required, ClearanceLimits Comfortable) _entry = (new(), new()),
        _exit = (new(), new());
    private int _firstTrack,
        _lastTrack;

    /// <summary>Takes the trains around a span. A pinned traversal may use only its normal track.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(SectionTraversal own, int earliest, int latest, bool isPinned)
    {
        SectionTraffic traffic = own.Traffic;
        (_firstTrack, _lastTrack) = isPinned ? (own.NormalTrack, own.NormalTrack) : (1, traffic.Tracks);
        for (int track = _firstTrack; track <= _lastTrack; track++)
        {
            _onTrack[track] = 0;
            _trackCosts[track] = own.TrackCost(track);
        }

        int reach = traffic.Comfortable.Widest;
        traffic.Near(own.Run, earliest - reach, latest + reach, _near);
        if (_near.Count > Most)
            KeepNearest(own.Entry);
        for (int neighbour = 0; neighbour < _near.Count; neighbour++)
        {
            SectionTraversal other = _near[neighbour];
            _onTrack[other.Track] |= 1UL << neighbour;
            _displacementCosts[neighbour] = parameters.ConflictCost * (other.Disputes + DisplacementFactor(other));
            SetLimits(neighbour, own, traffic.Required, _entry.Required, _exit.Required);
            SetLimits(neighbour, own, traffic.Comfortable, _entry.Comfortable, _exit.Comfortable);
        }
    }

    /// <summary>Adds the times within a span, at one end of the section, that just clear a neighbour.</summary>
    public void AddTimes(bool atExit, int earliest, int latest, List<int> times)
    {
        var limits = atExit ? _exit : _entry;
        limits.Required.AddTimes(_near.Count, earliest, latest, times);
        limits.Comfortable.AddTimes(_near.Count, earliest, latest, times);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EndOrder AtEntry(int time) =>
        new(_entry.Required.At(time, _near.Count), _entry.Comfortable.At(time, _near.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EndOrder AtExit(int time) =>
        new(_exit.Required.At(time, _near.Count), _exit.Comfortable.At(time, _near.Count));

    /// <summary>
    /// The cheapest track between an entry and an exit, with its cost and that of the trains in the way.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Track, float Cost) BestTrack(in EndOrder entry, in EndOrder exit)
    {
        ulong clashing = entry.Required.Clashes(exit.Required);
        ulong close = entry.Comfortable.Clashes(exit.Comfortable);
        (int Track, float Cost) best = (0, float.MaxValue);
        for (int track = _firstTrack; track <= _lastTrack; track++)
        {
            float cost = _trackCosts[track] + ((close & _onTrack[track]) == 0 ? 0 : parameters.CloseCost);
            for (ulong rest = clashing & _onTrack[track]; rest != 0; rest &= rest - 1)
                cost += _displacementCosts[BitOperations.TrailingZeroCount(rest)];
            if (cost < best.Cost)
                best = (track, cost);
        }
        return best;
    }

    private void KeepNearest(int time)
    {
        _near.Sort((a, b) => Math.Abs(a.Entry - time).CompareTo(Math.Abs(b.Entry - time)));
        _near.RemoveRange(Most, _near.Count - Most);
    }

    private int DisplacementFactor(SectionTraversal other)
    {
        if (other.Run.Traversals.Length > 1)
            return 1;
        var factors = parameters.DisplacementFactor;
        return other.Traffic.Tracks > 1 ? factors.FixedTimes : factors.Immovable;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetLimits(
        int neighbour,
        SectionTraversal own,
        Separation separation,
        ClearanceLimits entry,
        ClearanceLimits exit
    )
    {
        SectionTraversal other = _near[neighbour];
        if (other.Forward == own.Forward && separation.Headway is { } headway)
        {
            entry.Set(neighbour, other.Entry - headway, other.Entry + headway);
            exit.Set(neighbour, other.Exit - headway, other.Exit + headway);
            return;
        }
        // One at a time: it is ahead if it has left before the other enters, and behind if it enters after that left.
        int gap = other.Forward == own.Forward ? 0 : separation.Margin;
        entry.Set(neighbour, int.MaxValue, other.Exit + gap);
        exit.Set(neighbour, other.Entry - gap, int.MinValue);
    }
}

/// <summary>Where a train stands to its neighbours at one end of a section, under both separations.</summary>
internal readonly record struct EndOrder(RelativeOrder Required, RelativeOrder Comfortable);
