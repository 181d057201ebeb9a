namespace Railgap.Inference;

/// <summary>
/// Chooses passing times and tracks. It starts with as many tracks as even times need, then takes away one track at
/// a time and repairs the conflicts, going back if it cannot. Between such trials there is never a conflict.
/// </summary>
internal sealed class TrackFitter(
    IReadOnlyList<Line> lines,
    IReadOnlyList<Run> runs,
    RunPlacer placer,
    CancellationToken stop
)
{
    public const int MostTracks = 64;

    /// <summary>How many runs one repair may move: most for a track beyond the second, which is the hardest to believe.</summary>
    private const int ThoroughRepair = 120,
        QuickRepair = 16;

    private readonly Dictionary<Run, (int[] Times, int[] Tracks, double Cost)> _before = [];
    private readonly List<Passage> _near = [];

    /// <summary>Gives each passage a free track at its even times. Returns a line on which no number of tracks would do, if there is one.</summary>
    public Line? Spread()
    {
        foreach (Line line in lines)
        {
            line.Tracks = Math.Max(2, line.KnownTracks ?? 0);
            foreach (Passage passage in line.Passages.OrderBy(passage => passage.Entry))
            {
                if (TakeFreeTrack(passage))
                    continue;
                if (line.Tracks == MostTracks)
                    return line;
                passage.Track = ++line.Tracks;
            }
        }
        return null;
    }

    public void Fit()
    {
        // The planner's counts come first, then the widest sections, each while its neighbours still have room to give.
        foreach (Line line in lines)
        {
            while (line.Tracks > line.KnownTracks && TryNarrow(line)) { }
        }
        for (int tracks = lines.Max(line => line.Tracks); tracks > 1; tracks--)
        {
            foreach (Line line in lines.Where(line => line.Tracks == tracks && line.KnownTracks is null))
                TryNarrow(line);
        }
        foreach (Line line in lines.Where(line => line.Tracks > line.KnownTracks))
            Squeeze(line, line.KnownTracks!.Value);
        DoubleTrack.CloseGaps(lines);
        Tidy();
        foreach (Line line in lines.Where(line => line.Tracks > line.KnownTracks))
        {
            line.Tracks = line.KnownTracks!.Value;
            foreach (
                Passage passage in line.Passages.Where(passage =>
                    passage.Track > line.Tracks && !TakeFreeTrack(passage)
                )
            )
                passage.Track = passage.NormalTrack;
        }
    }

    private bool TryNarrow(Line line)
    {
        stop.ThrowIfCancellationRequested();
        line.Tracks--;
        bool fits = line.Passages.TrueForAll(passage => passage.Track <= line.Tracks || Evict(passage));
        if (!fits)
            line.Tracks++;
        Settle(keep: fits);
        return fits;
    }

    /// <summary>Where the timetable does not fit the planner's tracks, leaves as few trains as it can without one.</summary>
    private void Squeeze(Line line, int tracks)
    {
        (int needed, line.Tracks) = (line.Tracks, tracks);
        foreach (Passage passage in line.Passages.Where(passage => passage.Track > tracks))
            Settle(keep: Evict(passage));
        line.Tracks = needed;
    }

    private bool Evict(Passage passage)
    {
        Remember(passage.Run);
        return TakeFreeTrack(passage)
            || Repair(
                passage.Run,
                passage.Line.Tracks > 1 || passage.Line.Known is not null ? ThoroughRepair : QuickRepair
            );
    }

    /// <summary>Brings trains back to their normal tracks and even times wherever the final layout lets them.</summary>
    private void Tidy()
    {
        foreach (Run run in runs.Where(run => run.Passages.Length > 1 || run.Cost > 0))
            Settle(keep: Repair(run, 1));
        foreach (
            Passage passage in runs.SelectMany(run => run.Passages)
                .Where(passage => passage.Track != passage.NormalTrack)
        )
        {
            stop.ThrowIfCancellationRequested();
            Settle(
                keep: Repair(passage.Run, QuickRepair / 2, passage)
                    && _before.Sum(old => old.Key.Cost - old.Value.Cost) < 0
            );
        }
        foreach (Run run in runs.Where(run => run.Cost > 0))
            Settle(keep: Repair(run, 1));
    }

    /// <summary>Places a run anew, then each run that it displaces, and so on. False if conflicts remain after so many moves.</summary>
    private bool Repair(Run first, int moves, Passage? pinned = null)
    {
        Queue<Run> waiting = new([first]);
        List<Passage> disputed = [];
        bool mended = true;
        for (int made = 0; mended && waiting.TryDequeue(out Run? run); )
        {
            if (made > 0 && !Array.Exists(run.Passages, passage => Rivals(passage, passage.Track).Count > 0))
                continue;
            mended = made++ < moves;
            if (!mended)
                break;
            Remember(run);
            placer.Place(run, pinned);
            foreach (Passage passage in run.Passages)
            {
                foreach (Passage rival in Rivals(passage, passage.Track))
                {
                    passage.Disputes++;
                    rival.Disputes++;
                    disputed.AddRange(passage, rival);
                    waiting.Enqueue(rival.Run);
                }
            }
        }
        foreach (Passage passage in disputed)
            passage.Disputes = 0;
        return mended;
    }

    private bool TakeFreeTrack(Passage passage)
    {
        int best = 0;
        for (int track = 1; track <= passage.Line.Tracks; track++)
        {
            if ((best == 0 || passage.TrackCost(track) < passage.TrackCost(best)) && Rivals(passage, track).Count == 0)
                best = track;
        }
        if (best > 0)
            passage.Track = best;
        return best > 0;
    }

    /// <summary>The passages in the way on a track. The list lasts until the next call.</summary>
    private List<Passage> Rivals(Passage passage, int track)
    {
        passage.Line.Near(passage.Run, passage.Entry, passage.Exit, passage.Line.Headway ?? 0, _near);
        _near.RemoveAll(other => other.Track != track || !passage.Clashes(other));
        return _near;
    }

    private void Remember(Run run)
    {
        if (!_before.ContainsKey(run))
            _before[run] = ([.. run.Times], Array.ConvertAll(run.Passages, passage => passage.Track), run.Cost);
    }

    /// <summary>Ends a trial, keeping or undoing its moves.</summary>
    private void Settle(bool keep)
    {
        foreach (var (run, (times, tracks, _)) in _before.Where(_ => !keep))
        {
            times.CopyTo(run.Times, 0);
            for (int i = 0; i < tracks.Length; i++)
                run.Passages[i].Track = tracks[i];
        }
        _before.Clear();
    }
}
