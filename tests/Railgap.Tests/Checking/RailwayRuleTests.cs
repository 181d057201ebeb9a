using System.Text.Json.Nodes;
using Railgap.Model;
using Railgap.Tests.Support;

namespace Railgap.Tests.Checking;

/// <summary>What <c>check</c> says of the rules of a real railway, from tables as a planner would write them.</summary>
public class RailwayRuleTests
{
    private const string Calls = "train,station,arrival,departure";
    private const string Result = Calls + ",planned_arrival,planned_departure";
    private const string Works = "closure,sections,track,duration,earliest_start\n";

    private static readonly (string, string) NoCrossoverAtB = ("stations", "station,crossover\nA,\nB,no\nC,\nX,");
    private static readonly (string, string) PlatformsAtB = ("platforms", "station,platform\nB,1\nB,2");
    private static readonly (string, string) ViaX = ("diversions", "diversion,stations,run_times\nD,A|X|C,5m|6m");

    [Theory]
    [InlineData("8:11:59", "margin AX 08:11:59-08:12")]
    [InlineData("8:12", "")]
    public void An_opposing_train_keeps_the_margin(string enters, string expected) =>
        Assert.Equal(expected, Check(("timetable", $"{Calls}\n1,A,,8:00\n1,X,8:10,\n2,X,,{enters}\n2,A,8:30,")));

    [Theory]
    [InlineData("8:10:45", "8:15", "8:26:15", "")]
    [InlineData("8:10", "8:15", "8:26:15", "unplanned-stop AB 08:00-08:10")]
    [InlineData("8:10:45", "8:15", "8:25", "unplanned-stop CB 08:15-08:25")]
    [InlineData("8:10:45", "8:10:45.5", "8:22:00.5", "unplanned-stop B 08:10:45-08:10:45.5")]
    public void An_unplanned_stop_loses_time(string arrives, string leaves, string ends, string expected)
    {
        string rows = $"1,A,,8:00,,8:00,\n1,B,{arrives},{leaves},8:10,8:10,no\n1,C,{ends},,8:20,,";
        Assert.Equal(
            expected,
            Check(("timetable", $"{Result},stop\n{rows}"), ("trains", "train,braking,starting\n1,45s,75s"))
        );
    }

    /// <summary>The second section is listed backwards, so track 1 goes on as track 2.</summary>
    [Theory]
    [InlineData(2, "")]
    [InlineData(1, "crossover B 08:10-08:11:01")]
    public void Without_a_crossover_a_train_keeps_its_line(int onward, string expected)
    {
        string rows = $"1,A,,8:00,1\n1,B,8:10,8:11,{onward}\n1,C,8:20,,";
        Assert.Equal(expected, Check(NoCrossoverAtB, ("timetable", $"{Calls},track\n{rows}")));
    }

    [Theory]
    [InlineData("A..C", "closure B 08:12-08:14")]
    [InlineData("A..B", "")]
    public void Works_on_both_sides_have_the_line_through_the_station(string stretch, string expected)
    {
        var timetable = ("timetable", $"{Calls}\n1,A,,8:00\n1,B,8:10,8:15\n1,C,8:25,");
        Assert.Equal(expected, Check(NoCrossoverAtB, timetable, ("closures", $"{Works}W,{stretch},1,2m,8:12")));
    }

    [Theory]
    [InlineData("next_train,min_turnaround\n1,2,5m", "")]
    [InlineData("next_train,min_turnaround\n1,2,6m", "turnaround B 08:15-08:16")]
    [InlineData("min_turnaround\n1,6m", "units B 08:15-08:16")]
    public void A_train_waits_for_its_unit(string trains, string expected)
    {
        string spare = trains.StartsWith("next", StringComparison.Ordinal) ? "" : "0";
        var stations = ("stations", $"station,spare_units\nA,\nB,{spare}\nC,\nX,");
        var timetable = ("timetable", $"{Calls}\n1,A,,8:00\n1,B,8:10,\n2,B,,8:15\n2,A,8:25,");
        Assert.Equal(expected, Check(stations, timetable, ("trains", $"train,{trains}")));
    }

    [Fact]
    public void A_unit_holds_its_track_between_two_trains()
    {
        var stations = ("stations", "station,capacity\nA,\nB,1\nC,\nX,");
        var timetable = ("timetable", $"{Calls}\n1,A,,8:00\n1,B,8:10,\n2,B,,8:30\n2,A,8:40,\n3,C,,8:10\n3,B,8:20,");
        Assert.Equal("", Check(stations, timetable));
        Assert.Equal("capacity B 08:20-08:20:01", Check(stations, timetable, ("trains", "train,next_train\n1,2")));
    }

    [Theory]
    [InlineData("2", "", "")]
    [InlineData("", "", "")]
    [InlineData("1", "", "platform B 08:12-08:14:01")]
    [InlineData("2", "B:2", "platform B 08:12-08:16:01")]
    [InlineData("", "B:2", "platform B 08:12-08:14:01")]
    public void A_platform_holds_one_train(string second, string closed, string expected)
    {
        string rows = $"1,A,,8:00,\n1,B,8:10,8:14,1\n2,C,,8:02,\n2,B,8:12,8:16,{second}";
        var closures = ("closures", $"closure,sections,platforms,duration,earliest_start\nW,AX,{closed},2h,7:00");
        Assert.Equal(expected, Check(PlatformsAtB, ("timetable", $"{Calls},platform\n{rows}"), closures));
    }

