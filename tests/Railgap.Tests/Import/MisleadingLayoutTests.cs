using System.Globalization;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Model;
using Railgap.Tests.Support;

namespace Railgap.Tests.Import;

/// <summary>No train gets a section of its own along a line, and faults in a feed do not bend the layout.</summary>
public class MisleadingLayoutTests
{
    private static string Clock(double minutes) => new Time((long)minutes * 60_000).ToString();

    private static string Stations(Timetable timetable, string train) =>
        string.Concat(timetable.Train(train).Calls.Select(call => call.Station));

    /// <summary>A few trips with random stops on one line, whose stations are in the order of their letters.</summary>
    private static Feed RandomLine(int seed, double sharpestTurn)
    {
        const string Names = "ABCDEFGHIJ";
        var random = new Random(seed);
        var (east, north, heading, kilometre) = (0.0, 0.0, 0.0, 0);
        Dictionary<char, (string Place, int Kilometre)> line = [];
        foreach (char name in Names)
        {
            int step = random.Next(2, 20);
            heading += sharpestTurn * (2 * random.NextDouble() - 1);
            east += step * Math.Cos(heading);
            north += step * Math.Sin(heading);
            kilometre += step;
            line[name] = (FormattableString.Invariant($"{name} {east} {north}"), kilometre);
        }
        var feed = new Feed(string.Join(", ", line.Values.Select(station => station.Place)));
        for (int trip = 0; trip < 5; trip++)
        {
            var stops = Names.OrderBy(_ => random.Next()).Take(random.Next(2, 8)).Order();
            var calls = stops.Select(stop => $"{stop} {Clock(trip * 200 + line[stop].Kilometre)}");
            feed.Trip($"{trip}", string.Join(", ", calls));
        }
        return feed;
    }

    /// <summary>The sections of such a line that leave out a station.</summary>
    private static IEnumerable<string> Bypasses(Network network)
    {
        List<string> served = [.. network.Stations.Select(station => station.Id).Order()];
        var bypasses = network.Sections.Where(s => Math.Abs(served.IndexOf(s.From) - served.IndexOf(s.To)) > 1);
        return bypasses.Select(section => section.Id);
    }

