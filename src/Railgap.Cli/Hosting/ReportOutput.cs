using System.CommandLine;
using System.Text;
using Railgap.Formats;
using Railgap.Reports;
using Railgap.Solving;

namespace Railgap.Cli.Hosting;

/// <summary>The <c>--report</c> option.</summary>
internal sealed class ReportOutput
{
    private readonly Option<string> _report = new("--report")
    {
        Description = "Write the answer with its diagrams and tables as one HTML file.",
        HelpName = "file.html",
    };

    public IEnumerable<Option> Options => [_report];

    /// <summary>An answer as the report and the workbench show it.</summary>
    public static ReportPage Page(
        string command,
        string input,
        ParseResult arguments,
        Outcome outcome,
        IReadOnlyList<SearchProgress> history
    )
    {
        string source = ShortName(input);
        return outcome.ToPage(source, Provenance.Of(command, arguments).CommandLine(source), history);
    }

    /// <summary>A file or folder's own name.</summary>
    public static string ShortName(string path) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(path is "." or ".." ? Path.GetFullPath(path) : path));

    public static bool IsPage(string path) => Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm";

    public string? Target(ParseResult arguments) => arguments.GetValue(_report);

    /// <summary>Refuses a bad path before any work is done.</summary>
    public void Check(ParseResult arguments, string input)
    {
        if (Target(arguments) is not { } target)
            return;
        // The ending also keeps a slip of the hand from replacing a table of the scenario.
        if (!IsPage(target) || Directory.Exists(target))
        {
            const string Remedy = "Name a file that ends in .html.";
            throw new InputException(_report.Name, "This is not an HTML file.", Remedy, target);
        }
        OutputPath.CheckFile(_report.Name, target, input);
    }

    public void Write(
        ParseResult arguments,
        string command,
        string input,
        Outcome outcome,
        IReadOnlyList<SearchProgress> history,
        IEnumerable<string> warnings,
        Terminal terminal
    )
    {
        if (Target(arguments) is not { } target)
            return;
        ReportPage page = Page(command, input, arguments, outcome, history) with
        {
            Warnings = [.. warnings.Select(warning => WithoutFolders(warning, input))],
        };
        byte[] html = Encoding.UTF8.GetBytes(HtmlReport.Render(page));
        OutputPath.Write(target, stream => stream.Write(html), terminal);
    }

    /// <summary>A report is sent round, so it does not name the folders above the input.</summary>
    private static string WithoutFolders(string text, string input) =>
        Path.TrimEndingDirectorySeparator(input) is var path && path != Path.GetFileName(path)
            ? text.Replace(path, ShortName(input), StringComparison.Ordinal)
            : text;
}
