using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Rescheduling;

/// <summary>The options that time the replacement buses.</summary>
internal sealed class BusFlags
{
    private readonly Option<string> _factor = new(AdvisedOptions.BusFactor)
    {
        Description = "How many times as long as the trains a bus takes, on each section with no road_time of its own.",
        HelpName = "number",
    };
    private readonly Option<string> _change = new("--bus-change")
    {
        Description = "The time that passengers need to change between a train and a bus.",
        HelpName = "duration",
    };

    public IEnumerable<Option> Options => [_factor, _change];

    public RescheduleProblem Apply(ParseResult arguments, RescheduleProblem problem)
    {
        if (arguments.GetDuration(_change) is { } change)
            problem = problem.WithStations(station => station with { BusChange = change });
        if (arguments.Parse(_factor, text => (decimal?)Values.ParseNumber(text, 0.1m, 20)) is not { } factor)
            return problem;

        Timetable timetable = problem.Timetable;
        var runs = new TypicalRuns(timetable);
        var sections = timetable.Network.Sections.Select(s => s with { RoadTime = s.RoadTime ?? ByRoad(runs.Over(s)) });
        return problem.On(new Timetable(new Network(timetable.Network.Stations, sections), timetable.Trains));

        Duration? ByRoad(Duration? byRail) =>
            byRail is { } time ? Duration.FromSeconds((long)Math.Ceiling(time.Seconds * factor)) : null;
    }
}
