using System.CommandLine;
using Railgap.Formats;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Cli.Hosting;

/// <summary>The options of every command that searches.</summary>
internal sealed class SearchFlags(string timeLimitHelp = "When to stop improving. Default: 10s.")
{
    private const int MostThreads = 256;
    private static readonly Duration Longest = Duration.FromHours(7 * 24);

    private readonly Option<string> _timeLimit = new("--time-limit")
    {
        Description = timeLimitHelp,
        HelpName = "duration",
    };
    private readonly Option<string> _seed = new("--seed")
    {
        Description = "Chooses the random decisions. Default: 0.",
        HelpName = "number",
    };
    private readonly Option<string> _threads = new("--threads")
    {
        Description = "How many threads to use. Default: one for each core.",
        HelpName = "number",
    };

    public IEnumerable<Option> Options => [_timeLimit, _seed, _threads];

    /// <summary>A problem's own options, with these three filled in.</summary>
    public T Apply<T>(ParseResult arguments, T options)
        where T : SearchOptions
    {
        Duration? limit = arguments.GetDuration(_timeLimit);
        if (limit == Duration.Zero || limit > Longest)
            throw new InputException(
                _timeLimit.Name,
                "The limit is out of range.",
                $"Give a duration above zero and up to {Longest}.",
                arguments.GetValue(_timeLimit)
            );
        return (T)(
            (SearchOptions)options with
            {
                TimeLimit = limit is null ? options.TimeLimit : TimeSpan.FromMilliseconds(limit.Value.Milliseconds),
                Seed = arguments.GetInteger(_seed, int.MinValue) ?? options.Seed,
                Threads = arguments.GetInteger(_threads, 1, MostThreads) ?? options.Threads,
            }
        );
    }
}
