using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Railgap.Reports;

/// <summary>A report as one file that needs nothing else: the data, and the same drawing code that the workbench loads.</summary>
internal static partial class HtmlReport
{
    public static string Render(ReportPage page)
    {
        string script = Join("report.js", []),
            style = Asset("report.css");
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; script-src '{Hash(
                script
            )}'; style-src '{Hash(style)}'">
            <link rel="icon" href="data:,">
            <title>{WebUtility.HtmlEncode(page.Source)} – Railgap</title>
            <style>{style}</style>
            </head>
            <body>
            <main id="report" class="sheet">
            <pre>{WebUtility.HtmlEncode(page.Summary)}</pre>
            <noscript>The pictures and tables need JavaScript. Open this file in a browser.</noscript>
            </main>
            <script id="page" type="application/json">{page.ToJson()}</script>
            <script type="module">{script}</script>
            </body>
            </html>

            """;
    }

    /// <summary>A module after all that it imports. They end up in one scope, so top-level names must differ between modules.</summary>
    private static string Join(string module, HashSet<string> included)
    {
        if (!included.Add(module))
            return "";
        string source = Asset(module);
        return string.Concat(Import().Matches(source).Select(import => Join(import.Groups[1].Value, included)))
            + Import().Replace(source, "");
    }

    // A browser hashes the text after turning its line ends into line feeds.
    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static string Hash(string text) =>
        "sha256-" + Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    [GeneratedRegex(@"^import \{[^}]*\} from '\./([\w-]+\.js)';\n", RegexOptions.Multiline)]
    private static partial Regex Import();
}
