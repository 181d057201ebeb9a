using System.CommandLine;
using Railgap.Cli.Commands.Freight;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Freight;
using Railgap.Model;
using Railgap.Pathing;

namespace Railgap.Cli.Commands.Pathing;

/// <summary>The options that say where and how an extra train runs.</summary>
internal sealed class ExtraTrainFlags
{
    private static readonly Duration UsualDwell = Duration.FromMinutes(1);

    private readonly Option<string> _from = new("--from")
    {
        Description = "The station that it leaves. Default: the first of the train that it runs like.",
        HelpName = "station",
    };
    private readonly Option<string> _to = new("--to")
    {
        Description = "The station that it goes to. Default: the last of the train that it runs like.",
        HelpName = "station",
    };
    private readonly Option<string> _via = new("--via")
    {
        Description = "Stations on its way, separated by commas. Default: that train's way, or else the shortest.",
        HelpName = "A,B",
    };
    private readonly Option<string> _like = new("--like")
    {
        Description = "A train of the timetable whose running times and stops it copies.",
        HelpName = "train",
    };
    private readonly Option<string> _speed = new("--speed")
    {
        Description = "Its speed, as in 80km/h, where neither that train nor 'running_times' gives a time.",
        HelpName = "speed",
    };
    private readonly Option<string> _stopAt = new("--stop-at")
    {
        Description = "Further stations where it stops, separated by commas.",
        HelpName = "A,B",
    };
    private readonly Option<string> _dwell = new("--dwell")
    {
        Description = "How long it stops at those. Default: 1m.",
        HelpName = "duration",
    };
    private readonly Option<string> _name = new("--name")
    {
        Description = "What to call it. Default: extra.",
        HelpName = "name",
    };

    public IEnumerable<Option> Options => [_from, _to, _via, _like, _speed, _stopAt, _dwell, _name];

    /// <summary>The train as it would run on an empty railway.</summary>
    public Train Read(ParseResult arguments, SlotProblem railway)
    {
        Timetable timetable = railway.Timetable;
        var places = new Places(timetable.Network);
        var trains = new NameIndex<Train>("train", timetable.Trains, train => train.Id, train => train.Name);
        var stops = arguments.Parse(_stopAt, places.Stations.MatchAll) ?? [];
        Duration dwell = arguments.GetDuration(_dwell) ?? UsualDwell;
        var pattern = new TrainPattern(railway)
        {
            Like = arguments.Parse(_like, trains.Match),
            Speed = arguments.Parse(_speed, SlotsCommand.ParseSpeed),
            Stops = stops.Distinct().ToDictionary(station => station.Id, _ => dwell),
        };

        IReadOnlyList<string> way = ReadWay(arguments, places, pattern);
        if (stops.FirstOrDefault(station => !way.Contains(station.Id)) is { } aside)
            throw new InputException(_stopAt.Name, $"{aside.Label} is not on the way.", $"Name it in {_via.Name} too.");
        RequireRunningTimes(pattern, way, timetable.Network);
        return pattern.Along(way, ReadName(arguments, timetable));
    }

    private IReadOnlyList<string> ReadWay(ParseResult arguments, Places places, TrainPattern pattern)
    {
        string from = End(_from, pattern.Like?.Calls[0]);
        string to = End(_to, pattern.Like?.Calls[^1]);
        var via = arguments.Parse(_via, places.Stations.MatchAll)?.Select(station => station.Id) ?? [];
        if (!via.Any() && pattern.WayOfModel(from, to) is { } copied)
            return copied;
        return _to.Resolve(string.Join("..", [from, .. via, to]), places.Way);

        string End(Option<string> option, Call? ofModel) =>
            arguments.Parse(option, places.Stations.Match)?.Id
            ?? ofModel?.Station
            ?? throw new InputException(
                option.Name,
                "The train has no way.",
                $"Name its stations with {_from.Name} and {_to.Name}, or a train to copy with {_like.Name}."
            );
    }

    private void RequireRunningTimes(TrainPattern pattern, IReadOnlyList<string> way, Network network)
    {
        List<string> untimed = [.. pattern.Untimed(way).Select(network.Label)];
        if (untimed.Count == 0)
            return;
        string remedy = pattern.Speed is null
            ? $"Give a speed, as in {_speed.Name} 80km/h, or with {_like.Name} a train that runs there."
            : "Give a length in 'sections', lat and lon in 'stations', or rows in a 'running_times' table.";
        throw new InputException(_speed.Name, $"There is no running time for {Words.List(untimed, most: 4)}.", remedy);
    }

    private string ReadName(ParseResult arguments, Timetable timetable)
    {
        string? name = arguments.GetValue(_name)?.Trim();
        if (string.IsNullOrEmpty(name))
            return Words.Unused("extra", id => !timetable.HasTrain(id));
        return timetable.HasTrain(name)
            ? throw new InputException(_name.Name, "The timetable has such a train already.", "Choose another.", name)
            : name;
    }
}
