using Railgap.Checking;
using Railgap.Model;

namespace Railgap.Rescheduling;

/// <summary>Says in one sentence what a plan takes the railway around the works to be like.</summary>
internal sealed class Assumptions
{
    private const int NamesShown = 4;

    private readonly RescheduleProblem _problem;
    private readonly Network _network;

    /// <summary>The sections of the works, as far as the crossovers on either side.</summary>
    private readonly List<Section> _sections;

    /// <summary>The trains that are planned over those at any time.</summary>
    private readonly List<Train> _trains;

    private Assumptions(RescheduleProblem problem)
    {
        (_problem, _network) = (problem, problem.Timetable.Network);
        HashSet<string> near = CrossoverRule.SectionsWithFreeChoice(_network, problem.Closures);
        _sections = [.. _network.Sections.Where(section => near.Contains(section.Id))];
        _trains =
        [
            .. problem.Timetable.Trains.Where(t => problem.Timetable.Legs(t).Any(leg => near.Contains(leg.Section.Id))),
        ];
    }

    /// <summary>Null if no works are on the line.</summary>
    public static string? Of(RescheduleProblem problem)
    {
        var around = new Assumptions(problem);
        if (around._sections.Count == 0)
            return null;
        string?[] clauses =
        [
            around.Crossovers(),
            around.Margin(),
            around.Stops(),
            around.Turnarounds(),
            around.Units(),
            around.Platforms(),
        ];
        return $"Assumed around the works: {string.Join("; ", clauses.OfType<string>())}.";
    }

    /// <summary>"1m", or "30s to 2m".</summary>
    private static string Range(IEnumerable<Duration> values)
    {
        List<Duration> sorted = [.. values.Order()];
        return sorted[0] == sorted[^1] ? $"{sorted[0]}" : $"{sorted[0]} to {sorted[^1]}";
    }

    private static string Names(IEnumerable<Station> stations) =>
        Words.List(stations.Select(station => station.Label), NamesShown);

    private string? Crossovers()
    {
        if (_problem.KeepTracks)
            return "trains keep their tracks";
        if (!_problem.Closures.Any(LeavesTrackOpen))
            return null;
        var ends = _sections
            .Where(section => section.Tracks > 1)
            .SelectMany(section => new[] { section.From, section.To });
        var stations = ends.Distinct().Select(_network.Station).ToLookup(station => station.HasCrossover);
        string without = stations.Contains(false) ? $", and none at {Names(stations[false])}" : "";
        return $"crossovers at {Names(stations[true])}{without}";
    }

    private bool LeavesTrackOpen(Closure closure) =>
        closure.Tracks.Any(closed =>
            Enumerable
                .Range(1, _network.Section(closed.Section).Tracks)
                .Any(track => !closure.Closes(closed.Section, track))
        );

    private string Margin() =>
        _sections.Exists(section => section.Margin > Duration.Zero)
            ? $"{Range(_sections.Select(section => section.Margin))} between opposing trains"
            : "no margin between opposing trains";

    private string Stops() =>
        _trains.Exists(train => train.LosesTimeInStops)
            ? $"{Range(_trains.Select(train => train.Braking + train.Starting))} lost in an unplanned stop"
            : "no time lost in an unplanned stop";

    private string Turnarounds()
    {
        List<Train> linked = _trains.FindAll(train => train.NextTrain is not null);
        if (linked.Count == 0)
            return "no next_train links";
        string time = Range(linked.Select(train => train.MinTurnaround));
        return $"{Words.Number(linked.Count)} of {Words.Count(_trains.Count, "train")} form another after {time}";
    }

    /// <summary>Said only where the timetable names platforms that nothing holds the trains to.</summary>
    private string? Platforms()
    {
        var named = _trains.SelectMany(train => train.Calls).Where(call => call.Platform is not null);
        return named.Any(call => _network.Station(call.Station).Platforms.Count == 0) ? "platforms not checked" : null;
    }

    private string Units()
    {
        var counted = _network
            .Stations.Where(s => s.SpareUnits is not null)
            .OrderByDescending(s => s.AllowsTurning)
            .ToList();
        if (counted.Count == 0)
            return "units not counted";
        string turning = Range(_trains.Select(train => train.MinTurnaround).DefaultIfEmpty());
        return $"units counted at {Names(counted)}, each ready {turning} after it arrives";
    }
}
