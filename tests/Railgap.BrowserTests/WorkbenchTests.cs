using Microsoft.Playwright;
using Railgap.BrowserTests.Support;
using Railgap.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace Railgap.BrowserTests;

public class WorkbenchTests(Chromium chromium) : WorkbenchTest(chromium)
{
    private async Task Draw(string start, string from, string end, string to)
    {
        await Button("Draw on the diagram").ClickAsync();
        await Drag(await At(start, from), await At(end, to));
    }

    private async Task<string[]> Form() =>
        await Task.WhenAll(new[] { "From", "To", "Start", "Duration" }.Select(label => Field(label).InputValueAsync()));

    [Fact]
    public async Task A_planner_drags_a_closure_solves_it_and_downloads_the_plan()
    {
        using var line = SampleLines.Hourly();
        using var served = new Served(line.Path);
        await Open(served.Address);
        await Expect(Answer).ToContainTextAsync("No conflicts");

        await Draw("14:00", SampleLines.Script, "16:00", "Caldon");
        Assert.Equal([SampleLines.Script, "Caldon", "14:00", "2h"], await Form());
        await Field("Close").SelectOptionAsync("1");
        await Button("Solve").ClickAsync();
        await Expect(Answer).ToContainTextAsync("14:00 to 16:00");
        await Expect(Answer).ToContainTextAsync(SampleLines.Script);
        await Expect(Drawn("rerouted", "path")).Not.ToHaveCountAsync(0);
        await Expect(Page.Locator("img, body script")).ToHaveCountAsync(0);

        using var saved = new TempFolder();
        await DownloadFrom("Download", "Tables (.xlsx)", saved["plan.xlsx"]);
        await DownloadFrom("Download", "Report (.html)", saved["plan.html"]);
        Assert.StartsWith(
            "No conflicts in 30 trains and 1 fixed closure",
            Run.Railgap("check", saved["plan.xlsx"]).Out
        );
        await Open(new Uri(saved["plan.html"]));
        await Expect(Drawn("closure", "rect")).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task A_drawn_closure_can_be_moved_stretched_and_put_in_its_best_window()
    {
        using var line = SampleLines.Hourly();
        using var served = new Served(line.Path);
        await Open(served.Address);
        await Draw("10:00", "Aston", "12:00", "Caldon");
        await Drag(await At("11:00", SampleLines.Script), await At("14:00", SampleLines.Script));
        await Drag(await At("15:00", SampleLines.Script), await At("16:00", SampleLines.Script));
        await Drag(await At("14:00", "Caldon"), await At("14:00", "Eyam"));
        Assert.Equal(["Aston", "Eyam", "13:00", "3h"], await Form());

        await Field("Not before").FillAsync("12:00");
        await Button("Find the best window").ClickAsync();
        await Expect(Field("Start")).ToHaveValueAsync("20:55");
        await Expect(Page.Locator(".found")).ToContainTextAsync("no train is affected");
    }

    [Fact]
    public async Task Two_variants_are_compared_and_their_diagrams_move_together()
    {
        using var line = SampleLines.Hourly();
        using var served = new Served(line.Path);
        await Open(served.Address);
        await Draw("15:00", "Aston", "15:30", SampleLines.Script);
        await Button("Solve").ClickAsync();
        await Expect(Answer).ToContainTextAsync("15:00 to 15:30");
        await Field("Duration").FillAsync("20m");
        await Button("Solve").ClickAsync();
        await Expect(Answer).ToContainTextAsync("15:00 to 15:20");

        await Field("Compare with").SelectOptionAsync(new SelectOptionValue { Index = 1 });
        await Expect(Page.Locator("tr", new() { HasText = "Worst delay" }).Locator("td"))
            .ToContainTextAsync(["20m", "30m"]);
        await Expect(Page.Locator(".listing tbody td")).ToHaveTextAsync(["Down15", "+20m", "+30m"]);
        await Button("Time: zoom in").ClickAsync();
        await Settle();
        Assert.Equal(
            await Drawn("time").AllTextContentsAsync(),
            await Page.Locator("figure svg").Nth(1).Locator("[data-kind=time]").AllTextContentsAsync()
        );
    }

    [Fact]
    public async Task A_long_search_shows_its_plan_so_far_and_stops_at_will()
    {
        using var line = SampleLines.Crowded(trains: 24, tracks: 1);
        using var served = new Served(line.Path);
        await Open(served.Address);
        await Page.GetByText("How it searches").ClickAsync();
        await Field("Time limit").FillAsync("1h");
        await Button("Solve").ClickAsync();
        await Expect(Drawn("changed", "path")).Not.ToHaveCountAsync(0);
        await Expect(Page.Locator("#progress")).ToContainTextAsync("best plan so far");

        // The search goes on while the page is away.
        await Page.ReloadAsync();
        await Expect(Page.Locator("#progress")).ToContainTextAsync("best plan so far");
        await Button("Stop").ClickAsync();
        await Expect(Button("Rescheduled")).ToBeVisibleAsync();
        await Expect(Page.Locator(".facts")).ToContainTextAsync("Valid plan");
    }

    [Fact]
    public async Task A_typed_closure_on_another_line_brings_that_line_into_view()
    {
        using var line = SampleLines.Hourly();
        using var served = new Served(line.Path);
        await Open(served.Address);
        foreach (var (field, text) in new[] { ("From", "cal"), ("To", "fen"), ("Start", "23:00"), ("Duration", "7h") })
            await Field(field).FillAsync(text);
        await Expect(Picture).ToContainTextAsync("23:00–06:00 +1d");
        Assert.Equal(["Caldon", "Fenny", "23:00", "7h"], await Form());
    }

    [Fact]
    public async Task A_feed_asks_for_its_day()
    {
        using var served = new Served();
        await Open(served.Address);
        await OpenFeed(SampleLines.Feed, "2025-10-10");
        await Expect(Answer).ToContainTextAsync("No conflicts in 1 train");
        Assert.Equal(["Aston", "Burley"], (await Drawn("station").AllTextContentsAsync()).Order());
    }
}
