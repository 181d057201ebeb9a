using Railgap.Model;
using Railgap.Programmes.Traffic;
using Railgap.Rescheduling;

namespace Railgap.Programmes.Plans;

/// <summary>
/// The rescheduling problem of one group of works, cut down to the trains, lines and days within its reach. Its times
/// count from its own first midnight, so the same trains on another date make the same problem.
/// </summary>
internal sealed class LocalProblem
{
    public LocalProblem(ProgrammeProblem programme, IReadOnlyDictionary<Work, WorkTraffic> traffic, WorkGroup group)
    {
        DatedTimetable all = programme.Timetable;
        var reach = new TrainsInReach(programme, traffic, group);
        Trains = reach.Trains;
        Time first = Trains.Select(train => train.Start).Append(group.Placements[0].Start).Min();
        FirstDay = all.Calendar.DayOf(first);
        Origin = all.Calendar.StartOfDay(FirstDay);

        List<Closure> closures = [.. group.Closures(all.Network).Select(part => FromOrigin(part.Closure))];
        List<Diversion> diversions = [.. group.Placements.SelectMany(at => traffic[at.Work].Diversions).Distinct()];
        Network network = Surroundings(all.Network, closures, diversions, reach.CountedStations);
        Timetable timetable = TimetableParts.Of(network, Trains.Select(train => train.ToTrain(Origin)));
        var connections = Trains.SelectMany(all.ConnectionsFrom).Where(link => link.Calls(timetable) is not null);
        Problem = new RescheduleProblem(timetable, closures, connections)
        {
            Diversions = diversions,
            KeepTracks = programme.KeepTracks,
            MaxDelay = programme.MaxDelay,
            AllowCancelling = programme.AllowCancelling,
        }.Spelt();
    }

    /// <summary>With every limit written into its trains, so that its tables say all that there is to it.</summary>
    public RescheduleProblem Problem { get; }

    /// <summary>The trains of <see cref="Problem"/>, in the same order.</summary>
    public IReadOnlyList<DatedTrain> Trains { get; }

    /// <summary>The day of the programme on which its 0:00 falls.</summary>
    public int FirstDay { get; }

    /// <summary>That 0:00 in the programme's time.</summary>
    public Time Origin { get; }

    private Closure FromOrigin(Closure closure)
    {
        Time start = Time.Zero + (closure.EarliestStart - Origin);
        return closure.Once(closure.Id, new Interval(start, start + closure.Duration));
    }

    /// <summary>The stations in use, with all their sections.</summary>
    private Network Surroundings(
        Network whole,
        List<Closure> closures,
        List<Diversion> diversions,
        IReadOnlyDictionary<string, int> countedStations
    )
    {
        var closed = closures.SelectMany(closure => WorkPlaces.SectionsOf(closure, whole));
        HashSet<string> used =
        [
            .. Trains.SelectMany(train => train.Shape.Calls).Select(call => call.Station),
            .. closed.SelectMany(Ends),
            .. closures.SelectMany(WorkPlaces.StationsOf),
            .. diversions.SelectMany(diversion => diversion.Stations),
        ];
        List<Section> sections = [.. whole.Sections.Where(section => Ends(section).Any(used.Contains))];
        used.UnionWith(sections.SelectMany(Ends));
        var stations = whole.Stations.Where(station => used.Contains(station.Id)).Select(WithUnits);
        return TimetableParts.NetworkOf([.. stations], sections);

        static string[] Ends(Section section) => [section.From, section.To];

        Station WithUnits(Station station) =>
            station with
            {
                SpareUnits = countedStations.TryGetValue(station.Id, out int spare) ? spare : null,
            };
    }
}
