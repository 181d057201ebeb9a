using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using Railgap.BrowserTests.Support;
using Railgap.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace Railgap.BrowserTests;

/// <summary>
/// The workbench for those with no mouse, with a tablet, with a screen reader, or with no command line.
/// </summary>
public class AccessTests(Chromium chromium) : WorkbenchTest(chromium)
{
    private const int MostTabStops = 120;

    [Fact]
    public async Task On_a_tablet_every_screen_fits_and_axe_finds_nothing_serious()
    {
        await Page.SetViewportSizeAsync(768, 1024);
        using var served = new Served();
        await Open(served.Address);
        await ExpectSound();

        await OpenFeed(SampleFeed.Files, "2026-06-16");
        await Fill(("From", "Burley"), ("To", "Denby"), ("Start", "10:00"), ("Duration", "15m"));
        await Solve("Short");
        await Fill(("Duration", "20m"));
        await Solve("Long");
        await Page.Locator(".schematic .station .place").First.ClickAsync();
        await SelectTrain("Down10");
        await ExpectSound();

        await Field("Compare with").SelectOptionAsync(new SelectOptionValue { Label = "Short" });
        await ExpectSound();
        await OpenMenu("Variant");
        await Button("Rename or add a note…").ClickAsync();
        await ExpectSound();
        await Button("Cancel").ClickAsync();
        await Button("Compare all").ClickAsync();
        await Field("Task").SelectOptionAsync("window");
        await ExpectSound();
    }

    [Fact]
    public async Task In_a_report_axe_finds_nothing_serious()
    {
        using var line = SampleLines.Hourly(("closures", "closure,sections,duration,earliest_start\nW,AB,30m,15:00"));
        await OpenReport("reschedule", line.Path);
        await ExpectNothingSerious();
    }

    [Fact]
    public async Task A_closure_is_planned_corrected_and_edited_with_the_keyboard_alone()
    {
        using var line = SampleLines.Hourly();
        using var served = new Served(line.Path);
        await Open(served.Address);
        await Expect(Button("Solve")).ToBeVisibleAsync();
        foreach (var (field, text) in new[] { ("From", "cal"), ("To", "eyam"), ("Start", "15:20"), ("Duration", "9m") })
        {
            await TabTo(Field(field));
            await Page.Keyboard.TypeAsync(text);
        }
        await Press("Enter");
        await Expect(Fact("Worst delay")).ToHaveTextAsync("14m");

        await TabTo(Field("Selected train"));
        await Page.Keyboard.TypeAsync("Down15");
        await TabTo(Field("Locked"));
        await Press("Space");
        await Expect(Drawn("locked")).ToHaveCountAsync(1);
        await Expect(Field("Locked")).ToBeFocusedAsync();

        ILocator crossover = Page.Locator(".schematic .crossover").Last;
        await TabTo(crossover);
        await Press("Enter");
        await Expect(crossover).ToContainTextAsync("no crossover");
        await Expect(crossover).ToBeFocusedAsync();
        await Press("Control+z");
        await Expect(crossover).ToContainTextAsync("crossover?");
    }

    [Fact]
    public async Task No_form_speaks_of_command_line_flags()
    {
        using var line = SampleLines.Hourly();
        using var served = new Served(line.Path);
        await Open(served.Address);
        await Expect(Button("Solve")).ToBeVisibleAsync();
        int tasks = await Field("Task").Locator("option").CountAsync();
        Assert.True(tasks > Cli.Commands.Verbs.Questions().Count);
        for (int task = 0; task < tasks; task++)
        {
            await Field("Task").SelectOptionAsync(new SelectOptionValue { Index = task });
            await Expect(Page.Locator("#form")).Not.ToContainTextAsync(new Regex("--[a-z]"));
        }
    }

    private async Task ExpectSound()
    {
        await Idle();
        Assert.True(await Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
        await ExpectNothingSerious();
    }

    private async Task ExpectNothingSerious()
    {
        var serious = (await Page.RunAxe()).Violations.Where(found => found.Impact is "serious" or "critical");
        Assert.Equal("", string.Join('\n', serious.Select(found => $"{found.Id}: {found.Nodes[0].Target}")));
    }

    private async Task TabTo(ILocator control)
    {
        for (int stop = 0; !await control.EvaluateAsync<bool>("control => control === document.activeElement"); stop++)
        {
            Assert.True(stop < MostTabStops, "Tab does not reach this control.");
            await Page.Keyboard.PressAsync("Tab");
        }
    }

    private async Task Press(string key)
    {
        await Page.Keyboard.PressAsync(key);
        await Idle();
    }
}
