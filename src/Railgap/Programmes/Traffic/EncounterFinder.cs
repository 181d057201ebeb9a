using Railgap.Model;

namespace Railgap.Programmes.Traffic;

/// <summary>Finds the trains that pass the place of one work, and guesses what the work would do to each.</summary>
internal sealed class EncounterFinder(ProgrammeProblem problem, Closure closure)
{
    /// <summary>How many trains before and after it one train is taken to be able to meet at the works.</summary>
    private const int NearestTrains = 20;

    private readonly Network _network = problem.Timetable.Network;

    /// <summary>In order of time.</summary>
    public List<Encounter> Within(Interval period)
    {
        List<Encounter> onLine = [.. OnLine(period).OrderBy(encounter => encounter.Span.Start)];
        var all = onLine.Select((_, index) => WithSingleLineWait(onLine, index)).Concat(InStations(period));
        return [.. all.OrderBy(encounter => encounter.Span.Start)];
    }

    private IEnumerable<Encounter> OnLine(Interval period)
    {
        var sections = WorkPlaces.SectionsOf(closure, _network);
        foreach (string station in sections.SelectMany(section => new[] { section.From, section.To }).Distinct())
        {
            foreach (var (train, first) in problem.Timetable.CallsAt(station, period))
            {
                bool entersHere = LegOnWorks(train, first) is not null && LegOnWorks(train, first - 1) is null;
                if (!entersHere)
                    continue;
                List<Leg> legs = [];
                while (LegOnWorks(train, first + legs.Count) is { } leg)
                    legs.Add(leg);

                int last = first + legs.Count;
                List<Leg> closed = legs.FindAll(leg => closure.Closes(leg.Section.Id, leg.Track));
                yield return new Encounter(
                    train,
                    first,
                    last,
                    new Interval(train.Departure(first), train.Arrival(last))
                )
                {
                    UsesClosedTrack = closed.Count > 0,
                    IsBlocked = closed.Exists(leg => problem.KeepTracks || closure.Blocks(leg.Section)),
                    Hindrance = closure.ExtraRun * legs.Count,
                };
            }
        }
    }

    private Leg? LegOnWorks(DatedTrain train, int index)
    {
        var calls = train.Shape.Calls;
        if (index < 0 || index + 1 >= calls.Count)
            return null;
        Section section = _network.Between(calls[index].Station, calls[index + 1].Station)!;
        return closure.IsOn(section.Id) ? new Leg(train.Shape, index, section) : null;
    }

    /// <summary>Of two trains that would meet on the open track, one waits until the other is through.</summary>
    private static Encounter WithSingleLineWait(List<Encounter> encounters, int index)
    {
        Encounter moved = encounters[index];
        if (!moved.UsesClosedTrack || moved.IsBlocked)
            return moved;
        var near = encounters.Skip(index - NearestTrains).Take(2 * NearestTrains);
        Duration wait = ProgrammeTuning.TrackChangeDelay;
        foreach (Encounter other in near)
        {
            if (!other.UsesClosedTrack && other.Span.Overlaps(moved.Span))
                wait += Duration.Min(other.Span.End - moved.Span.Start, moved.Span.End - other.Span.Start);
        }
        return moved with { Hindrance = moved.Hindrance + wait };
    }

    private IEnumerable<Encounter> InStations(Interval period)
    {
        foreach (Station station in WorkPlaces.StationsOf(closure).Select(_network.Station))
        {
            int tracksLost = closure.StationTracks.Count(id => id == station.Id);
            int platformsLost = closure.Platforms.Count(platform => platform.Station == station.Id);
            bool isShut = tracksLost >= station.Capacity || platformsLost >= Math.Max(1, station.Platforms.Count);
            foreach (var (train, call) in problem.Timetable.CallsAt(station.Id, period))
            {
                bool endsHere = call + 1 == train.Shape.Calls.Count;
                Time leaves = endsHere ? train.TimeAt(call).End : train.Departure(call);
                var stay = new Interval(train.Arrival(call), leaves + Station.Clearance);
                yield return new Encounter(train, call, call, stay)
                {
                    UsesClosedTrack = true,
                    IsBlocked = isShut,
                    Hindrance = ProgrammeTuning.TrackChangeDelay,
                };
            }
        }
    }
}
