using Railgap.Model;
using Railgap.Programmes.Traffic;

namespace Railgap.Programmes.Plans;

/// <summary>Placed works that get one plan.</summary>
internal sealed class WorkGroup(IEnumerable<Placement> placements)
{
    /// <summary>By start, with a host before its guests.</summary>
    public IReadOnlyList<Placement> Placements { get; } =
    [
        .. placements
            .OrderBy(p => p.Start)
            .ThenBy(p => p.Host is not null)
            .ThenBy(p => p.Work.Id, StringComparer.Ordinal),
    ];

    /// <summary>
    /// Trains to take into the plan besides those near the works, because an earlier plan reached them.
    /// </summary>
    public IReadOnlySet<DatedTrain> FurtherTrains { get; init; } = new HashSet<DatedTrain>();

    /// <summary>How often further trains have been added.</summary>
    public int Widenings { get; init; }

    /// <summary>
    /// A fixed closure for each repeat of each work. Two closures may not have one track at one time, so a guest's
    /// has only what its possession does not close already.
    /// </summary>
    public IReadOnlyList<(Closure Closure, Work Work)> Closures(Network network)
    {
        List<(Closure Closure, Work Work)> closures = [];
        HashSet<string> names = [.. Placements.Select(placement => placement.Work.Id)];
        foreach (Placement placement in Placements.OrderBy(placement => placement.Host is not null))
        {
            foreach (var (repeat, span) in placement.Spans.Index())
            {
                Work work = placement.Work;
                string name = repeat == 0 ? work.Id : Words.Unused(work.Id, names.Add);
                var atOnce = closures.Select(other => other.Closure).Where(other => other.CanBeUnderWay(span));
                Closure rest = WithoutTracksOf([.. atOnce], work.Closure, network).Once(name, span);
                if (rest.Tracks.Count + rest.StationTracks.Count + rest.Platforms.Count > 0)
                    closures.Add((rest, work));
            }
        }
        return closures;
    }

    private static Closure WithoutTracksOf(List<Closure> others, Closure closure, Network network)
    {
        if (!others.Exists(closure.SharesTrackWith))
            return closure;
        var tracks =
            from section in closure.Tracks.Select(track => track.Section).Distinct()
            from track in Enumerable.Range(1, network.Section(section).Tracks)
            where closure.Closes(section, track) && !others.Exists(other => other.Closes(section, track))
            select new ClosedTrack(section, track);
        var platforms = closure.Platforms.Except(others.SelectMany(other => other.Platforms));
        return closure with { Tracks = [.. tracks], Platforms = [.. platforms] };
    }
}
