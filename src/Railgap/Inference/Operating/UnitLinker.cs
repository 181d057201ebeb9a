using Railgap.Checking;
using Railgap.Inference.Tracks;
using Railgap.Model;

namespace Railgap.Inference.Operating;

/// <summary>
/// Links each train to the next one of its unit. A unit that waits holds a station track, so a station with inferred
/// tracks gets more, and one with known tracks loses the links that it has no room for.
/// </summary>
internal sealed class UnitLinker
{
    private readonly Network _network;
    private readonly KnownLayout _known;
    private readonly InferenceParameters _parameters;
    private readonly OrderedDictionary<string, Train> _trains = [];
    private readonly HashSet<string> _hasUnit = [];
    private readonly List<UnitWorking> _given = [];

    /// <summary>Makes the planner's own links, which no published one displaces.</summary>
    public UnitLinker(Network network, IReadOnlyList<Train> trains, KnownLayout known, InferenceParameters parameters)
    {
        (_network, _known, _parameters) = (network, known, parameters);
        foreach (Train train in trains)
        {
            _trains[train.Id] = train with { NextTrain = null };
            if (train.NextTrain is { } next)
                _given.Add(new UnitWorking(train.Id, next));
        }
        foreach (Train train in trains)
        {
            if (known.Trains.GetValueOrDefault(train.Id)?.NextTrain is { } next && Wait(train.Id, next) is not null)
                Link(train.Id, next, train.MinTurnaround);
        }
    }

    /// <summary>The published links for which there was no room.</summary>
    public List<UnitWorking> Dropped { get; } = [];

    /// <summary>Adds the links that the trains came with, then these. Each train's first possible one counts.</summary>
    public void AddPublished(IEnumerable<UnitWorking> units)
    {
        foreach (var (id, next) in _given.Concat(units))
        {
            if (IsOwnLink(id) || Wait(id, next) is not { } wait || wait < Duration.Zero)
                continue;
            Train train = _trains[id];
            bool reverses =
                train.Calls.ElementAtOrDefault(^2)?.Station == _trains[next].Calls.ElementAtOrDefault(1)?.Station;
            var usual = Duration.FromSeconds(reverses ? _parameters.TurnaroundSeconds : _parameters.RunThroughSeconds);
            Link(id, next, Duration.Min(usual, wait));
        }
    }

    public Timetable Finish()
    {
        var timetable = new Timetable(_network, UnitLinks.WithoutBroken([.. _trains.Values]));
        if (_hasUnit.Count == 0)
            return timetable;
        while (DropCrowdingLinks(timetable))
            timetable = new Timetable(_network, UnitLinks.WithoutBroken([.. _trains.Values]));
        return new Timetable(WithRoomToWait(timetable), timetable.Trains);
    }

    private static string Terminus(Train train) => train.Calls[^1].Station;

    private bool IsOwnLink(string train) => _known.Trains.GetValueOrDefault(train) is { HasNextTrain: true };

    /// <summary>How long a unit would wait between two trains; null if it cannot work them both.</summary>
    private Duration? Wait(string id, string nextId)
    {
        if (!_trains.TryGetValue(id, out Train? train) || !_trains.TryGetValue(nextId, out Train? next))
            return null;
        bool isFree = train.NextTrain is null && !_hasUnit.Contains(nextId) && id != nextId;
        return isFree && Terminus(train) == next.Calls[0].Station ? WaitBetween(train, next) : null;
    }

    private static Duration WaitBetween(Train train, Train next) => next.Calls[0].Departure - train.Calls[^1].Arrival;

    private void Link(string id, string next, Duration turnaround)
    {
        Duration? own = _known.Trains.GetValueOrDefault(id)?.MinTurnaround;
        _trains[id] = _trains[id] with { NextTrain = next, MinTurnaround = own ?? turnaround };
        _hasUnit.Add(next);
    }

    private bool HasKnownTracks(Station station) =>
        _known.Capacities.ContainsKey(station.Id) || KnownLayout.NamesTracks(station);

    /// <summary>From each conflict at a station with known tracks, takes the unit that waits longest.</summary>
    private bool DropCrowdingLinks(Timetable timetable)
    {
        var waiting = timetable
            .Trains.Where(train => train.NextTrain is not null && !IsOwnLink(train.Id))
            .Where(train => HasKnownTracks(_network.Station(Terminus(train))))
            .ToLookup(Terminus);
        if (waiting.Count == 0)
            return false;
        int before = Dropped.Count;
        var crowdings = TimetableChecker.Check(timetable).Where(conflict => conflict.Rule != "turnaround");
        foreach (Conflict conflict in crowdings)
        {
            var involved = waiting[conflict.Place].Where(train => conflict.Trains.Contains(train.Id));
            Train? longest = involved.MaxBy(train => WaitBetween(train, _trains[train.NextTrain!]));
            if (longest is null || _trains[longest.Id].NextTrain is null)
                continue;
            Duration own = _known.Trains.GetValueOrDefault(longest.Id)?.MinTurnaround ?? Duration.Zero;
            _trains[longest.Id] = longest with { NextTrain = null, MinTurnaround = own };
            Dropped.Add(new UnitWorking(longest.Id, longest.NextTrain!));
        }
        return Dropped.Count > before;
    }

    private Network WithRoomToWait(Timetable timetable)
    {
        HashSet<string> termini = [.. timetable.Trains.Where(train => train.NextTrain is not null).Select(Terminus)];
        var stays = Stay.At(timetable, new Couplings(timetable), NeedsRoom);
        var stations = _network.Stations.Select(station => NeedsRoom(station) ? WithRoom(station) : station);
        return new Network(stations, _network.Sections);

        bool NeedsRoom(Station station) =>
            termini.Contains(station.Id) && station.Capacity is not null && !HasKnownTracks(station);

        Station WithRoom(Station station)
        {
            long[] firstMoments = [.. stays[station.Id].Select(stay => stay.Span.Start.Milliseconds)];
            long[] lastMoments = [.. stays[station.Id].Select(stay => stay.Span.End.Milliseconds - 1)];
            int needed = StationTrackUse.Peak(firstMoments, lastMoments);
            return station with { Capacity = Math.Max(station.Capacity!.Value, needed) };
        }
    }
}
