using System.Text.Json.Nodes;
using Railgap.Cli.Hosting;

namespace Railgap.Tests.Support;

/// <summary>One run of <c>railgap</c>, in this process.</summary>
internal sealed record Run(int Code, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;

    /// <summary>The words of a command line, as a shell would pass them.</summary>
    public static string[] Split(string line) =>
        [.. System.CommandLine.Parsing.CommandLineParser.SplitCommandLine(line)];

    public static Run Railgap(params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        int code = CommandLine.Run(args, new Terminal(output, error, false, TestContext.Current.CancellationToken));
        return new Run(code, output.ToString(), error.ToString());
    }
}
