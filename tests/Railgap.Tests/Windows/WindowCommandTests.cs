using Railgap.Tests.Support;

namespace Railgap.Tests.Windows;

public class WindowCommandTests
{
    private const string AllEdges = "216-218,214-216,216-175";

    // A ==== B ==== C ==== D, double track. The middle section is listed backwards.
    private static TempFolder Line(string timetable, params (string, string)[] more) =>
        TempFolder.With([
            ("stations", "station,name\nA,Alder\nB,Birch\nC,Cedar\nD,Damson"),
            ("sections", "section,from,to,tracks\nAB,A,B,2\nCB,C,B,2\nCD,C,D,2"),
            ("timetable", "train,station,arrival,departure\n" + timetable),
            .. more,
        ]);

    private static string Hop(string train, string departure, string arrival, string from = "A", string to = "B") =>
        $"{train},{from},,{departure}\n{train},{to},{arrival},\n";

    private static Run Window(string scenario, string options) =>
        Run.Railgap(["window", scenario, .. options.Split(' ')]);

    private static (decimal Cost, decimal From, decimal To) InHours(string scenario, string options)
    {
        Run run = Window(scenario, options + " --json");
        Assert.True(run.Code == 0, run.Error + run.Out);
        return ((decimal)run.Json["objective"]!, (decimal)run.Json["start"]! / 3600, (decimal)run.Json["end"]! / 3600);
    }

    [Theory]
    [InlineData("", 0, 2327, 16343)]
    [InlineData(" --duration 5h --minimize occupations", 2, 2327, 22858)]
    [InlineData(" --duration 5h", 1, 2327, 22980)]
    [InlineData(" --duration 6h --minimize occupations", 4, 2327, 25503)]
    [InlineData(" --duration 6h --minimize trains", 2, 56015, 86400)]
    [InlineData(" --duration 10h --minimize occupations", 16, 44027, 81049)]
    [InlineData(" --duration 10h", 4, 44027, 86400)]
    [InlineData(" --duration 12h --minimize occupations", 24, 41658, 86400)]
    [InlineData(" --duration 12h", 5, 40500, 86400)]
    public void The_papers_nine_answers(string options, int cost, int start, int end)
    {
        var json = Window(Repository.Example("station-day"), $"--close {AllEdges} --json{options}").Json;
        Assert.Equal(
            ("optimal", cost, cost, start, end),
            (
                (string)json["status"]!,
                (int)json["objective"]!,
                (int)json["bound"]!,
                (int)json["start"]!,
                (int)json["end"]!
            )
        );
    }

    [Fact]
    public void A_way_between_nodes_closes_its_edges() =>
        Assert.Equal(
            InHours(Repository.Example("station-day"), "--close 214-216 --close 216-218 --duration 9h"),
            InHours(Repository.Example("station-day"), "--close 214..218 --duration 9h")
        );

    [Fact]
    public void Track_1_is_the_one_that_trains_in_the_named_direction_use()
    {
        using var line = Line(Hop("up", "6:00", "7:00", "B", "C") + Hop("down", "20:00", "21:00", "C", "B"));
        Assert.Equal((0, 7, 24), InHours(line.Path, "--close Alder..ced --track 1"));
        Assert.Equal((0, 0, 20), InHours(line.Path, "--close C..A --track 1"));
        Assert.Equal((0, 7, 20), InHours(line.Path, "--close A..C"));
        Assert.Equal((0, 0, 24), InHours(line.Path, "--close CD"));
    }

    [Fact]
    public void A_train_over_midnight_holds_the_next_morning_of_a_repeating_day()
    {
        using var line = Line(Hop("late", "23:30", "0:30") + Hop("noon", "10:00", "18:00"));
        Assert.Equal((0, 0, 10), InHours(line.Path, "--close AB"));
        Assert.Equal((0, 0.5m, 10), InHours(line.Path, "--close AB --cyclic"));
        Assert.Equal((0, 24.5m, 30), InHours(line.Path, "--close AB --from 22:00 --to 6:00"));
    }

    [Fact]
    public void A_night_is_not_cut_in_two()
    {
        using var line = Line(Hop("day", "5:00", "22:00"));
        Assert.Equal((0, 22, 29), InHours(line.Path, "--close AB --cyclic"));
        Assert.StartsWith(
            "Close Alder – Birch from 22:00 to 05:00 next day (7h): nothing is affected.",
            Window(line.Path, "--close AB --cyclic").Out
        );
    }

    [Fact]
    public void Yesterdays_run_in_an_imported_day_is_not_a_second_train()
    {
        using var line = Line(
            Hop("owl-yesterday", "1:00", "2:00") + Hop("owl", "25:00", "26:00"),
            ("calendar", "first_date,days\n2025-10-06,1")
        );
        Assert.Equal(1, InHours(line.Path, "--close AB --cyclic --duration 24h").Cost);
    }

    [Theory]
    [InlineData("Mon..Tue", 23, 28)]
    [InlineData("monday-tuesday", 23, 28)]
    [InlineData("1,2", 23, 28)]
    [InlineData("2025-10-06", 22, 28)]
    [InlineData("Tue", 23, 30)]
    public void The_same_window_on_chosen_nights(string nights, int from, int to)
    {
        using var line = Line(
            Hop("mon", "29:00", "46:00") + Hop("tue", "52:00", "71:00") + Hop("wed", "78:00", "90:00"),
            ("calendar", "first_date,days\n2025-10-05,4")
        );
        Assert.Equal((0, from, to), InHours(line.Path, $"--close AB --nights {nights}"));
    }

