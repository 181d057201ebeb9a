using Microsoft.Playwright;
using Railgap.BrowserTests.Support;
using Railgap.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace Railgap.BrowserTests;

/// <summary>A planner's three everyday jobs, each from start to end, on a synthetic railway.</summary>
public class JobTests(Chromium chromium) : WorkbenchTest(chromium)
{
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
        ILocator rows = Page.Locator(".comparison tbody tr");
        await Expect(rows).ToContainTextAsync(["Short", "The contractor prefers this", "From “Short”"]);
        Assert.Contains("2 fixed closures", Run.Railgap("check", project["variants/3"]).Out);
    }
}
