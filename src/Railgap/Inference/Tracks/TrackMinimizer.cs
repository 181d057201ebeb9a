using Railgap.Inference.Routing;
using Railgap.Model;

namespace Railgap.Inference.Tracks;

/// <summary>
/// Chooses passing times and tracks. It starts with as many tracks as even times need, then takes away one track at
/// a time and repairs the conflicts, going back if it cannot. Between such trials there is never a conflict.
/// </summary>
/// <param name="traffic">The trains to fit.</param>
/// <param name="stations">Those that the trains' stops refer to.</param>
/// <param name="chain">Repairs conflicts.</param>
/// <param name="parameters">How hard it tries.</param>
/// <param name="onStep">Told the share of the work that is done. It may throw to cancel.</param>
internal sealed class TrackMinimizer(
    RoutedTraffic traffic,
    IReadOnlyList<Station> stations,
    EjectionChain chain,
    InferenceParameters parameters,
    Action<double> onStep
)
{
    private IEnumerable<SectionTraffic> BeyondKnownTracks =>
        traffic.Sections.Where(section => section.Tracks > section.KnownTracks);

    /// <summary>
    /// Gives each train a free track at its even times. Returns a section where no number would do, if any.
    /// </summary>
    public SectionTraffic? Spread()
    {
        foreach (SectionTraffic section in traffic.Sections)
        {
            section.Tracks = Math.Max(2, section.KnownTracks ?? section.LineNames.Count);
            foreach (SectionTraversal traversal in section.Traversals)
            {
                if (chain.TakeFreeTrack(traversal))
                    continue;
                if (section.Tracks == Section.MostTracks)
                    return section;
                traversal.Track = ++section.Tracks;
            }
            chain.Settle(keep: true);
        }
        return null;
    }

    public void Fit()
    {
        // The planner's counts come first, while the neighbours still have room to give.
        foreach (SectionTraffic section in traffic.Sections)
        {
            while (section.Tracks > section.KnownTracks && TryNarrow(section)) { }
        }
        NarrowWidestFirst();
        foreach (SectionTraffic section in BeyondKnownTracks)
            Squeeze(section, section.KnownTracks!.Value);
        DoubleTrackGaps.Close(traffic.Sections, parameters);
        PlainLine.EvenOut(traffic, stations);
        Tidy();
        foreach (SectionTraffic section in BeyondKnownTracks)
            Force(section, section.KnownTracks!.Value);
    }

    /// <summary>This is about the first half of the work.</summary>
    private void NarrowWidestFirst()
    {
        List<SectionTraffic> open = [.. traffic.Sections.Where(section => section.KnownTracks is null)];
        int trials = open.Sum(section => section.Tracks - 1);
        int done = 0;
        for (int tracks = traffic.Sections.Max(section => section.Tracks); tracks > 1; tracks--)
        {
            foreach (SectionTraffic section in open.Where(section => section.Tracks == tracks))
            {
                done += TryNarrow(section) ? 1 : tracks - 1;
                onStep(0.5 * done / trials);
            }
        }
    }

    private bool TryNarrow(SectionTraffic section)
    {
        if (section.Tracks == section.LineNames.Count)
            return false;
        section.Tracks--;
        bool fits = section.Traversals.TrueForAll(traversal => traversal.Track <= section.Tracks || Evict(traversal));
        if (!fits)
            section.Tracks++;
        chain.Settle(keep: fits);
        return fits;
    }

    /// <summary>
    /// Where the timetable does not fit the planner's tracks, leaves as few trains as it can without one.
    /// </summary>
    private void Squeeze(SectionTraffic section, int tracks)
    {
        int needed = section.Tracks;
        section.Tracks = tracks;
        foreach (SectionTraversal traversal in section.Traversals.Where(traversal => traversal.Track > tracks))
            chain.Settle(keep: Evict(traversal));
        section.Tracks = needed;
    }

    /// <summary>Puts the trains that are still without a track on the planner's, in conflict if need be.</summary>
    private void Force(SectionTraffic section, int tracks)
    {
        section.Tracks = tracks;
        foreach (SectionTraversal traversal in section.Traversals.Where(traversal => traversal.Track > tracks))
        {
            if (!chain.TakeFreeTrack(traversal))
                traversal.Track = traversal.NormalTrack;
        }
        chain.Settle(keep: true);
    }

    private bool Evict(SectionTraversal traversal)
    {
        bool isThorough = traversal.Traffic.Tracks > 1 || traversal.Traffic.Section.Known is not null;
        int moves = isThorough ? parameters.ThoroughRepairMoves : parameters.QuickRepairMoves;
        return chain.TakeFreeTrack(traversal) || chain.Repair(traversal, moves);
    }

    /// <summary>Brings trains back to their normal tracks and even times wherever the final layout lets them.</summary>
    private void Tidy()
    {
        foreach (TimedRun run in traffic.Runs)
        {
            foreach (SectionTraversal traversal in run.Traversals)
            {
                if (traversal.Track == traversal.NormalTrack)
                    continue;
                bool isMended = chain.Repair(traversal, parameters.TidyMoves, isPinned: true);
                chain.Settle(keep: isMended && chain.CostChange < 0);
            }
            onStep(0.5 + 0.25 * run.Number / traffic.Runs.Count);
        }
        foreach (TimedRun run in traffic.Runs)
        {
            Smooth(run);
            onStep(0.75 + 0.25 * run.Number / traffic.Runs.Count);
        }
    }

    private bool IsClose(SectionTraversal traversal) =>
        traversal.Run.Traversals.Length > 1
        && !chain.IsClear(traversal, traversal.Track, traversal.Traffic.Comfortable);

    /// <summary>Places the parts of a run anew that could be better, without displacing another train.</summary>
    private void Smooth(TimedRun run)
    {
        for (int i = 0; i < run.Traversals.Length; i++)
        {
            if (run.Traversals[i].Cost == 0 && !IsClose(run.Traversals[i]))
                continue;
            chain.Settle(keep: chain.Repair(run.Traversals[i], moves: 1));
            i += parameters.SectionsPerMove;
        }
    }
}