    [Fact]
    public void Nights_beyond_the_last_train_get_a_warning()
    {
        using var line = Line(Hop("1", "20:00", "21:00"));
        Assert.Equal("", Window(line.Path, "--close AB --nights 0").Error);
        Assert.Contains("traffic ends at 21:00", Window(line.Path, "--close AB --nights 0..3").Error);
    }

    [Fact]
    public void Weights_protection_and_margins_move_the_window()
    {
        using var line = Line(
            Hop("1", "7:00", "8:00") + Hop("2", "15:00", "16:00"),
            ("trains", "train,name,weight\n1,Express,5\n2,Local,0.5")
        );
        Assert.Equal((1, 8, 24), InHours(line.Path, "--close AB --duration 9h"));
        Assert.Equal((0.5m, 8, 24), InHours(line.Path, "--close AB --duration 9h --minimize weight"));
        Assert.Equal((1, 0, 15), InHours(line.Path, "--close AB --duration 9h --protect Local"));
        Assert.Equal((0, 16, 24), InHours(line.Path, "--close AB --duration 7h --set-up 30m --hand-back 30m"));
        Assert.Equal((1, 8, 24), InHours(line.Path, "--close AB --duration 7h --set-up 30m --hand-back 31m"));
    }

    [Theory]
    [InlineData("t1")]
    [InlineData("20410")]
    public void A_protected_train_is_protected_on_every_day(string name)
    {
        using var line = Line(
            Hop("t1", "7:00", "8:00") + Hop("t1@2025-10-07", "31:00", "32:00"),
            ("trains", "train,name\nt1,20410\nt1@2025-10-07,20410 (7 Oct)")
        );
        Assert.Equal(1, Window(line.Path, $"--close AB --to 48:00 --duration 24h --protect {name}").Code);
    }

    [Theory]
    [InlineData("--duration 25h", "The period, 00:00 to 24:00, is too short for 25h.")]
    [InlineData("--from 7:00 --to 8:00", "never free from 07:00 to 08:00")]
    [InlineData("--duration 17h --protect 1", "08:00 to 24:00, bounded by 1")]
    public void An_impossible_window_says_why_and_writes_nothing(string options, string reason)
    {
        using var line = Line(Hop("1", "7:00", "8:00"));
        Run run = Window(line.Path, $"--close AB --json --out {line["out"]} {options}");
        Assert.Equal((1, "infeasible", false), (run.Code, (string)run.Json["status"]!, Directory.Exists(line["out"])));
        Assert.Contains(reason, (string)run.Json["reasons"]![0]!);
    }

    [Theory]
    [InlineData("--close AB,CX", "There is no section 'CX'. The nearest name is")]
    [InlineData("--close Birch", "This is a station")]
    [InlineData("--close AB --track 3", "there is no track 3")]
    [InlineData("--close AB --duration 5", "5s, 5m or 5h")]
    [InlineData("--close AB --protect 9", "There is no train '9'")]
    [InlineData("--close AB --nights Mon", "Import it with --days 2")]
    [InlineData("--close AB --nights someday", "is not a night")]
    [InlineData("--close AB --from 8:00 --to 8:00", "not after its start")]
    [InlineData("--close AB --minimize delay", "trains, occupations or weight")]
    public void Bad_options_are_refused(string options, string cause)
    {
        using var line = Line(Hop("1", "7:00", "8:00"), ("calendar", "first_date,days\n2025-10-06,1"));
        Run run = Window(line.Path, options);
        Assert.Equal(2, run.Code);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void The_window_is_written_as_one_closure_of_sections_that_need_not_be_adjacent()
    {
        using var line = Line(
            Hop("1", "4:00", "5:00") + Hop("2", "50:00", "51:00", "C", "D"),
            ("closures", "closure,sections,duration (min),earliest_start,crew\nwindow,CB,60,1:00,north")
        );
        Assert.Equal(
            0,
            Window(line.Path, $"--close AB,CD --nights 0,2 --from 0:00 --to 9:00 --out {line["out"]}").Code
        );
        Assert.Equal(
            "closure,sections,duration (min),earliest_start,crew,latest_start,days\n"
                + "window,CB,60,1:00,north,,\nwindow-2,AB|CD,240,05:00:00,,05:00:00,0|2\n",
            File.ReadAllText(line["out/closures.csv"])
        );
        Assert.Equal(0, Run.Railgap("check", line["out"]).Code);
    }

    [Fact]
    public void Other_closures_bring_a_warning_or_are_avoided()
    {
        using var line = Line(
            Hop("1", "7:00", "8:00"),
            ("closures", "closure,sections,duration,earliest_start\nbridge,AB,2h,10:00")
        );
        Assert.Contains("overlaps closure bridge", Window(line.Path, "--close AB").Error);
        Assert.Equal((0, 12, 24), InHours(line.Path, "--close AB --avoid-closures"));
    }

    [Fact]
    public void On_station_edges_the_window_is_written_as_occupations()
    {
        using var station = TempFolder.With(("occupancy", "edge,start (h),end (h),train\na,2,3,7\nb,20,21,\nc,9,10,8"));
        Assert.Equal(0, Window(station.Path, $"--close a,b --out {station["out.xlsx"]}").Code);
        Assert.Equal((0, 21, 24), InHours(station["out.xlsx"], "--close a,b"));
    }
}
