using ClosedXML.Excel;
using Railgap.BrowserTests.Support;
using Railgap.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace Railgap.BrowserTests;

/// <summary>A planner's three everyday jobs, each from start to end, on a synthetic railway.</summary>
public class JobTests(Chromium chromium) : WorkbenchTest(chromium)
{
    [Fact]
    public async Task A_weekend_blockade()
    {
        using var served = new Served();
        await Open(served.Address);
        await OpenFeed(SampleFeed.Files, "2026-06-19");
        await Fill(("From", "Burley"), ("To", "Denby"), ("Start date", "2026-06-20"), ("Start", "1:00"));
        await Fill(("End date", "2026-06-22"), ("End", "4:00"));
        await Expect(Field("Duration")).ToHaveValueAsync("51h");
        await Expect(Page.Locator("#days")).ToContainTextAsync("Fri 19 Jun to Mon 22 Jun");

        await DoubleTheMainLine();
        await Page.GetByTitle("Crossover at Caldon (a guess)").ClickAsync();
        await Expect(Page.GetByTitle("Crossover at Caldon (your own)")).ToContainTextAsync("no crossover");

        await Button("Turn them at both ends of the works").ClickAsync();
        await Solve("Short turns");
        await Expect(Page.Locator(".controls .days button"))
            .ToHaveTextAsync(["Sat 20 Jun", "Sun 21 Jun", "Mon 22 Jun"]);
        await Fill(("Turn trains short at", ""));
        await Field("Allow diversions").CheckAsync();
        await Solve("Through Fenny");

        // Ten main-line trains run on each of the two days.
        await Button("Compare all").ClickAsync();
        Assert.Equal(["20", "–"], await Compared("Turned short"));
        Assert.Equal(["–", "20"], await Compared("Diverted"));

        await Tabs.First.ClickAsync();
        await ExpectShown("Short turns");
        using var sent = new TempFolder();
        await DownloadFrom("Hand over", "Hand-over workbook (.xlsx)", sent["notice.xlsx"]);
        using var workbook = new XLWorkbook(sent["notice.xlsx"]);
        Assert.Contains(workbook.Worksheets, sheet => sheet.Name.Contains("bus", StringComparison.OrdinalIgnoreCase));
        await DownloadFrom("Hand over", "Notice to print (.html)", sent["notice.html"]);
        await Open(new Uri(sent["notice.html"]));
        await Expect(Page.Locator("h1")).ToContainTextAsync("Sat 2026-06-20 01:00 to Mon 2026-06-22 04:00");
        await Expect(Page.Locator("figure .subtitle")).ToContainTextAsync(["Sat 20 Jun", "Sun 21 Jun", "Mon 22 Jun"]);
    }

    [Fact]
    public async Task Four_nights_of_single_line_working()
    {
        using var feed = SampleFeed.InFolder();
        using var served = new Served(feed.Path, "--date", "2026-06-15", "--days", "6");
        await Open(served.Address);
        await Idle();
        await Fill(("From", "Burley"), ("To", "Denby"));
        await DoubleTheMainLine();

        // The mail train makes any four nights that start on Monday worse.
        await Fill(("Duration", "7h"), ("Nights in a row", "4"));
        await Field("Close").SelectOptionAsync("1");
        await Fill(("Not before", "22:00"), ("Finished by", "5:30"));
        await Button("Find the best nights").ClickAsync();
        await Expect(Page.Locator(".found button")).ToContainTextAsync(["From Tue 16 Jun", "From Mon 15 Jun"]);
        await Expect(Field("Start date")).ToHaveValueAsync("2026-06-16");

        // These come second to the single line, and would otherwise wait.
        string[] locked = ["Up23 (16 Jun)", "Up23 (17 Jun)"];
        foreach (string train in locked)
        {
            await SelectTrain(train);
            await Field("Locked").CheckAsync();
            await Idle();
        }
        await SelectTrain("Up23 (18 Jun)");
        await Fill(("Weight", "9"));
        await Solve("Four nights");
        await Expect(Page.Locator(".controls .days button")).ToHaveCountAsync(4);
        var affected = Page.Locator(".listing", new() { HasText = "Trains affected" });
        foreach (string givingWay in new[] { "Down23 (16 Jun)", "Down23 (17 Jun)", "Up23 (19 Jun)" })
            await Expect(affected).ToContainTextAsync(givingWay);
        foreach (string train in locked)
            await Expect(affected).Not.ToContainTextAsync(train);

        // On the third night, the train that goes first is held until it meets the other on the single line.
        await SelectTrain("Up23 (18 Jun)");
        await Field("Hold at").SelectOptionAsync("Denby");
        await Field("for").FillAsync("7m");
        await Button("Hold").ClickAsync();
        await Expect(EditStatus).ToContainTextAsync("oppose each other");
        await Expect(Answer).ToContainTextAsync("conflict");

        await Button("Solve again").ClickAsync();
        await ExpectShown("Four nights, edited");
        await Expect(Fact("Trains changed by the last step")).ToHaveTextAsync("1");
        await Expect(affected.Locator("tr", new() { HasText = "Up23 (18 Jun)" }).First).ToContainTextAsync("7m");
        await Button("Four nights").ClickAsync();
        await Expect(Answer).ToContainTextAsync("Close");
    }

