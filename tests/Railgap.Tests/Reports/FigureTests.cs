using Railgap.Model;
using Railgap.Reports.Figures;
using Railgap.Solving;

namespace Railgap.Tests.Reports;

public class FigureTests
{
    // A -- B -- C -- D      X -- Y
    //       \-- E -- F
    private static readonly Network Lines = new(
        "ABCDEFXY".Select(id => new Station($"{id}")),
        new[] { "AB", "BC", "CD", "BE", "EF", "XY" }.Select(id => new Section(id, id[..1], id[1..]) { Tracks = 2 })
    );

    private static Timetable Trains(params string[] routes) =>
        new(
            Lines,
            routes.Select(
                (route, n) =>
                    new Train(
                        $"T{n}",
                        route.Select((station, i) => new Call($"{station}", Time.At(n, 10 * i), Time.At(n, 10 * i)))
                    )
            )
        );

    private static string Names(IEnumerable<int> stations) =>
        string.Concat(stations.Select(station => Lines.Stations[station].Id));

    private static IEnumerable<(string, bool)> Corridors(Timetable timetable, params string[] closed) =>
        new TimeDistance(
            Lines,
            TrainPath.Of(timetable),
            Block.Of(
                Lines,
                closed.Length == 0
                    ? []
                    : [new Closure("W", closed.Select(id => new ClosedTrack(id)), Duration.FromHours(1), Time.At(15))]
            )
        ).Corridors.Select(corridor => (Names(corridor.Stations), corridor.IsMarked));

    [Fact]
    public void Corridors_follow_the_trains_and_the_busiest_comes_first() =>
        Assert.Equal([("ABEF", false), ("ABCD", false), ("XY", false)], Corridors(Trains("ABEF", "FEBA", "ABCD")));

    [Fact]
    public void A_closure_of_sections_that_are_not_adjacent_has_a_corridor_for_each_line() =>
        Assert.Equal(
            [("ABCD", true), ("XY", true), ("ABEF", false)],
            Corridors(Trains("ABEF", "FEBA", "ABCD"), "CD", "XY")
        );

    [Fact]
    public void A_repeated_closure_of_one_track_is_single_line_working_on_each_day()
    {
        var blocks = Block
            .Of(
                Lines,
                [new Closure("W", [new("AB", 1), new("BC")], Duration.FromHours(7), Time.At(23)) { Days = [0, 2] }]
            )
            .ToList();
        Assert.Equal(
            [new Interval(Time.At(23), Time.At(30)), new Interval(Time.At(71), Time.At(78))],
            blocks.Select(block => block.Span)
        );
        Assert.Equal([new BlockPlace("AB", false, 1), new BlockPlace("BC", false, 0)], blocks[0].Places);
    }

    [Fact]
    public void A_train_turned_short_is_drawn_as_two_running_parts_and_a_cancelled_one()
    {
        Timetable planned = Trains("ABCD", "ABCD", "ABCD");
        RevisedCall[][] rows =
        [
            .. planned.Trains.Select(train =>
                train.Calls.Select(call => new RevisedCall(call.Arrival, call.Departure, null)).ToArray()
            ),
        ];
        rows[0][1] = rows[0][1] with { EndsHere = true };
        rows[1] = Array.ConvertAll(rows[1], row => row with { Cancelled = true });
        rows[2][1] = rows[2][1] with { Track = 2 };

        var paths = TrainPath.Of(new RevisedTimetable(planned, rows)).ToList();
        Assert.Equal(
            [
                ("T0", PathKind.Turned, "AB"),
                ("T0", PathKind.Cancelled, "BC"),
                ("T0", PathKind.Turned, "CD"),
                ("T1", PathKind.Cancelled, "ABCD"),
                ("T2", PathKind.Train, "ABCD"),
            ],
            paths.Select(path => (path.Id, path.Kind, Names(path.Stations)))
        );
        Assert.Equal([1], paths[^1].Rerouted!);
    }

    [Fact]
    public void The_search_is_charted_only_if_it_moved()
    {
        static SearchProgress At(int second, decimal? cost, decimal? bound) =>
            new(TimeSpan.FromSeconds(second), cost, bound);
        Assert.Null(Chart.OfProgress([At(0, null, 0), At(1, 5, 5), At(2, 5, 5)]));
        Chart chart = Chart.OfProgress([At(0, null, 1), At(1, 9, 1), At(2, 9, 4), At(3, 6, 4)])!;
        Assert.Equal([new Point(1, 9), new Point(3, 6)], chart.Series[0].Points);
        Assert.Equal([new Point(0, 1), new Point(2, 4), new Point(3, 4)], chart.Series[1].Points);
    }
}