    [Fact]
    public void On_a_straight_line_any_stopping_patterns_give_that_one_line()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            Network network = RandomLine(seed, sharpestTurn: 0).Import().Network;
            Assert.Equal((seed, ""), (seed, string.Join(' ', Bypasses(network))));
        }
    }

    /// <summary>So few trips cannot tell a bend from a branch. What looks like a plain branch is not named.</summary>
    [Fact]
    public void On_a_winding_line_a_section_that_bypasses_a_station_is_nearly_always_named()
    {
        var imports = Enumerable.Range(0, 100).Select(seed => RandomLine(seed, sharpestTurn: 0.5).Read());
        Assert.InRange(imports.Count(HasUnnamedBypass), 0, 2);

        static bool HasUnnamedBypass(ImportedFeed imported)
        {
            var named = imported.Layout.Guesses.SelectMany(guess => guess.Sections);
            return Bypasses(imported.Timetable.Network).Except(named).Any();
        }
    }

    // A --- B --- C --- D
    //   T -´       `- U
    [Fact]
    public void A_train_between_terminals_beside_a_line_joins_it_and_the_rest_is_named()
    {
        var feed = new Feed("A 0 0, B 50 0, C 120 0, D 170 0, T 15 -1.5, U 155 -1.5")
            .Trip("day", "A 6:00, B 6:35, C 7:25, D 8:00")
            .Trip("car", "T 10:00, U 11:40");
        Assert.Equal("TBCU", Stations(feed.Import(), "car"));
        Assert.Contains(feed.Guesses(), guess =>
            guess.StartsWith("A Town – B Town, used by") && guess.Contains("T Town")
        );
    }

    [Fact]
    public void A_much_faster_train_on_a_straight_line_stays_on_it_and_is_named()
    {
        var feed = new Feed("A 0 0, B 45 2, C 90 0")
            .Trip("slow", "A 8:00, B 8:50, C 9:40")
            .Trip("fast", "A 11:00, C 11:30");
        Assert.Equal("ABC", Stations(feed.Import(), "fast"));
        Assert.Contains("[fast] may not run through B Town as assumed", Assert.Single(feed.Guesses()));
    }

    [Fact]
    public void Stopping_trains_with_time_in_hand_give_an_ordinary_express_no_line_of_its_own()
    {
        var feed = new Feed("A 0 0, B 5 2, C 10 0")
            .Trip("slow", "A 8:00, B 8:08, C 8:45")
            .Trip("fast", "A 9:00, C 9:09");
        Assert.Equal("ABC", Stations(feed.Import(), "fast"));
        Assert.Empty(feed.Guesses());
    }

    [Fact]
    public void A_train_through_a_station_where_two_lines_end_is_named()
    {
        var feed = new Feed().Trip("1", "A 8:00, B 8:05").Trip("2", "B 9:00, C 9:05").Trip("3", "A 10:00, C 10:08");
        Assert.Equal("ABC", Stations(feed.Import(), "3"));
        Assert.Contains("every train that calls there starts or ends there", Assert.Single(feed.Guesses()));
    }

    [Fact]
    public void The_planners_way_takes_a_train_off_its_own_section()
    {
        var feed = new Feed("A 0 0, B 1 6, C 9 6, D 10 0")
            .Trip("slow", "A 8:00, B 8:07, C 8:16, D 8:23")
            .Trip("fast", "D 9:00, A 9:08");
        using var layout = TempFolder.With(("ways", "from,to,via\nA Town,D,B|C\nA,C,B"));
        var options = new GtfsOptions { Date = Feed.Friday, Layout = Scenario.Open(layout.Path) };
        Assert.Equal("DCBA", Stations(feed.Import(options), "fast"));
        Assert.Contains("row 3, column to, value 'C': No trip stops", Assert.Single(feed.Scenario(options).Warnings));
    }

    [Theory]
    [InlineData("A,D,", "The cell is blank")]
    [InlineData("A,D,B|A", "a station twice")]
    [InlineData("A,D,X", "There is no station 'X'")]
    [InlineData("A,D,B\nD,A,C", "An earlier row")]
    public void A_faulty_way_is_refused(string rows, string problem)
    {
        using var layout = TempFolder.With(("ways", $"from,to,via\n{rows}"));
        var options = new GtfsOptions { Date = Feed.Friday, Layout = Scenario.Open(layout.Path) };
        Assert.Contains(problem, new Feed().Trip("1", "A 8:00, D 8:20").Refusal(options));
    }

    [Theory]
    [InlineData("B Town", 0.3, "ABC")]
    [InlineData("B Westbound", 0.1, "ABC")]
    [InlineData("Other Name", 0.02, "ABXC")]
    public void A_stop_for_each_direction_makes_no_second_line(string name, double apart, string eastbound)
    {
        var feed = new Feed()
            .Add("stops.txt", $"X,{name},{Feed.Place(5 + apart, 0)},")
            .Trip("east", "A 8:00, B 8:05, C 8:10")
            .Trip("west", "C 9:00, X 9:05, A 9:10");
        Timetable timetable = feed.Import();
        Assert.Equal(eastbound, Stations(timetable, "east"));
        Assert.Equal(string.Concat(eastbound.Reverse()), Stations(timetable, "west"));
    }

    [Fact]
    public void Stops_of_one_name_stay_apart_when_a_train_runs_between_them_or_the_planner_says_so()
    {
        Feed Twins() => new Feed().Add("stops.txt", $"X,B Town,{Feed.Place(5, 0.1)},");
        Assert.Equal("ABX", Stations(Twins().Trip("1", "A 8:00, B 8:05, X 8:07").Import(), "1"));

        using var layout = TempFolder.With(("stations", "station\nB\nX"));
        var options = new GtfsOptions { Date = Feed.Friday, Layout = Scenario.Open(layout.Path) };
        Timetable timetable = Twins().Trip("1", "A 8:00, B 8:05").Trip("2", "A 9:00, X 9:05").Import(options);
        Assert.Equal("X", timetable.Train("2").Calls[^1].Station);
    }

    [Theory]
    [InlineData("A 0 0, B 5 0, C 10 25, D 15 0", "C Town (C)")]
    [InlineData("A 0 0, B 5 0, C 10 0, D 900 0", "D Town (D)")]
    public void A_station_off_its_line_is_named(string stations, string name)
    {
        var feed = new Feed(stations).Trip("1", "A 8:00, B 8:05, C 8:10, D 8:15").Trip("2", "A 9:00, D 9:12");
        Assert.StartsWith($"stops.txt puts {name} where", Assert.Single(feed.Scenario().Warnings));
        Assert.Equal("ABCD", Stations(feed.Import(), "2"));
    }

    [Theory]
    [InlineData("A 9:00, B 14:00, C 14:05", "it takes 5h for the 5 km from A Town to B Town")]
    [InlineData("A 9:00, B 9:05-33:05, C 33:10", "it stands 24h at B Town")]
    [InlineData("A 9:00, D 9:00", "it takes 0m for the 15 km from A Town to D Town")]
    public void An_odd_time_is_kept_and_named(string stops, string problem)
    {
        var feed = new Feed().Trip("usual", "A 8:00, B 8:05, C 8:10, D 8:15").Trip("odd", stops, "fri");
        Assert.Equal(
            [$"Trip 'odd' is taken as published, but is hard to believe: {problem}."],
            feed.Scenario().Warnings
        );
        Assert.Equal(2, feed.Import().Trains.Count);
    }

    [Fact]
    public void A_trip_whose_service_is_in_no_calendar_is_named()
    {
        var feed = new Feed().Trip("1", "A 8:00, B 8:05").Trip("lost", "A 9:00, B 9:05", "dialy");
        Assert.EndsWith("no calendar lists their service_id: 'lost'.", Assert.Single(feed.Scenario().Warnings));
    }

    [Fact]
    public void Each_trip_may_have_its_own_unit_of_distance_and_one_that_fits_none_is_named()
    {
        Assert.Equal(
            [5500, 5500, 5500],
            WithDistances(5.5, 5.5, 3.4175).Import().Network.Sections.Select(s => s.Length)
        );
        Assert.Contains("shape_dist_traveled", Assert.Single(WithDistances(70, 70, 70).Scenario().Warnings));

        static Feed WithDistances(params double[] distances)
        {
            var feed = new Feed();
            feed.Files["stop_times.txt"] =
                "trip_id,arrival_time,departure_time,stop_id,stop_sequence,shape_dist_traveled\n";
            foreach (var (trip, distance) in distances.Index())
            {
                string end = distance.ToString(CultureInfo.InvariantCulture);
                feed.Add("trips.txt", $"{trip},rail,daily,")
                    .Add("stop_times.txt", $"{trip},8:00,8:00,{"ABCD"[trip]},1,0")
                    .Add("stop_times.txt", $"{trip},8:05,8:05,{"ABCD"[trip + 1]},2,{end}");
            }
            return feed;
        }
    }

    [Theory]
    [InlineData("rail", "B 8:04", true)]
    [InlineData("fast", "B 8:15", true)]
    [InlineData("fast", "B 8:04", false)]
    public void One_shared_run_couples_trips_of_one_route_or_over_a_long_way(
        string route,
        string parting,
        bool isCoupled
    )
    {
        var feed = new Feed("A 0 0, B 5 0, C 10 3, D 10 -3")
            .Trip("1", $"A 8:00, {parting}, C 8:24")
            .Trip("2", $"A 8:00, {parting}, D 8:25", route: route);
        Assert.Equal(isCoupled ? "2" : null, feed.Import().Train("1").Calls[0].CoupledTo);
        Assert.Contains("keep the same times only from A Town to B Town", Assert.Single(feed.Guesses()));
    }
}