    [Fact]
    public async Task Tomorrows_change()
    {
        using var feed = SampleFeed.InFolder();
        using var project = new TempFolder();
        string[] command = [feed.Path, "--date", "2026-06-16", "--project", project.Path];
        using (var yesterday = new Served(command))
        {
            await Open(yesterday.Address);
            await Idle();
            await Fill(("From", "Aston"), ("To", "Burley"), ("Start", "6:00"), ("Duration", "20m"));
            await Solve("Short");
            await Fill(("Duration", "25m"));
            await Solve("Long");
            await OpenMenu("Variant");
            await Button("Rename or add a note…").ClickAsync();
            await Field("Name").FillAsync("Short");
            await Button("Save").ClickAsync();
            await Expect(Page.Locator("dialog")).ToContainTextAsync("Another variant is called 'Short'");
            await Field("Name").FillAsync(SampleLines.Script);
            await Field("Note").FillAsync("The contractor prefers this");
            await Button("Save").ClickAsync();
            await ExpectShown(SampleLines.Script);

            await Page.ReloadAsync();
            await ExpectShown(SampleLines.Script);
        }

        using var today = new Served(command);
        await Open(today.Address);
        await Expect(Tabs).ToHaveTextAsync(["Short", SampleLines.Script]);
        await Button("Short").ClickAsync();
        await Expect(Fact("Worst delay")).ToHaveTextAsync("20m");
        await Button("Build on this").ClickAsync();
        await Fill(("From", "Aston"), ("To", "Burley"), ("Start", "14:00"), ("Duration", "5m"));
        await Solve("Short, and the afternoon");

        // The morning's delay is still counted, and both closures are in the plan.
        await Expect(Fact("Worst delay")).ToHaveTextAsync("20m");
        await Expect(Drawn("closure", "rect")).ToHaveCountAsync(2);
        await Button("Compare all").ClickAsync();
        var rows = Page.Locator(".comparison tbody tr");
        await Expect(rows).ToContainTextAsync(["Short", "The contractor prefers this", "From “Short”"]);
        Assert.Contains("2 fixed closures", Run.Railgap("check", project["variants/3"]).Out);
    }

    /// <summary>One figure of each variant, from the table that compares them.</summary>
    private async Task<string[]> Compared(string figure)
    {
        await Expect(Page.Locator(".comparison")).ToBeVisibleAsync();
        int column = (await Page.Locator(".comparison thead th").AllTextContentsAsync()).ToList().IndexOf(figure);
        return [.. await Page.Locator($".comparison tbody td:nth-child({column + 1})").AllTextContentsAsync()];
    }

    /// <summary>The feed shows a second track only where trains pass each other.</summary>
    private async Task DoubleTheMainLine()
    {
        await Page.GetByTitle("Burley – Caldon: 1 track (a guess)").ClickAsync();
        await Button("2").ClickAsync();
        await Expect(Page.GetByTitle("Burley – Caldon: 2 tracks (your own)")).ToBeVisibleAsync();
    }
}
