using Railgap.Checking;
using Railgap.Model;
using Railgap.Reports.Figures;

namespace Railgap.Reports.Builders;

/// <summary>A timetable as it stands, with its closures and conflicts.</summary>
internal static class TimetableReport
{
    /// <summary>Where the timetable is a rescheduled result, the planned paths lie beneath it.</summary>
    public static Report Of(
        RevisedTimetable timetable,
        IReadOnlyList<Closure> closures,
        IReadOnlyList<Conflict> conflicts
    )
    {
        Network network = timetable.Planned.Network;
        return new Report
        {
            Facts =
            [
                Fact.Count("Trains", timetable.Planned.Trains.Count),
                Fact.Count("Stations", network.Stations.Count),
                Fact.Count("Closures", closures.Count),
            ],
            Figures = [new TimeDistance(network, TrainPath.Of(timetable), Block.Of(network, closures), conflicts)],
            Tables = [Closures(network, closures)],
        };
    }

    public static ReportTable Closures(Network network, IEnumerable<Closure> closures) =>
        ReportTable.Of(
            "Closures",
            closures,
            closure =>
                closure
                    .Tracks.Select(track => track.Section)
                    .Concat(closure.StationTracks)
                    .Select(place => new Spot(place, closure.Spans(closure.EarliestStart).First()))
                    .FirstOrDefault(),
            ("Closure", closure => closure.Id),
            ("Sections", closure =>
                closure.Tracks.Select(track => network.Label(network.Section(track.Section))).Distinct()
            ),
            ("Track", closure =>
                closure.Tracks.Select(track => track.Track is { } number ? Words.Number(number) : "all").Distinct()
            ),
            ("Start", closure =>
                closure.IsFixed ? closure.EarliestStart : $"between {closure.EarliestStart} and {closure.LatestStart}"
            ),
            ("End", closure => closure.IsFixed ? closure.EarliestStart + closure.Duration : null),
            ("Duration", closure => closure.Duration),
            ("Days", closure => closure.Days is [0] ? null : DaysOf(closure)),
            ("Station tracks", closure => closure.StationTracks.Select(station => network.Station(station).Label))
        );

    /// <summary>The dates on which its repeats start, or their numbers where there is no calendar.</summary>
    private static IEnumerable<string> DaysOf(Closure closure) =>
        TimeDisplay.Current?.Calendar is { } calendar
            ? closure.Spans(closure.EarliestStart).Select(span => calendar.ShowDay(calendar.DayOf(span.Start)))
            : closure.Days.Select(day => Words.Number(day));

    public static ReportTable Conflicts(string title, IEnumerable<Conflict> conflicts) =>
        ReportTable.Of(
            title,
            conflicts,
            conflict => new Spot(conflict.Place, conflict.Span),
            ("From", conflict => conflict.Span.Start),
            ("To", conflict => conflict.Span.End),
            ("Rule", conflict => conflict.Rule),
            ("What is wrong", conflict => conflict.Message)
        );
}
