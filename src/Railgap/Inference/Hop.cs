namespace Railgap.Inference;

/// <summary>Two stations at which some train stops in succession, in either order, and what the trains tell of the way between.</summary>
internal sealed class Hop(int low, int high)
{
    private long _totalSeconds;
    private int _timed;

    public int Low => low;

    public int High => high;

    /// <summary>The mean running time; null if no train has times at both ends.</summary>
    public double? Seconds => _timed == 0 ? null : (double)_totalSeconds / _timed;

    /// <summary>The published distance, in the publisher's own unit.</summary>
    public double? Distance { get; private set; }

    /// <summary>The stations along the way from <see cref="Low"/> to <see cref="High"/>, ends included.</summary>
    public int[] Way { get; set; } = [low, high];

    public static (int, int) Key(int a, int b) => a < b ? (a, b) : (b, a);

    public static Dictionary<(int, int), Hop> Collect(IEnumerable<IReadOnlyList<PublishedStop>> trips)
    {
        Dictionary<(int, int), Hop> hops = [];
        foreach (var stops in trips)
        {
            for (int i = 1; i < stops.Count; i++)
            {
                var (from, to) = (stops[i - 1], stops[i]);
                var key = Key(from.Station, to.Station);
                if (!hops.TryGetValue(key, out Hop? hop)) hops[key] = hop = new Hop(key.Item1, key.Item2);
                if (to.Distance > from.Distance) hop.Distance ??= to.Distance - from.Distance;
                if (to.Arrival - from.Departure is not { } seconds) continue;
                hop._totalSeconds += seconds;
                hop._timed++;
            }
        }
        return hops;
    }
}
