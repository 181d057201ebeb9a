using System.Text.Json.Nodes;
using Railgap.Tests.Support;
using static Railgap.Tests.Programmes.WeekOfWorks;

namespace Railgap.Tests.Programmes;

public class ProgrammeCommandTests
{
    private const string ByDay = "--barred=20:00..6:00";

    [Fact]
    public void A_work_goes_into_a_night_if_it_can_and_else_to_the_cheapest_day()
    {
        using var week = new WeekOfWorks().With("", "night,AB,8h,#16 0:00,#18 0:00", "day,DE,12h,#19 0:00,#21 12:00");
        Assert.Equal("Tue 20:10", Start(Works(week.Plan())["night"]));

        week.With("", "day,DE,6h,#15 0:00,#21 12:00");
        JsonNode day = Works(week.Plan(ByDay))["day"];
        // The 12:00 waits at D for ten minutes, and so is late there and at E.
        Assert.Equal(("Sun 06:40", 1200), (Start(day), (int)day["cost"]!));
    }

    [Fact]
    public void The_cost_is_that_of_rescheduling_and_the_plan_passes_check()
    {
        using var week = new WeekOfWorks().With("", "W,BC,5h,#17 7:00,");
        Run run = week.Plan();
        string[] closure = ["--close", "B..C", "--start", "2026-06-17 7:00", "--duration", "5h"];
        JsonNode alone = Run.Railgap(["reschedule", week.Scenario, .. closure, "--json"]).Json;
        Assert.Equal((decimal)alone["objective"]!, (decimal)Works(run)["W"]["cost"]!);
        Assert.Equal(("optimal", 0), ((string)run.Json["status"]!, run.Code));
        Assert.StartsWith("No conflicts", Run.Railgap("check", Path.Combine(week.Out, "plans/W")).Out);
        Assert.Contains("2026-06-17", File.ReadAllText(Path.Combine(week.Out, "plans/W/calendar.csv")));
    }

    [Fact]
    public void The_window_with_the_fewest_trains_is_not_always_the_cheapest()
    {
        using var week = new WeekOfWorks(("trains", "train,weight\nT6-12,100"));
        week.With("", "W,DE,6h,#20 6:00,#21 12:00");
        Assert.Equal("Sun 06:40", Start(Works(week.Plan(ByDay, "--method", "quietest"))["W"]));
        Assert.Equal("Sun 06:00", Start(Works(week.Plan(ByDay))["W"]));
    }

    [Fact]
    public void Order_exclusion_crews_and_barred_dates_are_kept()
    {
        using var week = new WeekOfWorks().With(
            ",after,not_with,crew,barred",
            "tamp,AB,8h,#15 12:00,#19 0:00,relay,,,",
            "relay,AB,8h,#15 12:00,#19 0:00,,,,2026-06-15..2026-06-16",
            "mast,DE,8h,#15 20:40,#16 22:00,,,red,",
            "wire,BC,8h,#15 20:20,#15 22:00,,,red,",
            "drain,CD,8h,#15 20:30,#16 22:00,,wire,,"
        );
        var starts = Works(week.Plan()).Select(work => $"{work.Key} {Start(work.Value)}");
        Assert.Equal(
            ["tamp Thu 20:10", "relay Wed 20:10", "mast Tue 20:40", "wire Mon 20:20", "drain Tue 20:30"],
            starts
        );
    }

    [Fact]
    public void A_crew_can_have_as_many_works_as_its_limit()
    {
        string[] works = ["1,AB,4h,#16 0:00,,red,2", "2,BC,4h,#16 0:00,,red,", "3,DE,4h,#16 0:00,,red,"];
        using var week = new WeekOfWorks().With(",crew,crew_limit", works);
        Run run = week.Plan();
        JsonNode left = Assert.Single(Works(run).Values, work => work["start"] is null);
        Assert.Equal((1, "infeasible"), (run.Code, (string)left["status"]!));
        Assert.Contains("crew red is at", (string)left["reason"]!);
    }

    [Theory]
    [InlineData("BC")]
    [InlineData("CD")]
    public void Works_that_hold_the_same_trains_share_a_possession(string guestSection)
    {
        using var week = new WeekOfWorks();
        week.With("", "host,BC,7h,#17 7:00,", $"guest,{guestSection},5h,#16 6:00,#18 12:00");
        decimal apart = (decimal)week.Plan(ByDay, "--method", "quietest").Json["objective"]!;
        Run run = week.Plan(ByDay);
        Assert.All(Works(run).Values, work => Assert.Equal("host", (string)work["possession"]!));
        Assert.True((decimal)run.Json["objective"]! < apart);
        Assert.Equal((decimal)run.Json["objective"]!, Works(run).Values.Sum(work => (decimal)work["cost"]!));
        Assert.Equal(0, Run.Railgap("check", Path.Combine(week.Out, "plans/host")).Code);
    }

