using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;
using Railgap.Formats;
using Railgap.Formats.Export;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Tests.Dates;
using Railgap.Tests.Support;

namespace Railgap.Tests.Export;

public sealed class ExportTests : IDisposable
{
    //  Aston ==== Burley ==== Caldon ==== Denby ==== Eyam
    //                  \---- Fenny ----/
    // On Saturday Burley to Denby is closed: "turned" turns on both sides, "diverted" goes through Fenny, and "gone"
    // is cancelled. "late" runs 5 minutes late on Sunday, after the clocks have gone back.
    private const string Timetable = """
        train,station,arrival,departure,planned_arrival,planned_departure,stop,cancelled,ends_here,bypassed,diversion
        turned,A,,8:00,,8:00,,,,,
        turned,B,8:10,8:11,8:10,8:11,,,yes,,
        turned,C,8:20,8:21,8:20,8:21,,yes,,,
        turned,D,8:30,8:31,8:30,8:31,,,,,
        turned,E,8:40,,8:40,,,,,,
        diverted,A,,10:00,,10:00,,,,,
        diverted,B,10:10,10:11,10:10,10:11,,,,,round
        diverted,C,10:20,10:21,10:20,10:21,,,,yes,
        diverted,D,10:41,10:42,10:30,10:31,,,,,
        diverted,E,10:51,,10:40,,,,,,
        gone,B,,12:00,,12:00,,yes,,,
        gone,C,12:10,,12:10,,,yes,,,
        punctual,D,,14:00,,14:00,,,,,
        punctual,E,14:10,,14:10,,,,,,
        late@2026-10-25,A,,33:05:00.4,,33:00,,,,,
        late@2026-10-25,B,33:15,33:15,33:10,33:10,no,,,,
        late@2026-10-25,C,33:25,,33:20,,,,,,
        """;

    private const string FeedTrips = """
        train,trip_id,service_date,start_time,route_id,stations,stop_ids,stop_sequences
        turned,turned,2026-10-24,08:00:00,main,A|B|C|D|E,A1|B1|C1|D1|E1,10|20|30|40|50
        diverted,diverted,2026-10-24,10:00:00,main,A|B|C|D|E,A1|B1|C1|D1|E1,10|20|30|40|50
        gone,gone,2026-10-24,12:00:00,main,B|C,,1|2
        punctual,punctual,2026-10-24,14:00:00,main,D|E,,1|2
        late@2026-10-25,late,2026-10-25,08:00:00,main,A|C,A%7C2|C2,1|2
        """;

    private readonly TempFolder _out = new();
    private readonly TempFolder _result = TempFolder.With(
        ("calendar", "first_date,days,time_zone\n2026-10-24,2,Europe/Berlin"),
        (
            "stations",
            "station,name,lat,lon,turn\nA,\"Aston, \"\"Old\"\"\",50,10,\nB,Burley,50,10.1,yes\nC,=Caldon,50,10.2,\n"
                + "D,Denby,50,10.3,yes\nE,Eyam,50,10.4,\nF,Fenny,49.9,10.2,"
        ),
        ("sections", "section,from,to\nAB,A,B\nBC,B,C\nCD,C,D\nDE,D,E\nBF,B,F\nFD,F,D"),
        ("diversions", "diversion,stations,run_times\nround,B|F|D,15m|15m"),
        ("diverted", "train,diversion,station,arrival,departure\ndiverted,round,F,10:26,10:26"),
        ("buses", "train,from,departure,to,arrival,stops\nturned,B,8:15,D,8:53,C"),
        (
            "feed_routes",
            "route_id,route_type,short_name,agency_name,agency_url\nmain,106,M,Rail,https://example.org/rail"
        ),
        ("feed_trips", FeedTrips),
        ("timetable", Timetable)
    );

    private string Feed => _out["feed.zip"];

    private string Message => _out["updates.pb"];

    public void Dispose()
    {
        _out.Dispose();
        _result.Dispose();
    }

    [Fact]
    public void The_summary_counts_each_kind_of_change()
    {
        Run run = Export(_result.Path);

        Assert.Contains(
            "2 trains retimed, 1 train cancelled, 1 train turned short, 1 train diverted and 2 replacement buses",
            run.Out
        );
        Assert.DoesNotContain("warning", run.Error);
    }

    [Fact]
    public void Another_client_reads_the_feed_as_the_plan()
    {
        Export(_result.Path);
        JsonNode feed = OtherClients.ReadGtfs(Feed);

        var trips = feed["calls"]!
            .AsArray()
            .GroupBy(call => (string)call!["trip_id"]!, call => $"{call!["stop_id"]} {Utc(call["departure"])}");
        Assert.Equal(
            [
                "diverted: A 24 08:00, B 24 08:11, F 24 08:26, D 24 08:42, E 24 08:51",
                "gone/bus: B 24 10:00, C 24 10:10",
                "late@2026-10-25: A 25 07:05, B 25 07:15, C 25 07:25",
                "punctual: D 24 12:00, E 24 12:10",
                "turned: A 24 06:00, B 24 06:11",
                "turned/2: D 24 06:31, E 24 06:40",
                "turned/bus: B 24 06:15, C 24 06:35, D 24 06:53",
            ],
            trips.Select(trip => $"{trip.Key}: {string.Join(", ", trip)}")
        );
        var types = feed["routes"]!
            .AsArray()
            .ToDictionary(route => (string)route!["route_id"]!, route => (string)route!["route_type"]!);
        Assert.All(feed["trips"]!.AsArray(), trip =>
            Assert.Equal(
                ((string)trip!["trip_id"]!).EndsWith("/bus", StringComparison.Ordinal) ? "3" : "106",
                types[(string)trip["route_id"]!]
            )
        );
    }

