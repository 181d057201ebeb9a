using System.Text.Json.Nodes;
using Railgap.Checking;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Model;
using Railgap.Tests.Import;
using Railgap.Tests.Support;

namespace Railgap.Tests.Maps;

public sealed class FeedOnMapTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Plan => _folder["plan"];

    public void Dispose() => _folder.Dispose();

    private static Feed TwoTrains() =>
        new Feed(SketchLines.Stations).Trip("down", "A 8:00, B 8:10").Trip("up", "B 8:00, H 8:08-8:09, A 8:13");

    private Run Import(Feed feed, SketchMap map, params string[] options)
    {
        File.WriteAllBytes(_folder["feed.zip"], feed.Zip());
        string[] import = ["import", _folder["feed.zip"], "--date", "2025-10-10", "--map", map.SaveIn(_folder)];
        Run run = Run.Railgap([.. import, "--out", Plan, .. options]);
        Assert.True(run.Code == 0, run.Error);
        return run;
    }

    private Timetable Checked()
    {
        Timetable timetable = Scenario.Open(Plan).ReadTimetable();
        Assert.Empty(TimetableChecker.Check(timetable));
        return timetable;
    }

    /// <summary>The first word of the name of each place that a train passes.</summary>
    private string Way(string train)
    {
        Timetable timetable = Checked();
        var names = timetable.Network.Stations.ToDictionary(
            station => station.Id,
            station => station.Label.Split(' ')[0]
        );
        return string.Join(' ', timetable.Train(train).Calls.Select(call => names[call.Station]));
    }

    private string Cell(string table, string rowStart, string column)
    {
        string[][] rows = [.. File.ReadLines(Path.Combine(Plan, table + ".csv")).Select(line => line.Split(','))];
        return rows.First(row => row[0].StartsWith(rowStart, StringComparison.Ordinal))[Array.IndexOf(rows[0], column)];
    }

    private void Correct(string table, string text, string replacement)
    {
        string path = Path.Combine(Plan, table + ".csv");
        Assert.Contains(text, File.ReadAllText(path));
        File.WriteAllText(path, File.ReadAllText(path).Replace(text, replacement, StringComparison.Ordinal));
    }

    [Fact]
    public void Trains_pass_the_mapped_timing_points_and_each_value_says_where_it_came_from()
    {
        Import(TwoTrains().Trip("branch", "A 9:00, C 9:15"), SketchLines.MainLine());
        Assert.Equal("A H Crossover Junction B", Way("down"));
        Assert.Equal("A H Crossover Junction C", Way("branch"));
        Assert.Equal("tracks=2|length=4000", Cell("sections", "A-H", "mapped"));
        Assert.StartsWith("headway=", Cell("sections", "A-H", "inferred"));
        Assert.Equal(
            ("capacity=2|crossover=no", ""),
            (Cell("stations", "H", "mapped"), Cell("stations", "H", "inferred"))
        );
    }

    [Fact]
    public void Single_line_working_reaches_through_a_halt_to_the_next_crossover()
    {
        Import(new Feed(SketchLines.Stations).Trip("down", "A 8:00, H 8:04, B 8:12"), SketchLines.MainLine());
        string[] works = ["--close", "A..H", "--track", "1", "--start", "7:00", "--duration", "2h"];
        JsonNode plan = Run.Railgap(["reschedule", Plan, .. works, "--json"]).Json;
        Assert.Equal([2, 2, 1, 1], plan["timetable"]!.AsArray().SkipLast(1).Select(row => (int)row!["track"]!));
        Assert.Equal(0, (decimal)plan["objective"]!);
    }

    [Fact]
    public void A_section_of_the_planners_own_takes_the_place_of_the_mapped_line_for_every_train()
    {
        using var own = TempFolder.With(("sections", "section,from,to,tracks\nmine,H,B,4"));
        Import(TwoTrains(), SketchLines.MainLine(), "--layout", own.Path);
        Assert.Equal(("A H B", "B H A"), (Way("down"), Way("up")));
        Assert.Equal(("4", "2"), (Cell("sections", "mine", "tracks"), Cell("sections", "A-H", "tracks")));
    }

    [Fact]
    public void The_planner_ranks_above_the_map_in_every_later_import()
    {
        Import(TwoTrains(), SketchLines.MainLine());
        Correct("sections", "A-H,A,H,2,", "A-H,A,H,3,");
        Correct("stations", ",no,", ",,");
        for (int again = 0; again < 2; again++)
        {
            Import(TwoTrains(), SketchLines.MainLine());
            Assert.Equal(("3", "length=4000"), (Cell("sections", "A-H", "tracks"), Cell("sections", "A-H", "mapped")));
            Assert.Equal(("yes", "capacity=2"), (Cell("stations", "H", "crossover"), Cell("stations", "H", "mapped")));
            Assert.Equal("A H Crossover Junction B", Way("down"));
        }
    }

    [Fact]
    public void An_import_without_the_map_says_that_its_values_are_gone()
    {
        Import(TwoTrains(), SketchLines.MainLine());
        Run run = Run.Railgap("import", _folder["feed.zip"], "--date", "2025-10-10", "--out", Plan);
        Assert.Contains("Add --map", run.Error);
        Assert.Equal("A H B", Way("down"));
    }

    [Fact]
    public void Beyond_the_edge_of_the_map_the_layout_is_inferred()
    {
        Feed feed = new Feed(SketchLines.Stations + ", E 40 0, W -30 0")
            .Trip("out", "A 8:00, E 8:25")
            .Trip("in", "W 9:00, H 9:25")
            .Trip("through", "W 10:00, E 10:40");
        Import(feed, SketchLines.MainLine());
        Assert.Equal("A H Crossover Junction B E", Way("out"));
        Assert.Equal("W A H", Way("in"));
        Assert.Equal("W A H Crossover Junction B E", Way("through"));
        Assert.Equal("", Cell("sections", "W-A", "mapped"));
        Assert.StartsWith("tracks=1", Cell("sections", "W-A", "inferred"));
    }

    [Fact]
    public void A_train_leaves_the_map_on_the_line_along_which_others_stop()
    {
        // The southern line ends nearer to Z, but only the northern one has a station beyond the map.
        SketchMap fork = new SketchMap().Track("0,0 500,0 4000,600").Track("500,0 9000,-600").Stop("A Town", "0,0");
        Import(
            new Feed("A 0 0, N 12 2, Z 40 0").Trip("local", "A 8:00, N 8:10, Z 8:30").Trip("fast", "A 9:00, Z 9:25"),
            fork
        );
        Assert.Equal(("A End N Z", 3), (Way("fast"), Checked().Network.Sections.Count));
    }

    [Fact]
    public void A_train_takes_the_line_that_its_shape_or_else_its_running_time_shows()
    {
        Feed feed = new Feed("A 0 0, B 30 0")
            .Trip("fast", "A 8:00, B 8:12")
            .Trip("slow", "A 9:00, B 9:40")
            .Trip("drawn", "A 10:00, B 10:40", shape: "straight")
            .Shape("straight", (0, 0), (30, 0));
        Import(feed, SketchLines.TwoLines());
        Assert.Equal(("A B", "A S B", "A B"), (Way("fast"), Way("slow"), Way("drawn")));
        Assert.Contains("taken to run through S Town", File.ReadAllText(Path.Combine(Plan, "sections.csv")));
    }

    [Fact]
    public void Where_the_published_trains_do_not_fit_the_map_it_is_overruled_and_that_is_said()
    {
        Feed feed = new Feed("A 0 0, B 30 0").Trip("down", "A 8:00, B 8:12").Trip("up", "B 8:00, A 8:12");
        Run run = Import(feed, SketchLines.TwoLines());
        Assert.Equal(2, Checked().Network.Sections.Single().Tracks);
        Assert.Equal("length=30000", Cell("sections", "A-B", "mapped"));
        Assert.Contains("do not fit the mapped tracks", run.Error);
    }

    [Fact]
    public void A_gap_in_the_map_and_a_map_of_another_place_are_named()
    {
        SketchMap broken = new SketchMap().Track("0,0 2000,0").Track("2100,0 4000,0");
        Assert.Contains("no line that fits", Import(TwoTrains(), broken).Error);
        Assert.Contains(
            "No station of the feed",
            Import(TwoTrains(), new SketchMap().Track("0,9000 2000,9000"), "--overwrite").Error
        );
    }

    [Fact]
    public void Busy_random_timetables_pass_the_check_on_a_map()
    {
        string map = SketchLines.MainLine().SaveIn(_folder);
        string[] lines = ["AHB", "AB", "AHC", "AC", "HB"];
        for (int seed = 0; seed < 15 * Effort.Rounds; seed++)
        {
            var random = new Random(seed);
            var feed = new Feed(SketchLines.Stations);
            for (int trip = 0; trip < 14; trip++)
            {
                string line = lines[random.Next(lines.Length)];
                Time time = Time.At(8, random.Next(60));
                var stops = (random.Next(2) == 0 ? line : line.Reverse()).Select(stop =>
                    $"{stop} {time += Duration.FromMinutes(random.Next(7, 14))}"
                );
                feed.Trip($"t{trip}", string.Join(", ", stops));
            }
            Timetable timetable = feed.Import(new GtfsOptions { Date = Feed.Friday, Map = map });
            Assert.Contains(timetable.Network.Stations, station =>
                station.Label.StartsWith("Junction", StringComparison.Ordinal)
            );
        }
    }

    [Fact]
    public void A_mapped_station_gets_the_timetables_trains_and_an_extra_train_has_to_go_round_them()
    {
        Feed feed = new Feed(SketchLines.Stations + ", W -30 0");
        foreach (string minute in (string[])["00", "03", "06"])
            feed.Trip($"t{minute}", $"W 7:{minute}, A 8:{minute}-8:3{minute[1]}, B 8:5{minute[1]}");
        Import(feed, SketchLines.MainLine(), "--station", "A Town");
        Assert.Equal(0, Run.Railgap("check", Plan).Code);

        const string Extra = "train,arrival,min_dwell,length,speed,entry,exit\nX,8:10,1m,100,10,H Town,line 1 west";
        File.WriteAllText(Path.Combine(Plan, "extra_trains.csv"), Extra);
        Run run = Run.Railgap("insert", Plan, "--json");
        Assert.True((decimal?)run.Json["trains"]![0]!["exit"] is null or > 8.5m * 3600, run.Out);
        Assert.Contains("inferred from a timetable", run.Json["warnings"]!.ToString());
        Assert.Contains("inferred from a timetable", Run.Railgap("window", Plan, "--close", "track 2").Out);
        Assert.Contains("the earlier timetable's trains", Import(feed, SketchLines.MainLine()).Error);
    }

    [Fact]
    public void A_saved_timetables_platforms_are_kept_and_so_are_the_planners_own_rows()
    {
        using var scenario = TempFolder.With(
            ("stations", "station,name,lat,lon\nA,A Town,0,10\nB,B Town,0,10.144"),
            ("sections", "section,from,to\nAB,A,B"),
            ("timetable", "train,station,arrival,departure,platform\n1,A,,8:00,3\n1,B,8:10,,\n2,B,,9:00,\n2,A,9:10,,1a")
        );
        string[] import =
        [
            "import",
            scenario.Path,
            "--map",
            SketchLines.MainLine().SaveIn(_folder),
            "--station",
            "A",
            "--out",
            Plan,
        ];
        Assert.Equal(0, Run.Railgap(import).Code);
        File.AppendAllText(Path.Combine(Plan, "occupancy.csv"), "track 2,6:00,7:00,works,\n");
        Assert.Equal(0, Run.Railgap(import).Code);

        Scenario plan = Scenario.Open(Plan);
        Interval Held(string track) => Assert.Single(plan.ReadWindowProblem([track]).Occupations).Span;
        Assert.Equal(new Interval(Time.At(7, 54, 5), Time.At(8, 0, 18)), Held("track 3"));
        Assert.Equal(Time.At(9, 15, 18), Held("track 1").End);
        Assert.Equal(Time.At(6), Held("track 2").Start);
    }
}
