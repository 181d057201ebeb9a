using System.Net;
using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Railgap.Reports;

/// <summary>A report as one file that needs nothing else: the data, and the drawing code of the workbench.</summary>
internal static class HtmlReport
{
    private const string ModulePrefix = "railgap/";

    private static readonly Assembly Assets = typeof(HtmlReport).Assembly;

    public static string Render(ReportPage page) => Render(page.ToJson());

    /// <param name="pageJson">What <see cref="ReportPage.ToJson"/> gave.</param>
    public static string Render(string pageJson)
    {
        using var page = JsonDocument.Parse(pageJson);
        string source = WebUtility.HtmlEncode(page.RootElement.GetProperty("source").GetString()!);
        string summary = WebUtility.HtmlEncode(page.RootElement.GetProperty("summary").GetString()!);

        // Imports inherit a nonce, as they do not a hash. The data cannot hold its own hash, so it cannot guess this.
        string nonce = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(pageJson)));
        string policy = $"default-src 'none'; img-src data:; script-src 'nonce-{nonce}'; style-src 'nonce-{nonce}'";
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <link rel="icon" href="data:,">
            <title>{source} – Railgap</title>
            <style nonce="{nonce}">{Asset("report.css")}</style>
            </head>
            <body>
            <main id="report" class="sheet">
            <pre>{summary}</pre>
            <noscript>The pictures and tables need JavaScript. Open this file in a browser.</noscript>
            </main>
            <script id="page" type="application/json">{pageJson}</script>
            <script type="importmap" nonce="{nonce}">{ImportMap()}</script>
            <script type="module" nonce="{nonce}">import '{ModulePrefix}report.js';</script>
            </body>
            </html>

            """;
    }

    /// <summary>Gives each module an address that holds its own text.</summary>
    private static string ImportMap()
    {
        Dictionary<string, string> imports = Assets
            .GetManifestResourceNames()
            .Where(name => name.EndsWith(".js", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .ToDictionary(name => ModulePrefix + name, DataAddress);
        return JsonSerializer.Serialize(new { imports });
    }

    private static string DataAddress(string module)
    {
        // No path can be relative to such an address, so the module imports its neighbours by their names in the map.
        string source = Asset(module).Replace(" from './", $" from '{ModulePrefix}", StringComparison.Ordinal);
        return "data:text/javascript;base64," + Convert.ToBase64String(Encoding.UTF8.GetBytes(source));
    }

    private static string Asset(string name)
    {
        using var reader = new StreamReader(Assets.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
