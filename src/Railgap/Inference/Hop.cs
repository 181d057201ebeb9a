using Railgap.Model;

namespace Railgap.Inference;

/// <summary>Two stations at which some train stops in succession, in either order, and what the trains tell of the way between.</summary>
internal sealed class Hop(int low, int high)
{
    /// <summary>Metres, kilometres, miles and feet: a feed does not say which it measures in.</summary>
    private static readonly double[] Units = [1, 1000, 1609.344, 0.3048];

    private Dictionary<Position[], int>? _shapes;
    private double? _published;
    private long _totalSeconds;
    private int _timed;

    public int Low => low;

    public int High => high;

    /// <summary>The mean running time; null if no train has times at both ends.</summary>
    public double? Seconds => _timed == 0 ? null : (double)_totalSeconds / _timed;

    /// <summary>As the crow flies; null if a station has no position of its own.</summary>
    public double? Straight { get; private init; }

    /// <summary>The length along the rails in metres, where the feed gives it.</summary>
    public double? Length { get; private set; }

    /// <summary>The line that most of its trains are drawn on, from <see cref="Low"/> to <see cref="High"/>.</summary>
    public Course? Course { get; private set; }

    /// <summary>The stations along the way from <see cref="Low"/> to <see cref="High"/>, ends included.</summary>
    public int[] Way { get; set; } = [low, high];

    public static (int, int) Key(int a, int b) => a < b ? (a, b) : (b, a);

    public static double? StraightBetween(Station a, Station b) =>
        a.Position is { } here && b.Position is { } there && here != there ? here.MetresTo(there) : null;

    public static Dictionary<(int, int), Hop> Collect(
        IReadOnlyList<Station> stations,
        IEnumerable<StoppingPattern> patterns
    )
    {
        Dictionary<(int, int), Hop> hops = [];
        foreach (var (stops, shape) in patterns)
        {
            for (int i = 1; i < stops.Count; i++)
            {
                var (low, high) = Key(stops[i - 1].Station, stops[i].Station);
                if (!hops.TryGetValue((low, high), out Hop? hop))
                    hops[(low, high)] = hop = new Hop(low, high)
                    {
                        Straight = StraightBetween(stations[low], stations[high]),
                    };
                hop.Count(stops[i - 1], stops[i], shape);
            }
        }
        double unit = Units.MaxBy(unit =>
            hops.Values.Count(hop => hop.Believable(hop._published * unit) < hop.Straight * 1.3)
        );
        foreach (Hop hop in hops.Values.Where(hop => hop.Straight is not null))
        {
            Course? course = hop._shapes is null
                ? null
                : Course.Between(
                    hop._shapes.MaxBy(use => use.Value).Key,
                    stations[hop.Low].Position!.Value,
                    stations[hop.High].Position!.Value
                );
            hop.Course = hop.Believable(course?.Metres) is null ? null : course;
            hop.Length = hop.Believable(hop._published * unit) ?? hop.Course?.Metres;
        }
        return hops;
    }

    private void Count(PublishedStop from, PublishedStop to, Position[]? shape)
    {
        if (shape is not null)
            (_shapes ??= [])[shape] = _shapes.GetValueOrDefault(shape) + 1;
        if (to.Distance > from.Distance)
            _published ??= to.Distance - from.Distance;
        if (to.Arrival - from.Departure is not { } seconds)
            return;
        _totalSeconds += seconds;
        _timed++;
    }

    private double? Believable(double? metres) => metres > Straight * 0.9 && metres < Straight * 3 ? metres : null;
}
