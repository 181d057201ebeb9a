using System.Xml.Linq;
using Microsoft.Playwright;
using Railgap.BrowserTests.Support;
using Railgap.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace Railgap.BrowserTests;

public class ReportTests(Chromium chromium) : PageTest(chromium)
{
    private const string Closures = "closure,sections,track,duration,earliest_start\n";

    private async Task OpenClosureAtThree()
    {
        using var line = SampleLines.Hourly(("closures", Closures + "Works,AB,,30m,15:00"));
        await OpenReport("reschedule", line.Path);
    }

    [Fact]
    public async Task The_answer_comes_first_then_the_pictures_then_the_tables()
    {
        await OpenClosureAtThree();
        string[] order = await Page.EvaluateAsync<string[]>(
            "[...document.querySelectorAll('h1, figure, table')].map(part => part.tagName)"
        );
        Assert.Equal(["H1", "FIGURE", "TABLE"], order.Where((tag, i) => i == 0 || tag != order[i - 1]));
        await Expect(Page.Locator("h1")).ToContainTextAsync($"Aston – {SampleLines.Script}");
        await Expect(Page.Locator("td", new() { HasText = SampleLines.Breakout }).First).ToBeVisibleAsync();
        await Expect(Page.Locator("img, main script")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_change_at_three_in_the_afternoon_is_where_the_view_opens_with_stations_to_scale()
    {
        await OpenClosureAtThree();
        var times = await Drawn("time").AllTextContentsAsync();
        Assert.Contains("15:00", times);
        Assert.All(times, time => Assert.InRange(time, "13:00", "18:00", StringComparer.Ordinal));

        var (start, next, end) = (
            await At("15:00", "Aston"),
            await At("15:30", SampleLines.Script),
            await At("15:30", "Eyam")
        );
        Assert.Equal(2 / 20.0, (next.Y - start.Y) / (end.Y - start.Y), 0.01);
        var block = (await Drawn("closure", "rect").BoundingBoxAsync())!;
        Assert.All(
            new[]
            {
                block.X - start.X,
                block.Y - start.Y,
                block.X + block.Width - next.X,
                block.Y + block.Height - next.Y,
            },
            gap => Assert.InRange(gap, -3, 3)
        );
    }

    [Fact]
    public async Task A_late_train_lies_over_its_planned_path_and_tells_its_times_under_the_pointer()
    {
        await OpenClosureAtThree();
        await Expect(Drawn("planned", "path")).ToHaveCountAsync(1);
        var (x, y) = await At("15:50", "Caldon");
        await Page.Mouse.MoveAsync(x + 3, y + 3);
        await Expect(Page.GetByRole(AriaRole.Tooltip)).ToContainTextAsync("Down15");
        await Expect(Page.GetByRole(AriaRole.Tooltip)).ToContainTextAsync("Leaves Caldon 15:50 (planned 15:20, +30m)");
    }

    [Fact]
    public async Task The_diagram_pans_zooms_and_comes_back()
    {
        await OpenClosureAtThree();
        var home = await At("15:00", "Caldon");
        float hour = (await At("16:00", "Caldon")).X - home.X;
        await Drag(home, (home.X + 120, home.Y));
        Assert.Equal(home.X + 120, (await At("15:00", "Caldon")).X, 2.0);

        await Page.Mouse.WheelAsync(0, -100);
        await Page.Keyboard.PressAsync("+");
        Assert.True((await At("16:00", "Caldon")).X - (await At("15:00", "Caldon")).X > 1.2 * hour);
        await Button("Show all").ClickAsync();
        await Expect(Drawn("train", "path")).ToHaveCountAsync(29);
        await Button("Reset").ClickAsync();
        Assert.Equal(home.X, (await At("15:00", "Caldon")).X, 1.0);
    }

    [Fact]
    public async Task Any_corridor_can_be_chosen_by_station_names()
    {
        await OpenClosureAtThree();
        await Button("Other…").ClickAsync();
        await Field("Corridor from").FillAsync("fen");
        await Field("Corridor to").FillAsync("Nowhere");
        await Button("Show").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("There is no station “Nowhere”.");
        await Field("Corridor to").FillAsync("ASTON");
        await Button("Show").ClickAsync();
        await Expect(Page.Locator("figure h2").First).ToContainTextAsync("Fenny – Aston");
        Assert.Equal(
            [SampleLines.Script, "Aston", "Caldon", "Fenny"],
            (await Drawn("station").AllTextContentsAsync()).Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public async Task A_saved_picture_is_an_svg_file_in_which_names_are_text()
    {
        await OpenClosureAtThree();
        using var folder = new TempFolder();
        await Download("Save SVG", folder["picture.svg"]);
        XElement svg = XDocument.Load(folder["picture.svg"]).Root!;
        Assert.Equal("{http://www.w3.org/2000/svg}svg", svg.Name.ToString());
        Assert.Superset(
            new HashSet<string> { SampleLines.Script, "Changed train", "Line closed" },
            svg.Descendants().Where(part => part.Name.LocalName == "text").Select(text => text.Value).ToHashSet()
        );
        Assert.DoesNotContain(svg.Descendants(), part => part.Name.LocalName is "script" or "img");
    }

    [Fact]
    public async Task Check_marks_each_conflict_and_draws_both_parts_of_a_closure_that_are_not_adjacent()
    {
        using var line = SampleLines.Hourly(("closures", Closures + "Works,AB|DE,,1h,15:00"));
        await OpenReport("check", line.Path);
        await Expect(Drawn("closure", "rect")).ToHaveCountAsync(2);
        await Expect(Picture.Locator("[clip-path] [data-kind=conflict]")).ToHaveCountAsync(4);

        await Button("Show all").ClickAsync();
        await Page.GetByTitle("Show in the picture").First.ClickAsync();
        await Expect(Drawn("time").First).ToContainTextAsync("14:");
    }

    [Fact]
    public async Task Single_line_working_and_cancelled_trains_are_drawn_and_named_in_the_legend()
    {
        using var line = SampleLines.Hourly(("closures", Closures + "One track,AB,1,1h,14:00\nBoth,DE,,3h,15:00"));
        await OpenReport("reschedule", line.Path, "--max-delay", "10m");
        await Expect(Drawn("rerouted", "path")).Not.ToHaveCountAsync(0);
        await Expect(Drawn("cancelled", "path")).ToHaveCountAsync(6);
        Assert.Superset(
            new HashSet<string> { "Single-line working", "Line closed", "On the other track", "Cancelled" },
            (await Drawn("legend", "text").AllTextContentsAsync()).ToHashSet()
        );
    }

    [Fact]
    public async Task Each_night_of_a_repeated_closure_has_a_diagram_of_its_own()
    {
        const string Nights = "closure,sections,duration,earliest_start,days\nWorks,AB,5h,22:00,0|1|2|3";
        using var line = SampleLines.Hourly(("closures", Nights), ("calendar", "first_date,days\n2026-06-15,5"));
        await OpenReport("reschedule", line.Path);

        string[] nights = ["Mon 15 Jun, night", "Tue 16 Jun, night", "Wed 17 Jun, night", "Thu 18 Jun, night"];
        await Expect(Page.Locator("figure .subtitle")).ToContainTextAsync(nights);
        await Expect(Page.Locator("figure svg").Nth(3)).ToContainTextAsync("Thu 22:00–Fri 03:00");
    }

    [Fact]
    public async Task A_long_closure_is_shown_day_by_day()
    {
        using var line = SampleLines.Hourly(("closures", Closures + "Works,AB,1,51h,1:00"));
        await OpenReport("check", line.Path);
        await Expect(Page.Locator(".days").First.Locator("button")).ToHaveTextAsync(["Day 1", "Day 2", "Day 3"]);
        await Expect(Drawn("train", "path")).ToHaveCountAsync(30);

        await Button("Day 2").ClickAsync();
        await Expect(Drawn("time").First).ToHaveTextAsync("00:00 +1d");
        await Expect(Drawn("train", "path")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Trains_are_filtered_by_direction_by_route_and_by_being_changed()
    {
        using var line = SampleLines.Hourly(("closures", Closures + "Works,AB,,30m,15:00"));
        await File.AppendAllTextAsync(line["timetable.csv"], "\nShuttle,C,4:00,4:00\nShuttle,B,4:10,4:10");
        await OpenReport("reschedule", line.Path);
        await Button("Show all").ClickAsync();
        await Expect(Drawn("train", "path")).ToHaveCountAsync(30);

        await Field("Direction").SelectOptionAsync(new SelectOptionValue { Label = "Towards Aston" });
        await Expect(Drawn("train", "path")).ToHaveCountAsync(16);
        await Field("Route").SelectOptionAsync($"{SampleLines.Script} – Caldon");
        await Expect(Drawn("train", "path")).ToHaveCountAsync(1);

        await Field("Direction").SelectOptionAsync("");
        await Field("Route").SelectOptionAsync("");
        await Field("Changed only").CheckAsync();
        await Expect(Drawn("train", "path")).ToHaveCountAsync(0);
        await Expect(Drawn("changed", "path")).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task On_paper_the_controls_go_and_long_tables_are_whole()
    {
        using var line = SampleLines.Hourly(("closures", Closures + "Works,AB,,24h,0:00"));
        await OpenReport("check", line.Path);
        ILocator rows = Page.Locator("table").First.Locator("tbody tr");
        await Expect(rows).ToHaveCountAsync(20);
        await Page.PdfAsync();
        await Page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(rows).ToHaveCountAsync(30);
        await Expect(Page.GetByText("Save SVG")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_corridor_of_300_trains_draws_them_all_and_pans()
    {
        using var line = SampleLines.Crowded(trains: 300, tracks: 2);
        await OpenReport("check", line.Path);
        await Button("Show all").ClickAsync();
        await Expect(Drawn("train", "path")).ToHaveCountAsync(300);
        await Button("Time: zoom in").ClickAsync();
        var noon = await At("12:00", "M");
        await Drag(noon, (noon.X - 100, noon.Y));
        Assert.Equal(noon.X - 100, (await At("12:00", "M")).X, 2.0);
    }
}
