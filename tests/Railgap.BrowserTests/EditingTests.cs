using Microsoft.Playwright;
using Railgap.BrowserTests.Support;
using Railgap.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace Railgap.BrowserTests;

public class EditingTests(Chromium chromium) : WorkbenchTest(chromium)
{
    [Fact]
    public async Task A_dragged_train_shows_its_conflicts_while_it_moves_and_the_edit_is_undone()
    {
        using var line = SampleLines.Hourly(("closures", "closure,sections,duration,earliest_start\nW,CF,2h,9:00"));
        using var served = new Served(line.Path);
        await Open(served.Address);
        await Field("Corridor").SelectOptionAsync(new SelectOptionValue { Label = "Aston – Eyam" });
        await Button("Time: zoom in").ClickAsync();
        await SelectTrain("Down12");
        var (x, y) = await At("12:20", "Caldon");
        await Page.Mouse.MoveAsync(x, y + 2);
        await Page.Mouse.DownAsync();

        await Page.Mouse.MoveAsync((await At("12:50", "Caldon")).X, y, new() { Steps = 3 });
        await Expect(EditStatus).ToContainTextAsync("Down12 leaves Caldon 30m later. No conflicts.");
        await Page.Mouse.MoveAsync((await At("13:15", "Caldon")).X, y, new() { Steps = 3 });
        await Expect(EditStatus).ToContainTextAsync("55m later. 2 conflicts.");
        await Expect(Picture.Locator("[clip-path] [data-kind=conflict]")).ToHaveCountAsync(2);
        await Expect(Answer).ToContainTextAsync("No conflicts");

        await Page.Mouse.UpAsync();
        await Expect(Answer).ToContainTextAsync("2 conflicts");
        await Expect(Field("Locked")).ToBeCheckedAsync();
        await Page.Keyboard.PressAsync("Control+z");
        await Expect(Answer).ToContainTextAsync("No conflicts");
        await Page.ReloadAsync();
        await Idle();
        await Button("Redo").ClickAsync();
        await Expect(Answer).ToContainTextAsync("2 conflicts");
    }

    [Fact]
    public async Task A_clicked_train_is_weighted_and_cancelled_and_a_bad_value_is_put_back()
    {
        using var line = SampleLines.Hourly();
        using var served = new Served(line.Path);
        await Open(served.Address);
        await Expect(Page.Locator("#keeping")).ToContainTextAsync("are lost when the workbench stops");
        var (x, y) = await At("12:20", "Caldon");
        await Page.Mouse.ClickAsync(x, y + 2);
        await Expect(Field("Selected train")).ToHaveValueAsync("Down12");

        await Fill(("Weight", "3"));
        await Field("Weight").FillAsync("heavy");
        await Field("Weight").BlurAsync();
        await Expect(Page.Locator("#errors")).ToContainTextAsync("not a number");
        await Expect(Field("Weight")).ToHaveValueAsync("3");

        await Button("Cancel train").ClickAsync();
        await Expect(Drawn("cancelled", "path")).ToHaveCountAsync(1);
        await Expect(Page.Locator(".menu li")).ToHaveTextAsync(["Down12 has a weight of 3", "Down12 is cancelled"]);
    }
}
