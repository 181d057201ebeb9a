using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Model;
using Railgap.Tests.Support;

namespace Railgap.Tests.Import;

/// <summary>
/// The margins, stop losses and turnarounds that an import assumes. Every import here is checked too.
/// </summary>
public sealed class OperatingDefaultsTests : IDisposable
{
    private static readonly GtfsOptions OnFriday = new() { Date = Feed.Friday };

    private readonly TempFolder _folder = new();

    private GtfsOptions WithLayout => OnFriday with { Layout = Scenario.Open(_folder.Path) };

    public void Dispose() => _folder.Dispose();

    private static string Clock(int seconds) => new Time(seconds * 1000L).ToString();

    private static string Links(Timetable timetable)
    {
        var linked = timetable.Trains.Where(train => train.NextTrain is not null);
        return string.Join(", ", linked.Select(train => $"{train.Id}>{train.NextTrain} {train.MinTurnaround}"));
    }

    private void Edit(string table, string old, string replacement)
    {
        string text = File.ReadAllText(_folder[table + ".csv"]);
        Assert.Contains(old, text);
        File.WriteAllText(_folder[table + ".csv"], text.Replace(old, replacement));
    }

    [Theory]
    [InlineData("8:05:00", 0)]
    [InlineData("8:05:40", 30)]
    [InlineData("9:00:00", 60)]
    public void The_margin_is_the_longest_up_to_a_minute_that_the_trains_keep(string back, int seconds)
    {
        Timetable timetable = new Feed().Trip("1", "A 8:00, B 8:05").Trip("2", $"B {back}, A 9:10").Import(OnFriday);
        Assert.Equal(
            (1, seconds),
            (timetable.Network.Sections[0].Tracks, timetable.Network.Sections[0].Margin.Seconds)
        );
    }

    [Fact]
    public void A_passing_time_leaves_the_margin_where_it_can()
    {
        var feed = new Feed().Trip("slow", "A 8:00, B 8:10-8:14, C 8:24").Trip("fast", "C 8:00, A 8:21");
        Timetable timetable = feed.Import(OnFriday);
        Assert.Equal("C 08:00, (B) 08:11, A 08:21", Feed.Rows(timetable, "fast"));
        Assert.All(timetable.Network.Sections, section => Assert.Equal(60, section.Margin.Seconds));
    }

    /// <summary>
    /// Each stop costs 2 minutes. Where no dwell is published, half a minute of that is taken for one.
    /// </summary>
    [Theory]
    [InlineData("A 8:00, B 8:05, C 8:10, D 8:15", "A 9:00, D 9:11", 6, 35, 55)]
    [InlineData("A 8:00, B 8:05-8:06, C 8:11-8:12, D 8:17", "A 9:00, D 9:13", 6, 20, 40)]
    [InlineData("A 8:00, B 8:05, C 8:10, D 8:15", "A 9:00, D 9:11", 1, 45, 75)]
    public void What_a_stop_costs_is_measured_where_enough_trains_pass(
        string stopping,
        string express,
        int expresses,
        int braking,
        int starting
    )
    {
        var feed = new Feed().Trip("slow", stopping).Trip("fast", express);
        Timetable timetable = feed.Add("frequencies.txt", $"fast,9:00,{9 + expresses}:00,3600").Import(OnFriday);
        Assert.All(timetable.Trains, train =>
            Assert.Equal((braking, starting), (train.Braking.Seconds, train.Starting.Seconds))
        );
    }

    [Fact]
    public void A_block_links_its_trips_in_order_where_one_starts_at_the_end_of_another()
    {
        var feed = new Feed()
            .Trip("back", "C 8:33, B 8:38", block: "u")
            .Trip("out", "A 8:00, B 8:05", block: "u")
            .Trip("on", "B 8:20, C 8:30", block: "u")
            .Trip("again", "B 9:00, C 9:05", block: "u")
            .Trip("elsewhere", "A 10:00, B 10:05", block: "u")
            .Trip("too-soon", "B 10:04, C 10:09", block: "u");
        Assert.Equal("out>on 1m, on>back 3m, back>again 5m", Links(feed.Import(OnFriday)));
        Assert.Equal("", Links(feed.Import(OnFriday with { AssumesOperatingRules = false })));
    }

    [Fact]
    public void Linked_trips_come_before_blocks_and_may_run_into_the_next_day()
    {
        var feed = new Feed()
            .Trip("late", "A 23:30, B 23:40", block: "u")
            .Trip("other", "B 23:50, C 23:55", block: "u")
            .Trip("early", "B 0:20, A 0:30")
            .Add("transfers.txt", "late,early,4")
            .Add("transfers.txt", "early,late,1");
        Assert.Equal(
            "late>early@2025-10-11 5m, late@2025-10-11>other@2025-10-11 1m",
            Links(feed.Import(OnFriday with { Days = 2 }))
        );
    }

