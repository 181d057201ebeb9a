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
        Description = "No departure may be later than this. Implies --cancel, for trains that cannot run in time.",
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

    private readonly Option<bool> _divert = new("--divert")
    {
        Description = "Find the ways round the works, with the running times of the trains that use them.",
    };

    public IEnumerable<Option> Options => [_keepTracks, _until, _maxDelay, _cancel, _cancelPenalty, _turnAt, _divert];

    public RescheduleProblem Apply(ParseResult arguments, RescheduleProblem problem, IEnumerable<Closure> closures)
    {
        Duration? maxDelay = arguments.GetDuration(_maxDelay);
        problem = new RescheduleProblem(problem.Timetable, closures, problem.Connections)
        {
            Diversions = problem.Diversions,
            KeepTracks = arguments.GetValue(_keepTracks),
            Until = arguments.GetTime(_until),
            MaxDelay = maxDelay,
            AllowCancelling = arguments.GetValue(_cancel) || maxDelay is not null,
        };
        Network network = problem.Timetable.Network;
        if (arguments.Parse(_turnAt, text => new Places(network).Stations.MatchAll(text)) is { } turning)
            problem = problem.WithStations(s => turning.Contains(s) ? s with { AllowsTurning = true } : s);
        if (arguments.GetDuration(_cancelPenalty) is { } penalty)
        {
            var trains = problem.Timetable.Trains.Select(t => t with { CancelPenalty = t.CancelPenalty ?? penalty });
            problem = problem.On(new Timetable(problem.Timetable.Network, trains));
        }
        if (arguments.GetValue(_divert))
            problem = problem with { Diversions = [.. problem.Diversions, .. DiversionFinder.Find(problem)] };
        return problem;
    }

    public IEnumerable<string> Caveats(ParseResult arguments, RescheduleProblem problem, RescheduleResult result)
    {
        if (!arguments.GetValue(_divert))
            yield break;
        if (problem.Diversions.Count == 0)
            yield return $"{_divert.Name} found no way round the works that trains of this timetable use and that "
                + $"loses at most {DiversionFinder.MostLost} and half of a train's stops.";
        if (result.Timetable is { Diversions.Count: > 0 })
            yield return $"{_divert.Name} takes its ways and running times from other trains, and adds "
                + $"{DiversionFinder.Reversal} where a train seems to reverse. It does not know of electrification, "
                + "gauge or drivers' route knowledge.";
    }
}
