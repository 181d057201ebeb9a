using System.Text.Json.Nodes;
using Railgap.Tests.Support;
using static Railgap.Tests.Dates.DatedCases;

namespace Railgap.Tests.Dates;

/// <summary>No answer speaks of days whose trains were never read.</summary>
public class DaysCoveredTests
{
    private const string Missing = "Trains of later days are missing";

    [Theory]
    [InlineData("--date 2026-06-16 --start 8:00 --duration 8h", 1, 0)]
    [InlineData("--date 2026-06-16 --start 22:00 --duration 8h", 2, 7_200)]
    [InlineData("--date 2026-06-16 --between 22:00 6:00", 2, 7_200)]
    [InlineData("--date 2026-06-16 --start 22:00 --duration 8h --repeat 4", 5, 4 * 7_200)]
    [InlineData("--date 2026-06-16 --start \"Thu 22:00\" --duration 8h", 4, 7_200)]
    [InlineData("--between \"2026-06-20 01:00\" \"Mon 04:00\" --max-delay 1h --cancel-penalty 1h", 3, 2 * 3_600)]
    [InlineData("--date 2026-06-16 --days 3 --start 8:00 --duration 1h", 3, 0)]
    public void On_a_feed_the_days_follow_from_the_closure(string options, int days, int cost)
    {
        JsonNode json = Ask("reschedule", MorningFeed, $"--close A..B {options} --json").Json;

        Assert.Equal(
            ("optimal", days, cost),
            ((string)json["status"]!, (int)json["daysCovered"]!, (int)json["objective"]!)
        );
        Assert.DoesNotContain(Warnings(json), warning => warning.Contains(Missing));
    }

    [Fact]
    public void A_delay_past_midnight_takes_in_the_next_day()
    {
        // The closure ends on Monday, but the train that it holds arrives on Tuesday, where another is due.
        using var feed = Copy(MorningFeed);
        File.AppendAllText(feed["trips.txt"], "r,d,last,last\nr,d,owl,owl\n");
        File.AppendAllText(
            feed["stop_times.txt"],
            "last,23:00:00,23:00:00,A,1\nlast,23:10:00,23:10:00,B,2\n"
                + "owl,00:01:00,00:01:00,B,1\nowl,00:11:00,00:11:00,A,2\n"
        );

        JsonNode json = Ask(
            "reschedule",
            feed.Path,
            "--date 2026-06-15 --close A..B --between 22:00 23:55 --json"
        ).Json;

        Assert.Equal(2, (int)json["daysCovered"]!);
        Assert.Equal(
            ["last", "owl@2026-06-16"],
            json["affectedTrains"]!.AsArray().Select(t => (string)t!["train"]!).Order()
        );
    }

    [Theory]
    [InlineData("window", "--close A..B --from 22:00 --to 8:00", 2)]
    [InlineData("window", "--close A..B --nights Wed..Thu", 4)]
    [InlineData("slots", "--speed 80km/h --from 22:00 --to \"Thu 6:00\" --every 6h", 3)]
    public void Other_questions_take_in_their_days_too(string command, string options, int days)
    {
        JsonNode json = Ask(command, MorningFeed, $"--date 2026-06-16 {options} --json").Json;

        Assert.Equal(days, (int)json["daysCovered"]!);
        Assert.DoesNotContain(Warnings(json), warning => warning.Contains(Missing));
    }

    [Fact]
    public void The_days_after_a_feed_ends_are_not_covered()
    {
        Run run = Ask("reschedule", MorningFeed, "--date 2026-12-31 --close A..B --start 22:00 --duration 8h");

        Assert.Contains("holds the trains of Thu 2026-12-31 only", run.Out);
    }

    [Theory]
    [InlineData("reschedule", "--close B..C --start 1:00 --duration 51h", "--days 3")]
    [InlineData("reschedule", "--close B..C --start 1:00 --duration 1h --repeat 4", "--days 4")]
    [InlineData("reschedule", "--close A..B --between \"Tue 22:00\" 23:55", "the change to tue")]
    [InlineData("window", "--close A..B --from \"Tue 23:00\" --to 6:00", "Wed 2026-06-17 06:00")]
    public void A_saved_scenario_warns_alike_in_every_form(string command, string options, string detail)
    {
        using var folder = new TempFolder();
        Run run = Ask(command, TwoDays, $"{options} --report {folder["report.html"]} --out {folder["plan"]}");
        string warning = Warnings(Ask(command, TwoDays, options + " --json").Json).Single(w => w.Contains(Missing));

        Assert.Contains("Mon 2026-06-15 to Tue 2026-06-16 only", warning);
        Assert.Contains(detail, warning);
        Assert.Contains("Warning: " + warning, run.Out.Split("\n\n")[0]);
        Assert.Contains(warning, run.Error);
        Assert.Contains(Missing, File.ReadAllText(folder["report.html"]).Split("\"caveats\":")[1]);
        Assert.Contains(warning, File.ReadAllText(folder["plan/made_by.csv"]));
    }

