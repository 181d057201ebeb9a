using System.Text.Json.Nodes;
using Railgap.Tests.Support;

namespace Railgap.Tests.Rescheduling;

public class RescheduleCommandTests
{
    private const string Header = "train,station,arrival,departure\n",
        Closures = "closure,sections,duration,earliest_start,latest_start\n";

    // Ashby ==== Barrow ==== Calder ---- Denby; the middle section is listed backwards.
    private static TempFolder Line(string timetable, params (string, string)[] more) =>
        TempFolder.With([
            ("stations", "station,name,capacity\nA,Ashby,4\nB,Barrow,2\nC,Calder,2\nD,Denby,2"),
            ("sections", "section,from,to,tracks,headway\nAB,A,B,2,3m\nCB,C,B,2,3m\nCD,C,D,1,"),
            ("timetable", timetable),
            .. more,
        ]);

    private static Run Reschedule(TempFolder scenario, params string[] options) =>
        Run.Railgap(["reschedule", scenario.Path, "--time-limit", "5m", .. options]);

    private static int[] Column(JsonNode json, string list, string field) =>
        [.. json[list]!.AsArray().Select(row => (int?)row![field] ?? 0)];

    [Fact]
    public void A_run_over_midnight_takes_twenty_minutes()
    {
        using var scenario = Line(Header + "1,A,,23:50\n1,B,00:10,");
        Assert.Equal([85800, 87000], Column(Reschedule(scenario, "--json").Json, "timetable", "arrival"));
    }

    [Fact]
    public void A_gap_exactly_as_long_as_the_train_needs_is_used()
    {
        using var scenario = Line(
            Header + "1,C,,7:00\n1,D,7:10,",
            ("closures", Closures + "W1,CD,1h,6:30,\nW2,CD,1h,7:40,")
        );
        Assert.Equal([27000, 27600], Column(Reschedule(scenario, "--json").Json, "timetable", "departure"));
    }

    [Fact]
    public void Of_several_free_gaps_a_closure_takes_the_earliest()
    {
        using var scenario = Line(Header + "1,C,,7:00\n1,D,7:10,\n2,C,,9:00\n2,D,9:10,");
        Assert.StartsWith(
            "Close Calder – Denby: 07:10 to 08:10.",
            Reschedule(scenario, "--close", "Cal..Den", "--duration", "1h", "--between", "6:30", "12:00").Out
        );
    }

    [Fact]
    public void A_closure_of_two_sections_that_are_not_adjacent_holds_on_both()
    {
        using var scenario = Line(
            Header + "1,A,,7:00\n1,B,7:10,\n2,C,,7:00\n2,D,7:10,",
            ("closures", Closures + "W,AB|CD,1h,6:30,")
        );
        Assert.Equal([1800, 1800], Column(Reschedule(scenario, "--json").Json, "affectedTrains", "delay"));
    }

    [Fact]
    public void A_train_that_visits_a_station_twice_keeps_both_visits_and_does_not_conflict_with_itself()
    {
        using var scenario = Line(Header + "1,B,,7:00\n1,C,7:01,7:01\n1,B,7:01,7:01\n1,C,7:02,7:02\n1,D,7:10,");
        JsonNode json = Reschedule(scenario, "--json").Json;
        Assert.Equal((0, 5), ((int)json["objective"]!, json["timetable"]!.AsArray().Count));
    }

    [Fact]
    public void An_impossible_request_names_the_train_the_limit_and_the_whole_closure()
    {
        using var scenario = Line(
            "train,station,arrival,departure,max_late\n1,C,,26:00,10m\n1,D,26:10,,5h\n2,A,,26:00,1m\n2,B,26:10,,",
            ("closures", Closures + "Night,CD,7h,23:00,\nOther,CB,1h,7:00,")
        );
        var run = Reschedule(scenario);
        Assert.Equal(1, run.Code);
        Assert.Contains("no plan for train 1 and closure Night together", run.Out);
        Assert.Contains("Closure Night takes Calder – Denby from 23:00 to 30:00.", run.Out);
        Assert.Contains("is held by max_late 10m at Calder (26:00).", run.Out);
    }

