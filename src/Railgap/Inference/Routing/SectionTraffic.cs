using System.Runtime.CompilerServices;
using Railgap.Inference.Topology;
using Railgap.Model;

namespace Railgap.Inference.Routing;

/// <summary>The trains on one section, and the tracks that they have been given so far.</summary>
internal sealed class SectionTraffic
{
    private readonly Separation _least;
    private int[] _evenEntries = [];

    /// <summary>How far any traversal has ever reached before and after its even entry.</summary>
    private int _reachBefore,
        _reachAfter;

    public SectionTraffic(InferredSection section, InferenceParameters parameters)
    {
        (Section, Parameters) = (section, parameters);
        KnownSection? known = section.Known;
        KnownTracks = known is { HasTracks: true } ? known.Section.Tracks : null;
        int? headway = known is { HasHeadway: true } ? Seconds(known.Section.Headway) : parameters.Headways[^1];
        _least = new Separation(headway, Seconds(known?.Section.Margin) ?? 0);
        Comfortable = new Separation(
            headway is { } least ? Math.Max(least, parameters.EasyHeadway) : null,
            Math.Max(_least.Margin, parameters.Margins[0])
        );
    }

    public InferredSection Section { get; }

    public InferenceParameters Parameters { get; }

    public int? KnownTracks { get; }

    public int Tracks { get; set; } = 1;

    /// <summary>The timetable's names for the first tracks, where it has any. There are never fewer tracks.</summary>
    public IReadOnlyList<string?> LineNames { get; set; } = [];

    /// <summary>True if a train cannot change track at one of its ends, and so had better keep to its own.</summary>
    public bool LacksCrossover { get; init; }

    /// <summary>
    /// What the trains must keep to. On several inferred tracks, opposing trains share one only by our choice, so
    /// that choice must leave the usual margin.
    /// </summary>
    public Separation Required =>
        Tracks > 1 && Section.Known is null && LineNames.Count == 0
            ? _least with
            {
                Margin = Comfortable.Margin,
            }
            : _least;

    /// <summary>What they keep to where that costs little.</summary>
    public Separation Comfortable { get; }

    /// <summary>In the order of their even entries, after <see cref="Index"/>.</summary>
    public List<SectionTraversal> Traversals { get; } = [];

    /// <summary>The shortest even running time of any train.</summary>
    public int FastestSeconds { get; private set; } = int.MaxValue;

    /// <summary>Prepares <see cref="Near"/>, once all traversals are added.</summary>
    public void Index()
    {
        Traversals.TrimExcess();
        Traversals.Sort((a, b) => a.EvenEntry != b.EvenEntry ? a.EvenEntry - b.EvenEntry : a.Run.Number - b.Run.Number);
        _evenEntries = new int[Traversals.Count];
        for (int i = 0; i < _evenEntries.Length; i++)
        {
            _evenEntries[i] = Traversals[i].EvenEntry;
            FastestSeconds = Math.Min(FastestSeconds, Traversals[i].EvenSeconds);
            Cover(Traversals[i]);
        }
    }

    /// <summary>Adds tracks. Trains that shared a single one then take their normal ones.</summary>
    public void Widen(int tracks)
    {
        bool wasSingle = Tracks == 1;
        Tracks = tracks;
        foreach (SectionTraversal traversal in wasSingle ? Traversals : [])
            traversal.Track = traversal.NormalTrack;
    }

    /// <summary>Extends the search of <see cref="Near"/> so that it finds a traversal at its present times.</summary>
    public void Cover(SectionTraversal traversal)
    {
        _reachBefore = Math.Max(_reachBefore, traversal.EvenEntry - traversal.Entry);
        _reachAfter = Math.Max(_reachAfter, traversal.Exit - traversal.EvenEntry);
    }

    /// <summary>Fills <paramref name="found"/> with the other runs' traversals that now touch a span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Near(TimedRun run, int start, int end, List<SectionTraversal> found)
    {
        found.Clear();
        int first = 0;
        for (int last = _evenEntries.Length; first < last; )
        {
            int middle = (first + last) / 2;
            if (_evenEntries[middle] < start - _reachAfter)
                first = middle + 1;
            else
                last = middle;
        }
        for (int i = first; i < _evenEntries.Length && _evenEntries[i] <= end + _reachBefore; i++)
        {
            SectionTraversal other = Traversals[i];
            if (other.Exit >= start && other.Entry <= end && other.Run != run)
                found.Add(other);
        }
    }

    /// <summary>Fills <paramref name="found"/> with the traversals that are in one's way on a track.</summary>
    public void Rivals(SectionTraversal traversal, int track, Separation separation, List<SectionTraversal> found)
    {
        Near(traversal.Run, traversal.Entry - separation.Widest, traversal.Exit + separation.Widest, found);
        for (int i = found.Count - 1; i >= 0; i--)
        {
            if (found[i].Track != track || !traversal.Clashes(found[i], separation))
                found.RemoveAt(i);
        }
    }

    private static int? Seconds(Duration? duration) => duration is { } given ? (int)Math.Ceiling(given.Seconds) : null;
}
