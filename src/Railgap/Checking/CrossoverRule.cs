using Railgap.Model;

namespace Railgap.Checking;

/// <summary>At a station with no crossover, a train keeps to one line track, and each holds one train.</summary>
internal sealed class CrossoverRule(Timetable timetable, Station station)
{
    private const string Rule = "crossover";

    /// <summary>The station's line tracks go by their numbers on this section.</summary>
    private readonly Section _side = timetable.Network.SectionsAt(station.Id)[0];

    public static IEnumerable<Conflict> Check(Timetable timetable, Couplings couplings, IReadOnlyList<Closure> closures)
    {
        var stays = Stay.At(timetable, couplings, station => !station.HasCrossover);
        return stays.SelectMany(here =>
            new CrossoverRule(timetable, timetable.Network.Station(here.Key)).Check(here, closures)
        );
    }

    /// <summary>The sections where a train may take any track: those of the works, as far as a crossover.</summary>
    public static HashSet<string> SectionsWithFreeChoice(Network network, IEnumerable<Closure> closures)
    {
        HashSet<string> free = [.. closures.SelectMany(closure => closure.Tracks).Select(track => track.Section)];
        var open = new Queue<string>(free);
        while (open.TryDequeue(out string? id))
        {
            Section section = network.Section(id);
            var plainEnds = new[] { section.From, section.To }.Where(end => !network.Station(end).HasCrossover);
            foreach (string beyond in plainEnds.Select(end => network.SectionBeyond(end, section).Id).Where(free.Add))
                open.Enqueue(beyond);
        }
        return free;
    }

    private IEnumerable<Conflict> Check(IEnumerable<Stay> stays, IReadOnlyList<Closure> closures)
    {
        var placed = stays.Select(stay => (Stay: stay, Tracks: LineTracks(stay))).ToList();
        foreach (var (stay, _) in placed.Where(place => place.Tracks.Count > 1))
        {
            string who = Words.List(stay.Trains.Select(train => train.Label));
            yield return Report(
                Rule,
                stay,
                stay.Span,
                $"{who} would change track at {station.Label} ({stay.Span}), " + "which has no crossover."
            );
        }
        foreach (var track in placed.Where(place => place.Tracks.Count > 0).GroupBy(p => p.Tracks[0], p => p.Stay))
        {
            foreach (Conflict conflict in Shared(track).Concat(Closed(track.Key, track, closures)))
                yield return conflict;
        }
    }

    private List<int> LineTracks(Stay stay)
    {
        var tracks =
            from call in stay.Calls
            from index in new[] { call.Index - 1, call.Index }
            where index >= 0 && index < call.Train.Calls.Count - 1
            let leg = timetable.Leg(call.Train, index)
            select leg.Section.Id == _side.Id ? leg.Track : Continuing(leg.Section, leg.Track);
        return [.. tracks.Distinct()];
    }

    private int Continuing(Section section, int track) => timetable.Network.ContinuingTrack(station.Id, section, track);

    private IEnumerable<Conflict> Shared(IEnumerable<Stay> stays) =>
        from crowd in Crowding.Find(1, stays, [])
        let message = $"{crowd.Users} are on one line track at {station.Label} from {crowd.Span}."
        select crowd.ToConflict(Rule, station, message);

    private IEnumerable<Conflict> Closed(int track, IEnumerable<Stay> stays, IReadOnlyList<Closure> closures)
    {
        Section beyond = timetable.Network.SectionBeyond(station.Id, _side);
        return from closure in closures
            where closure.Closes(_side.Id, track) && closure.Closes(beyond.Id, Continuing(_side, track))
            from span in closure.PlacedSpans
            from stay in stays
            where span.Overlaps(stay.Span)
            let who = Words.List(stay.Trains.Select(train => train.Label))
            let message = $"Closure {closure.Id} ({span}) has the track at {station.Label} that {who} would stand on."
            select Report("closure", stay, span.Intersect(stay.Span), message);
    }

    private Conflict Report(string rule, Stay stay, Interval span, string message) =>
        new(rule, station.Id, [.. stay.Trains.Select(train => train.Id)], span, message);
}