    [Fact]
    public void Fixed_closures_that_overlap_on_a_track_are_impossible()
    {
        using var scenario = Line(
            Header + "1,A,,7:00\n1,B,7:10,",
            ("closures", Closures + "W1,CD,1h,9:00,\nW2,CD,1h,9:30,")
        );
        JsonNode json = Reschedule(scenario, "--json").Json;
        Assert.Equal("infeasible", (string)json["status"]!);
        Assert.Contains("closure W1 and closure W2", (string)json["reasons"]![0]!);
    }

    [Fact]
    public void Track_1_along_a_stretch_is_the_one_its_trains_normally_use_and_survives_being_written()
    {
        using var scenario = Line(Header + "1,A,,7:00\n1,B,7:10,7:10\n1,C,7:20,");
        var run = Reschedule(
            scenario,
            "--close",
            "A..C",
            "--track",
            "1",
            "--start",
            "6:00",
            "--duration",
            "4h",
            "--json",
            "--out",
            scenario["out"]
        );
        Assert.Equal([2, 1, 0], Column(run.Json, "timetable", "track"));
        Assert.Equal(0, Run.Railgap("check", scenario["out"]).Code);

        File.Copy(scenario["timetable.csv"], scenario["out/timetable.csv"], overwrite: true);
        Assert.Equal(
            ["AB", "CB"],
            Run.Railgap("check", scenario["out"], "--json").Json["conflicts"]!
                .AsArray()
                .Select(conflict => (string)conflict!["place"]!)
        );
    }

    [Fact]
    public void Rows_come_back_in_the_order_of_the_file_with_their_other_columns()
    {
        using var scenario = Line(
            "train,station,arrival,departure,remark\n1,C,,7:00,first\n2,A,,7:05,\n1,D,7:10,,\n2,B,7:15,7:17,last",
            ("closures", Closures + "W,CD,1h,6:30,")
        );
        var run = Reschedule(scenario, "--json", "--out", scenario["out"]);
        Assert.Equal(["C", "A", "D", "B"], run.Json["timetable"]!.AsArray().Select(row => (string)row!["station"]!));
        Assert.Equal(
            [
                "train,station,arrival,departure,remark,track,planned_arrival,planned_departure,planned_track",
                "1,C,,07:30:00,first,1,,07:00:00,1",
                "2,A,,07:05:00,,1,,07:05:00,1",
                "1,D,07:40:00,,,,07:10:00,,",
                "2,B,07:15:00,07:17:00,last,,07:15:00,07:17:00,",
            ],
            File.ReadAllLines(scenario["out/timetable.csv"])
        );
    }

    [Fact]
    public void The_timetables_own_conflicts_are_reported_apart_from_the_closures()
    {
        using var scenario = Line(
            Header + "1,C,,7:00\n1,D,7:10,\n2,C,,7:00\n2,D,7:10,\n3,A,,9:00\n3,B,9:10,",
            ("closures", Closures + "W,AB,1h,8:05,")
        );
        JsonNode json = Reschedule(scenario, "--json").Json;
        Assert.Equal(
            (1800, 1200, 1),
            ((int)json["objective"]!, (int)json["costWithoutClosures"]!, json["plannedConflicts"]!.AsArray().Count)
        );
        Assert.Equal("3", (string)Assert.Single(json["closures"]![0]!["trains"]!.AsArray())!);
    }

    [Fact]
    public void A_long_hold_suggests_the_measures_and_each_of_them_ends_it()
    {
        using var scenario = Line(
            Header + "1,A,,7:00\n1,B,7:10,7:10\n1,C,7:20,7:20\n1,D,7:30,",
            ("closures", Closures + "W,CD,15h,5:00,")
        );
        Assert.Contains("--max-delay", Reschedule(scenario).Out);

        JsonNode cancelled = Reschedule(scenario, "--max-delay", "30m", "--json", "--out", scenario["cancelled"]).Json;
        Assert.Equal((4 * 3600, 1), ((int)cancelled["objective"]!, (int)cancelled["closures"]![0]!["cancelled"]!));
        JsonNode turned = Reschedule(scenario, "--turn-at", "Calder", "--json", "--out", scenario["turned"]).Json;
        Assert.Equal(
            (3600, "C", "D"),
            ((int)turned["objective"]!, (string)turned["buses"]![0]!["from"]!, (string)turned["buses"]![0]!["to"]!)
        );
        Assert.Equal(
            (0, 0),
            (Run.Railgap("check", scenario["cancelled"]).Code, Run.Railgap("check", scenario["turned"]).Code)
        );
    }

