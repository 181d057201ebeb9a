using System.CommandLine;
using Railgap.Formats;

namespace Railgap.Cli.Hosting;

/// <summary>Opens the scenario that a command names.</summary>
internal sealed class ScenarioInput
{
    public IEnumerable<Option> Options { get; } = [];

    public Func<string, ParseResult, Terminal, Scenario> Open { get; } = (path, _, _) => Scenario.Open(path);
}
