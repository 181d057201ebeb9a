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

    /// <summary>Opened on first use. <see cref="Answering"/> replaces it with one of more days where it must.</summary>
    public Scenario Scenario
    {
        get => scenario.Value;
        set => scenario = new Lazy<Scenario>(value);
    }

    /// <summary>Empty until the scenario is opened.</summary>
    public IReadOnlyList<string> Warnings => scenario.IsValueCreated ? Scenario.Warnings : [];

    /// <summary>
    /// Set by a host whose scenario may come from a feed: the same scenario with this many days of trains, or null if
    /// there are no more to be had. A search that is under way starts again afterwards.
    /// </summary>
    public Func<int, Scenario?>? MoreDays { get; init; }

    public IProgress<SearchProgress> Progress => progress;

    public CancellationToken Stop => stop;

    /// <summary>
    /// Set by a question whose search streams plans: it renders a <see cref="SearchProgress.Snapshot"/> for a live
    /// view.
    /// </summary>
    public Func<Result, Outcome>? Preview
    {
        get;
        set => field = value is null ? null : result => Answering.Present(this, () => value(result));
    }
}
