using Railgap.Model;

namespace Railgap.Tests.Import;

/// <summary>Which tracks, passing times, headways and capacities are inferred.</summary>
public class TrackFitTests
{
    private static string Clock(int seconds) => new Time(seconds * 1000L).ToString();

    private static int[] Capacities(Timetable timetable) =>
        [.. timetable.Network.Stations.Select(station => station.Capacity!.Value)];

    [Fact]
    public void Trains_that_cross_in_a_station_need_a_loop_and_no_second_track()
    {
        Timetable timetable = new Feed()
            .Trip("1", "A 8:00, B 8:05-8:07, C 8:12")
            .Trip("2", "C 8:01, B 8:06, A 8:11")
            .Import();
        Assert.Equal("AB1 BC1", Feed.Tracks(timetable));
        Assert.Equal([1, 2, 1], Capacities(timetable));
    }

    [Fact]
    public void Trains_that_meet_on_the_line_get_a_track_each()
    {
        Timetable timetable = new Feed()
            .Trip("1", "A 8:00, B 8:05, C 8:10")
            .Trip("2", "C 7:57, B 8:02, A 8:07")
            .Import();
        Assert.Equal("AB2 BC1", Feed.Tracks(timetable));
        Assert.Equal([2, 2, 1], Capacities(timetable));
        Assert.Equal([1, 1, 1, 2], timetable.Legs().OrderBy(leg => leg.Train.Id).Select(leg => leg.Track));
    }

    [Fact]
    public void A_passing_time_moves_to_where_the_other_train_waits()
    {
        Timetable timetable = new Feed()
            .Trip("slow", "A 8:00, B 8:11-8:13, C 8:24")
            .Trip("fast", "C 8:00, A 8:20")
            .Import();
        Assert.Equal("AB1 BC1", Feed.Tracks(timetable));
        Assert.Equal("C 08:00, (B) 08:11, A 08:20", Feed.Rows(timetable, "fast"));
    }

    [Fact]
    public void An_express_stays_behind_a_slow_train_rather_than_take_a_third_track()
    {
        Timetable timetable = new Feed()
            .Trip("slow", "A 8:00, B 8:12, C 8:18")
            .Trip("fast", "A 8:02, C 8:20")
            .Trip("back1", "C 8:01, B 8:08, A 8:15")
            .Trip("back2", "C 8:12, B 8:19, A 8:26")
            .Import();
        Assert.Equal("AB2 BC2", Feed.Tracks(timetable));
        Assert.True(timetable.Train("fast").Calls[1].Departure >= Time.At(8, 13));
        Assert.All(timetable.Legs(), leg => Assert.Equal(leg.Forward ? 1 : 2, leg.Track));
    }

    [Theory]
    [InlineData("8:01", "8:06", 60)]
    [InlineData("8:02", "8:08", 120)]
    [InlineData("10:00", "10:05", 180)]
    public void The_headway_is_between_one_and_three_minutes(string departure, string arrival, int seconds) =>
        Assert.Equal(
            Duration.FromSeconds(seconds),
            new Feed()
                .Trip("1", "A 8:00, B 8:05")
                .Trip("2", $"A {departure}, B {arrival}")
                .Import()
                .Network.Sections[0]
                .Headway
        );

    [Fact]
    public void Portions_run_coupled_as_far_as_their_times_agree()
    {
        Timetable timetable = new Feed("A 0 0, B 5 0, C 10 0, D 15 0, E 12 5")
            .Trip("1", "A 8:00, B 8:05-8:06, C 8:11-8:13, D 8:18")
            .Trip("2", "A 8:00, B 8:05-8:06, C 8:11-8:16, E 8:22")
            .Import();
        Assert.Equal("AB1 BC1 CD1 CE1", Feed.Tracks(timetable));
        Assert.Equal(["2", "2", null, null], timetable.Train("1").Calls.Select(call => call.CoupledTo));
        Assert.All(Capacities(timetable), capacity => Assert.Equal(1, capacity));
    }

    [Fact]
    public void A_portion_waits_at_a_stop_that_only_the_other_is_advertised_at()
    {
        Timetable timetable = new Feed()
            .Trip("1", "A 8:00, B 8:04-8:06, C 8:11, D 8:16")
            .Trip("2", "A 8:00, C 8:11, D 8:16")
            .Import();
        Assert.Equal("AB1 BC1 CD1", Feed.Tracks(timetable));
        Assert.Equal("A 08:00, (B) 08:04-08:06, C 08:11, D 08:16", Feed.Rows(timetable, "2"));
    }

