using Railgap.Inference.Routing;

namespace Railgap.Inference.Tracks;

/// <summary>
/// Moves a train, then each train that it displaces, and so on. The moves form a trial, which is kept or undone.
/// </summary>
internal sealed class EjectionChain(PassingTimeSearch search)
{
    private readonly List<(SectionTraversal Traversal, int Entry, int Exit, int Track)> _undo = [];
    private readonly Queue<SectionTraversal> _displaced = [];
    private readonly List<SectionTraversal> _disputed = [];
    private readonly List<SectionTraversal> _rivals = [];

    /// <summary>How much further the trial has taken the trains from their even paces and normal tracks.</summary>
    public float CostChange { get; private set; }

    /// <summary>
    /// Places a traversal anew, and false if conflicts remain after so many moves. <paramref name="isPinned"/> holds
    /// it to its normal track.
    /// </summary>
    public bool Repair(SectionTraversal first, int moves, bool isPinned = false)
    {
        SectionTraversal? pinned = isPinned ? first : null;
        Move(first, pinned);
        bool isMended = true;
        for (int made = 1; isMended && _displaced.TryDequeue(out SectionTraversal? next); )
        {
            if (IsClear(next, next.Track, next.Traffic.Required))
                continue;
            isMended = made++ < moves;
            if (isMended)
                Move(next, pinned);
        }
        foreach (SectionTraversal traversal in _disputed)
            traversal.Disputes = 0;
        _disputed.Clear();
        _displaced.Clear();
        return isMended;
    }

    /// <summary>Puts a traversal on the cheapest track that is free at its present times; false if none is.</summary>
    public bool TakeFreeTrack(SectionTraversal traversal)
    {
        int best = 0;
        for (int track = 1; track <= traversal.Traffic.Tracks; track++)
        {
            bool isCheaper = best == 0 || traversal.TrackCost(track) < traversal.TrackCost(best);
            if (isCheaper && IsClear(traversal, track, traversal.Traffic.Required))
                best = track;
        }
        if (best == 0)
            return false;
        Remember(traversal);
        traversal.Track = best;
        CostChange += traversal.Cost;
        return true;
    }

    public bool IsClear(SectionTraversal traversal, int track, Separation separation)
    {
        traversal.Traffic.Rivals(traversal, track, separation, _rivals);
        return _rivals.Count == 0;
    }

    /// <summary>Ends the trial, keeping or undoing its moves.</summary>
    public void Settle(bool keep)
    {
        for (int i = _undo.Count - 1; i >= 0 && !keep; i--)
            _undo[i].Traversal.Move(_undo[i].Entry, _undo[i].Exit, _undo[i].Track);
        _undo.Clear();
        CostChange = 0;
    }

    private void Move(SectionTraversal focus, SectionTraversal? pinned)
    {
        ReadOnlySpan<SectionTraversal> part = search.Around(focus);
        foreach (SectionTraversal traversal in part)
            Remember(traversal);
        search.Place(part, pinned);
        foreach (SectionTraversal traversal in part)
        {
            CostChange += traversal.Cost;
            traversal.Traffic.Rivals(traversal, traversal.Track, traversal.Traffic.Required, _rivals);
            foreach (SectionTraversal rival in _rivals)
            {
                traversal.Disputes++;
                rival.Disputes++;
                _disputed.AddRange(traversal, rival);
                _displaced.Enqueue(rival);
            }
        }
    }

    private void Remember(SectionTraversal traversal)
    {
        _undo.Add((traversal, traversal.Entry, traversal.Exit, traversal.Track));
        CostChange -= traversal.Cost;
    }
}
