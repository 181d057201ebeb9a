using Railgap.Model;

namespace Railgap.Freight;

/// <summary>What the timetable and the closures take away from freight.</summary>
internal static class Occupancy
{
    /// <summary>A train keeps its station track this long after it departs.</summary>
    public static readonly Duration Clearance = Duration.FromSeconds(1);

    /// <summary>The least step of time. It turns an open interval of forbidden moments into a half-open one.</summary>
    public static readonly Duration Instant = new(1);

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
        new(Time.Min(busy.Start - length + Instant, busy.End), busy.End);

    /// <summary>For each station with a capacity, one interval for each use of a track by a train or a fixed closure.</summary>
    public static ILookup<string, Interval> StationHolds(Timetable timetable, IEnumerable<Closure> closures)
    {
        var sharing = CoupledCalls(timetable);
        var trains =
            from train in timetable.Trains
            from call in train.Calls.Index()
            where timetable.Network.Station(call.Item.Station).Capacity is not null
            group call.Item by sharing.GetValueOrDefault((train.Id, call.Index))?[0]
                ?? (train.Id, call.Index) into calls
            select (
                calls.First().Station,
                Span: new Interval(calls.Min(call => call.Arrival), calls.Max(call => call.Departure) + Clearance)
            );
        var works =
            from closure in closures
            where closure.IsFixed
            from station in closure.StationTracks
            from span in closure.Spans(closure.EarliestStart)
            select (Station: station, Span: span);
        return trains.Concat(works).ToLookup(hold => hold.Station, hold => hold.Span);
    }

    /// <summary>The calls that share a track with each call of a train that arrives or leaves coupled.</summary>
    private static Dictionary<(string, int), List<(string, int)>> CoupledCalls(Timetable timetable)
    {
        var sharing = new Dictionary<(string, int), List<(string, int)>>();
        foreach (Leg leg in timetable.Legs())
        {
            if (timetable.Partner(leg) is not { } partner)
                continue;
            for (int end = 0; end < 2; end++)
            {
                (string, int)[] pair = [(leg.Train.Id, leg.Index + end), (partner.Train.Id, partner.Index + end)];
                List<(string, int)> together =
                [
                    .. pair.SelectMany(call => sharing.GetValueOrDefault(call, [call])).Distinct(),
                ];
                foreach (var call in together)
                    sharing[call] = together;
            }
        }
        return sharing;
    }
}