    [Theory]
    [InlineData("7:00", "8:05", "")]
    [InlineData("15:00", "8:05", "diversion A 08:00-08:20")]
    [InlineData("7:00", "8:04", "running-time AX 08:00-08:04")]
    public void A_diversion_needs_works_and_takes_its_running_times(string start, string reachesX, string expected)
    {
        string rows = "1,A,,8:00,,8:00,D\n1,B,8:10,8:10,8:10,8:10,\n1,C,8:20,,8:20,,";
        var diverted = ("diverted", $"train,diversion,station,arrival,departure\n1,D,X,{reachesX},8:14");
        var closures = ("closures", $"{Works}W,AB,,3h,{start}");
        Assert.Equal(expected, Check(ViaX, diverted, closures, ("timetable", $"{Result},diversion\n{rows}")));
    }

    [Theory]
    [InlineData("stations", "station,crossover\nA,no\nB,\nC,\nX,", "row 2, column crossover")]
    [InlineData("trains", "train,next_train\n1,1", "starts at 'A', not at 'B'")]
    [InlineData("trains", "train,next_train\n1,9", "There is no train")]
    [InlineData("trains", "train,next_train\n1,2\n2,1", "lead back to itself")]
    [InlineData("platforms", "station,platform\nB,1\nB,1", "Row 2 has the same platform")]
    [InlineData("diversions", "diversion,stations,run_times\nD,A|C,5m", "No section joins A and C")]
    [InlineData("diversions", "diversion,stations,run_times\nD,A|X|C,5m", "needs 2 running times")]
    [InlineData("closures", "closure,sections,platforms,duration,earliest_start\nW,,B:7,1h,7:00", "no platform '7'")]
    public void A_slip_in_the_tables_is_named(string table, string csv, string expected)
    {
        using var line = Line(("timetable", $"{Calls}\n1,A,,8:00\n1,B,8:10,\n2,B,,8:15\n2,A,8:25,"), (table, csv));
        var run = Run.Railgap("reschedule", line.Path);
        Assert.Equal(2, run.Code);
        Assert.Contains(expected, run.Error.Replace("'crossover'", "crossover", StringComparison.Ordinal));
    }

    [Fact]
    public void A_platform_column_with_no_platforms_table_is_not_passed_over_in_silence()
    {
        var run = Run.Railgap("check", Repository.Case("faults/platform-column-ignored/scenario"));
        Assert.Contains("1 and 2 are both at platform 1 of B at 08:12. The column 'platform' is not used", run.Error);
    }

    [Theory]
    [InlineData("terminus-dwell-ignored/scenario", "capacity B 08:15-08:20")]
    [InlineData("short-turn-without-works/moved", "short-turn B 08:10-08:21")]
    public void A_known_fault_is_found(string name, string expected) =>
        Assert.Equal(expected, Conflicts(Repository.Case($"faults/{name}")));

    /// <summary>Release 0.1 did not record the window in which it had placed a closure.</summary>
    [Fact]
    public void A_turn_after_the_works_passes_if_the_train_could_not_have_run_as_planned()
    {
        var stations = ("stations", "station,turn\nA,\nB,\nC,\nX,yes");
        string turned = "1,A,8:00,8:00,8:00,8:00,yes\n1,X,8:10,8:10,8:10,8:10,\n1,C,8:20,,8:20,,";
        string held = "2,X,,8:00,,7:30,\n2,A,8:10,,7:40,,";
        var closures = ("closures", $"{Works}W,AX,,1h,7:00");
        Assert.Equal("", Check(stations, closures, ("timetable", $"{Result},cancelled\n{turned}\n{held}")));
        Assert.StartsWith("short-turn", Check(stations, closures, ("timetable", $"{Result},cancelled\n{turned}")));
    }

    // A ==== B ==== C, and A ---- X ---- C with a margin of two minutes.
    private static TempFolder Line(params (string, string)[] tables) =>
        TempFolder.With([
            ("stations", "station\nA\nB\nC\nX"),
            ("sections", "section,from,to,tracks,margin\nAB,A,B,2,\nCB,C,B,2,\nAX,A,X,1,2m\nXC,X,C,1,2m"),
            .. tables,
        ]);

    private static string Check(params (string, string)[] tables)
    {
        using var line = Line(tables);
        return Conflicts(line.Path);
    }

    private static string Conflicts(string scenario)
    {
        var run = Run.Railgap("check", scenario, "--json");
        Assert.True(run.Code < 2, run.Error);
        var conflicts = run.Json["conflicts"]!.AsArray();
        return string.Join("; ", conflicts.Select(c => $"{c!["rule"]} {c["place"]} {At(c["start"]!)}-{At(c["end"]!)}"));

        static string At(JsonNode seconds) => new Time((long)((decimal)seconds * 1000)).ToExactString();
    }
}
