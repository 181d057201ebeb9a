using System.Text.RegularExpressions;
using Railgap.Tests.Support;

namespace Railgap.Tests.Manual;

/// <summary>The README and the pages of the manual.</summary>
internal static class Pages
{
    /// <summary>Their paths from the repository's root.</summary>
    public static IEnumerable<string> All =>
        Directory
            .EnumerateFiles(Path.Combine(Repository.Root, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Repository.Root, file))
            .Order()
            .Prepend("README.md");

    public static string Text(string page) => File.ReadAllText(Path.Combine(Repository.Root, page));

    /// <summary>The lines of a page's code blocks in one language.</summary>
    public static IEnumerable<string> Code(string page, string language) =>
        Regex
            .Matches(Text(page), $"^```{language}\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)
            .SelectMany(block => block.Groups[1].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries));
}