    [Fact]
    public void Another_client_reads_the_updates_in_the_original_feed_s_terms()
    {
        Export(_result.Path);
        JsonNode message = OtherClients.ReadRealtime(Message);

        Assert.Equal("2.0", (string)message["header"]!["gtfsRealtimeVersion"]!);
        Assert.Equal(
            [
                "turned 20261024 08:00:00 main SCHEDULED: 10 A1 24 06:00 0, 20 B1 24 06:11 0 no pickup, 30 C1 SKIPPED, "
                    + "40 D1 24 06:31 0 no drop-off, 50 E1 24 06:40 0",
                "diverted 20261024 10:00:00 main SCHEDULED: 10 A1 24 08:00 0, 20 B1 24 08:11 0, 30 C1 SKIPPED, "
                    + "40 D1 24 08:42 660, 50 E1 24 08:51 660",
                "gone 20261024 12:00:00 main CANCELED:",
                "late 20261025 08:00:00 main SCHEDULED: 1 A|2 25 07:05 300, 2 C2 25 07:25 300",
                "turned/bus 20261024 08:15:00 main ADDED: 1 B1 24 06:15, 2 C1 24 06:35, 3 D1 24 06:53",
                "gone/bus 20261024 12:00:00 main ADDED: 1 B 24 10:00, 2 C 24 10:10",
            ],
            message["entity"]!.AsArray().Select(entity => Describe(entity!["tripUpdate"]!))
        );
    }

    [Fact]
    public void A_part_that_leaves_before_the_first_has_arrived_is_a_trip_of_its_own()
    {
        File.WriteAllText(_result["timetable.csv"], Timetable.Replace("turned,B,8:10,8:11,", "turned,B,8:50,8:51,"));

        List<TripUpdate> updates = [.. UpdatesOf(_result.Path).Where(update => update.Id is "turned" or "turned/2")];

        Assert.Equal([TripRelation.Added, TripRelation.Scheduled], updates.Select(update => update.Relation));
        Assert.Equal([false, false, true, true, true], updates[1].Stops.Select(stop => stop.IsSkipped));
    }

    [Fact]
    public void Importing_the_feed_gives_the_plan_back()
    {
        Export(_result.Path);

        Timetable again = Reimported("--date 2026-10-24 --days 2");

        Assert.Equal(Rows(Scenario.Open(_result.Path).ReadTimetable()), Rows(again));
        Assert.Equal(("Aston, \"Old\"", "=Caldon"), (again.Network.Station("A").Name, again.Network.Station("C").Name));
    }

    [Theory]
    [InlineData("2026-06-13")]
    [InlineData("2026-03-28")]
    public void A_plan_made_on_a_feed_comes_back_whole_and_updates_that_feed_s_own_rows(string saturday)
    {
        // It has a night train from Friday, frequencies, platforms, portions and a stop with no time.
        string original = Repository.Example("gtfs");
        string works =
            $"--date {saturday} --close ASH..BRA --start 21:00 --duration 9h10m --effort 1 --out {_out["plan"]}";
        Assert.Equal(0, DatedCases.Ask("reschedule", original, works).Code);
        Export(_out["plan"]);

        Assert.Equal(
            Rows(Scenario.Open(_out["plan"]).ReadTimetable()),
            Rows(Reimported($"--date {saturday} --days 2"))
        );
        var published = File.ReadLines(Path.Combine(original, "stop_times.txt")).Select(line => line.Split(','));
        List<TripUpdate> updates = UpdatesOf(_out["plan"]);
        Assert.Contains(updates, update =>
            update.Trip is { TripId: "east", StartTime: "06:00:00", ServiceDate.DayOfWeek: DayOfWeek.Sunday }
        );
        Assert.All(updates, update =>
            Assert.Equal(
                published.Where(row => row[0] == update.Trip.TripId).Select(row => $"{row[3]} {row[4]}"),
                update.Stops.Select(stop => $"{stop.Stop.StopId} {stop.Stop.Sequence}")
            )
        );
    }

    [Fact]
    public void Passed_stations_are_closed_to_passengers_or_left_out()
    {
        Export(_result.Path);
        Assert.Contains("diverted,10:26:00,10:26:00,F,3,1,1", Text("stop_times.txt"));

        Export(_result.Path, "--stops-only");
        Assert.DoesNotContain(",1,1\n", Text("stop_times.txt"));
        Assert.DoesNotContain("Fenny", Text("stops.txt"));
    }

