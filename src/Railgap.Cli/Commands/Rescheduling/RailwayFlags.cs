using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Rescheduling;

/// <summary>
/// The options that say what the railway is like. Each replaces the tables' values for the whole run.
/// </summary>
internal sealed class RailwayFlags
{
    private readonly Option<string> _margin = new("--margin")
    {
        Description = "The least time from one train leaving a track to an opposing train entering it.",
        HelpName = "duration",
    };
    private readonly Option<string> _braking = new("--braking")
    {
        Description = "The running time that a train loses before a stop where it was to pass.",
        HelpName = "duration",
    };
    private readonly Option<string> _starting = new("--starting")
    {
        Description = "The running time that a train loses after such a stop.",
        HelpName = "duration",
    };
    private readonly Option<string> _crossovers = new(AdvisedOptions.Crossovers)
    {
        Description = "The crossovers nearest the works. The stations from the works up to these have none.",
        HelpName = "A,B",
    };
    private readonly Option<string> _turnaround = new("--turnaround")
    {
        Description =
            "The least time from a unit's arrival to its next train, where trains are linked or units counted.",
        HelpName = "duration",
    };
    private readonly Option<string> _lock = new("--lock")
    {
        Description = "Trains that must run just as planned, separated by commas.",
        HelpName = "trains",
    };

    public IEnumerable<Option> Options => [_margin, _braking, _starting, _crossovers, _turnaround, _lock];

    public bool SetsTurnaround(ParseResult arguments) => arguments.GetValue(_turnaround) is not null;

    public RescheduleProblem Apply(ParseResult arguments, RescheduleProblem problem)
    {
        if (arguments.FirstGiven(Options) is null)
            return problem;
        Network network = problem.Timetable.Network;
        Duration? margin = arguments.GetDuration(_margin);
        var sections = network.Sections.Select(section => section with { Margin = margin ?? section.Margin });
        var stations = arguments.Parse(_crossovers, text => WithCrossovers(problem, text)) ?? network.Stations;
        return problem.On(new Timetable(new Network(stations, sections), Trains(arguments, problem.Timetable)));
    }

    public IEnumerable<string> Caveats(ParseResult arguments, RescheduleProblem problem, RescheduleResult result)
    {
        foreach (var (option, rule) in new[] { (_margin, "margin"), (_turnaround, "turnaround") })
        {
            int broken = result.PlannedConflicts.Count(conflict => conflict.Rule == rule);
            if (broken > 0 && arguments.GetValue(option) is { } value)
                yield return $"The published timetable leaves less than {option.Name} {value} in "
                    + $"{Words.Count(broken, "place")}, so the plan also moves trains that the works do not touch. "
                    + "Give a smaller value, or set it in the tables only where it holds.";
        }
        Timetable timetable = problem.Timetable;
        bool isUsed =
            timetable.Trains.Any(train => train.NextTrain is not null)
            || timetable.Network.Stations.Any(station => station.SpareUnits is not null);
        if (SetsTurnaround(arguments) && !isUsed)
            yield return $"{_turnaround.Name} has no effect, since no train names its next_train and no station "
                + $"counts its units. Add {AdvisedOptions.CountUnits}.";
    }

    /// <summary>From the works outwards, multiple track has no crossover until a named station or a junction.</summary>
    private static IReadOnlyList<Station> WithCrossovers(RescheduleProblem problem, string names)
    {
        Network network = problem.Timetable.Network;
        HashSet<string> named = [.. new Places(network).Stations.MatchAll(names).Select(station => station.Id)];
        var open = new Queue<Section>(
            problem.Closures.SelectMany(c => c.Tracks).Select(t => network.Section(t.Section))
        );
        if (open.Count == 0)
            throw new ValueException(
                "These are the crossovers around the works, but there are none.",
                "Add --close A..B."
            );

        HashSet<string> without = [];
        while (open.TryDequeue(out Section? section))
        {
            foreach (string end in new[] { section.From, section.To })
            {
                if (section.Tracks > 1 && !named.Contains(end) && network.IsOnPlainLine(end) && without.Add(end))
                    open.Enqueue(network.SectionBeyond(end, section));
            }
        }
        return [.. network.Stations.Select(s => s with { HasCrossover = HasCrossover(s) })];

        bool HasCrossover(Station s) => named.Contains(s.Id) || (s.HasCrossover && !without.Contains(s.Id));
    }

    /// <summary>A name that several trains have, as on several days, stands for them all.</summary>
    private static HashSet<string> Named(Timetable timetable, string text)
    {
        var known = new NameIndex<Train>("train", timetable.Trains, train => train.Id, train => train.Name);
        var byName = timetable.Trains.ToLookup(train => train.Name);
        string[] names = text.Split(
            text.Contains('|', StringComparison.Ordinal) ? '|' : ',',
            StringSplitOptions.TrimEntries
        );
        var trains = names.SelectMany(name =>
            byName.Contains(name) && !timetable.HasTrain(name) ? byName[name] : [known.Match(name)]
        );
        return [.. trains.Select(train => train.Id)];
    }

    private IEnumerable<Train> Trains(ParseResult arguments, Timetable timetable)
    {
        Duration? braking = arguments.GetDuration(_braking);
        Duration? starting = arguments.GetDuration(_starting);
        Duration? turnaround = arguments.GetDuration(_turnaround);
        HashSet<string> locked = arguments.Parse(_lock, text => Named(timetable, text)) ?? [];
        return timetable.Trains.Select(train =>
            train with
            {
                Braking = braking ?? train.Braking,
                Starting = starting ?? train.Starting,
                MinTurnaround = turnaround ?? train.MinTurnaround,
                IsLocked = train.IsLocked || locked.Contains(train.Id),
            }
        );
    }
}
