using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.Playwright;
using Railgap.Tests.Support;

namespace Railgap.BrowserTests.Support;

/// <summary>
/// A fresh page for each test. A script error, a dialog or a request to anywhere but the page's own address fails the
/// test.
/// </summary>
[Collection(nameof(Chromium))]
public abstract class PageTest(Chromium chromium) : IAsyncLifetime
{
    private readonly ConcurrentQueue<string> _faults = [];
    private IPage? _page;
    private string _home = "";

    protected IPage Page => _page!;

    /// <summary>The first picture.</summary>
    protected ILocator Picture => Page.Locator("figure svg").First;

    public async ValueTask InitializeAsync()
    {
        IBrowser browser = await chromium.Start();
        _page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1400, Height = 1000 },
                Locale = "de-DE",
            }
        );
        Page.SetDefaultTimeout(60_000);
        Page.PageError += (_, error) => _faults.Enqueue(error);
        Page.Dialog += (_, dialog) =>
            _faults.Enqueue($"A dialog opened: {dialog.Message} {dialog.DismissAsync().Status}");
        Page.Console += (_, message) =>
            Note(message.Text.Contains("Content Security Policy", StringComparison.Ordinal), message.Text);
        Page.Request += (_, request) =>
            Note(
                !request.Url.StartsWith(_home, StringComparison.Ordinal)
                    && !request.Url.StartsWith("blob:", StringComparison.Ordinal),
                $"It asked for {request.Url}"
            );
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        if (_page is not null)
            await _page.CloseAsync();
        Assert.Empty(_faults);
    }

    protected Task Open(Uri address) => Page.GotoAsync(_home = address.AbsoluteUri);

    /// <summary>Runs a command with <c>--report</c>, and opens the file.</summary>
    protected async Task OpenReport(params string[] args)
    {
        using var folder = new TempFolder();
        var run = Run.Railgap([.. args, "--report", folder["report.html"]]);
        Assert.True(run.Code < 2, run.Error);
        await Open(new Uri(folder["report.html"]));
        await Assertions.Expect(Page.Locator("h1")).ToContainTextAsync(run.Out.Split('\n')[0].Split(". ")[0]);
        await Settle();
    }

    protected ILocator Button(string name) =>
        Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).First;

    protected ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true }).First;

    /// <summary>The parts of the first picture that are of one kind.</summary>
    protected ILocator Drawn(string kind, string inside = "") => Picture.Locator($"[data-kind={kind}] {inside}");

    /// <summary>
    /// Where a time and a station meet on the screen, read off the diagram's own labels as a planner would.
    /// </summary>
    protected async Task<(float X, float Y)> At(string time, string station)
    {
        await Settle();
        var labels = await Picture.EvaluateAsync<string[][]>(
            """
            picture => [...picture.querySelectorAll('[data-kind=time], [data-kind=station]')].map(label => {
              const box = label.getBoundingClientRect();
              return [label.dataset.kind, label.textContent, `${box.x + box.width / 2}`, `${box.y + box.height / 2}`];
            })
            """
        );
        var ticks = labels
            .Where(label => label[0] == "time" && label[1].Contains(':') && !label[1].Contains('+'))
            .Select(label => (Minutes: Minutes(label[1][^5..]), X: Number(label[2])))
            .SkipLast(2)
            .ToList();
        float x =
            ticks[0].X
            + (Minutes(time) - ticks[0].Minutes) * (ticks[^1].X - ticks[0].X) / (ticks[^1].Minutes - ticks[0].Minutes);
        return (x, Number(labels.Single(label => label[0] == "station" && label[1] == station)[3]));

        static float Number(string text) => float.Parse(text, CultureInfo.InvariantCulture);
        static float Minutes(string clock) => (float)TimeSpan.Parse(clock, CultureInfo.InvariantCulture).TotalMinutes;
    }

    protected async Task Drag((float X, float Y) from, (float X, float Y) to)
    {
        await Page.Mouse.MoveAsync(from.X, from.Y);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(to.X, to.Y, new() { Steps = 4 });
        await Page.Mouse.UpAsync();
    }

    /// <summary>Pictures are redrawn in the next frame.</summary>
    protected Task Settle() =>
        Page.EvaluateAsync("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");

    protected async Task Download(string button, string target) =>
        await (await Page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync())).SaveAsAsync(target);

    private void Note(bool isFault, string fault)
    {
        if (isFault)
            _faults.Enqueue(fault);
    }
}
