using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Cli.Commands.Freight;

internal sealed class SlotsCommand()
    : Question("slots", "Build a conflict-free catalogue of freight slots from a timetable's spare capacity.")
{
    private static readonly Duration Longest = Duration.Day * 31;

    private readonly Option<string> _speed = new("--speed")
    {
        Description = "The freight trains' speed, as in 80km/h, where 'running_times' gives no time.",
        HelpName = "speed",
    };
    private readonly Option<string[]> _along = new("--along")
    {
        Description = "Lay slots only on this line, in both directions. May be repeated. Default: the whole network.",
        HelpName = "A..B",
    };
    private readonly Option<string> _from = new("--from")
    {
        Description = "The earliest departure. Default: 0:00.",
        HelpName = "time",
    };
    private readonly Option<string> _to = new("--to")
    {
        Description = "The latest arrival; one before --from is on the next day. Default: midnight.",
        HelpName = "time",
    };
    private readonly Option<string> _every = new("--every")
    {
        Description = "The least time between two slots in one direction; 0 lays all that fit. Default: 15m.",
        HelpName = "duration",
    };
    private readonly Option<string> _margin = new("--margin")
    {
        Description = "A buffer to timetabled trains and closures, beyond the headway. Default: 0.",
        HelpName = "duration",
    };

    public override IEnumerable<Option> Options => [_speed, _along, _from, _to, _every, _margin];

    public override Outcome Answer(Request request)
    {
        SlotProblem problem = request.Scenario.ReadSlotProblem();
        Network network = problem.Timetable.Network;
        SlotOptions options = ReadOptions(request.Arguments, network);
        SlotResult result = SlotSolver.Solve(problem, options, cancellation: request.Stop);
        if (result.Untimed.Count > 0)
            ReportUntimed(request.Scenario, network, options, result);
        return Outcomes.Of(request.Scenario, problem, options, result);
    }

    protected override Time? LastTimeAsked(ParseResult arguments) => ReadPeriod(arguments).End;

    /// <summary>Sections with no running time are an error if they were asked for, or if there are no others.</summary>
    private static void ReportUntimed(Scenario scenario, Network network, SlotOptions options, SlotResult result)
    {
        string sections = Words.List(result.Untimed.Select(id => network.Label(network.Section(id))), most: 4);
        string problem = $"There is no running time for {sections}.";
        string source = options.Speed is null
            ? "--speed, as in --speed 80km/h"
            : "a length in 'sections', lat and lon in 'stations'";
        string remedy = $"Give {source}, or rows in a 'running_times' table with the columns section and run.";
        if (result.Sections.Count == 0 || options.Lines.Count > 0)
            throw new InputException(scenario.Source, problem, remedy);
        scenario.Warn($"{problem} No slots are laid there. {remedy}");
    }

    private static IReadOnlyList<string> ParseLine(string text, Places places)
    {
        var way = places.Way(text);
        if (way.Distinct().Count() < way.Count)
            throw new ValueException("This line comes to a station twice.", "Give each branch its own --along.");
        return way;
    }

    private Interval ReadPeriod(ParseResult arguments)
    {
        Time from = arguments.GetTime(_from) ?? Time.Zero;
        Time to = arguments.GetEnd(_to, from) ?? TimeDisplay.EndOfDay(from);
        if (to <= from)
        {
            string problem = $"The period would end at {to}, which is not after its start at {from}.";
            throw new InputException(_to.Name, problem, "Give a later --to.");
        }
        if (to - from > Longest)
        {
            const string Remedy = "Lay slots for at most 31 days at a time.";
            throw new InputException(_to.Name, "The period is too long.", Remedy, arguments.GetValue(_to));
        }
        return new Interval(from, to);
    }

    private SlotOptions ReadOptions(ParseResult arguments, Network network)
    {
        var defaults = new SlotOptions();
        var places = new Places(network);
        string[] lines = arguments.GetValue(_along) ?? [];
        return new SlotOptions
        {
            Speed = arguments.Parse(_speed, ParseSpeed),
            Period = ReadPeriod(arguments),
            Every = arguments.GetDuration(_every) ?? defaults.Every,
            Margin = arguments.GetDuration(_margin) ?? defaults.Margin,
            Lines = [.. lines.Select(line => _along.Resolve(line, text => ParseLine(text, places)))],
        };
    }

    /// <summary>A bare number would be m/s, and a planner who types 80 means km/h.</summary>
    public static Speed? ParseSpeed(string text) =>
        text.Length > 0 && char.IsDigit(text[^1])
            ? throw new ValueException("The speed has no unit.", $"Write {text}km/h or {text}m/s.")
            : Values.ParseSpeed(text);
}
