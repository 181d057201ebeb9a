using System.Text.Json.Nodes;
using Railgap.Formats;
using Railgap.Formats.Dates;
using Railgap.Model;
using Railgap.Solving;
using Railgap.Tests.Support;
using static Railgap.Tests.Dates.DatedCases;

namespace Railgap.Tests.Dates;

/// <summary>Planners write and read dates, times to the second, and costs in minutes or hours.</summary>
public class DatedTimeTests
{
    private static readonly ScenarioCalendar Monday = TimeZones.Calendar(new DateOnly(2026, 6, 15), 7, "Europe/Berlin");

    [Theory]
    [InlineData("22:00", 22, 0)]
    [InlineData("2026-06-16 22:00", 46, 0)]
    [InlineData("2026-06-16T22:00:00", 46, 0)]
    [InlineData("2026/6/16 10:30 PM", 46, 30)]
    [InlineData("2026-06-16 25:30", 49, 30)]
    [InlineData("2026-06-16", 24, 0)]
    [InlineData("2026-06-16T20:00Z", 46, 0)]
    [InlineData("2026-06-16 22:00+02:00", 46, 0)]
    [InlineData("Tue 2026-06-16 22:00", 46, 0)]
    [InlineData("Mon 8:00", 8, 0)]
    [InlineData("sat 2200", 142, 0)]
    [InlineData("Sunday, 1.30", 145, 30)]
    public void A_day_may_come_before_a_time(string text, int hours, int minutes) =>
        Assert.Equal(Time.At(hours, minutes), DatedTimes.ParseOption(text, Monday));

    [Theory]
    [InlineData("2026-06-14 22:00", "before the scenario's first day, Mon 2026-06-15")]
    [InlineData("2062-06-16 22:00", "more than 400 days after")]
    [InlineData("Wed 2026-06-16 22:00", "is a Tuesday")]
    [InlineData("2026-02-30 22:00", "not a date")]
    [InlineData("06/07/2026 22:00", "not a date")]
    [InlineData("Sat soon", "not a time")]
    public void A_doubtful_day_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<ValueException>(() => DatedTimes.ParseOption(text, Monday)).Message);

    [Theory]
    [InlineData("22:00", "5:00", 29)]
    [InlineData("Sat 22:00", "5:00", 149)]
    [InlineData("Sat 1:00", "5:00", 125)]
    [InlineData("Sat 1:00", "Mon 4:00", 172)]
    public void The_end_of_a_span_follows_its_start(string start, string end, int hours) =>
        Assert.Equal(Time.At(hours), DatedTimes.ParseEnd(end, Monday, DatedTimes.ParseOption(start, Monday)));

    [Fact]
    public void An_option_and_a_cell_take_the_same_dated_start()
    {
        const string Closures = "closure,sections,duration,earliest_start\nw,AB,1h,2026-06-16 22:00\n";
        using var withTable = Copy(TwoDays, ("closures", Closures));
        JsonNode[] answers =
        [
            Ask("reschedule", TwoDays, "--close A..B --start \"2026-06-16 22:00\" --duration 1h --json").Json,
            Ask("reschedule", withTable.Path, "--json").Json,
        ];

        Assert.All(answers, json =>
        {
            Assert.Equal((46 * 3600, 3600), ((int)json["closures"]![0]!["start"]!, (int)json["objective"]!));
            Assert.Equal("2026-06-15", (string)json["date"]!);
        });
    }

    [Fact]
    public void A_date_needs_a_calendar()
    {
        Run run = Ask(
            "reschedule",
            "early-before-midnight/scenario",
            "--close A..B --start \"Sat 22:00\" --duration 1h"
        );

        Assert.Equal(2, run.Code);
        Assert.Contains("Add a 'calendar' table", run.Error);
    }

    [Fact]
    public void Summaries_reports_and_conflicts_show_dates_and_whole_seconds()
    {
        const string Timetable =
            "train,station,arrival,departure\n"
            + "east,A,,46:30:00.4\neast,B,46:40,\nwest,B,,46:35:10.6\nwest,A,46:45,\n";
        using var scenario = Copy(TwoDays, ("timetable", Timetable));

        Run check = Ask("check", scenario.Path, $"--report {scenario["check.html"]}");
        Run plan = Ask("reschedule", scenario.Path, "--close B..C --start 25:00 --duration 51h");

        Assert.Contains("Tue 2026-06-16 22:35:11", check.Out);
        Assert.Contains("Tue 2026-06-16 01:00 to Thu 2026-06-18 04:00", plan.Out);
        string reportData = File.ReadAllText(scenario["check.html"]).Split("<script id=\"page\"")[1].Split("</script>")[
            0
        ];
        Assert.All([check.Out, plan.Out, reportData], text =>
            Assert.DoesNotMatch(@"(?<![:\d])(2[5-9]|[3-9]\d):\d\d|:\d\d\.\d|\d\.\d+s\b", text)
        );
    }

    [Fact]
    public void Files_stay_exact_while_times_are_shown_rounded()
    {
        var (time, length) = (new Time(90_000_400), new Duration(61_400));
        using (TimeDisplay.Use(Monday))
        {
            Assert.Equal("Tue 2026-06-16 01:00 1m1s", $"{time} {length}");
            Assert.Equal("25:00:00.4|1m1.4s", Formats.Tables.Values.Format(new object[] { time, length }));
        }
        Assert.Equal("25:00:00.4 1m1.4s", $"{time} {length}");
    }

    [Theory]
    [InlineData(0, "0 min")]
    [InlineData(45, "45 s")]
    [InlineData(9_600, "160 min")]
    [InlineData(2_453_460, "681.5 h")]
    public void A_cost_is_shown_in_minutes_or_hours(int seconds, string shown) =>
        Assert.Equal(shown, CostWords.Amount(seconds));

    [Theory]
    [InlineData(1000, 969, "no plan can be more than 4% better")]
    [InlineData(100_000, 99_999, "no plan can be more than 0.1% better")]
    [InlineData(1000, 1000, "no plan can cost less")]
    [InlineData(1000, 1, "a much better plan is not ruled out")]
    [InlineData(1000, null, "a much better plan is not ruled out")]
    public void A_bound_is_put_as_what_could_be_gained_at_most(int cost, int? bound, string promise) =>
        Assert.EndsWith(promise, CostWords.NotProven(cost, bound));
}
