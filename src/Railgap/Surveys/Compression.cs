using Railgap.Model;

namespace Railgap.Surveys;

/// <summary>
/// The compression of UIC Code 406: the trains of a stretch keep their order, running times and stops, and each is
/// pushed up to the one before. The first train is run again at the end, and its entry is the time used.
/// </summary>
internal sealed class Compression
{
    public Compression(SurveyedTrack stretch, Interval period)
    {
        Stretch = stretch;
        Transits = [.. stretch.Transits.Where(transit => period.Start <= transit.Entry && transit.Entry < period.End)];
        Entries = Compress([.. Transits, .. Transits.Take(1)]);
    }

    public SurveyedTrack Stretch { get; }

    /// <summary>The trains that enter in the period.</summary>
    public IReadOnlyList<Transit> Transits { get; }

    /// <summary>How long after the first train each one now enters. The last is the first train's repeat.</summary>
    public IReadOnlyList<Duration> Entries { get; }

    public Duration Occupied => Entries.Count == 0 ? Duration.Zero : Entries[^1];

    /// <summary>
    /// The time of this length that is used most; null with no trains. In the real timetable a train uses the time
    /// from its entry until the next could enter, so one at the edge of the peak counts only in part.
    /// </summary>
    public (Interval Span, Duration Used)? Busiest(Duration length)
    {
        (Interval Span, Duration Used)? busiest = null;
        for (int first = 0; first < Transits.Count; first++)
        {
            var span = new Interval(Transits[first].Entry, Transits[first].Entry + length);
            Duration used = Duration.Zero;
            for (int i = first; i < Transits.Count && Transits[i].Entry < span.End; i++)
                used += Duration.Min(Entries[i + 1] - Entries[i], span.End - Transits[i].Entry);
            if (busiest is null || used > busiest.Value.Used)
                busiest = (span, used);
        }
        return busiest;
    }

    private static Duration[] Compress(Transit[] transits)
    {
        var entries = new Duration[transits.Length];
        // A train that is clear of the last one in each direction is clear of all before those.
        var lastByDirection = new Dictionary<bool, int>();
        for (int i = 0; i < transits.Length; i++)
        {
            foreach (int ahead in lastByDirection.Values)
                entries[i] = Duration.Max(entries[i], entries[ahead] + LeastGap(transits[ahead], transits[i]));
            lastByDirection[transits[i].IsForward] = i;
        }
        return entries;
    }

    /// <summary>The least time between the entries of two trains.</summary>
    private static Duration LeastGap(Transit first, Transit second)
    {
        Duration shortfall = first.Legs.Zip(second.Legs, Shortfall).Max();
        return second.Entry - first.Entry + shortfall;

        // How much later the second train would have to run; it is negative where there is time to spare.
        Duration Shortfall(Leg ahead, Leg behind)
        {
            if (ahead.Forward != behind.Forward)
                return ahead.Span.End + ahead.Section.Margin - behind.Span.Start;

            Duration onLine = ahead.Section.Headway is { } headway
                ? headway + Duration.Max(ahead.Span.Start - behind.Span.Start, ahead.Span.End - behind.Span.End)
                : ahead.Span.End - behind.Span.Start;
            if (ahead.Index == first.LastLeg)
                return onLine;
            Duration atHalt = ahead.To.Departure + Station.Clearance - behind.To.Arrival;
            return Duration.Max(onLine, atHalt);
        }
    }
}
