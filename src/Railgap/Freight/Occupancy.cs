using Railgap.Model;

namespace Railgap.Freight;

/// <summary>What the timetable and the closures take away from freight.</summary>
internal static class Occupancy
{
    /// <summary>A slot cannot stretch, so works that slow the open tracks bar those too.</summary>
    public static bool Bars(this Closure closure, string section, int track) =>
        closure.Tracks.Any(closed =>
            closed.Section == section
            && (closed.Track is null || closed.Track == track || closure.ExtraRun > Duration.Zero)
        );

    public static bool Bars(this Closure closure, Slot slot, Network network) =>
        closure.Bars(slot.SectionIn(network).Id, slot.TrackIn(network));

    /// <summary>Whether a fixed closure makes the slot unusable.</summary>
    public static bool IsClosed(this Slot slot, IEnumerable<Closure> closures, Network network) =>
        closures.Any(closure =>
            closure.IsFixed
            && closure.Spans(closure.EarliestStart).Any(slot.Span.Overlaps)
            && closure.Bars(slot, network)
        );

    /// <summary>The starts at which something of this length would overlap <paramref name="busy"/>.</summary>
    public static Interval StartsInto(Interval busy, Duration length) =>
        new(Time.Min(busy.Start - length + Duration.Instant, busy.End), busy.End);

    /// <summary>For each station, one interval for each use of a track by a train or a fixed closure.</summary>
    public static ILookup<string, Interval> StationHolds(Timetable timetable, IEnumerable<Closure> closures)
    {
        var holds =
            from station in StationBooking.ByStation(timetable, closures)
            from booking in station
            where booking.TakesTrack
            select (Station: station.Key, booking.Span);
        return holds.ToLookup(hold => hold.Station, hold => hold.Span);
    }
}
