using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Cli.Commands.Insertion;

internal sealed class InsertCommand()
    : Question(
        "insert",
        "Put extra trains through a station, each with the earliest exit; test them against delays, or fill a period."
    )
{
    private const int MostRuns = 1_000_000;

    /// <summary>Every exit of every day is kept, at 16 bytes each.</summary>
    private const long MostTrials = 50_000_000;

    private readonly Option<string> _rule = new("--release-rule")
    {
        Description =
            "When an edge is free again: tail (when the tail has left it; the default) "
            + "or fixed (the paper's rule).",
        HelpName = "tail|fixed",
    };
    private readonly Option<string> _until = new("--until")
    {
        Description = "Nothing moves after this time.",
        HelpName = "time",
    };
    private readonly Option<bool> _recorded = new("--recorded")
    {
        Description = "Also try the trains on each day of the table 'recorded_days'.",
    };
    private readonly Option<string> _runs = new("--runs")
    {
        Description = "Also simulate this many days of random delays.",
        HelpName = "number",
    };
    private readonly Option<bool> _saturate = new("--saturate")
    {
        Description = "Fill a period with copies of one extra train, and name the bottlenecks.",
    };
    private readonly Option<string> _like = new("--like")
    {
        Description = "The train that --saturate copies. Default: the last extra train.",
        HelpName = "train",
    };
    private readonly Option<string> _from = new("--from")
    {
        Description = "The earliest arrival of a copy. Default: that train's arrival.",
        HelpName = "time",
    };
    private readonly Option<string> _to = new("--to")
    {
        Description = "The latest arrival of a copy. Default: --until, or the end of that day.",
        HelpName = "time",
    };

    /// <summary>A default limit would make a seed's result depend on the machine.</summary>
    private readonly SearchFlags _search = new(
        "When to stop, keeping the trains and days that are done. Default: no limit."
    );

    public override IEnumerable<Option> Options =>
        [_rule, _until, _recorded, _runs, _saturate, _like, _from, _to, .. _search.Options];

    protected override bool TakesFeeds => false;

    public override Outcome Answer(Request request)
    {
        ParseResult arguments = request.Arguments;
        InsertionOptions options = _search.Apply(
            arguments,
            new InsertionOptions
            {
                ReleaseRule = arguments.Parse(_rule, MovementTable.ParseRule),
                Until = arguments.GetTime(_until),
                TriesRecordedDays = arguments.GetValue(_recorded),
                Runs = arguments.GetInteger(_runs, 1, MostRuns) ?? 0,
            }
        );
        InsertionProblem problem = request.Scenario.ReadInsertionProblem();
        options = options with { Saturation = ReadSaturation(arguments, problem, options.Until) };
        CheckStudies(request.Scenario, problem, options);

        InsertionResult result = InsertionSolver.Solve(problem, options, request.Progress, request.Stop);
        return Outcomes.Of(request.Scenario, problem, options, result);
    }

    private Saturation? ReadSaturation(ParseResult arguments, InsertionProblem problem, Time? until)
    {
        if (!arguments.GetValue(_saturate))
        {
            return arguments.FirstGiven(_like, _from, _to) is { } stray
                ? throw new InputException(
                    stray.Name,
                    "This option belongs to --saturate.",
                    "Add --saturate, or leave it out."
                )
                : null;
        }
        if (problem.Trains.Count == 0)
            throw new InputException(
                _saturate.Name,
                "There is no train to copy.",
                "Add a row to 'extra_trains' that is not marked as inserted."
            );
        ExtraTrain pattern = arguments.Parse(
            _like,
            new NameIndex<ExtraTrain>("extra train", problem.Trains, train => train.Id).Match
        ) ?? problem.Trains[^1];
        Time from = arguments.GetTime(_from) ?? pattern.Arrival;
        Time to = arguments.GetEnd(_to, from) ?? until ?? TimeDisplay.EndOfDay(from);
        return to > from
            ? new Saturation(pattern.Id, new Interval(from, to))
            : throw new InputException(
                _to.Name,
                $"The period must end after its start, {from}.",
                "Hours run on past 24 for the next day.",
                to.ToString()
            );
    }

    private void CheckStudies(Scenario scenario, InsertionProblem problem, InsertionOptions options)
    {
        if (options.TriesRecordedDays && problem.RecordedDays.Count == 0)
            throw new InputException(
                _recorded.Name,
                "There are no recorded days.",
                "Add the table 'recorded_days' with the columns day, edge, start, end and train."
            );
        if (options.Runs == 0)
            return;
        if ((long)options.Runs * problem.Trains.Count > MostTrials)
            throw new InputException(
                _runs.Name,
                $"This is too many days for {Words.Count(problem.Trains.Count, "extra train")}.",
                $"Ask for at most {Words.Number(MostTrials / problem.Trains.Count)}."
            );
        bool nothingCanBeLate =
            !problem.BaseTrains.Concat(problem.Trains).Any(train => train.Delay is not null)
            && (problem.BaseTrains.Count == 0 || problem.RecordedDays.Count == 0);
        if (nothingCanBeLate)
        {
            throw new InputException(
                scenario.Source,
                "Nothing in the scenario can be delayed.",
                "List the timetable's trains in 'base_trains', and give their delays in 'delays' "
                    + "or as 'recorded_days' to fit them from."
            );
        }
    }
}
