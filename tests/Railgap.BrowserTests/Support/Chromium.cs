using Microsoft.Playwright;

namespace Railgap.BrowserTests.Support;

/// <summary>The one browser that all the tests share, found on this computer and started when first needed.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private static readonly string[] Commands = ["chromium", "chromium-browser", "google-chrome", "microsoft-edge"];

    private static readonly string[] Installed =
    [
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles),
            @"Google\Chrome\Application\chrome.exe"
        ),
        Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.ProgramFilesX86),
            @"Microsoft\Edge\Application\msedge.exe"
        ),
    ];

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    public async Task<IBrowser> Start()
    {
        if (_browser is not null)
            return _browser;
        string? path = Find();
        const string Missing =
            "No Chromium, Chrome or Edge was found. Install one, or set RAILGAP_BROWSER to its path.";
        Assert.False(path is null && Environment.GetEnvironmentVariable("RAILGAP_REQUIRE_BROWSER") == "1", Missing);
        Assert.SkipWhen(path is null, Missing);
        _playwright ??= await Playwright.CreateAsync();
        Assertions.SetDefaultExpectTimeout(60_000);
        return _browser = await _playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = path,
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                ],
            }
        );
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        _playwright?.Dispose();
    }

    private static string? Find()
    {
        if (Environment.GetEnvironmentVariable("RAILGAP_BROWSER") is { Length: > 0 } named)
            return File.Exists(named) ? named : null;
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return Commands
            .SelectMany(command => folders.Select(folder => Path.Combine(folder, command)))
            .Concat(Installed)
            .FirstOrDefault(File.Exists);
    }
}

/// <summary>The tests of one collection run one after another.</summary>
[CollectionDefinition(nameof(Chromium))]
public sealed class SharedChromium : ICollectionFixture<Chromium>;