    [Fact]
    public void A_line_and_its_diversion_are_not_closed_at_once()
    {
        using var week = new WeekOfWorks().With("", "main,BC,4h,#16 0:00,", "loop,BX,4h,#16 0:00,#17 0:00");
        Assert.Equal("Tue 04:00", Start(Works(week.Plan())["loop"]));
        Assert.Equal("Tue 00:00", Start(Works(week.Plan("--max-detour", "0"))["loop"]));
    }

    [Fact]
    public void Diverted_and_cancelled_trains_count_as_lost_traffic()
    {
        using var week = new WeekOfWorks(("diversions", "diversion,stations,run_times\nloop,B|X|D,12m|12m"));
        week.With("", "round,BC,11h,#16 5:00,", "shut,AB,3h,#18 7:00,", "night,DE,4h,#19 0:00,");
        var impacts = Works(week.Plan("--max-delay", "30m")).Values.Select(work => $"{work["share"]} {work["class"]}");
        Assert.Equal(["0.625 medium", "0.125 minor", "0 none"], impacts);
    }

    [Fact]
    public void A_work_that_cannot_be_placed_gets_its_reason_and_the_rest_go_on()
    {
        using var week = new WeekOfWorks(("trains", "train,max_late\nT2-8,5m"));
        week.With(
            ",after,barred",
            "blocked,AB,2h,#17 7:30,,,",
            "later,AB,2h,#19 0:00,,blocked,",
            "holiday,BC,2h,#20 1:00,#21 1:00,,Sat..Sun",
            "beyond,BC,2h,#25 1:00,,,",
            "fine,DE,2h,#16 0:00,,,"
        );
        Run run = week.Plan();
        var reasons = Works(run).ToDictionary(work => work.Key, work => (string?)work.Value["reason"]);
        Assert.Equal((1, "feasible"), (run.Code, (string)run.Json["status"]!));
        Assert.Contains("T2-8", reasons["blocked"]);
        Assert.Contains("must follow blocked", reasons["later"]);
        Assert.Contains("the barred Sat..Sun", reasons["holiday"]);
        Assert.Contains("days after the timetable's 7 days", reasons["beyond"]);
        Assert.Null(reasons["fine"]);
    }

    [Theory]
    [InlineData("W,AZ,2h,#16 0:00,,,", "row 3", "There is no section 'AZ'")]
    [InlineData("W,AB,2h,#31 0:00,,,", "row 3", "This is not a date")]
    [InlineData("W,AB,2h,#16 0:00,,,Christmas", "row 3", "neither a date")]
    [InlineData("W,AB,2h,#16 0:00,,V,", "row 2", "leads back to the work itself")]
    public void A_bad_row_is_reported_before_anything_is_solved_or_written(string row, string place, string error)
    {
        using var week = new WeekOfWorks().With(",after,barred", "V,AB,2h,#16 8:00,,W,", row);
        Run run = week.Plan();
        Assert.Equal(2, run.Code);
        Assert.Matches($"my works.csv, {place}.*{error}", run.Error);
        Assert.False(Directory.Exists(week.Out));
    }

    [Fact]
    public void It_writes_a_table_a_calendar_and_a_report()
    {
        using var week = new WeekOfWorks().With(",days,crew", "\"../W;1\",BC,4h,#16 0:30,,0|1,red");
        Assert.StartsWith("1 of 1 work placed, with no train delayed.", week.PlanInto(week.Out).Out);
        string table = File.ReadAllText(Path.Combine(week.Out, "programme.csv"));
        Assert.Contains("2026-06-16 00:30,2026-06-16 04:30,0|1,red,0,", table);
        Assert.Contains("plans/___W_1", table);

        string calendar = File.ReadAllText(Path.Combine(week.Out, "programme.ics"));
        Assert.Contains("DTSTART:20260615T223000Z\r\n", calendar);
        Assert.Contains("DTEND:20260617T023000Z\r\n", calendar);
        Assert.Contains(@"SUMMARY:../W\;1: B – C", calendar);

        string report = File.ReadAllText(Path.Combine(week.Out, "report.html"));
        Assert.Contains("Calendar by line", report);
        Assert.Contains("\"kind\":\"network\"", report);
    }

    [Fact]
    public void A_scenario_can_stand_for_every_week()
    {
        using var week = new WeekOfWorks().With("", "W,DE,6h,#22 0:00,#29 12:00");
        Assert.Equal(13 * 86_400 + 6 * 3600 + 40 * 60, (int)Works(week.Plan(ByDay, "--cyclic"))["W"]["start"]!);
    }
}
