namespace Railgap.Model;

/// <summary>Makes valid timetables and networks from parts of others.</summary>
internal static class TimetableParts
{
    /// <summary>Some trains, without their couplings and turnarounds with trains that are not among them.</summary>
    public static Timetable Of(Network network, IEnumerable<Train> trains)
    {
        List<Train> chosen = [.. trains];
        var byId = chosen.ToDictionary(train => train.Id);
        return new Timetable(network, UnitLinks.WithoutBroken(chosen.ConvertAll(WithoutLostCouplings)));

        Train WithoutLostCouplings(Train train)
        {
            if (train.Calls.All(call => call.CoupledTo is null))
                return train;
            var calls = train.Calls.Select((call, i) => HasPartner(train, i) ? call : call with { CoupledTo = null });
            return train.WithCalls(train.Id, calls);
        }

        bool HasPartner(Train train, int index)
        {
            Call call = train.Calls[index];
            if (call.CoupledTo is null || !byId.TryGetValue(call.CoupledTo, out Train? partner))
                return false;
            Call next = train.Calls[index + 1];
            int normal = network.Between(call.Station, next.Station)!.NormalTrack(call.Station);
            return Timetable.SameRun(partner, call, next) is { } same
                && (partner.Calls[same].Track ?? normal) == (call.Track ?? normal);
        }
    }

    /// <summary>
    /// A network in which a station keeps its lack of a crossover only if it still lies on plain line.
    /// </summary>
    public static Network NetworkOf(IReadOnlyCollection<Station> stations, IReadOnlyCollection<Section> sections)
    {
        var open = new Network(stations.Select(WithCrossover), sections);
        if (stations.All(station => station.HasCrossover))
            return open;
        var kept = stations.Select(station => open.IsOnPlainLine(station.Id) ? station : WithCrossover(station));
        return new Network(kept, sections);

        static Station WithCrossover(Station station) => station with { HasCrossover = true };
    }

    /// <summary>The same train, running later or earlier.</summary>
    public static Train Shifted(this Train train, Duration shift) =>
        train.WithCalls(
            train.Id,
            train.Calls.Select(call => call with { Arrival = call.Arrival + shift, Departure = call.Departure + shift })
        );
}
