using Railgap.Checking;
using Railgap.Model;

namespace Railgap.Reports.Figures;

/// <summary>When each piece of track is held: a row for each edge, section or resource.</summary>
internal sealed record OccupationChart : Figure
{
    private const int MostBars = 40_000;

    /// <summary>
    /// Bars on other places are dropped. Of very many, those nearest to <paramref name="focus"/> are kept.
    /// </summary>
    public OccupationChart(string title, IEnumerable<Lane> lanes, IEnumerable<Bar> bars, Interval? focus)
        : base(title)
    {
        Lanes = [.. lanes];
        Focus = focus;
        HashSet<string> places = [.. Lanes.Select(lane => lane.Place)];
        List<Bar> all = [.. bars.Where(bar => places.Contains(bar.Place))];
        Bars =
            all.Count <= MostBars
                ? all
                : [.. all.OrderBy(bar => bar.Kind == BarKind.Held).ThenBy(Distance).Take(MostBars)];
        LeftOut = all.Count - Bars.Count;

        long Distance(Bar bar) =>
            focus is { } span
                ? Math.Max((span.Start - bar.End).Milliseconds, (bar.Start - span.End).Milliseconds)
                : bar.Start.Milliseconds;
    }

    public IReadOnlyList<Lane> Lanes { get; }

    public IReadOnlyList<Bar> Bars { get; }

    public int LeftOut { get; }

    /// <summary>The time that the view opens on; null for all of it.</summary>
    public Interval? Focus { get; }

    /// <summary>Spans across all rows, such as a possession window.</summary>
    public IReadOnlyList<Band> Bands { get; init; } = [];

    public IReadOnlyList<Conflict> Conflicts { get; init; } = [];

    /// <summary>What the legend calls each kind of bar, where the usual words do not fit.</summary>
    public IReadOnlyDictionary<BarKind, string>? Legend { get; init; }
}

internal sealed record Lane(string Place, string Label);

internal sealed record Bar(string Place, Time Start, Time End, string? Name, BarKind Kind = BarKind.Held)
{
    public string? Note { get; init; }
}

internal enum BarKind
{
    Held,
    Shunting,
    Affected,
    Train,
    Detach,
    Attach,
}

internal sealed record Band(Interval Span, string Label, bool IsAlternative = false);
