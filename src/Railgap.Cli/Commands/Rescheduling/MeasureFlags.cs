using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Rescheduling;

/// <summary>The options that say what may be done to trains besides delaying them.</summary>
internal sealed class MeasureFlags
{
    private readonly Option<bool> _keepTracks = new("--keep-tracks")
    {
        Description = "No single-line working: every train keeps its planned tracks.",
    };
    private readonly Option<string> _until = new("--until")
    {
        Description = "No train may run after this time.",
        HelpName = "time",
    };
    private readonly Option<string> _maxDelay = new("--max-delay")
    {
        Description =
            "No departure may be later than this. Implies --cancel, as the way out for trains that cannot run in time.",
        HelpName = "duration",
    };
    private readonly Option<bool> _cancel = new("--cancel")
    {
        Description = "Let trains be cancelled, each at the cost of an hour's delay at every one of its stations.",
    };
    private readonly Option<string> _cancelPenalty = new("--cancel-penalty")
    {
        Description = "The cost of cancelling a train that has no cancel_penalty of its own. Implies --cancel.",
        HelpName = "duration",
    };
    private readonly Option<string> _turnAt = new("--turn-at")
    {
        Description = "Stations where trains may be turned short of the works, separated by commas.",
        HelpName = "A,B",
    };

    public IEnumerable<Option> Options => [_keepTracks, _until, _maxDelay, _cancel, _cancelPenalty, _turnAt];

    public RescheduleProblem Apply(ParseResult arguments, RescheduleProblem problem, IEnumerable<Closure> closures)
    {
        Timetable timetable = problem.Timetable;
        Network network = timetable.Network;
        if (arguments.Parse(_turnAt, text => new Places(network).Stations.MatchAll(text)) is { } turning)
            network = new Network(
                network.Stations.Select(station =>
                    turning.Contains(station) ? station with { AllowsTurning = true } : station
                ),
                network.Sections
            );
        Duration? penalty = arguments.GetDuration(_cancelPenalty),
            maxDelay = arguments.GetDuration(_maxDelay);
        if (penalty is not null || network != timetable.Network)
            timetable = new Timetable(
                network,
                timetable.Trains.Select(train => train with { CancelPenalty = train.CancelPenalty ?? penalty })
            );
        return new RescheduleProblem(timetable, closures, problem.Connections)
        {
            KeepTracks = arguments.GetValue(_keepTracks),
            Until = arguments.GetTime(_until),
            MaxDelay = maxDelay,
            AllowCancelling = arguments.GetValue(_cancel) || maxDelay is not null,
        };
    }
}