    [Fact]
    public void Single_line_working_past_a_station_closes_its_track_too()
    {
        using var scenario = Line(Header + "1,A,,7:00\n1,B,7:10,7:10\n1,C,7:20,\n2,C,,7:00\n2,B,7:10,7:10\n2,A,7:20,");
        string[] works = ["--close", "A..C", "--track", "1", "--between", "6:00", "9:00"];
        Assert.Contains("may still cross at", Reschedule(scenario, [.. works, "--allow-crossing"]).Out);
        Assert.Equal(3600, (int)Reschedule(scenario, [.. works, "--json"]).Json["objective"]!);
        Assert.Equal(3600, (int)Reschedule(scenario, [.. works, "--station-tracks", "--json"]).Json["objective"]!);
    }

    [Theory]
    [InlineData(
        "--close Ashbee..Calder --duration 1h",
        "--close, value 'Ashbee..Calder': There is no station 'Ashbee'. The nearest name is 'Ashby' (A)."
    )]
    [InlineData("--close C..D --track 2 --duration 1h", "Calder – Denby has 1 track, so there is no track 2.")]
    [InlineData("--close A..B --duration 90", "--duration, value '90'")]
    [InlineData(
        "--close A..B --duration 4h --between 9:00 11:00",
        "A closure of 4h does not fit between 09:00 and 11:00."
    )]
    [InlineData("--close A..B", "The closure needs a length.")]
    [InlineData("--duration 1h", "Add --close A..B.")]
    [InlineData("--close A..B --duration 1h --extra-run 2m", "Add --track")]
    [InlineData("--method fast", "fast")]
    public void A_bad_option_is_refused_and_nothing_is_written(string options, string message)
    {
        using var scenario = Line(Header + "1,A,,7:00\n1,B,7:10,");
        var run = Reschedule(scenario, [.. options.Split(' '), "--out", scenario["out"]]);
        Assert.Equal((2, "", false), (run.Code, run.Out, Directory.Exists(scenario["out"])));
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData(
        "timetable",
        Header + "1,A,,7:00\n1,C,7:10,",
        "timetable.csv, row 3, column station, value 'C': No section joins 'A'"
    )]
    [InlineData(
        "timetable",
        Header + "1,A,,7:00\n1,B,6:50,",
        "timetable.csv, row 3, column arrival, value '6:50': This is before the train's departure"
    )]
    [InlineData(
        "timetable",
        Header + "1,A,,7:00\n1,B,7:10,\n1,C,7:20,",
        "timetable.csv, row 3, column departure: The departure is blank."
    )]
    [InlineData(
        "closures",
        Closures + "W,AC,1h,7:00,",
        "closures.csv, row 2, column sections, value 'AC': There is no section 'AC'. The nearest name is 'AB'."
    )]
    [InlineData("closures", Closures + "W,AB,1h,23:00,1:00", "closures.csv, row 2, column latest_start, value '1:00'")]
    [InlineData(
        "closures",
        Closures + "W,AB,1h,7:00,\nW,CD,2h,7:00,",
        "closures.csv, row 3, column closure, value 'W': An earlier row has the same name."
    )]
    [InlineData("trains", "train,weight\n2,1", "trains.csv, row 2, column train, value '2'")]
    [InlineData(
        "connections",
        "station,from_train,to_train,min_time\nB,1,1,5m",
        "connections.csv, row 2, column to_train"
    )]
    public void A_bad_table_is_refused_with_file_row_column_and_value(string table, string content, string message)
    {
        using var scenario = Line(Header + "1,A,,7:00\n1,B,7:10,", (table, content));
        var run = Reschedule(scenario);
        Assert.Equal(2, run.Code);
        Assert.Contains(message, run.Error);
    }
}
