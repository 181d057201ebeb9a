using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Tests.Import;

/// <summary>Which trips become trains, and at what times.</summary>
public class FeedTripTests
{
    private static readonly GtfsOptions OnFriday = new() { Date = Feed.Friday },
        OnSaturday = new() { Date = Feed.Friday.AddDays(1) };

    private static string[] Ids(Timetable timetable) => [.. timetable.Trains.Select(train => train.Id)];

    [Fact]
    public void A_two_minute_stop_survives_being_written_and_read() =>
        Assert.Equal(
            "A 08:00, B 08:05-08:07, C 08:12:30",
            Feed.Rows(new Feed().Trip("1", "A 8:00, B 8:05-8:07, C 8:12:30").Import(), "1")
        );

    [Theory]
    [InlineData("A 23:50, B 24:10")]
    [InlineData("A 23:50, B 00:10")]
    public void A_run_over_midnight_takes_twenty_minutes(string stops) =>
        Assert.Equal("A 23:50, B 24:10", Feed.Rows(new Feed().Trip("1", stops, "fri").Import(), "1"));

    [Theory]
    [InlineData("A 25:30, B 25:40", 1, "A 01:30, B 01:40")]
    [InlineData("A 52:00, B 52:10", 2, "A 04:00, B 04:10")]
    public void A_Friday_trip_past_24_hours_occupies_a_later_day(string stops, int daysLater, string expected) =>
        Assert.Equal(
            expected,
            Feed.Rows(
                new Feed().Trip("1", stops, "fri").Import(new GtfsOptions { Date = Feed.Friday.AddDays(daysLater) }),
                "1@2025-10-10"
            )
        );

    [Theory]
    [InlineData("A 23:40, B 23:50-23:55, C 24:05, D 24:15", "B 00:00, C 00:05, D 00:15")]
    [InlineData("A 23:40, B 23:58-24:03, C 24:10, D 24:20", "B 00:00-00:03, C 00:10, D 00:20")]
    [InlineData("A 23:40, B 24:00, C 24:10, D 24:20", "B 00:00, C 00:10, D 00:20")]
    [InlineData("A 23:45, D 24:15", "(B) 00:00, (C) 00:05, D 00:15")]
    public void A_train_under_way_at_midnight_starts_at_its_last_station_before(string stops, string expected) =>
        Assert.Equal(
            expected,
            Feed.Rows(
                new Feed().Trip("all", "A 8:00, B 8:10, C 8:20, D 8:30").Trip("late", stops, "fri").Import(OnSaturday),
                "late@2025-10-10"
            )
        );

    [Fact]
    public void A_blank_middle_time_is_interpolated_and_a_blank_last_one_leaves_the_trip_out()
    {
        var feed = new Feed("A 0 0, B 5 0, C 20 0")
            .Trip("middle", "A 8:00, B, C 8:20")
            .Trip("last", "A 9:00, B 9:05, C");
        Assert.Equal(["middle"], Ids(feed.Import()));
        Assert.Equal("A 08:00, B 08:05, C 08:20", Feed.Rows(feed.Import(), "middle"));
        Assert.Equal(["Trip 'last' is left out: it has no time at its last stop, C Town."], feed.Scenario().Warnings);
    }

    [Theory]
    [InlineData("A, B 9:05", "no time at its first stop, A Town")]
    [InlineData("A 9:00, B 8:55", "times run backwards at B Town")]
    [InlineData("A 9:00, Z 9:05", "stop_times.txt, row 5, stop_id 'Z'")]
    [InlineData("A 9:00, B 9:65", "stop_times.txt, row 5, arrival_time '9:65'")]
    [InlineData("A 9:00", "fewer than two stations")]
    public void A_broken_trip_is_named_and_the_others_are_kept(string stops, string reason)
    {
        var feed = new Feed().Trip("good", "A 8:00, B 8:05").Trip("bad", stops);
        Assert.Equal(["good"], Ids(feed.Import()));
        Assert.Contains(reason, Assert.Single(feed.Scenario().Warnings));
    }

    [Fact]
    public void Both_visits_to_a_station_are_kept() =>
        Assert.Equal(
            "A 08:00, B 08:05, C 08:10, D 08:15-08:20, C 08:25, F 08:30",
            Feed.Rows(
                new Feed("A 0 0, B 5 0, C 10 0, D 15 0, F 10 5")
                    .Trip("1", "A 8:00, B 8:05, C 8:10, D 8:15-8:20, C 8:25, F 8:30")
                    .Import(),
                "1"
            )
        );

