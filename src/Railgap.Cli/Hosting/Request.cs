using System.CommandLine;
using Railgap.Formats;
using Railgap.Solving;

namespace Railgap.Cli.Hosting;

/// <summary>What a question is asked with.</summary>
internal sealed class Request(
    ParseResult arguments,
    Lazy<Scenario> scenario,
    IProgress<SearchProgress> progress,
    CancellationToken stop
)
{
    public ParseResult Arguments => arguments;

    public Scenario Scenario => scenario.Value;

    public IProgress<SearchProgress> Progress => progress;

    public CancellationToken Stop => stop;

    /// <summary>
    /// Set by a question whose search streams plans: it renders a <see cref="SearchProgress.Snapshot"/> for a live view.
    /// </summary>
    public Func<Result, Outcome>? Preview
    {
        get;
        set => field = value is null ? null : result => Answering.Present(Scenario, () => value(result));
    }
}
