using System.CommandLine;
using Railgap.Checking;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Freight;
using Railgap.Model;
using Railgap.Reports.Builders;
using Railgap.Solving;

namespace Railgap.Cli.Commands.Freight;

internal sealed class FreightCommand()
    : Question("freight", "Put freight trains on a catalogue of slots, as many as fit and at the least cost.")
{
    private readonly Option<string> _weights = new("--weights")
    {
        Description =
            "What a second of running, of stopping on the way and of waiting at the origin costs. Default: 1,1,1.",
        HelpName = "run,stop,wait",
    };
    private readonly Option<string> _method = new("--method")
    {
        Description = "exact (default), or the paper's decomposition.",
        HelpName = "exact|decomposition",
    };
    private readonly Option<string[]> _spare = new("--spare")
    {
        Description = "Count how many more trains could run from A to B beside the plan. May be repeated.",
        HelpName = "A..B",
    };
    private readonly SearchFlags _search = new();

    public override IEnumerable<Option> Options => [_weights, _method, _spare, .. _search.Options];

    protected override bool TakesFeeds => false;

    public override Outcome Answer(Request request)
    {
        ParseResult arguments = request.Arguments;
        var options = _search.Apply(
            arguments,
            new FreightOptions
            {
                Weights = arguments.Parse(_weights, ParseWeights) ?? new(1, 1, 1),
                Method = arguments.Parse(_method, ParseMethod),
            }
        );
        FreightProblem problem = request.Scenario.ReadFreightProblem();
        options = options with
        {
            Spare =
            [
                .. (arguments.GetValue(_spare) ?? []).Select(text =>
                    _spare.Resolve(text, way => SpareKind(way, problem))
                ),
            ],
        };
        FreightResult result;
        try
        {
            result = FreightSolver.Solve(problem, options, request.Progress, request.Stop);
        }
        catch (OverflowException)
        {
            throw new InputException(
                _weights.Name,
                "Costs with this many digits cannot be kept exact over these times.",
                "Round the weights.",
                arguments.GetValue(_weights)
            );
        }

        WarnOfConflicts(request.Scenario, problem, result);
        return new Outcome(
            Outcome.CodeFor(result.Status, result.Unplaced.Count > 0),
            FreightSummary.Of(problem, result),
            () => FreightJson.Of(result)
        )
        {
            Result = result.Status is Status.Optimal or Status.Feasible
                ? () => FreightTables.Write(request.Scenario, problem, result)
                : null,
            Report = () => FreightReport.Of(problem, result),
            Reach = result.Paths.MaxBy(path => path.Span.End) is { } last
                ? new Reach(last.Span.End, $"the run of {last.Train.Id}")
                : null,
        };
    }

    private static CostWeights? ParseWeights(string text)
    {
        decimal[] weights = text.Split(',', StringSplitOptions.TrimEntries) is { Length: 3 } parts
            ? Array.ConvertAll(parts, part => Values.ParseNumber(part, 0, CostWeights.Most))
            : throw new ValueException(
                "There must be three weights.",
                "Give those of running, stopping and waiting, as in 1,0.5,0."
            );
        return weights.All(weight => decimal.Round(weight, CostWeights.Decimals) == weight)
            ? new CostWeights(weights[0], weights[1], weights[2])
            : throw new ValueException($"A weight has at most {CostWeights.Decimals} decimals.", "Round it.");
    }

    private static FreightMethod ParseMethod(string text) =>
        text.ToLowerInvariant() switch
        {
            "exact" => FreightMethod.Exact,
            "decomposition" => FreightMethod.Decomposition,
            _ => throw new ValueException("There is no such method.", "Write exact or decomposition."),
        };

    /// <summary>A train like the first request between the two stations, if there is one, but free to leave at any time.</summary>
    private static FreightTrain SpareKind(string text, FreightProblem problem)
    {
        var places = new Places(problem.Network);
        int points = text.Split("..").Length;
        var way =
            points > 1
                ? places.Way(text)
                : throw new ValueException(
                    "This names no origin and destination.",
                    "Write A..B, or A..V..B for the way through V."
                );
        if (way.Distinct().Count() < way.Count)
            throw new ValueException("This way comes to a station twice.", "Name a way that does not turn back.");
        FreightTrain like = problem.Trains.FirstOrDefault(train => train.From == way[0] && train.To == way[^1])
            ?? new FreightTrain("", way[0], way[^1], Time.Zero);
        string name = "spare";
        while (problem.Timetable.HasTrain(name))
            name += "+";
        return like with
        {
            Id = name,
            Ready = Time.Zero,
            MaxWait = null,
            Via = points > 2 ? [.. way.Skip(1).SkipLast(1)] : like.Via,
        };
    }

    /// <summary>The rules take the catalogue on trust, so a planner must hear when the plan rests on a faulty part of it.</summary>
    private static void WarnOfConflicts(Scenario scenario, FreightProblem problem, FreightResult result)
    {
        if (
            SlotChecker.Check(problem.Timetable, [.. result.Paths.SelectMany(path => path.Slots)])
            is [var first, ..] conflicts
        )
            scenario.Warn(
                $"The slots in this plan have {Words.Count(conflicts.Count, "conflict")} on the line; 'railgap check' lists all. {first.Message}"
            );
    }
}
