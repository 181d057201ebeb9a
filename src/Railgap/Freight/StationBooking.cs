using Railgap.Model;

namespace Railgap.Freight;

/// <summary>What one train, unit or closure takes of a station for a time.</summary>
/// <param name="Span">How long.</param>
/// <param name="User">Who, as people know them.</param>
internal sealed record StationBooking(Interval Span, string User)
{
    /// <summary>Whether it counts against the station's capacity.</summary>
    public bool TakesTrack { get; init; } = true;

    /// <summary>Whether it counts against the number of platforms.</summary>
    public bool TakesPlatform { get; init; } = true;

    /// <summary>Which platform, if that is settled.</summary>
    public string? Platform { get; init; }

    /// <summary>Which line track, at a station with no crossover.</summary>
    public int? LineTrack { get; init; }

    /// <summary>The bookings of the trains and the fixed closures, at each station that has any limit.</summary>
    public static ILookup<string, StationBooking> ByStation(Timetable timetable, IEnumerable<Closure> closures)
    {
        var ofWorks = closures.Where(closure => closure.IsFixed).SelectMany(closure => Of(closure, timetable.Network));
        return OfTrains(timetable).Concat(ofWorks).ToLookup(entry => entry.Station, entry => entry.Booking);
    }

    /// <summary>
    /// The line track that a section's track leads into, by its number on the station's first section.
    /// Null where the station has a crossover.
    /// </summary>
    public static int? LineTrackAt(Network network, string station, Section section, int track)
    {
        if (network.Station(station).HasCrossover)
            return null;
        return section == network.SectionsAt(station)[0] ? track : network.ContinuingTrack(station, section, track);
    }

    /// <summary>Coupled trains stand on one track, and so does a unit from one of its trains to the next.</summary>
    private static IEnumerable<(string Station, StationBooking Booking)> OfTrains(Timetable timetable)
    {
        var couplings = new Couplings(timetable);
        var together = new KeyGroups<(string, int)>();
        foreach (Train train in timetable.Trains.Where(train => train.NextTrain is not null))
        {
            Train next = timetable.Train(train.NextTrain!);
            if (train.Calls[^1].Arrival <= next.Calls[0].Departure)
                together.Join(couplings.Berth(train, train.Calls.Count - 1), couplings.Berth(next, 0));
        }

        return from train in timetable.Trains
            from call in train.Calls.Index()
            where HasLimit(timetable.Network.Station(call.Item.Station))
            group (call.Item.Station, Booking: Of(timetable, train, call.Index)) by together.Of(
                couplings.Berth(train, call.Index)
            ) into stay
            select (stay.First().Station, stay.Select(entry => entry.Booking).Aggregate(Joined));
    }

    private static bool HasLimit(Station station) =>
        station.Capacity is not null || !station.HasCrossover || station.Platforms.Count > 0;

    private static StationBooking Of(Timetable timetable, Train train, int index)
    {
        Call call = train.Calls[index];
        bool isLast = index == train.Calls.Count - 1;
        Duration standing = isLast && train.NextTrain is null ? train.TerminusDwell : Duration.Zero;
        var span = new Interval(call.Arrival, call.Departure + Duration.Max(standing, Station.Clearance));
        Leg? leg = train.Calls.Count > 1 ? timetable.Leg(train, isLast ? index - 1 : index) : null;
        return new StationBooking(span, train.Label)
        {
            Platform = call.Platform,
            LineTrack = leg is { } run ? LineTrackAt(timetable.Network, call.Station, run.Section, run.Track) : null,
        };
    }

    private static StationBooking Joined(StationBooking a, StationBooking b) =>
        a with
        {
            Span = new Interval(Time.Min(a.Span.Start, b.Span.Start), Time.Max(a.Span.End, b.Span.End)),
            Platform = a.Platform ?? b.Platform,
            LineTrack = a.LineTrack ?? b.LineTrack,
        };

    private static IEnumerable<(string Station, StationBooking Booking)> Of(Closure closure, Network network)
    {
        foreach (Interval span in closure.Spans(closure.EarliestStart))
        {
            var works = new StationBooking(span, $"closure {closure.Id} ({span})")
            {
                TakesTrack = false,
                TakesPlatform = false,
            };
            foreach (string station in closure.StationTracks)
                yield return (station, works with { TakesTrack = true });
            foreach (var (station, platform) in closure.Platforms)
                yield return (station, works with { TakesPlatform = true, Platform = platform });
            foreach (var (station, track) in LineTracksClosed(closure, network))
                yield return (station, works with { LineTrack = track });
        }
    }

    /// <summary>Works that have a line track on both sides of a station with no crossover have it there too.</summary>
    private static IEnumerable<(string Station, int Track)> LineTracksClosed(Closure closure, Network network) =>
        from section in closure.Tracks.Select(track => network.Section(track.Section)).Distinct()
        from station in new[] { section.From, section.To }
        where !network.Station(station).HasCrossover && network.SectionsAt(station)[0] == section
        let beyond = network.SectionBeyond(station, section)
        from track in Enumerable.Range(1, section.Tracks)
        where closure.Closes(section.Id, track)
        where closure.Closes(beyond.Id, network.ContinuingTrack(station, section, track))
        select (station, track);
}
