using System.Text.Json.Nodes;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Tests.Support;

namespace Railgap.Tests.Import;

/// <summary>Small synthetic feeds on which a naive import misleads, run as a planner would run them.</summary>
public class FeedFaultTests
{
    private const string Date = "2026-06-16";

    private static string FeedOf(string fault, string folder = "feed") => Repository.Case($"faults/{fault}/{folder}");

    private static Run Railgap(string command, string fault, string options) =>
        Run.Railgap([command, FeedOf(fault), .. Run.Split(options)]);

    private static JsonNode Reschedule(string fault, string works) =>
        Railgap("reschedule", fault, $"--date {Date} --json {works}").Json;

    private static Scenario Import(string fault, string folder = "feed") =>
        GtfsImporter.Import(FeedOf(fault, folder), new GtfsOptions { Date = new DateOnly(2026, 6, 16) });

    private static string TimeOf(JsonNode plan, string train, string station, string column = "departure")
    {
        var rows = plan["timetable"]!.AsArray();
        JsonNode row = rows.Single(row => (string?)row!["train"] == train && (string?)row["station"] == station)!;
        return new Time((long)((decimal)row[column]! * 1000)).ToString();
    }

    private static string Warnings(JsonNode answer) => string.Join('\n', answer["warnings"]!.AsArray());

    [Fact]
    public void A_broken_trip_of_the_night_before_is_named()
    {
        Run run = Railgap("window", "gtfs-broken-overnight", "--date 2026-06-12 --close A..B --to 6:00");
        Assert.Contains("Trip 'night' is left out: one of its stops is not in stops.txt", run.Error);
    }

    [Fact]
    public void A_bus_on_a_railway_route_is_left_out()
    {
        string summary = Railgap("import", "gtfs-bus-trip", $"--date {Date}").Out;
        Assert.StartsWith("1 train on", summary);
        Assert.Contains("1 trip by bus", summary);
    }

    [Theory]
    [InlineData("", "09:05")]
    [InlineData("--no-defaults", "08:30")]
    public void A_unit_leaves_only_after_it_has_arrived(string option, string back)
    {
        JsonNode plan = Reschedule("block-id-ignored", $"--close A..B --start 7:50 --duration 50m {option}");
        Assert.Equal(back, TimeOf(plan, "back", "C"));
        Assert.Equal(option == "", TimeOf(plan, "out", "C", "arrival") == "09:00");
    }

    [Theory]
    [InlineData("feed")]
    [InlineData("feed-km")]
    [InlineData("feed-m")]
    public void Distances_in_miles_kilometres_and_metres_give_one_length(string folder) =>
        Assert.Equal(10_721, NetworkTables.Read(Import("gtfs-dist-units", folder)).Section("A-B").Length);

    [Theory]
    [InlineData("feed", "Birch (B) where no train could get to")]
    [InlineData("feed-zero", "no usable position for B")]
    public void A_wrong_position_is_named_and_does_not_bend_the_line(string folder, string warning)
    {
        Scenario scenario = Import("wrong-coordinate", folder);
        Timetable timetable = TimetableTables.Read(scenario);
        Assert.Contains(warning, Assert.Single(scenario.Warnings));
        Assert.Equal("A 08:00, B 08:10, C 08:20", Feed.Rows(timetable, "local"));
        Assert.Equal("A 09:00, (B) 09:07:30, C 09:15", Feed.Rows(timetable, "fast"));
        Assert.Equal([7147, 7147], timetable.Network.Sections.Select(section => section.Length));
    }

    [Fact]
    public void A_day_long_run_is_left_out_and_adds_no_track()
    {
        Scenario scenario = Import("day-long-hop");
        Assert.Equal(["Trip 't0' is left out: it takes 23h40m for the 7 km from Ash to Birch."], scenario.Warnings);
        Assert.Equal("AB1 BC1", Feed.Tracks(TimetableTables.Read(scenario)));
    }

    [Fact]
    public void Two_stops_of_one_station_make_one_line()
    {
        JsonNode plan = Reschedule("duplicate-stops", "--close Ash..Cedar --start 7:00 --duration 3h");
        Assert.Contains("Birch (B1, B2)", Warnings(plan));
        string[] departures = [TimeOf(plan, "e1", "A"), TimeOf(plan, "w1", "C")];
        Assert.All(departures, departure => Assert.StartsWith("10:", departure));
    }

    [Fact]
    public void A_halt_that_only_a_long_run_serves_lies_on_the_line()
    {
        Assert.Equal("AB1 BH1 CD1 CH1", Feed.Tracks(TimetableTables.Read(Import("halt-bypassed"))));
        JsonNode plan = Reschedule("halt-bypassed", "--close B..H --start 10:00 --duration 1h");
        Assert.Equal("11:00", TimeOf(plan, "local", "B"));
    }

    [Fact]
    public void A_train_between_its_own_terminals_shares_the_line()
    {
        Assert.Equal("AT1 BC1 BT1 CU1 DU1", Feed.Tracks(TimetableTables.Read(Import("nonstop-own-terminals"))));
        JsonNode plan = Reschedule("nonstop-own-terminals", "--close B..C --start 10:00 --duration 3h");
        Assert.Equal("13:00", TimeOf(plan, "car", "B"));
    }

    [Theory]
    [InlineData("fast-line-merged", "--close A..H --start 10:30 --duration 2h", "Ash – Cedar, used by fast,")]
    [InlineData("pass-through-terminus", "--close G..T --start 10:00 --duration 1h", "Park – Gate, used by direct,")]
    public void A_train_that_cannot_be_on_the_closed_line_has_its_own_and_is_named(
        string fault,
        string works,
        string guess
    )
    {
        JsonNode plan = Reschedule(fault, works);
        Assert.Equal(0, (decimal)plan["objective"]!);
        Assert.Contains($"The import made a guess at the works. {guess}", Warnings(plan));
        Assert.Contains(guess, Railgap("import", fault, $"--date {Date}").Out);
    }

    [Fact]
    public void Trips_of_two_routes_are_not_coupled_on_one_short_run()
    {
        Timetable timetable = TimetableTables.Read(Import("false-coupling"));
        Assert.All(timetable.Legs(), leg => Assert.Null(leg.From.CoupledTo));
        string summary = Railgap("import", "false-coupling", $"--date {Date}").Out;
        Assert.Contains("101 and 202 keep the same times only from Ash to Birch", summary);
    }

    [Theory]
    [InlineData("reschedule", "--start 10:00 --duration 2h")]
    [InlineData("window", "--duration 2h")]
    public void Closing_the_only_inferred_track_is_explained(string command, string when)
    {
        Run run = Railgap(command, "track-1-of-inferred-single", $"--date {Date} --close A..B --track 1 {when}");
        Assert.Contains("Only one track was inferred on Ash – Birch, so closing track 1 closes the whole", run.Out);
    }
}
