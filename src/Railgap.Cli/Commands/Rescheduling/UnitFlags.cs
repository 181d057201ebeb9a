using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Rescheduling;

/// <summary>The options that count units, starting from those that the timetable itself needs.</summary>
internal sealed class UnitFlags
{
    private const int MostSpare = 10_000;

    private readonly Option<bool> _count = new(AdvisedOptions.CountUnits)
    {
        Description = "Count units where trains turn short, and where the trains that meet the works start and end.",
    };
    private readonly Option<string> _spare = new("--spare-units")
    {
        Description =
            "Count units at these stations, with so many more than the timetable needs. "
            + "A number alone is for every station where trains may turn.",
        HelpName = "A=1,B=2",
    };

    public IEnumerable<Option> Options => [_count, _spare];

    public RescheduleProblem Apply(ParseResult arguments, RescheduleProblem problem, bool isTurnaroundSet)
    {
        if (arguments.FirstGiven(Options) is null)
            return problem;
        if (!isTurnaroundSet)
            problem = problem.On(UnitNeeds.WithTurnarounds(problem.Timetable));
        Timetable timetable = problem.Timetable;
        var needs = UnitNeeds.Of(timetable);
        var spare = arguments.Parse(_spare, text => Spare(timetable.Network, text)) ?? [];
        HashSet<string> counted = arguments.GetValue(_count)
            ? UnitNeeds.StationsAtRisk(timetable, problem.Closures)
            : [];
        return problem.WithStations(station => station with { SpareUnits = Stock(station) });

        int? Stock(Station station)
        {
            if (spare.TryGetValue(station.Id, out int more))
                return needs[station.Id] + more;
            return station.SpareUnits ?? (counted.Contains(station.Id) ? needs[station.Id] : null);
        }
    }

    private static Dictionary<string, int> Spare(Network network, string text)
    {
        if (text.All(char.IsAsciiDigit))
        {
            int each = Values.ParseInteger(text, 0, MostSpare);
            var turning = network.Stations.Where(station => station.AllowsTurning).ToDictionary(s => s.Id, _ => each);
            return turning.Count > 0
                ? turning
                : throw new ValueException("Trains may turn at no station.", "Add --turn-at, or name stations: A=1.");
        }
        var stations = new Places(network).Stations;
        var spare = new Dictionary<string, int>();
        foreach (string item in text.Split(text.Contains('|', StringComparison.Ordinal) ? '|' : ','))
        {
            int sign = item.LastIndexOf('=');
            if (sign < 0)
                throw new ValueException($"'{item}' lacks a number.", "Write each station with its number: A=1,B=2.");
            spare[stations.Match(item[..sign]).Id] = Values.ParseInteger(item[(sign + 1)..].Trim(), 0, MostSpare);
        }
        return spare;
    }
}
