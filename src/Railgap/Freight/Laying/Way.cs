using Railgap.Model;

namespace Railgap.Freight.Laying;

/// <summary>One direction of a section, and the moments at which a slot may still leave on it.</summary>
internal sealed class Way(Section section, string from, Duration run, Interval period)
{
    /// <summary>A gap holds the moments from its start up to but not including its end.</summary>
    private readonly FreeTime _departures = new(
        new Interval(period.Start, Time.Max(period.Start, period.End - run + Occupancy.Instant)),
        []
    );

    public string From => from;

    public string To => section.OtherEnd(from);

    public int Track => section.NormalTrack(from);

    public Duration Run => run;

    public Time? Earliest(Time notBefore) => _departures.EarliestFit(notBefore, Occupancy.Instant);

    /// <summary>There must be one.</summary>
    public Time Latest(Time notAfter)
    {
        var gaps = _departures.Gaps;
        int index = _departures.FirstGapReaching(notAfter + Occupancy.Instant);
        return index < gaps.Count && gaps[index].Start <= notAfter ? notAfter : gaps[index - 1].End - Occupancy.Instant;
    }

    /// <summary>Keeps slots clear of a train that leaves <paramref name="station"/> on this track.</summary>
    public void Avoid(string station, Interval train, Duration margin)
    {
        if (station == from && section.Headway is { } headway)
            Forbid(
                Time.Min(train.Start, train.End - run) - headway - margin,
                Time.Max(train.Start, train.End - run) + headway + margin
            );
        else
            Avoid(train, margin);
    }

    public void Avoid(Interval busy, Duration margin) => Forbid(busy.Start - run - margin, busy.End + margin);

    /// <summary>Rules out the departures strictly between two moments.</summary>
    public void Forbid(Time after, Time before)
    {
        if (after < before)
            _departures.Occupy(new Interval(after + Occupancy.Instant, before));
    }
}
