using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Freight;
using Railgap.Model;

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
        var asked = new FreightOptions
        {
            Weights = arguments.Parse(_weights, ParseWeights) ?? new(1, 1, 1),
            Method = arguments.Parse(_method, ParseMethod),
        };
        FreightOptions options = _search.Apply(arguments, asked);
        FreightProblem problem = request.Scenario.ReadFreightProblem();
        string[] ways = arguments.GetValue(_spare) ?? [];
        var spare = ways.Select(way => _spare.Resolve(way, text => SpareKind(text, problem)));
        FreightResult result = Solve(problem, options with { Spare = [.. spare] }, request);
        return Outcomes.Of(request.Scenario, problem, result);
    }

    private FreightResult Solve(FreightProblem problem, FreightOptions options, Request request)
    {
        try
        {
            return FreightSolver.Solve(problem, options, request.Progress, request.Stop);
        }
        catch (OverflowException)
        {
            const string Problem = "Costs with this many digits cannot be kept exact over these times.";
            throw new InputException(
                _weights.Name,
                Problem,
                "Round the weights.",
                request.Arguments.GetValue(_weights)
            );
        }
    }

    private static CostWeights? ParseWeights(string text)
    {
        const string Example = "Give those of running, stopping and waiting, as in 1,0.5,0.";
        string[] parts = text.Split(',', StringSplitOptions.TrimEntries);
        if (parts.Length != 3)
            throw new ValueException("There must be three weights.", Example);
        decimal[] weights = Array.ConvertAll(parts, part => Values.ParseNumber(part, 0, CostWeights.Most));
        if (weights.Any(weight => decimal.Round(weight, CostWeights.Decimals) != weight))
            throw new ValueException($"A weight has at most {CostWeights.Decimals} decimals.", "Round it.");
        return new CostWeights(weights[0], weights[1], weights[2]);
    }

    private static FreightMethod ParseMethod(string text) =>
        text.ToLowerInvariant() switch
        {
            "exact" => FreightMethod.Exact,
            "decomposition" => FreightMethod.Decomposition,
            _ => throw new ValueException("There is no such method.", "Write exact or decomposition."),
        };

    /// <summary>
    /// A train like the first request between the two stations, if there is one, but free to leave at any time.
    /// </summary>
    private static FreightTrain SpareKind(string text, FreightProblem problem)
    {
        const string Example = "Write A..B, or A..V..B for the way through V.";
        int points = text.Split("..").Length;
        if (points < 2)
            throw new ValueException("This names no origin and destination.", Example);
        var way = new Places(problem.Network).Way(text);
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
}
