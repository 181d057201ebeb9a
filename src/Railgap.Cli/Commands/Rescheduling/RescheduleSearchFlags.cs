using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats.Tables;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Rescheduling;

/// <summary>The options that limit a rescheduling search: by the clock, or by counted work.</summary>
internal sealed class RescheduleSearchFlags(string timeLimitHelp = "When to stop improving. Default: 10s.")
{
    private const decimal LeastEffort = 0.001m;
    private const decimal MostEffort = 1_000_000;

    private readonly SearchFlags _search = new(timeLimitHelp);
    private readonly Option<string> _effort = new("--effort")
    {
        Description =
            "Stop after this much counted work, not by the clock, so that every run gives the same plan. "
            + "1 is about a second on two cores.",
        HelpName = "number",
    };

    public IEnumerable<Option> Options => [.. _search.Options, _effort];

    public RescheduleOptions Apply(ParseResult arguments, RescheduleOptions options)
    {
        double? effort = arguments.Parse(_effort, text => (double?)Values.ParseNumber(text, LeastEffort, MostEffort));
        return _search.Apply(arguments, options with { Effort = effort ?? options.Effort });
    }
}
