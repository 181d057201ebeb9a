using System.CommandLine;
using System.Text;
using Railgap.Formats;
using Railgap.Formats.Tables;
using Railgap.Reports;
using Railgap.Reports.HandOver;

namespace Railgap.Cli.Hosting;

/// <summary>The <c>--hand-over</c> option.</summary>
internal sealed class HandOverOutput
{
    private readonly Option<string[]> _handOver = new("--hand-over")
    {
        Description = "Write the works notice as a workbook, or as an .html page to print. May be given twice.",
        HelpName = "file.xlsx",
    };

    public Option Option => _handOver;

    /// <summary>Refuses a bad path before any work is done.</summary>
    /// <param name="arguments">The command line.</param>
    /// <param name="input">The scenario's path.</param>
    /// <param name="otherOutputs">The paths that other options write to.</param>
    public void Check(ParseResult arguments, string input, params string?[] otherOutputs)
    {
        HashSet<string> taken = [.. otherOutputs.OfType<string>().Select(Path.GetFullPath)];
        foreach (string target in Targets(arguments))
        {
            if (!ScenarioFiles.IsWorkbook(target) && !ReportOutput.IsPage(target))
                throw Refuse(target, "This is no workbook or page.", "Name a file that ends in .xlsx or .html.");
            OutputPath.CheckFile(_handOver.Name, target, input);
            if (!taken.Add(Path.GetFullPath(target)))
                throw Refuse(target, "Another option writes this file too.", "Name another file.");
        }

        InputException Refuse(string target, string problem, string remedy) =>
            new(_handOver.Name, problem, remedy, target);
    }

    public void Write(ParseResult arguments, string input, Outcome outcome, Terminal terminal)
    {
        string[] targets = Targets(arguments);
        if (targets.Length == 0)
            return;
        if (outcome.Result is null)
        {
            terminal.Error.WriteLine($"There is no plan to hand over in {string.Join(" or ", targets)}.");
            return;
        }

        var notice = new WorksNotice(outcome.Result());
        foreach (string target in targets)
            OutputPath.Write(target, ReportOutput.IsPage(target) ? WritePage : notice.WriteWorkbook, terminal);

        void WritePage(Stream stream) =>
            stream.Write(Encoding.UTF8.GetBytes(HtmlReport.Render(notice.ToPage(ReportOutput.ShortName(input)))));
    }

    private string[] Targets(ParseResult arguments) => arguments.GetValue(_handOver) ?? [];
}
