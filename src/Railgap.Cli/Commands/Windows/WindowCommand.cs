using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Reports.Builders;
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
    private readonly Option<string> _from = new("--from")
    {
        Description = "The start of the period to search. Default: 0:00, or 12:00 with --nights.",
        HelpName = "time",
    };
    private readonly Option<string> _to = new("--to")
    {
        Description = "Its end; one before --from is on the next day. Default: midnight, or 36:00 with --nights.",
        HelpName = "time",
    };
    private readonly Option<bool> _cyclic = new("--cyclic")
    {
        Description = "The timetable repeats, so a window may run across midnight.",
    };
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
            _from,
            _to,
            _cyclic,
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
        var site = new Worksite(
            scenario,
            _close.Name,
            arguments.GetRequiredValue(_close),
            arguments.GetInteger(_track, 1)
        );
        WindowProblem problem = (
            options.Cycle is { } cycle && nights.Days is not null
                ? WithoutEarlierRuns(site.Problem, cycle)
                : site.Problem
        ) with
        {
            Protected = (arguments.GetValue(_protect) ?? [])
                .SelectMany(list => list.Split([',', '|'], StringSplitOptions.RemoveEmptyEntries))
                .SelectMany(name => _protect.Resolve(name, site.Trains))
                .ToHashSet(),
            Barred = arguments.GetValue(_avoidClosures)
                ? [.. site.OtherWorks.SelectMany(closure => closure.Spans(closure.EarliestStart))]
                : [],
        };

        WindowResult result = WindowSolver.Solve(problem, options, cancellation: request.Stop);
        var summary = new WindowSummary(result, site, nights, nightly: arguments.GetValue(_nights) is not null);
        return new Outcome(Outcome.CodeFor(result.Status), summary.Text(), () => WindowJson.Write(result))
        {
            Result = result.Window is { } window ? () => site.WithWindow(window, options) : null,
            Reach = options.Cycle is null
                ? new Reach(LastTime(options), "the period searched") { LastTrainStart = site.LastStart }
                : null,
            Alerts = [.. summary.Caveats(isWholePeriod: arguments.FirstGiven(_from, _to) is null)],
            Report = () => WindowReport.Of(result, site.Timetable, site.Tracks, site.Edges, site.TrainLabel),
        };
    }

    protected override Time? LastTimeAsked(ParseResult arguments)
    {
        // With no limit on the days, a weekday stands for its first night alone.
        var nights = new Nights(TimeDisplay.Current?.Calendar, days: null);
        return arguments.GetValue(_cyclic) ? null : LastTime(ReadOptions(arguments, nights));
    }

    private static Time LastTime(WindowOptions options) => options.Period.End + options.Repeats.Last();

    /// <summary>
    /// An imported timetable opens with the tails of earlier days' trains. In a cycle those are its own last trains,
    /// not further ones.
    /// </summary>
    private static WindowProblem WithoutEarlierRuns(WindowProblem problem, Duration cycle)
    {
        HashSet<(string, Time)> ends =
        [
            .. problem.Occupations.Select(occupation => (occupation.Edge, occupation.Span.End)),
        ];
        var earlier = problem
            .Occupations.GroupBy(occupation => occupation.Train)
            .Where(train =>
                train.Key is not null
                && train.All(occupation => ends.Contains((occupation.Edge, occupation.Span.End + cycle)))
            )
            .Select(train => train.Key)
            .ToHashSet();
        return new WindowProblem(problem.Occupations.Where(occupation => !earlier.Contains(occupation.Train)))
        {
            Weights = problem.Weights,
        };
    }

    private WindowOptions ReadOptions(ParseResult arguments, Nights nights)
    {
        Duration? cycle = arguments.GetValue(_cyclic) ? Duration.Day * (nights.Days ?? 1) : null;
        Interval period = ReadPeriod(arguments, cycle);
        var options = new WindowOptions
        {
            Period = period,
            Cycle = cycle,
            Days = arguments.Parse(_nights, text => nights.Parse(text, cycle is null ? period.End : null)) ?? [0],
            Duration = arguments.GetDuration(_duration),
            Minimize = arguments.Parse(_minimize, ParseCost),
            SetUp = arguments.GetDuration(_setUp) ?? default,
            HandBack = arguments.GetDuration(_handBack) ?? default,
            Frontier = arguments.GetValue(_frontier),
            Top = arguments.GetInteger(_top, 1, MostAlternatives) ?? 1,
        };
        ScenarioCalendar? calendar = cycle is null ? TimeDisplay.Current?.Calendar : null;
        return options.Duration != Duration.Zero
            ? options with
            {
                ExactRepeats = calendar?.ExactRepeats(new Interval(period.Start, period.Start), options.Days),
            }
            : throw new InputException(
                _duration.Name,
                "The work takes no time.",
                "Give a duration above zero, or leave it out for the longest free window.",
                arguments.GetValue(_duration)
            );
    }

    private Interval ReadPeriod(ParseResult arguments, Duration? cycle)
    {
        bool nightly = arguments.GetValue(_nights) is not null;
        Time from = arguments.GetTime(_from) ?? TimeDisplay.FromClock(Time.At(nightly ? 12 : 0));
        Time usualEnd =
            nightly ? from + Duration.Day
            : cycle is { } whole ? from + whole
            : TimeDisplay.EndOfDay(from);
        Time to = arguments.GetEnd(_to, from) ?? usualEnd;
        return to > from
            ? new Interval(from, to)
            : throw new InputException(
                _to.Name,
                $"The period ends at {to}, which is not after its start, {from}.",
                "Give a later --to; hours run on past 24 for later days.",
                arguments.GetValue(_to)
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
