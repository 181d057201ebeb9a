using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;
using static Railgap.Tests.Import.Cif;

namespace Railgap.Tests.Import;

/// <summary>What the schedules and associations of a CIF timetable become.</summary>
public class CifTrainTests
{
    [Theory]
    [InlineData(15, "AA0001 08:00")]
    [InlineData(16, "AA0001 08:30")]
    [InlineData(17, "")]
    [InlineData(18, "AA0001 08:00 / AA0002 09:00")]
    [InlineData(19, "")]
    [InlineData(20, "")]
    public void Overlays_and_cancellations_apply_on_their_days(int day, string trains)
    {
        string extract = Full(
            Train("AA0001", "", 'C', "2606172606171111111"),
            Train("AA0001", "A 0830, B 0840", 'O', "2606152606210110000"),
            Train("AA0001", "A 0800, B 0810", days: "2601012612311111100"),
            Train("AA0001", "A 0800, B 0900", 'O', "2606192606191111111", kind: "5BR"),
            Train("AA0002", "A 0900, B 0910", 'N', "2606182606181111111", kind: "1OO"),
            Train("ZZ0001", "A 2000, B 2010")
        );
        var running = Cif.Import(extract, new GtfsOptions { Date = new DateOnly(2026, 6, day) }).Timetable.Trains;
        Assert.Equal(trains, string.Join(" / ", running.SkipLast(1).Select(t => $"{t.Id} {t.Calls[0].Departure}")));
    }

    [Fact]
    public void Buses_and_ships_are_counted_and_an_operator_can_be_chosen()
    {
        const string Calls = "A 0800, B 0810";
        string extract = Full(
            Train("AA0001", Calls, kind: "FB4"),
            Train("BB0001", "A 0900, B 0910"),
            Train("AA0002", Calls, kind: "BBS"),
            Train("AA0003", Calls, kind: "S"),
            Train("AA0004", Calls, 'N', kind: "4"),
            Train("AA0005", Calls, kind: "PBR")
        );
        ImportedFeed imported = Cif.Import(extract, new GtfsOptions { Agencies = ["aa"] });
        Assert.Equal("AA0001", Assert.Single(imported.Timetable.Trains).Id);
        Assert.Equal((4, 1), (imported.Trains.NotRail, imported.Trains.FilteredOut));
    }

    [Fact]
    public void Times_run_over_midnight_and_yesterdays_train_is_still_there()
    {
        var trains = Cif.Import(Full(Train("AA0001", "A 2350, B 2359H, C 0005 0006H, D 0020"))).Timetable.Trains;
        Assert.Equal(["AA0001@2026-06-15", "AA0001"], trains.Select(train => train.Id));
        Assert.Equal(
            ["A 23:50 23:50 True", "B 23:59:30 23:59:30 False", "C 24:05 24:06:30 True", "D 24:20 24:20 True"],
            trains[1].Calls.Select(call => $"{call.Station} {call.Arrival} {call.Departure} {call.Stops}")
        );
    }

    [Fact]
    public void A_train_starts_by_the_clock_on_the_night_that_it_goes_forward()
    {
        string extract = Full(Train("AA0001", "A 0050, B 0110"), Train("AA0002", "A 0800, B 0810"));
        var trains = Cif.Import(extract, new GtfsOptions { Date = new DateOnly(2026, 3, 29) }).Timetable.Trains;
        Assert.Equal([Time.At(1, 10), Time.At(7, 10)], trains.Select(train => train.Calls[1].Arrival));
    }

    [Fact]
    public void Allowances_shorten_the_least_time_to_the_next_timing_point()
    {
        string extract = Full(
            Train("AA0001", "A 0800 e=1 pa=H pe=1H, C 0812 pa=2, D 0820"),
            Train("AA0002", "A 0900, B 0906 0907, C 0913, D 0920")
        );
        var calls = Cif.Import(extract).Scenario.ReadTimetable().Train("AA0001").Calls;
        Assert.Equal(["A", "B", "C", "D"], calls.Select(call => call.Station));
        Assert.Equal(Duration.FromMinutes(9), calls[0].MinRun + calls[1].MinRun);
        Assert.Equal(Duration.FromMinutes(6), calls[2].MinRun);
    }

    [Fact]
    public void Line_codes_become_tracks_even_where_the_times_would_fit_on_one()
    {
        Timetable timetable = Cif.Import(
            Full(
                Train("AA0001", "A 0800 l=FL, B 0810"),
                Train("AA0002", "A 0900 l=DFL, B 0910"),
                Train("AA0003", "A 1000, B 1010 path=SL"),
                Train("AA0004", "B 1100 l=UF, A 1110"),
                Train("AA0005", "B 1200 l=UF, A 1210"),
                Train("AA0006", "B 1300 l=SL, A 1310"),
                Train("AA0007", "A 1400 l=UF, B 1410")
            )
        ).Timetable;
        int[] tracks = [.. timetable.Trains.Select(train => timetable.Leg(train, 0).Track)];
        Assert.Equal("1=FL|2=UF|3=SL|4=SL", timetable.Network.Sections[0].Lines);
        Assert.Equal([1, 1, 3, 2, 2, 4, 2], tracks);
    }

