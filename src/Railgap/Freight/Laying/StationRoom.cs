using Railgap.Model;

namespace Railgap.Freight.Laying;

/// <summary>When a station has a place for one more train.</summary>
internal sealed class StationRoom(Station station, Interval period, IEnumerable<StationBooking> bookings)
{
    private readonly List<StationBooking> _bookings = [.. bookings];
    private readonly Dictionary<(int? LineTrack, string? Platform), FreeTime> _free = [];

    public IReadOnlyList<StationBooking> Bookings => _bookings;

    /// <param name="lineTrack">The train's line track, at a station with no crossover.</param>
    /// <param name="platform">The platform that it wants; null if any will do.</param>
    public FreeTime Free(int? lineTrack, string? platform = null)
    {
        if (_free.TryGetValue((lineTrack, platform), out FreeTime? known))
            return known;
        var untilClear = new Interval(period.Start, period.End + Station.Clearance);
        return _free[(lineTrack, platform)] = new FreeTime(untilClear, Taken(_bookings, lineTrack, platform));
    }

    public void Book(StationBooking booking)
    {
        _bookings.Add(booking);
        List<StationBooking> meanwhile = _bookings.FindAll(other => other.Span.Overlaps(booking.Span));
        foreach (var ((lineTrack, platform), free) in _free)
            free.Occupy(Taken(meanwhile, lineTrack, platform));
    }

    private IEnumerable<Interval> Taken(List<StationBooking> present, int? lineTrack, string? platform)
    {
        List<Interval> taken = [];
        if (!station.HasCrossover)
            taken.AddRange(SpansOf(booking => booking.LineTrack == lineTrack));
        else if (station.Capacity is { } capacity)
            taken.AddRange(SpansOf(booking => booking.TakesTrack).FullTimes(capacity));

        if (station.Platforms.Count > 0)
            taken.AddRange(SpansOf(booking => booking.TakesPlatform).FullTimes(station.Platforms.Count));
        if (platform is not null)
            taken.AddRange(SpansOf(booking => booking.Platform == platform));
        return taken;

        IEnumerable<Interval> SpansOf(Func<StationBooking, bool> counts) =>
            present.Where(counts).Select(booking => booking.Span);
    }
}