    [Fact]
    public void Platforms_stand_for_their_station_and_two_in_a_row_are_one_stop()
    {
        var feed = new Feed()
            .Add("stops.txt", "B1,Platform 1,,,B")
            .Add("stops.txt", "B2,Platform 2,,,B")
            .Trip("1", "A 8:00, B1 8:05-8:06, B2 8:08-8:09, C 8:15");
        Assert.Equal("A 08:00, B 08:05-08:09, C 08:15", Feed.Rows(feed.Import(), "1"));
        Assert.Equal("B Town", feed.Import().Network.Station("B").Name);
    }

    [Fact]
    public void A_row_where_nobody_boards_or_alights_is_a_pass_at_its_published_time() =>
        Assert.Equal(
            "A 08:00, (B) 08:02, C 08:10",
            Feed.Rows(
                new Feed().Trip("1", "A 8:00, C 8:10").Add("stop_times.txt", "1,8:02:00,8:02:00,B,7,1,1").Import(),
                "1"
            )
        );

    [Fact]
    public void Frequencies_give_a_copy_for_each_start_before_the_end()
    {
        Timetable timetable = new Feed()
            .Trip("1", "A 0:00, B 0:05-0:06, C 0:10")
            .Add("frequencies.txt", "1,23:25:00,24:25:00,1800")
            .Import();
        Assert.Equal(["1@2025-10-09@23:55", "1@23:25", "1@23:55"], Ids(timetable));
        Assert.Equal("A 23:55, B 24:00-24:01, C 24:05", Feed.Rows(timetable, "1@23:55"));
    }

    [Fact]
    public void Several_days_follow_the_calendar_and_its_exceptions()
    {
        var feed = new Feed()
            .Trip("d", "A 8:00, B 8:05")
            .Trip("f", "A 9:00, B 9:05", "fri")
            .Add("calendar_dates.txt", "daily,20251011,2")
            .Add("calendar_dates.txt", "fri,20251012,1");
        var options = OnFriday with { Days = 3 };
        Assert.Equal(["d", "f", "d@2025-10-12", "f@2025-10-12"], Ids(feed.Import(options)));
        Assert.Equal("A 57:00, B 57:05", Feed.Rows(feed.Import(options), "f@2025-10-12"));
        Assert.StartsWith(
            "No train starts on 2025-10-11 in this feed.",
            Assert.Single(feed.Scenario(options).Warnings)
        );
        Assert.Equal(
            (Feed.Friday, 3),
            (CalendarTable.Read(feed.Scenario(options))!.FirstDate, CalendarTable.ReadDays(feed.Scenario(options)))
        );
    }

    [Fact]
    public void A_date_with_no_service_or_no_date_gets_the_dates_that_have_some()
    {
        var feed = new Feed().Trip("1", "A 8:00, B 8:05", "fri").Trip("b", "A 8:00, B 8:05", route: "bus");
        Assert.Contains(
            "no trains on Saturday 2025-10-11. It has trains from 2025-01-03 to 2025-12-26, on Fridays; "
                + "for example on 2025-10-03, 2025-10-10, 2025-10-17 and 2025-10-24.",
            feed.Refusal(OnSaturday)
        );
        Assert.Contains("Add --date. It has trains from 2025-01-03", feed.Refusal(new GtfsOptions()));
    }

    [Fact]
    public void Filters_choose_among_the_railway_routes_and_keep_the_map()
    {
        var feed = new Feed()
            .Trip("local", "A 8:00, B 8:05, C 8:10")
            .Trip("express", "A 9:00, C 9:08", route: "fast")
            .Trip("bus", "A 10:00, D 10:30", route: "bus");
        Assert.Equal(["local", "express"], Ids(feed.Import()));
        Assert.Equal(["local"], Ids(feed.Import(OnFriday with { Agencies = ["north"] })));
        Assert.Equal(["bus"], Ids(feed.Import(OnFriday with { RouteTypes = [3] })));
        Assert.Equal(["local", "express"], Ids(feed.Import(OnFriday with { Routes = ["rail,Express"] })));
        Assert.Equal(
            "A 09:00, (B) 09:04, C 09:08",
            Feed.Rows(feed.Import(OnFriday with { Routes = ["Express"] }), "express")
        );
        Assert.Contains("The nearest name is 'Express'", feed.Refusal(OnFriday with { Routes = ["Expresss"] }));
    }
}
