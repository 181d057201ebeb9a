using Railgap.Model;

namespace Railgap.Tests.Import;

/// <summary>Which sections are inferred.</summary>
public class LineMapTests
{
    [Theory]
    [InlineData("A 0 0, B 5 1, C 10 0, D 15 1")]
    [InlineData("A, B, C, D")]
    public void An_express_runs_over_the_stopping_trains_sections(string stations)
    {
        Timetable timetable = new Feed(stations)
            .Trip("slow", "A 8:00, B 8:06, C 8:12, D 8:18")
            .Trip("fast", "D 9:00, A 9:12")
            .Import();
        Assert.Equal("AB1 BC1 CD1", Feed.Tracks(timetable));
        Assert.Equal("D 09:00, (C) 09:04, (B) 09:08, A 09:12", Feed.Rows(timetable, "fast"));
    }

    //   B --- C
    //   |     |
    //   A - - D
    [Theory]
    [InlineData("D 9:08", "AB1 AD1 BC1 CD1")]
    [InlineData("D 9:22", "AB1 BC1 CD1")]
    public void A_cut_off_is_told_from_a_curve_by_distance_and_time(string arrival, string expected) =>
        Assert.Equal(
            expected,
            Feed.Tracks(
                new Feed("A 0 0, B 1 6, C 9 6, D 10 0")
                    .Trip("slow", "A 8:00, B 8:07, C 8:16, D 8:23")
                    .Trip("fast", "A 9:00, " + arrival)
                    .Import()
            )
        );

    [Fact]
    public void Trains_that_skip_alternate_stations_share_one_line() =>
        Assert.Equal(
            "AB1 BC1 CD1 DE1 EF1",
            Feed.Tracks(
                new Feed("A 0 0, B 4 0, C 9 0, D 12 0, E 17 0, F 20 0")
                    .Trip("1", "A 8:00, B 8:04, D 8:12, F 8:20")
                    .Trip("2", "A 9:00, C 9:09, E 9:17, F 9:20")
                    .Import()
            )
        );

    // A --- B --- C --- D
    //              `--- E
    [Fact]
    public void A_branch_leaves_the_main_line_at_the_last_station_on_its_way() =>
        Assert.Equal(
            "AB1 BC1 CD1 CE1",
            Feed.Tracks(
                new Feed("A 0 0, B 5 0, C 10 0, D 15 0, E 15 -4")
                    .Trip("main", "A 8:00, B 8:05, C 8:10, D 8:15")
                    .Trip("branch", "A 9:00, E 9:14")
                    .Import()
            )
        );

    [Fact]
    public void No_line_is_invented_through_a_terminus_that_lies_in_the_way() =>
        Assert.Equal(
            "AB1 BC1 BD1",
            Feed.Tracks(
                new Feed("A 0 0, B 5 0, C 11 0.3, D 13 0")
                    .Trip("1", "A 8:00, B 8:05, C 8:12")
                    .Trip("2", "A 9:00, B 9:05, D 9:13")
                    .Import()
            )
        );

    [Theory]
    [InlineData(6, "AB1 BC1 CD1")]
    [InlineData(-2, "AB1 AD1 BC1 CD1")]
    public void A_shape_settles_which_way_a_train_goes(double north, string expected) =>
        Assert.Equal(
            expected,
            Feed.Tracks(
                new Feed("A 0 0, B 1 6, C 9 6, D 10 0")
                    .Shape("s", (0, 0), (1, north), (9, north), (10, 0))
                    .Trip("slow", "A 8:00, B 8:10, C 8:20, D 8:30")
                    .Trip("fast", north > 0 ? "A 9:00, D 9:12" : "A 9:00, D 9:29", shape: "s")
                    .Import()
            )
        );

    [Fact]
    public void Lengths_follow_the_shape_where_there_is_one()
    {
        Timetable timetable = new Feed("A 0 0, B 8 0, C 12 0")
            .Shape("s", (0, 0), (4, 3), (8, 0))
            .Trip("1", "A 8:00, B 8:10", shape: "s")
            .Trip("2", "B 9:00, C 9:05")
            .Import();
        Assert.Equal([10_000m, 4000m], timetable.Network.Sections.Select(section => section.Length!.Value));
    }

    [Fact]
    public void Sections_point_eastwards_along_a_line_on_every_date()
    {
        var feed = new Feed("C 10 0, A 0 0, D 15 0, B 5 0")
            .Trip("2", "D 6:00, C 6:05, B 6:10, A 6:15")
            .Trip("1", "A 9:00, B 9:05, C 9:10, D 9:15", "fri");
        foreach (DateOnly date in (DateOnly[])[Feed.Friday, Feed.Friday.AddDays(1)])
            Assert.Equal(
                ["A-B", "B-C", "C-D"],
                feed.Import(new() { Date = date }).Network.Sections.Select(section => section.Id)
            );
    }
}