    [Fact]
    public async Task The_workbench_takes_a_weekday_and_gives_the_same_warning()
    {
        using var api = new Workbench.ApiClient(PathOf(TwoDays));

        string run = await api.Solve(
            new
            {
                close = "B..C",
                start = "Tue 22:00",
                duration = "8h",
            }
        );

        Assert.Contains(
            "until Wed 2026-06-17 06:00. " + Missing,
            (string)(await api.Get($"{run}/page"))["caveats"]![0]!
        );
    }

    [Fact]
    public void A_check_does_not_vouch_for_a_closure_beyond_the_days()
    {
        using var scenario = Copy(TwoDays, ("closures", "closure,sections,duration,earliest_start\nw,BC,51h,1:00\n"));

        Run run = Ask("check", scenario.Path, "");

        Assert.StartsWith("No conflicts", run.Out);
        Assert.Contains(Missing, run.Out);
    }

    [Fact]
    public void A_closure_within_the_days_keeps_its_status_and_gets_no_such_warning()
    {
        JsonNode json = Ask("reschedule", TwoDays, "--close B..C --between \"Tue 20:00\" 24:00 --json").Json;

        Assert.Equal("optimal", (string)json["status"]!);
        Assert.Empty(Warnings(json));
    }

    [Fact]
    public void With_no_calendar_the_days_end_with_that_of_the_last_train()
    {
        using var undated = Copy(TwoDays);
        File.Delete(undated["calendar.csv"]);

        Assert.DoesNotContain(
            Missing,
            Ask("reschedule", undated.Path, "--close B..C --start 1:00 --duration 1h --repeat 2").Out
        );
        Assert.Contains(
            "trains of 2 days only",
            Ask("reschedule", undated.Path, "--close B..C --start 1:00 --duration 1h --repeat 3").Out
        );
    }

    [Fact]
    public void A_train_that_could_leave_before_the_first_midnight_is_named()
    {
        JsonNode later = Ask("reschedule", "early-before-midnight/same-a-day-later", "--json").Json;
        Run first = Ask("reschedule", "early-before-midnight/scenario", "");

        Assert.Equal(420, (int)later["objective"]!);
        Assert.Empty(Warnings(later));
        Assert.Contains("N may run early, but cannot leave before 0:00", first.Out);
    }

    [Fact]
    public void An_exit_window_after_midnight_is_the_next_day_s()
    {
        Run run = Ask("insert", "exit-window-after-midnight/scenario", "");

        Assert.Equal(0, run.Code);
        Assert.Contains("leaves at 24:13", run.Out);
        Assert.Contains("on the next day: 24:10 to 24:30", run.Error);
    }

    [Theory]
    [InlineData("2026-06-13", "12:45", true)]
    [InlineData("2026-06-12", "12:45", false)]
    [InlineData("2026-06-11", "2026-06-12 12:45", false)]
    public void An_import_of_another_date_names_the_closures_that_it_moves(string date, string start, bool isMoved)
    {
        string closures = $"closure,sections,duration,earliest_start\nW,A-B,1h,{start}\n";
        using var mine = Copy("gtfs-reimport-date/mine", ("closures", closures));

        Run run = Ask("import", "gtfs-reimport-date/feed", $"--date {date} --out {mine.Path}");

        const string Moved =
            "made for Fri 2026-06-12, but the timetable now starts on Sat 2026-06-13. The times of 'W'";
        Assert.Equal((0, isMoved, isMoved), (run.Code, run.Error.Contains(Moved), run.Error.Contains("was made for")));
    }

    [Fact]
    public void A_result_records_what_made_it()
    {
        using var folder = new TempFolder();
        Ask("import", MorningFeed, $"--date 2026-06-16 --out {folder["day"]}");
        string options = $"--close A..B --start \"Tue 4:30\" --duration 1h --seed 7 --json --out {folder["plan"]}";

        JsonNode json = Ask("reschedule", folder["day"], options).Json;

        string version = Run.Railgap("--version").Out.Split('+')[0].Trim();
        Assert.Equal((version, 7), ((string)json["version"]!, (int)json["seed"]!));
        string[] words = ["--close", "A..B", "--start", "Tue 4:30", "--duration", "1h", "--seed", "7"];
        Assert.Equal(words, json["options"]!.AsArray().Select(word => (string)word!));
        var steps = Formats.Scenarios.HistoryTable.Read(Formats.Scenario.Open(folder["plan"]));
        Assert.Equal(
            [
                ("import", "--date 2026-06-16", null, version),
                ("reschedule", "--close A..B --start \"Tue 4:30\" --duration 1h --seed 7", (int?)7, version),
            ],
            steps.Select(step => (step.Command, step.Options, step.Seed, step.Version))
        );
    }
}
