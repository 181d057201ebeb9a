using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Windows;

namespace Railgap.Cli.Commands.Windows;

internal sealed class WindowCommand()
    : Question("window", "Find when track can be closed, and which trains that affects.")
{
    private const int MostAlternatives = 100;

    private readonly Option<string[]> _close = new("--close")
    {
        Description = "The edges or sections to close, separated by commas, or A..B for the line between two stations.",
        HelpName = "track",
        Required = true,
    };
    private readonly Option<string> _track = new("--track")
    {
        Description = "Close only this track; 1 is the one that trains from A to B normally use.",
        HelpName = "number",
    };
    private readonly Option<string> _duration = new("--duration")
    {
        Description = "The least working time. Without it: the longest time that is wholly free.",
        HelpName = "duration",
    };
    private readonly Option<string> _minimize = new("--minimize")
    {
        Description = "What to keep low. Default: trains.",
        HelpName = "trains|occupations|weight",
    };
    private readonly PeriodFlags _period = new();
    private readonly Option<string> _nights = new("--nights")
    {
        Description = "Close at the same clock times on each of these nights: Mon..Thu, dates, or day numbers from 0.",
        HelpName = "nights",
    };
    private readonly Option<string> _setUp = new("--set-up")
    {
        Description = "The time from closing the track until work can start.",
        HelpName = "duration",
    };
    private readonly Option<string> _handBack = new("--hand-back")
    {
        Description = "The time from the end of work until the track opens.",
        HelpName = "duration",
    };
    private readonly Option<string[]> _protect = new("--protect")
    {
        Description = "Trains that must not be touched, separated by commas.",
        HelpName = "trains",
    };
    private readonly Option<bool> _avoidClosures = new("--avoid-closures")
    {
        Description = "Keep clear of the scenario's fixed closures on the same track.",
    };
    private readonly Option<bool> _frontier = new("--frontier")
    {
        Description = "Also list the longest window for 0, 1, 2, ... trains affected.",
    };
    private readonly Option<string> _top = new("--top")
    {
        Description = "List this many separate windows, best first.",
        HelpName = "number",
    };

    public override IEnumerable<Option> Options =>
        [
            _close,
            _track,
            _duration,
            _minimize,
            .. _period.Options,
            _nights,
            _setUp,
            _handBack,
            _protect,
            _avoidClosures,
            _frontier,
            _top,
        ];

    public override Outcome Answer(Request request)
    {
        var (arguments, scenario) = (request.Arguments, request.Scenario);
        var nights = Nights.Of(scenario);
        WindowOptions options = ReadOptions(arguments, nights);
        int? track = arguments.GetInteger(_track, 1);
        var site = new Worksite(scenario, _close.Name, arguments.GetRequiredValue(_close), track);
        WindowProblem problem = ReadProblem(arguments, site, importedCycle: nights.Days is null ? null : options.Cycle);

        WindowResult result = WindowSolver.Solve(problem, options, cancellation: request.Stop);
        var times = new WindowTimes(nights, IsNightly(arguments));
        return Outcomes.Of(scenario, site, result, times, isWholePeriod: _period.IsDefault(arguments));
    }

    protected override Time? LastTimeAsked(ParseResult arguments)
    {
        if (_period.Cycle(arguments, days: null) is not null)
            return null;
        // With no limit on the days, a weekday stands for its first night alone.
        var nights = new Nights(TimeDisplay.Current?.Calendar, days: null);
        return ReadOptions(arguments, nights).LastTime;
    }

    private bool IsNightly(ParseResult arguments) => arguments.GetValue(_nights) is not null;

    private WindowProblem ReadProblem(ParseResult arguments, Worksite site, Duration? importedCycle)
    {
        WindowProblem traffic = importedCycle is { } cycle ? site.Problem.WithoutEarlierRuns(cycle) : site.Problem;
        var protectedTrains =
            from list in arguments.GetValue(_protect) ?? []
            from name in list.Split([',', '|'], StringSplitOptions.RemoveEmptyEntries)
            from train in _protect.Resolve(name, site.Trains)
            select train;
        var avoided = arguments.GetValue(_avoidClosures) ? site.OtherWorks : [];
        return traffic with
        {
            Protected = protectedTrains.ToHashSet(),
            Barred = [.. avoided.SelectMany(closure => closure.Spans(closure.EarliestStart))],
        };
    }

    private WindowOptions ReadOptions(ParseResult arguments, Nights nights)
    {
        Duration? cycle = _period.Cycle(arguments, nights.Days);
        Interval period = _period.Period(arguments, cycle, IsNightly(arguments));
        int[] days = arguments.Parse(_nights, text => nights.Parse(text, cycle is null ? period.End : null)) ?? [0];
        ScenarioCalendar? calendar = cycle is null ? TimeDisplay.Current?.Calendar : null;
        return new WindowOptions
        {
            Period = period,
            Cycle = cycle,
            Days = days,
            ExactRepeats = calendar?.ExactRepeats(new Interval(period.Start, period.Start), days),
            Duration = ReadDuration(arguments),
            Minimize = arguments.Parse(_minimize, ParseCost),
            SetUp = arguments.GetDuration(_setUp) ?? default,
            HandBack = arguments.GetDuration(_handBack) ?? default,
            Frontier = arguments.GetValue(_frontier),
            Top = arguments.GetInteger(_top, 1, MostAlternatives) ?? 1,
        };
    }

    private Duration? ReadDuration(ParseResult arguments)
    {
        Duration? duration = arguments.GetDuration(_duration);
        if (duration != Duration.Zero)
            return duration;
        throw new InputException(
            _duration.Name,
            "The work takes no time.",
            "Give a duration above zero, or leave it out for the longest free window.",
            arguments.GetValue(_duration)
        );
    }

    private static WindowCost ParseCost(string text) =>
        text.ToLowerInvariant() switch
        {
            "trains" => WindowCost.Trains,
            "occupations" => WindowCost.Occupations,
            "weight" or "weights" => WindowCost.Weight,
            _ => throw new ValueException(
                "This is nothing that a window can minimise.",
                "Write trains, occupations or weight."
            ),
        };
}
