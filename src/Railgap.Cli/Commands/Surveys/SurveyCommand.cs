using System.CommandLine;
using Railgap.Cli.Commands.Windows;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Reports.Builders;
using Railgap.Surveys;

namespace Railgap.Cli.Commands.Surveys;

internal sealed class SurveyCommand()
    : Question("survey", "Show where the room is: the cheapest window and the capacity used on every section.")
{
    private readonly Option<string> _duration = new("--duration")
    {
        Description = "The length of the window to find on each section. Default: 4h.",
        HelpName = "duration",
    };
    private readonly PeriodFlags _period = new();
    private readonly Option<string> _peak = new("--peak")
    {
        Description = "The length of the peak, which is found for each track. Default: 1h.",
        HelpName = "duration",
    };

    public override IEnumerable<Option> Options => [_duration, .. _period.Options, _peak];

    public override Outcome Answer(Request request)
    {
        Scenario scenario = request.Scenario;
        Timetable timetable = scenario.ReadTimetable();
        SurveyOptions options = ReadOptions(request.Arguments, CalendarTable.ReadDays(scenario));
        SurveyResult result = SurveySolver.Solve(timetable, options, cancellation: request.Stop);
        var reach = new Reach(options.Period.End, "the period") { LastTrainStart = Reach.LastStartIn(timetable) };
        return new Outcome(ExitCode.Done, SurveySummary.Of(result), () => SurveyJson.Of(result))
        {
            Result = () => scenario.With(SurveyTable.Write(result)),
            Report = () => SurveyReport.Of(result),
            Reach = options.Cycle is null ? reach : null,
            Caveats =
            [
                .. SurveySummary.Caveats(result, isLayoutInferred: new LayoutCaveats(scenario).OfNetwork().Any()),
            ],
        };
    }

    protected override Time? LastTimeAsked(ParseResult arguments) =>
        _period.Cycle(arguments, days: null) is null ? _period.Period(arguments, cycle: null).End : null;

    private SurveyOptions ReadOptions(ParseResult arguments, int? days)
    {
        var defaults = new SurveyOptions();
        Duration? cycle = _period.Cycle(arguments, days);
        Interval period = _period.Period(arguments, cycle);
        Duration longest = Duration.Min(period.Length, cycle ?? period.Length);
        return new SurveyOptions
        {
            Period = period,
            Cycle = cycle,
            Duration = Length(_duration, defaults.Duration),
            Peak = Length(_peak, defaults.Peak),
        };

        Duration Length(Option<string> option, Duration usual)
        {
            Duration length = arguments.GetDuration(option) ?? Duration.Min(usual, longest);
            if (length > Duration.Zero && length <= longest)
                return length;
            throw new InputException(
                option.Name,
                $"This does not fit into the period, {period}.",
                $"Give a duration above zero and up to {longest}, or a longer period.",
                arguments.GetValue(option)
            );
        }
    }
}