    [Fact]
    public void A_waiting_unit_gets_a_station_track_or_loses_its_link_where_the_planner_gives_none()
    {
        var feed = new Feed()
            .Trip("in", "A 8:00, B 8:05", block: "u")
            .Trip("through", "A 8:20, B 8:25, C 8:30")
            .Trip("out", "B 9:00, A 9:05", block: "u");
        Assert.Equal(2, feed.Import(OnFriday).Network.Station("B").Capacity);

        File.WriteAllText(_folder["stations.csv"], "station,capacity\nB,1\n");
        Assert.Equal("", Links(feed.Import(WithLayout)));
        Assert.Contains(
            "no track on which the unit of 08:00 to B Town",
            Assert.Single(feed.Scenario(WithLayout).Warnings)
        );
    }

    [Fact]
    public void The_planners_values_outlast_later_imports_and_the_others_are_inferred_anew()
    {
        var feed = new Feed()
            .Trip("In", "A 8:00, B 8:05, C 8:10", block: "u")
            .Trip("Out", "C 9:00, B 9:05, A 9:10", block: "u")
            .Trip("Later", "A 10:00, B 10:05");
        feed.Scenario(OnFriday).Save(_folder.Path);
        Edit("sections", "A-B,A,B,1,3m,1m,", "A-B,A,B,1,3m,2m,");
        Edit("trains", "45s,1m15s,Out,5m,", "20s,1m15s,,5m,");
        Edit("trains", "A Town,45s,1m15s,,,", "A Town,45s,1m15s,Later,10m,");
        for (int again = 0; again < 2; again++)
            feed.Scenario(WithLayout).Save(_folder.Path);

        Timetable timetable = feed.Import(WithLayout);
        Assert.Equal([120, 60], timetable.Network.Sections.Select(section => section.Margin.Seconds));
        Assert.Equal([20, 45, 45], timetable.Trains.Select(train => train.Braking.Seconds));
        Assert.Equal("Out>Later 10m", Links(timetable));

        Timetable bare = feed.Import(WithLayout with { AssumesOperatingRules = false });
        Assert.Equal([120, 0], bare.Network.Sections.Select(section => section.Margin.Seconds));
        Assert.Equal([20, 0, 0], bare.Trains.Select(train => train.Braking.Seconds));
        Assert.Equal("Out>Later 10m", Links(bare));
    }

    [Fact]
    public void The_planners_margin_and_lack_of_a_crossover_are_fitted_to()
    {
        var feed = new Feed().Trip("1", "A 8:00, B 8:05, C 8:10").Trip("2", "C 8:11, B 8:16, A 8:21");
        File.WriteAllText(_folder["sections.csv"], "section,from,to,margin\nBC,B,C,2m\n");
        Assert.Equal("AB1 BC2", Feed.Tracks(feed.Import(WithLayout)));

        File.WriteAllText(_folder["stations.csv"], "station,crossover\nB,no\nC,no\n");
        Assert.Equal("AB2 BC2", Feed.Tracks(feed.Import(WithLayout)));
        Assert.False(feed.Import(WithLayout).Network.Station("B").HasCrossover);
        Assert.StartsWith(
            "Your crossover = no is dropped at C Town.",
            Assert.Single(feed.Scenario(WithLayout).Warnings)
        );
    }

    [Fact]
    public void Random_shuttles_stay_free_of_conflicts_with_all_their_turnarounds()
    {
        const int Units = 5,
            TripsPerUnit = 4;
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var feed = new Feed();
            for (int unit = 0; unit < Units; unit++)
            {
                var (station, time) = (random.Next(4), 60 * random.Next(20));
                for (int trip = 0; trip < TripsPerUnit; trip++)
                {
                    int next = (station + random.Next(1, 4)) % 4;
                    int arrival = time + 240 * Math.Abs(next - station);
                    string stops = $"{"ABCD"[station]} {Clock(time)}, {"ABCD"[next]} {Clock(arrival)}";
                    feed.Trip($"{unit}.{trip}", stops, block: $"{unit}");
                    (station, time) = (next, arrival + 60 * random.Next(15));
                }
            }
            int links = feed.Import(OnFriday).Trains.Count(train => train.NextTrain is not null);
            Assert.Equal((seed, Units * (TripsPerUnit - 1)), (seed, links));
        }
    }
}