    [Fact]
    public void What_an_older_scenario_lacks_is_said()
    {
        File.Delete(_result["feed_trips.csv"]);
        File.WriteAllText(_result["calendar.csv"], "first_date,days\n2026-10-24,2");
        File.WriteAllText(_result["stations.csv"], "station\nA\nB\nC\nD\nE\nF");
        File.AppendAllText(_result["buses.csv"], "\ngone,B,12:00,Market Square,12:20,");
        File.WriteAllText(_result["made_by.csv"], "command,warnings\nreschedule,The tracks are inferred.");

        string warnings = Export(_result.Path).Error;

        string[] lacks =
        [
            "written as UTC",
            "no position",
            "placeholder",
            "no stop_sequence",
            "bus for gone",
            "tracks are inferred",
        ];
        Assert.All(lacks, lack => Assert.Contains(lack, warnings));
        Assert.Contains(UpdatesOf(_result.Path), update => update.Trip is { TripId: "late", ServiceDate.Day: 25 });
    }

    [Fact]
    public void Times_made_with_no_zone_stay_clock_times_when_one_is_given()
    {
        File.Delete(_result["calendar.csv"]);

        Export(_result.Path, "--date", "2026-10-24", "--time-zone", "europe/berlin");

        Assert.Contains("late@2026-10-25,09:05:00", Text("stop_times.txt"));
        Assert.Contains("Europe/Berlin", Text("agency.txt"));
    }

    [Fact]
    public void A_file_of_the_planner_s_own_is_backed_up_and_an_earlier_export_is_not()
    {
        File.WriteAllText(Feed, "mine");

        Export(_result.Path);
        Export(_result.Path);

        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(_out.Path).Except([Feed, Message]))));
    }

    [Theory]
    [InlineData("", "nothing to write")]
    [InlineData("--gtfs OUT/feed.csv", "ends in .zip")]
    [InlineData("--gtfs OUT/a.zip --gtfs-rt OUT/a.zip", "The feed goes to this file")]
    [InlineData("--gtfs OUT/a.zip --date 2026-10-25", "says Sat 2026-10-24")]
    [InlineData("--gtfs OUT/a.zip --time-zone Asia/Tokyo", "says Europe/Berlin")]
    [InlineData("--gtfs OUT/a.zip --time-zone Berlin", "no such time zone")]
    public void Bad_options_are_refused_and_nothing_is_written(string options, string cause)
    {
        Run run = DatedCases.Ask("export", _result.Path, options.Replace("OUT", _out.Path));

        Assert.Equal(2, run.Code);
        Assert.Contains(cause, run.Error);
        Assert.Empty(Directory.GetFiles(_out.Path));
    }

    private static string Utc(JsonNode? seconds) =>
        DateTimeOffset.FromUnixTimeSeconds((long)seconds!).ToString("dd HH:mm", CultureInfo.InvariantCulture);

    private static string Describe(JsonNode update)
    {
        string[] fields = ["tripId", "startDate", "startTime", "routeId", "scheduleRelationship"];
        var stops = update["stopTimeUpdate"]?.AsArray().Select(DescribeStop!) ?? [];
        return $"{string.Join(' ', fields.Select(field => update["trip"]![field]))}: {string.Join(", ", stops)}".Trim();
    }

    private static string DescribeStop(JsonNode stop)
    {
        object?[] words =
        [
            stop["stopSequence"],
            stop["stopId"],
            stop["departure"] is { } departure ? Utc(departure["time"]) : stop["scheduleRelationship"],
            stop["departure"]?["delay"],
            (string?)stop["stopTimeProperties"]?["pickupType"] == "NONE" ? "no pickup" : null,
            (string?)stop["stopTimeProperties"]?["dropOffType"] == "NONE" ? "no drop-off" : null,
        ];
        return string.Join(' ', words.OfType<object>());
    }

    private static IEnumerable<(string, string, Time, Time, bool)> Rows(Timetable timetable) =>
        from train in timetable.Trains.OrderBy(train => train.Id, StringComparer.Ordinal)
        from call in train.Calls
        select (train.Id, call.Station, call.Arrival.ToWholeSeconds(), call.Departure.ToWholeSeconds(), call.Stops);

    private static List<TripUpdate> UpdatesOf(string result)
    {
        var scenario = Scenario.Open(result);
        return TripUpdates.Of(new ExportedPlan(scenario, CalendarTable.Read(scenario)!));
    }

    private Run Export(string result, params string[] options)
    {
        Run run = Run.Railgap(["export", result, "--gtfs", Feed, "--gtfs-rt", Message, .. options]);
        Assert.True(run.Code == 0, run.Error);
        return run;
    }

    private Timetable Reimported(string days)
    {
        Run run = DatedCases.Ask("import", Feed, $"{days} --out {_out["again"]}");
        Assert.True(run.Code == 0, run.Error);
        return Scenario.Open(_out["again"]).ReadTimetable();
    }

    private string Text(string file)
    {
        using ZipArchive zip = ZipFile.OpenRead(Feed);
        using var reader = new StreamReader(zip.GetEntry(file)!.Open());
        return reader.ReadToEnd();
    }
}
