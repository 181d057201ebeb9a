using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Railgap.BrowserTests.Support;

/// <summary>The steps that a planner takes in the workbench.</summary>
public abstract class WorkbenchTest(Chromium chromium) : PageTest(chromium)
{
    protected ILocator Answer => Page.Locator("#stage h1");

    /// <summary>The line that tells what the latest edit of a train does.</summary>
    protected ILocator EditStatus => Page.Locator(".train-editor .edit-status");

    protected ILocator Tabs => Page.Locator("#variants > div button");

    /// <summary>One of the figures under the answer.</summary>
    protected ILocator Fact(string label) => Page.Locator($".facts dt:text-is('{label}') + dd");

    /// <summary>Waits until the page shows everything that was asked for.</summary>
    protected async Task Idle()
    {
        await Expect(Page.Locator("#stage:empty, [aria-busy], body.busy")).ToHaveCountAsync(0);
        await Expect(Page.Locator("#errors")).ToBeHiddenAsync(new() { Timeout = 1 });
    }

    protected async Task OpenFeed(IEnumerable<(string Name, byte[] Content)> files, string date)
    {
        var payloads = files.Select(file => new FilePayload
        {
            Name = file.Name,
            MimeType = "text/plain",
            Buffer = file.Content,
        });
        await Idle();
        await Page.Locator("#files").SetInputFilesAsync(payloads);
        await Field("Date").FillAsync(date);
        await Button("Import").ClickAsync();
        await Expect(Button("Solve")).ToBeVisibleAsync();
    }

    /// <summary>Types into fields, and leaves each.</summary>
    protected async Task Fill(params (string Label, string Text)[] fields)
    {
        foreach (var (label, text) in fields)
        {
            await Field(label).FillAsync(text);
            await Field(label).BlurAsync();
            await Idle();
        }
    }

    /// <summary>Solves what the form holds, and waits for the new variant.</summary>
    protected async Task Solve(string name)
    {
        await Field("Name of the variant").FillAsync(name);
        await Button("Solve").ClickAsync();
        await ExpectShown(name);
    }

    protected async Task ExpectShown(string variant)
    {
        await Expect(Page.Locator("#variants [aria-current], #errors:visible").Last).ToHaveTextAsync(variant);
        await Idle();
    }

    protected async Task SelectTrain(string name)
    {
        ILocator choice = Field("Selected train");
        string? train = await choice.Locator("option", new() { HasText = $"{name}," }).GetAttributeAsync("value");
        await choice.SelectOptionAsync(train!);
    }

    protected Task OpenMenu(string menu) => Page.Locator(".menu summary", new() { HasText = menu }).ClickAsync();

    protected async Task DownloadFrom(string menu, string item, string target)
    {
        await OpenMenu(menu);
        await Download(item, target);
    }
}