    /// <summary>
    /// <code>
    /// A - u - d - B - C      Only up trains are timed at u, and only down trains at d.
    ///            \   /       The fast train does not reverse at T to get to C.
    ///              T
    /// </code>
    /// </summary>
    [Fact]
    public void Timing_points_that_some_trains_leave_out_lie_on_one_line()
    {
        Timetable timetable = Cif.Import(
            Full(
                Train("AA0001", "S 0755, A 0800, U 0803, B 0810, C 0814"),
                Train("AA0002", "C 0856, B 0900, D 0903, A 0910, S 0915"),
                Train("AA0003", "A 1000, U 1003, B 1010, T 1012 1013 act=RM, C 1015")
            )
        ).Timetable;
        Assert.Equal(
            ["S A U D B C", "C B D U A S", "A U D B T C"],
            timetable.Trains.Select(train => string.Join(' ', train.Calls.Select(call => call.Station)))
        );
    }

    [Theory]
    [InlineData("1", true)]
    [InlineData("2", false)]
    public void Trains_with_the_same_times_are_one_only_if_they_leave_from_one_platform(string platform, bool areOne)
    {
        string extract = Full(
            Train("AA0001", "A 0800 p=1, B 0801, C 0803 0804, D 0810"),
            Train("AA0002", $"A 0800 p={platform}, B 0801, C 0803 0804, E 0812")
        );
        Assert.Equal(areOne, Cif.Import(extract).Timetable.Trains[0].Calls[0].CoupledTo is not null);
    }

    [Fact]
    public void Platforms_bind_only_where_each_train_has_one_to_itself()
    {
        ImportedFeed imported = Cif.Import(
            Full(
                Train("AA0001", "A 0800 p=1, B 0805 0820 p=4A, C 0830 p=1"),
                Train("AA0002", "A 0805 p=10, B 0810 0825 p=4B, C 0835"),
                Train("AA0003", "A 0900 p=2, B 0905 0906 p=4, C 0915 p=2")
            )
        );
        Timetable saved = imported.Scenario.ReadTimetable();
        Assert.Equal(["1 2 10", "", ""], saved.Network.Stations.Select(station => string.Join(' ', station.Platforms)));
        Assert.Equal("4B", saved.Train("AA0002").Calls[1].Platform);
        Assert.Empty(imported.Conflicts);
    }

    [Fact]
    public void Joins_and_splits_become_connections_and_next_workings_turnarounds()
    {
        string extract = Full(
            Association("AA0001", "AA0002", "VVSB"),
            Association("AA0003", "AA0004", "JJSB"),
            Association("AA0001", "AA0003", "NPSC"),
            Association("AA0002", "AA0004", "NPSD"),
            Association("AA0002", "AA0004", "   D", 'C'),
            Train("AA0001", "A 0800, B 0810 0813, C 0820"),
            Train("AA0002", "B 0816, D 0830"),
            Train("AA0003", "C 0900, B 0907 0915, A 0925"),
            Train("AA0004", "D 0858, B 0912")
        );
        var problem = Cif.Import(extract, new GtfsOptions { AssumesOperatingRules = true })
            .Scenario.ReadRescheduleProblem();
        Assert.Equal(
            [
                new("B", "AA0001", "AA0002", Duration.FromMinutes(4)),
                new("B", "AA0004", "AA0003", Duration.FromMinutes(3)),
            ],
            problem.Connections
        );
        Assert.Equal(["AA0003"], problem.Timetable.Trains.Select(train => train.NextTrain).OfType<string>());
    }

    [Fact]
    public void A_portion_that_divides_after_midnight_belongs_to_yesterdays_train()
    {
        string extract = Full(
            Association("AA0001", "AA0002", "VVNB"),
            Train("AA0001", "A 2330, B 0100 0110, C 0200"),
            Train("AA0002", "B 0115, D 0200")
        );
        Connection split = Assert.Single(Cif.Import(extract).Connections);
        Assert.Equal(("AA0001@2026-06-15", "AA0002"), (split.FromTrain, split.ToTrain));
    }

    [Fact]
    public void Importing_again_keeps_the_planners_platforms_and_connections()
    {
        string extract = Full(
            Association("AA0001", "AA0002", "VVSB"),
            Train("AA0001", "A 0800 p=1, B 0810 0813 p=1, C 0820 p=1"),
            Train("AA0002", "B 0816 p=1, C 0830 p=1"),
            Train("AA0003", "C 0900 p=1, B 0910 p=1")
        );
        Scenario first = Cif.Import(extract).Scenario;
        Table platform = PlatformTable.Write([new Station("C") { Platforms = ["bay"] }]);
        Table connection = ConnectionTable.Write([new Connection("C", "AA0002", "AA0003", Duration.FromMinutes(9))]);
        Scenario edited = first.With(
            first.Get(PlatformTable.Schema).Append(platform),
            first.Get(ConnectionTable.Schema).Append(connection)
        );

        var again = Cif.Import(extract, new GtfsOptions { Layout = edited }).Scenario.ReadRescheduleProblem();
        Assert.Equal(["1", "bay"], again.Timetable.Network.Station("C").Platforms);
        Assert.Equal(["C", "B"], again.Connections.Select(link => link.Station));
    }
}
