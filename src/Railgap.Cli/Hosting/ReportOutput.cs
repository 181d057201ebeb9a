using System.CommandLine;
using Railgap.Solving;

namespace Railgap.Cli.Hosting;

/// <summary>The <c>--report</c> option.</summary>
internal sealed class ReportOutput
{
    public IEnumerable<Option> Options { get; } = [];

    public Action<ParseResult, string> Check { get; } = (_, _) => { };

    public Action<ParseResult, string, string, Outcome, IReadOnlyList<SearchProgress>, Terminal> Write { get; } = (_, _, _, _, _, _) => { };
}
