using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.SingleTrack;

namespace Railgap.Cli.Commands.SingleTrack;

internal sealed class SingleTrackCommand()
    : Question("single-track", "Schedule the trains that queue at both ends of one track, with or without a siding.")
{
    private const int MostPositions = 1000;

    private readonly Option<string> _run = new("--run")
    {
        Description = "The running time from end to end.",
        HelpName = "duration",
        Required = true,
    };
    private readonly Option<string> _headway = new("--headway")
    {
        Description = "The least time between two departures from a station.",
        HelpName = "duration",
        Required = true,
    };
    private readonly Option<string> _sidingAt = new("--siding-at")
    {
        Description = "The running time to a siding from the station in the queue's first row.",
        HelpName = "duration",
    };
    private readonly Option<string> _minimize = new("--minimize")
    {
        Description = "What to keep low. Default: makespan.",
        HelpName = "max-lateness|weighted-completion|makespan|total-tardiness",
    };
    private readonly Option<bool> _bestSiding = new("--best-siding")
    {
        Description = "Compare each position of a siding with having none.",
    };
    private readonly Option<string> _step = new("--siding-step")
    {
        Description = "The running time between the positions tried. Default: 1m on a line of 10m to 4h.",
        HelpName = "duration",
    };

    public override IEnumerable<Option> Options => [_run, _headway, _sidingAt, _minimize, _bestSiding, _step];

    protected override bool TakesFeeds => false;

    public override Outcome Answer(Request request)
    {
        ParseResult arguments = request.Arguments;
        Duration run = arguments.GetDuration(_run)!.Value;
        Duration headway = arguments.GetDuration(_headway)!.Value;
        Duration? sidingAt = arguments.GetDuration(_sidingAt);
        CheckLine(arguments, run, headway, sidingAt);

        var options = new SingleTrackOptions
        {
            Minimize = arguments.Parse(_minimize, ParseCost),
            SidingCandidates = arguments.GetValue(_bestSiding) ? Positions(arguments, run, headway) : [],
        };
        bool needsDue = options.Minimize is QueueCost.MaxLateness or QueueCost.TotalTardiness;
        var problem = new SingleTrackProblem(QueueTable.Read(request.Scenario, needsDue), run, headway, sidingAt);
        SingleTrackResult result = SingleTrackSolver.Solve(problem, options, cancellation: request.Stop);
        return Outcomes.Of(request.Scenario, options, result);
    }

    /// <summary>Refuses times that make no line, and names the option to change.</summary>
    private void CheckLine(ParseResult arguments, Duration run, Duration headway, Duration? sidingAt)
    {
        const string EachSide = "must be below the running time on each side of";
        bool hasSiding = sidingAt is not null || arguments.GetValue(_bestSiding);
        if (headway >= run)
        {
            string problem = $"The headway is not below the running time of {run}.";
            throw Refuse(_headway, problem, "Shorten the headway, or lengthen --run.");
        }
        if (hasSiding && headway == Duration.Zero)
        {
            string problem = "With no headway, any number of trains could meet at the siding without stopping.";
            throw Refuse(_headway, problem, "Give a headway above zero.");
        }
        if (hasSiding && headway * 2 >= run)
        {
            string problem = $"The headway {EachSide} a siding, and {run} leaves no room for that.";
            throw Refuse(_headway, problem, "Shorten the headway, or do without the siding.");
        }
        if (sidingAt <= headway || run - sidingAt <= headway)
        {
            string problem = $"The headway of {headway} {EachSide} the siding.";
            throw Refuse(_sidingAt, problem, $"Put the siding after {headway} and before {run - headway}.");
        }
        if (arguments.GetValue(_step) is not null && !arguments.GetValue(_bestSiding))
            throw Refuse(_step, "No positions are being compared.", "Add --best-siding.");

        InputException Refuse(Option<string> option, string problem, string remedy) =>
            new(option.Name, problem, remedy, arguments.GetValue(option));
    }

    /// <summary>
    /// Every step along the line that leaves room for the headway, and the middle, which often is best.
    /// </summary>
    private List<Duration> Positions(ParseResult arguments, Duration run, Duration headway)
    {
        Duration step = arguments.GetDuration(_step) ?? UsualStep(run);
        if (step * MostPositions < run)
        {
            string problem = $"That is more than {Words.Count(MostPositions, "position")}.";
            throw new InputException(_step.Name, problem, "Take a longer step.", arguments.GetValue(_step));
        }
        var steps = Enumerable.Range(1, MostPositions).Select(count => step * count);
        var middle = new Duration(run.Milliseconds / 2);
        var withRoom = steps.Append(middle).Where(position => position > headway && run - position > headway);
        return [.. withRoom.Distinct().Order()];
    }

    /// <summary>
    /// A minute, or a sixtieth of a line so short or long that minutes would give too few or too many.
    /// </summary>
    private static Duration UsualStep(Duration run)
    {
        bool suitsMinutes = run >= Duration.FromMinutes(10) && run <= Duration.FromHours(4);
        return suitsMinutes ? Duration.FromMinutes(1) : Duration.FromSeconds(Math.Max(1, (long)run.Seconds / 60));
    }

    private static QueueCost ParseCost(string text) =>
        text.ToLowerInvariant().Replace('_', '-') switch
        {
            "max-lateness" => QueueCost.MaxLateness,
            "weighted-completion" => QueueCost.WeightedCompletion,
            "makespan" => QueueCost.Makespan,
            "total-tardiness" or "tardiness" => QueueCost.TotalTardiness,
            _ => throw new ValueException(
                "This is no cost of a queue.",
                "Write max-lateness, weighted-completion, makespan or total-tardiness."
            ),
        };
}
