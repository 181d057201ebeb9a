using Railgap.Model;

namespace Railgap.Freight.Laying;

/// <summary>The moments at which a further train may still leave on one track of a section, in one direction.</summary>
/// <param name="section">The section.</param>
/// <param name="from">The station that the train leaves.</param>
/// <param name="track">The track that it takes.</param>
/// <param name="run">Its running time.</param>
/// <param name="period">The time in which the whole run must lie.</param>
internal sealed class FreeDepartures(Section section, string from, int track, Duration run, Interval period)
{
    public Section Section => section;

    public string From => from;

    public string To => section.OtherEnd(from);

    public int Track => track;

    public Duration Run => run;

    /// <summary>A gap holds the moments from its start up to but not including its end.</summary>
    public FreeTime Moments { get; } =
        new(new Interval(period.Start, Time.Max(period.Start, period.End - run + Duration.Instant)), []);

    public Time? Earliest(Time notBefore) => Moments.EarliestFit(notBefore, Duration.Instant);

    /// <summary>There must be one.</summary>
    public Time Latest(Time notAfter)
    {
        Interval gap = Moments.Gaps[Moments.LastGapOpenBy(notAfter)];
        return Time.Min(notAfter, gap.End - Duration.Instant);
    }

    /// <summary>Keeps clear of a train that leaves <paramref name="station"/> on this track.</summary>
    public void AvoidTrain(string station, Interval train, Duration buffer)
    {
        if (station != from)
            Avoid(train, buffer + section.Margin);
        else if (section.Headway is not { } headway)
            Avoid(train, buffer);
        else
        {
            // The headway holds on entering and on leaving, so the difference in running time adds to it.
            Time arrivingTogether = train.End - run;
            Time lastAhead = Time.Min(train.Start, arrivingTogether) - headway - buffer;
            Time firstBehind = Time.Max(train.Start, arrivingTogether) + headway + buffer;
            Forbid(lastAhead, firstBehind);
        }
    }

    /// <summary>Keeps the whole run out of a span.</summary>
    public void Avoid(Interval busy, Duration buffer) => Forbid(busy.Start - run - buffer, busy.End + buffer);

    /// <summary>Rules out the runs that overlap none of these spans.</summary>
    public void KeepTo(IEnumerable<Interval> spans)
    {
        var meeting = spans.Select(span => Occupancy.StartsInto(span, run));
        Moments.Occupy(new FreeTime(new Interval(period.Start, period.End + Duration.Instant), meeting).Gaps);
    }

    /// <summary>Rules out the departures strictly between two moments.</summary>
    public void Forbid(Time after, Time before)
    {
        if (after < before)
            Moments.Occupy(new Interval(after + Duration.Instant, before));
    }
}
