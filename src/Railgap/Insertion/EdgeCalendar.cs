using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>When each edge of a station is free, by the edge's index.</summary>
internal sealed class EdgeCalendar
{
    /// <summary>Stands for no end. It leaves room to add any running time without overflow.</summary>
    public static readonly Time Never = new(long.MaxValue / 4);

    private readonly StationLayout _layout;
    private readonly FreeTime _allDay;
    private readonly FreeTime?[] _edges;

    public EdgeCalendar(StationLayout layout, Time? until, IEnumerable<Occupation> occupations)
    {
        _layout = layout;
        End = until ?? Never;
        var period = new Interval(Time.Zero, End);
        _allDay = new FreeTime(period, []);
        _edges = new FreeTime?[layout.Edges.Count];
        foreach (var edge in occupations.GroupBy(held => held.Edge, held => held.Span))
            _edges[layout.EdgeIndex(edge.Key)] = new FreeTime(period, edge);
    }

    private EdgeCalendar(EdgeCalendar source)
    {
        (_layout, _allDay, End) = (source._layout, source._allDay, source.End);
        _edges = Array.ConvertAll(source._edges, free => free?.Copy());
    }

    /// <summary>Nothing is free after this.</summary>
    public Time End { get; }

    public FreeTime this[int edge] => _edges[edge] ?? _allDay;

    public EdgeCalendar Copy() => new(this);

    public void Occupy(int edge, Interval span) => (_edges[edge] ??= _allDay.Copy()).Occupy(span);

    public void Occupy(IEnumerable<Occupation> occupations)
    {
        foreach (Occupation held in occupations)
            Occupy(_layout.EdgeIndex(held.Edge), held.Span);
    }
}
