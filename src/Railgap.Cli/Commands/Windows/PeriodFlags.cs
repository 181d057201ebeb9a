using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Model;

namespace Railgap.Cli.Commands.Windows;

/// <summary>The options that say in which time windows are looked for.</summary>
internal sealed class PeriodFlags
{
    private readonly Option<string> _from = new("--from")
    {
        Description = "The start of the period to search. Default: 0:00, or 12:00 for chosen nights.",
        HelpName = "time",
    };
    private readonly Option<string> _to = new("--to")
    {
        Description = "Its end; one before the start is on the next day. Default: midnight, or noon for chosen nights.",
        HelpName = "time",
    };
    private readonly Option<bool> _cyclic = new("--cyclic")
    {
        Description = "The timetable repeats, so a window may run across midnight.",
    };

    public IEnumerable<Option> Options => [_from, _to, _cyclic];

    /// <summary>True if the planner named no period, and so may think that all the timetable was searched.</summary>
    public bool IsDefault(ParseResult arguments) => arguments.FirstGiven(_from, _to) is null;

    /// <summary>After how long the traffic repeats; null if it does not.</summary>
    /// <param name="arguments">The command line.</param>
    /// <param name="days">How many days of trains the scenario holds, if it says.</param>
    public Duration? Cycle(ParseResult arguments, int? days) =>
        arguments.GetValue(_cyclic) ? Duration.Day * (days ?? 1) : null;

    public Interval Period(ParseResult arguments, Duration? cycle, bool isNightly = false)
    {
        Time from = arguments.GetTime(_from) ?? TimeDisplay.FromClock(Time.At(isNightly ? 12 : 0));
        Duration? usualLength = isNightly ? Duration.Day : cycle;
        Time to = arguments.GetEnd(_to, from) ?? from + usualLength ?? TimeDisplay.EndOfDay(from);
        if (to > from)
            return new Interval(from, to);
        throw new InputException(
            _to.Name,
            $"The period ends at {to}, which is not after its start, {from}.",
            "Give a later --to; hours run on past 24 for later days.",
            arguments.GetValue(_to)
        );
    }
}
