using System.Runtime.CompilerServices;

namespace Railgap.Inference;

/// <summary>A section while it is being inferred. Times are whole seconds.</summary>
internal sealed class Line(int from, int to, double metres, Hop? stopping, KnownSection? known)
{
    /// <summary>The least headway that is ever assumed.</summary>
    public const int LeastHeadway = 60;

    private int _longestWindow;

    public int From { get; private set; } = from;

    public int To { get; private set; } = to;

    /// <summary>As the crow flies, or a stand-in from the running time where a station has no position.</summary>
    public double Metres => metres;

    /// <summary>The trains that stop at both ends, if any do.</summary>
    public Hop? Stopping => stopping;

    public KnownSection? Known => known;

    public int? KnownTracks { get; } = known is { HasTracks: true } ? known.Section.Tracks : null;

    /// <summary>The best figure for the length along the rails.</summary>
    public double Length => Math.Max(1, (double?)known?.Section.Length ?? stopping?.Length ?? metres);

    public int Tracks { get; set; } = 1;

    /// <summary>What following trains must keep to; null lets in one at a time.</summary>
    public int? Headway { get; } =
        known is not { HasHeadway: true } ? LeastHeadway
        : known.Section.Headway is { } own ? (int)Math.Ceiling(own.Seconds)
        : null;

    public List<Passage> Passages { get; } = [];

    public int OtherEnd(int station) => station == From ? To : From;

    public void Reverse() => (From, To) = (To, From);

    /// <summary>Prepares <see cref="Near"/>, once all passages are added.</summary>
    public void Index()
    {
        Passages.Sort(
            (a, b) => a.Earliest != b.Earliest ? a.Earliest.CompareTo(b.Earliest) : a.Run.Number.CompareTo(b.Run.Number)
        );
        foreach (Passage passage in Passages)
            _longestWindow = Math.Max(_longestWindow, passage.Latest - passage.Earliest);
    }

    /// <summary>Fills <paramref name="found"/> with the other runs' passages that are now within <paramref name="margin"/> of a span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Near(Run run, int start, int end, int margin, List<Passage> found)
    {
        found.Clear();
        int first = 0;
        for (int last = Passages.Count; first < last; )
        {
            int middle = (first + last) / 2;
            if (Passages[middle].Earliest < start - margin - _longestWindow)
                first = middle + 1;
            else
                last = middle;
        }
        for (int i = first; i < Passages.Count && Passages[i].Earliest <= end + margin; i++)
        {
            Passage other = Passages[i];
            if (other.Run != run && other.Exit >= start - margin && other.Entry <= end + margin)
                found.Add(other);
        }
    }
}
