using ClosedXML.Excel;
using Railgap.Formats;
using Railgap.Reports.HandOver;
using Railgap.Tests.Support;

namespace Railgap.Tests.Reports;

public class HandOverTests
{
    private const string Header =
        "train,station,arrival,departure,track,planned_arrival,planned_departure,planned_track";

    // A === B === C === D, ten minutes each. The track from B to C is closed from 23:00 for three hours.
    // "007" takes the wrong line past the works, and "=up" waits at C until it has gone.
    private static TempFolder SingleLineWorking() =>
        TempFolder.With(
            ("calendar", "first_date,days\n2026-06-16,2"),
            ("stations", "station,name\nA,Ash\nB,Birch\nC,Cedar\nD,Dale"),
            ("sections", "section,from,to,tracks\nAB,A,B,2\nBC,B,C,2\nCD,C,D,2"),
            ("closures", "closure,sections,track,duration,earliest_start\nRails,BC,1,3h,23:00"),
            (
                "timetable",
                $"""
                {Header}
                007,A,,23:45,1,,23:45,1
                007,B,23:55,23:55,2,23:55,23:55,1
                007,C,24:05,24:05,1,24:05,24:05,1
                007,D,24:15,,,24:15,,
                =up,D,,23:50,2,,23:50,2
                =up,C,24:00,24:05,2,24:00,24:00,2
                =up,B,24:15,24:15,2,24:10,24:10,2
                =up,A,24:25,,,24:20,,
                """
            )
        );

    // The same line on one track, with B to C closed. Both trains turn short, and "late" is cancelled by hand.
    private static TempFolder Blockade() =>
        TempFolder.With(
            ("stations", "station,turn\nA,\nB,yes\nC,yes\nD,"),
            ("sections", "section,from,to\nAB,A,B\nBC,B,C\nCD,C,D"),
            ("closures", "closure,sections,duration,earliest_start\nBridge,BC,5h,6:00"),
            ("trains", "train,cancel_penalty\nlate,1h"),
            ("buses", "train,from,departure,to,arrival\ndown,B,7:15,C,7:40\nup,C,7:25,B,7:50"),
            (
                "timetable",
                """
                train,station,arrival,departure,ends_here,cancelled
                down,A,,7:00,,
                down,B,7:10,7:10,yes,
                down,C,7:20,7:20,,
                down,D,7:30,,,
                up,D,,7:05,,
                up,C,7:15,7:15,yes,
                up,B,7:25,7:25,,
                up,A,7:35,,,
                late,B,,9:00,,yes
                late,C,9:10,,,yes
                """
            )
        );

    private static string[] Rows(TempFolder result, string title)
    {
        NoticeTable table = new WorksNotice(Scenario.Open(result.Path)).Tables.Single(table => table.Title == title);
        return [.. table.Rows.Select(row => string.Join('|', row))];
    }

    [Fact]
    public void The_possession_has_its_dates_limits_and_working()
    {
        using var result = SingleLineWorking();
        Assert.Equal(
            ["Tue 2026-06-16|23:00|Wed 02:00|3h|Rails|Birch – Cedar|the track towards Cedar|single-line working"],
            Rows(result, "Possession")
        );
    }

    [Fact]
    public void Altered_trains_have_their_old_and_new_times()
    {
        using var result = SingleLineWorking();
        Assert.Equal(
            [
                "Tue 2026-06-16|007|Ash|23:45|23:45|Dale|Wed 00:15|Wed 00:15|on another track",
                "Tue 2026-06-16|=up|Dale|23:50|23:50|Ash|Wed 00:20|Wed 00:25|5m late",
            ],
            Rows(result, "Altered trains")
        );
        Assert.Contains(
            "Tue 2026-06-16|=up|Cedar|Wed 00:00|Wed 00:00|Wed 00:00|Wed 00:05|held 5m",
            Rows(result, "Old and new times")
        );
    }

    [Fact]
    public void Trains_are_listed_in_order_through_the_single_line_and_at_its_ends()
    {
        using var result = SingleLineWorking();
        Assert.Equal(
            [
                "Tue 2026-06-16|Birch – Cedar|1|007|Birch|23:55|Cedar|Wed 00:05|2|wrong line",
                "Wed 2026-06-17|Birch – Cedar|2|=up|Cedar|00:05|Birch|00:15|2|5m late",
            ],
            Rows(result, "Single line")
        );
        string[] stations = Rows(result, "Stations");
        Assert.Equal("Birch|Tue 2026-06-16|007|Ash|23:55|23:55|Cedar||leaves on track 2, not 1", stations[0]);
        Assert.Equal("Cedar|Wed 2026-06-17|=up|Dale|00:00|00:05|Birch|00:00|held 5m", stations[^1]);
        Assert.Equal(4, stations.Length);
    }

    [Fact]
    public void Units_that_are_turned_short_are_paired_with_the_trains_that_start_there()
    {
        using var result = Blockade();
        Assert.Equal(
            ["B|down|07:10|up|07:25|15m|suggested", "C|up|07:15|down|07:20|5m|suggested"],
            Rows(result, "Turnarounds")
        );
        Assert.Empty(Rows(result, "Single line"));
    }

    [Fact]
    public void Buses_come_from_their_table_and_a_train_cancelled_by_hand_gets_one_too()
    {
        using var result = Blockade();
        Assert.Equal(["07:15|B|07:40|C|down", "07:25|C|07:50|B|up", "09:00|B|09:10|C|late"], Rows(result, "Buses"));
    }

    [Fact]
    public void A_plan_that_was_edited_into_a_conflict_says_so()
    {
        using var result = SingleLineWorking();
        Assert.Empty(new WorksNotice(Scenario.Open(result.Path)).Warnings);

        File.WriteAllText(result["closures.csv"], "closure,sections,duration,earliest_start\nRails,BC,3h,23:00");
        string warning = Assert.Single(new WorksNotice(Scenario.Open(result.Path)).Warnings);
        Assert.StartsWith("This plan has 2 conflicts.", warning);
    }

    [Fact]
    public void The_command_writes_a_workbook_with_real_dates_and_text_that_stays_text()
    {
        using var result = SingleLineWorking();
        var run = Run.Railgap(
            "reschedule",
            result.Path,
            "--hand-over",
            result["n.xlsx"],
            "--hand-over",
            result["n.html"]
        );
        Assert.Equal(0, run.Code);
        Assert.Contains("Works notice for Birch", File.ReadAllText(result["n.html"]));

        using var workbook = new XLWorkbook(result["n.xlsx"]);
        IXLWorksheet sheet = workbook.Worksheet("Altered trains");
        Assert.Equal(new DateTime(2026, 6, 17, 0, 25, 0, DateTimeKind.Unspecified), sheet.Cell("H6").GetDateTime());
        Assert.Equal(["007", "=up"], sheet.Range("B5:B6").Cells().Select(cell => cell.Value.GetText()));
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(other => other.CellsUsed()), cell => cell.HasFormula);
    }

    [Theory]
    [InlineData("--hand-over notice.pdf", "Name a file that ends in .xlsx or .html.")]
    [InlineData("--hand-over same.xlsx --out same.xlsx", "Another option writes this file too.")]
    public void A_bad_name_is_refused_before_any_work(string options, string error)
    {
        var run = Run.Railgap(["reschedule", Repository.Example("two-trains"), .. Run.Split(options)]);
        Assert.Equal(2, run.Code);
        Assert.Contains(error, run.Error);
    }
}
