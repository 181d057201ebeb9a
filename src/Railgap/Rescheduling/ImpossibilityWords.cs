using Railgap.Model;

namespace Railgap.Rescheduling;

/// <summary>Describes the core of an impossible problem, as <see cref="Diagnosis"/> has left it.</summary>
internal sealed class ImpossibilityWords(RescheduleProblem core)
{
    private const int MostNamed = 12;

    private readonly Timetable _timetable = core.Timetable;
    private readonly Network _network = core.Timetable.Network;

    public IEnumerable<string> Sentences() =>
        [
            Headline(),
            .. core.Closures.Select(Describe),
            .. _timetable.Trains.Take(MostNamed).Select(Describe),
            .. _timetable.Trains.Where(train => train.NextTrain is not null).Take(MostNamed).Select(Turnaround),
            .. core.Connections.Select(Describe),
            .. StationRules(),
            .. Margins(),
            .. core.Until is { } until ? [$"No train may run after {until} (--until)."] : Array.Empty<string>(),
        ];

    private string Headline()
    {
        List<string> parties =
        [
            .. _timetable.Trains.Select(train => $"train {train.Label}"),
            .. core.Closures.Select(closure => $"closure {closure.Id}"),
        ];
        string together = parties.Count > 1 ? " together" : "";
        return $"There is no plan for {Words.List(parties, MostNamed)}{together}, even with no other trains.";
    }

    private string Describe(Closure closure)
    {
        var tracks = closure.Tracks.Select(closed =>
            (closed.Track is null ? "" : $"track {closed.Track} of ") + _network.Label(_network.Section(closed.Section))
        );
        var stationTracks = closure.StationTracks.Select(station => $"a track at {Label(station)}");
        var platforms = closure.Platforms.Select(closed => $"platform {closed.Platform} at {Label(closed.Station)}");
        string place = Words.List(tracks.Concat(stationTracks).Concat(platforms));
        string when = closure.IsFixed
            ? $"from {Words.List(closure.Spans(closure.EarliestStart).Select(span => span.ToString()))}"
            : $"for {closure.Duration}, starting between {closure.EarliestStart} and {closure.LatestStart}";
        string after = closure.After.Count > 0 ? $", after {Words.List(closure.After)}" : "";
        string apart = closure.NotWith.Count > 0 ? $", not with {Words.List(closure.NotWith)}" : "";
        return $"Closure {closure.Id} takes {place} {when}{after}{apart}.";
    }

    private string Describe(Train train)
    {
        List<string> limits =
        [
            .. from kind in Diagnosis.CallLimits
            from call in train.Calls
            where kind.Limit(call) is not null
            select $"{kind.Column} {kind.Limit(call)} at {Label(call.Station)} ({call.Departure})",
        ];
        if (train.MaxExtension is not null)
            limits.Add($"max_extension {train.MaxExtension}");
        if (train.LosesTimeInStops)
            limits.Add($"{train.Braking + train.Starting} of braking and starting at each unplanned stop");

        var (first, last) = (train.Calls[0], train.Calls[^1]);
        string run = $"from {Label(first.Station)} ({first.Departure}) to {Label(last.Station)} ({last.Arrival})";
        string held =
            train.IsLocked ? " and is locked"
            : limits.Count > 0 ? $" and is held by {Words.List(limits)}"
            : "";
        return $"Train {train.Label} runs {run}{held}.";
    }

    private string Turnaround(Train train)
    {
        string next = _timetable.Train(train.NextTrain!).Label;
        string turning = train.MinTurnaround > Duration.Zero ? $", and needs {train.MinTurnaround} to turn" : "";
        return $"The unit of {train.Label} waits at {Label(train.Calls[^1].Station)} to work {next}{turning}.";
    }

    private string Describe(Connection connection)
    {
        var (from, to) = (_timetable.Train(connection.FromTrain).Label, _timetable.Train(connection.ToTrain).Label);
        return $"Train {to} must leave {Label(connection.Station)} at least {connection.MinTime} after {from} arrives.";
    }

    private IEnumerable<string> StationRules()
    {
        var visited = _timetable.Trains.SelectMany(train => train.Calls, (_, call) => call.Station).Distinct();
        List<Station> stations = [.. visited.Select(_network.Station)];
        if (stations.FindAll(station => !station.HasCrossover) is { Count: > 0 } plain)
            yield return $"There is no crossover at {Words.List(plain.Select(station => station.Label), MostNamed)}.";
        foreach (Station station in stations.Where(station => station.Platforms.Count > 0).Take(MostNamed))
            yield return $"{station.Label} has only {Words.Count(station.Platforms.Count, "platform")}.";
        foreach (Station station in stations.Where(station => station.SpareUnits is not null).Take(MostNamed))
        {
            string spare = Words.Count(station.SpareUnits!.Value, "spare unit");
            yield return $"{station.Label} has {spare}; "
                + "every further train that starts there needs one that has come in.";
        }
    }

    private IEnumerable<string> Margins() =>
        _timetable
            .Legs()
            .Select(leg => leg.Section)
            .Where(section => section.Margin > Duration.Zero)
            .Distinct()
            .Take(MostNamed)
            .Select(section => $"Opposing trains keep a margin of {section.Margin} on {_network.Label(section)}.");

    private string Label(string station) => _network.Station(station).Label;
}
