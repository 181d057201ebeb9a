using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Dates;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Freight;
using Railgap.Model;
using Railgap.Pathing;
using Railgap.Reports.Builders;

namespace Railgap.Cli.Commands.Pathing;

internal sealed class PathCommand()
    : Question("path", "Find a path for one more train, past the closures and with no other train moved.")
{
    private const int MostPaths = 100;

    private readonly ExtraTrainFlags _train = new();
    private readonly Option<string> _leave = new("--leave")
    {
        Description = "When it may leave, as in 8:00..10:00, or at exactly one time. Default: any time of the day.",
        HelpName = "time..time",
    };
    private readonly Option<string> _arrive = new("--arrive")
    {
        Description = "When it may arrive, likewise.",
        HelpName = "time..time",
    };
    private readonly Option<string> _maxWait = new("--max-wait")
    {
        Description = "How much longer than on an empty line the journey may take. Default: 2h.",
        HelpName = "duration",
    };
    private readonly Option<string> _buffer = new("--buffer")
    {
        Description = "Time to keep from other trains and closures, beyond the headway. Default: 0.",
        HelpName = "duration",
    };
    private readonly Option<string> _top = new("--top")
    {
        Description = "How many distinct paths to list. Default: 3.",
        HelpName = "number",
    };

    public override IEnumerable<Option> Options => [.. _train.Options, _leave, _arrive, _maxWait, _buffer, _top];

    public override Outcome Answer(Request request)
    {
        Scenario scenario = request.Scenario;
        SlotProblem railway = scenario.ReadSlotProblem();
        ExtraPathOptions options = ReadOptions(request.Arguments);
        var problem = new ExtraPathProblem(railway.Timetable, _train.Read(request.Arguments, railway))
        {
            Closures = railway.Closures,
        };
        ExtraPathResult result = ExtraPathSolver.Solve(problem, options, cancellation: request.Stop);

        // More trains can take paths away but never add one, so only the paths found need their days.
        Time end = result.Paths.Select(path => path.Span.End + path.Leeway).DefaultIfEmpty().Max();
        return new Outcome(Outcome.CodeFor(result.Status), PathSummary.Of(problem, result), () =>
            ExtraPathJson.Of(problem, result)
        )
        {
            Result = result.Paths is [var best, ..] ? () => WithTrain(scenario, railway, best.Train) : null,
            Report = () => ExtraPathReport.Of(problem, result),
            Reach = new Reach(end, "a path") { LastTrainStart = Reach.LastStartIn(railway.Timetable) },
            Caveats = [.. PathSummary.Caveats(problem, result)],
        };
    }

    protected override Time? LastTimeAsked(ParseResult arguments)
    {
        ExtraPathOptions options = ReadOptions(arguments);
        return (options.Arriving ?? options.Leaving)?.End;
    }

    private static Scenario WithTrain(Scenario scenario, SlotProblem railway, Train train)
    {
        var calls = TimetableTables.WriteCalls(new Timetable(railway.Timetable.Network, [train]));
        scenario = scenario.With(scenario.Find(TimetableTables.Calls)?.Append(calls) ?? calls);
        if (!train.LosesTimeInStops)
            return scenario;
        var row = TimetableTables.WriteTrains([train]);
        return scenario.With(scenario.Find(TimetableTables.Trains)?.Append(row) ?? row);
    }

    private ExtraPathOptions ReadOptions(ParseResult arguments)
    {
        var defaults = new ExtraPathOptions();
        Interval? leaving = arguments.Parse(_leave, text => ParseSpan(text, notBefore: null));
        Interval? arriving = arguments.Parse(_arrive, text => ParseSpan(text, leaving?.Start));
        var firstDay = new Interval(Time.Zero, TimeDisplay.EndOfDay(Time.Zero));
        return new ExtraPathOptions
        {
            Leaving = leaving ?? (arriving is null ? firstDay : null),
            Arriving = arriving,
            MaxWait = arguments.GetDuration(_maxWait) ?? defaults.MaxWait,
            Buffer = arguments.GetDuration(_buffer) ?? defaults.Buffer,
            Top = arguments.GetInteger(_top, 1, MostPaths) ?? defaults.Top,
        };
    }

    /// <summary>A span that would end before <paramref name="notBefore"/> is on the next day.</summary>
    private static Interval? ParseSpan(string text, Time? notBefore)
    {
        ScenarioCalendar? calendar = TimeDisplay.Current?.Calendar;
        string[] ends = text.Split("..", 2, StringSplitOptions.TrimEntries);
        Time start = DatedTimes.ParseOption(ends[0], calendar);
        if (EndAfter(start) < notBefore)
            start = DatedTimes.ParseEnd(ends[0], calendar, notBefore.Value);
        return EndAfter(start) >= start
            ? new Interval(start, EndAfter(start))
            : throw new ValueException("The span ends before it starts.", "Write the earlier time first.");

        Time EndAfter(Time first) => ends.Length == 1 ? first : DatedTimes.ParseEnd(ends[1], calendar, first);
    }
}
