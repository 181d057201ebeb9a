using System.Runtime.InteropServices;

namespace Railgap.Model;

/// <summary>When one piece of track is free within a period: the gaps between its occupations, in order.</summary>
internal sealed class FreeTime
{
    private readonly List<Interval> _gaps = [];

    /// <summary>Occupations may overlap and come in any order. Those of zero length are ignored.</summary>
    public FreeTime(Interval period, IEnumerable<Interval> occupations)
    {
        Time from = period.Start;
        var inOrder = occupations
            .Where(held => held.Length > Duration.Zero && held.Overlaps(period))
            .OrderBy(held => held.Start.Milliseconds);
        foreach (Interval busy in inOrder)
        {
            if (busy.Start > from)
                _gaps.Add(new Interval(from, busy.Start));
            from = Time.Max(from, busy.End);
        }
        if (from < period.End)
            _gaps.Add(new Interval(from, period.End));
    }

    private FreeTime(FreeTime source) => _gaps.AddRange(source._gaps);

    public IReadOnlyList<Interval> Gaps => _gaps;

    /// <summary>The same as <see cref="Gaps"/>, without the cost of an interface in a search's inner loop.</summary>
    public ReadOnlySpan<Interval> GapSpan => CollectionsMarshal.AsSpan(_gaps);

    public FreeTime Copy() => new(this);

    /// <summary>
    /// The index of the first gap that ends at or after <paramref name="time"/>; the count of gaps if none does.
    /// </summary>
    public int FirstGapReaching(Time time)
    {
        ReadOnlySpan<Interval> gaps = GapSpan;
        int low = 0,
            high = gaps.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (gaps[middle].End < time)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    /// <summary>The index of the last gap that starts at or before <paramref name="time"/>; -1 if none does.</summary>
    public int LastGapOpenBy(Time time) =>
        FirstGapReaching(time) is var i && i < _gaps.Count && _gaps[i].Start <= time ? i : i - 1;

    public bool IsFree(Interval span) =>
        FirstGapReaching(span.End) is var i && i < _gaps.Count && _gaps[i].Start <= span.Start;

    /// <summary>The earliest start, no sooner than <paramref name="from"/>, of a free stretch of that length.</summary>
    public Time? EarliestFit(Time from, Duration length)
    {
        for (int i = FirstGapReaching(from + length); i < _gaps.Count; i++)
        {
            Time start = Time.Max(from, _gaps[i].Start);
            if (start + length <= _gaps[i].End)
                return start;
        }
        return null;
    }

    /// <summary>
    /// For a set of moments, in which a gap holds those from its start up to but not including its end.
    /// </summary>
    public bool Contains(Time moment) => IsFree(new Interval(moment, moment + Duration.Instant));

    public void Occupy(IEnumerable<Interval> spans)
    {
        foreach (Interval span in spans)
            Occupy(span);
    }

    public void Occupy(Interval span)
    {
        if (span.Length == Duration.Zero)
            return;
        for (int i = FirstGapReaching(span.Start); i < _gaps.Count && _gaps[i].Start < span.End; )
        {
            Interval gap = _gaps[i];
            _gaps.RemoveAt(i);
            if (gap.Start < span.Start)
                _gaps.Insert(i++, new Interval(gap.Start, span.Start));
            if (span.End < gap.End)
                _gaps.Insert(i++, new Interval(span.End, gap.End));
        }
    }
}