    [Fact]
    public void One_equal_run_in_mid_journey_is_no_coupling() =>
        Assert.Equal(
            "AB1 BC2 CD1",
            Feed.Tracks(
                new Feed()
                    .Trip("1", "A 8:00, B 8:05-8:09, C 8:14, D 8:19")
                    .Trip("2", "A 8:03, B 8:09, C 8:14-8:17, D 8:22")
                    .Import()
            )
        );

    // Trains meet between A and B and between C and D, never between B and C.
    [Theory]
    [InlineData("8:00", "AB2 BC1 CD2")]
    [InlineData("22:00", "AB2 BC2 CD2")]
    public void A_short_gap_in_double_track_is_closed_only_on_a_busy_line(string end, string expected) =>
        Assert.Equal(
            expected,
            Feed.Tracks(
                new Feed()
                    .Trip("1", "A 0:00, B 0:05, C 0:10, D 0:15")
                    .Trip("2", "D 0:00, C 0:05, B 0:10, A 0:15")
                    .Add("frequencies.txt", $"1,6:00,{end},1200")
                    .Add("frequencies.txt", $"2,6:10,{end},1200")
                    .Import()
            )
        );

    [Fact]
    public void With_no_times_to_choose_the_tracks_are_the_fewest_that_trying_every_way_finds()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var runs = Enumerable
                .Range(0, 7)
                .Select(_ => (Up: random.Next(2) == 0, Start: random.Next(25), Minutes: random.Next(3, 9)))
                .Distinct()
                .ToArray();
            var feed = new Feed();
            foreach (var (i, run) in runs.Index())
            {
                var (from, to) = run.Up ? ("A", "B") : ("B", "A");
                feed.Trip($"{i}", $"{from} {Clock(run.Start * 60)}, {to} {Clock((run.Start + run.Minutes) * 60)}");
            }
            Assert.Equal(
                (seed, Enumerable.Range(1, 7).First(tracks => Fits([], tracks))),
                (seed, feed.Import().Network.Sections[0].Tracks)
            );

            bool Fits(int[] given, int tracks) =>
                given.Length == runs.Length
                || Enumerable
                    .Range(0, tracks)
                    .Any(track =>
                        given
                            .Index()
                            .All(other =>
                                other.Item != track || Share(other.Index, given.Length, margin: tracks > 1 ? 1 : 0)
                            ) && Fits([.. given, track], tracks)
                    );

            bool Share(int i, int j, int margin) =>
                (runs[i], runs[j]) is var (a, b) && a.Up == b.Up
                    ? (a.Start - b.Start) * (a.Start + a.Minutes - b.Start - b.Minutes) > 0
                    : a.Start >= b.Start + b.Minutes + margin || b.Start >= a.Start + a.Minutes + margin;
        }
    }

    [Fact]
    public void A_double_track_timetable_with_its_passing_times_hidden_comes_back_as_double_track()
    {
        const string Names = "ABCDEFGH";
        for (int seed = 0; seed < 25; seed++)
        {
            var random = new Random(seed);
            var feed = new Feed(string.Join(", ", Names.Select((name, i) => $"{name} {4 * i} 0")));
            Dictionary<string, string> published = [];
            foreach (string way in (string[])[Names, string.Concat(Names.Reverse())])
            {
                int[] ahead = new int[Names.Length];
                for (int train = 0; train < 12; train++)
                {
                    List<string> stops = [];
                    // Each train runs as fast as it may until it is held behind the one ahead.
                    for (int i = 0, time = ahead[0] + random.Next(120, 300); i < way.Length; i++)
                    {
                        bool calls = train % 3 == 0 || i == 0 || i == way.Length - 1 || random.Next(4) == 0;
                        ahead[i] = time = Math.Max(
                            time
                                + (
                                    i == 0 ? 0
                                    : calls ? 240
                                    : 190
                                ),
                            ahead[i] + 60
                        );
                        if (calls)
                            stops.Add($"{way[i]} {Clock(time)}");
                    }
                    feed.Trip($"{way[0]}{train}", published[$"{way[0]}{train}"] = string.Join(", ", stops));
                }
            }
            Timetable timetable = feed.Import();
            Assert.Equal(
                (seed, 7, 2),
                (seed, timetable.Network.Sections.Count, timetable.Network.Sections.Max(section => section.Tracks))
            );
            Assert.All(timetable.Legs(), leg =>
                Assert.Equal(
                    (seed, leg.Section.NormalTrack(leg.From.Station), 0),
                    (seed, leg.Track, leg.To.Arrival.Milliseconds % 1000)
                )
            );
            Assert.All(published, trip =>
                Assert.Equal(
                    trip.Value,
                    string.Join(", ", Feed.Rows(timetable, trip.Key).Split(", ").Where(row => row[0] != '('))
                )
            );
        }
    }
}
