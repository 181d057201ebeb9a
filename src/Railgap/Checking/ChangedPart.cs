using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Checking;

/// <summary>
/// The part of a revised timetable in which a conflict could be: the trains that differ from the plan or had a planned
/// conflict, and all that come near them or near a closure. On a national timetable that is a small part, and the
/// other trains have been checked against each other already, as planned.
/// </summary>
internal sealed class ChangedPart
{
    private readonly RevisedTimetable _revised;
    private readonly Timetable _planned;
    private readonly bool _hasPlatforms;

    /// <summary>For each station, the times at which something new happens there or on a section next to it.</summary>
    private readonly Dictionary<string, List<Interval>> _disturbed = [];

    /// <summary>The longest that a train can hold up another after it has gone.</summary>
    private readonly Duration _aftermath;

    private ChangedPart(RevisedTimetable revised)
    {
        (_revised, _planned) = (revised, revised.Planned);
        _hasPlatforms = _planned.Network.Stations.Any(station => station.Platforms.Count > 0);
        var gaps = _planned.Network.Sections.Select(section =>
            Duration.Max(section.Margin, section.Headway ?? default)
        );
        _aftermath = gaps.Concat(_planned.Trains.Select(train => train.TerminusDwell)).Append(Station.Clearance).Max();
    }

    /// <summary>True only if the whole revision keeps every rule. After false, the whole must be checked.</summary>
    /// <param name="problem">What was asked.</param>
    /// <param name="revised">The answer.</param>
    /// <param name="placed">The closures at their chosen starts.</param>
    /// <param name="plannedConflicts">All conflicts of the planned timetable without closures.</param>
    public static bool IsValid(
        RescheduleProblem problem,
        RevisedTimetable revised,
        IReadOnlyList<Closure> placed,
        IEnumerable<Conflict> plannedConflicts
    )
    {
        // These rules concern trains that keep their times, or trains far apart.
        var stations = revised.Planned.Network.Stations;
        if (problem.Until is not null || stations.Any(station => station.SpareUnits is not null))
            return false;

        List<int> trains = new ChangedPart(revised).Trains(problem, placed, plannedConflicts);
        RescheduleProblem part = problem.With(trains.Select(index => revised.Planned.Trains[index]), problem.Closures);
        var diversions = revised.Diversions.Select(run => run with { Train = trains.BinarySearch(run.Train) });
        var rows = new RevisedTimetable(part.Timetable, trains.Select(index => revised.Calls[index]), diversions);
        return RevisionChecker.Check(rows, placed, part.Connections).Count == 0
            && !RequestRules.Check(part, rows, placed).Any();
    }

    /// <summary>Their indexes, in rising order.</summary>
    private List<int> Trains(RescheduleProblem problem, IEnumerable<Closure> placed, IEnumerable<Conflict> conflicts)
    {
        var all = Enumerable.Range(0, _planned.Trains.Count);
        ILookup<int, int> partners = Partners(problem.Connections);
        HashSet<int> changed =
        [
            .. all.Where(IsChanged),
            .. conflicts.SelectMany(c => c.Trains).Select(_planned.TrainIndex),
        ];
        // A change of one train changes how long its unit stands at the terminus of the other.
        changed.UnionWith([.. changed.SelectMany(train => partners[train])]);
        foreach (int train in changed)
            NoteTrain(train, partners[train]);
        foreach (Closure closure in placed)
            NoteClosure(closure);

        HashSet<int> part = [.. changed, .. all.Where(ComesNear)];
        var open = new Stack<int>(part);
        while (open.TryPop(out int train))
        {
            foreach (int partner in partners[train].Where(part.Add))
                open.Push(partner);
        }
        return [.. part.Order()];
    }

    /// <summary>The trains that each is coupled to, shares a unit with, or has a connection with.</summary>
    private ILookup<int, int> Partners(IEnumerable<Connection> connections)
    {
        var linked =
            from train in _planned.Trains
            from other in train.Calls.Select(call => call.CoupledTo).Append(train.NextTrain).OfType<string>()
            select (One: train.Id, Other: other);
        return linked
            .Concat(connections.Select(connection => (One: connection.FromTrain, Other: connection.ToTrain)))
            .SelectMany(pair => new[] { pair, (One: pair.Other, Other: pair.One) })
            .ToLookup(pair => _planned.TrainIndex(pair.One), pair => _planned.TrainIndex(pair.Other));
    }

    private bool IsChanged(int index)
    {
        Train train = _planned.Trains[index];
        var rows = _revised.Calls[index];
        for (int call = 0; call < rows.Count; call++)
        {
            var (planned, row) = (train.Calls[call], rows[call]);
            int? track = call + 1 == rows.Count ? null : planned.Track ?? _planned.Leg(train, call).Track;
            if (row != (RevisedCall.AsPlanned(planned) with { Track = track, Platform = planned.Platform }))
                return true;
            if (_hasPlatforms && row.Platform is null && _planned.Network.Station(planned.Station).Platforms.Count > 0)
                return true;
        }
        return _revised.DiversionsOf(index).Any();
    }

    private void NoteTrain(int train, IEnumerable<int> partners)
    {
        foreach (List<Visit> route in _revised.Parts(train).Select(part => _revised.Route(train, part)))
        {
            foreach (var (position, visit) in route.Index())
            {
                Time from = route[Math.Max(0, position - 1)].Row.Arrival;
                Time to = route[Math.Min(route.Count - 1, position + 1)].Row.Departure;
                if (position == route.Count - 1)
                    to = partners.Select(other => _revised.Calls[other][0].Departure).Append(to).Max();
                Note(visit.Station, new Interval(from, Time.Max(from, to)));
            }
        }
    }

    private void NoteClosure(Closure closure)
    {
        var sections = closure.Tracks.Select(track => _planned.Network.Section(track.Section));
        var stations = sections
            .SelectMany(section => new[] { section.From, section.To })
            .Concat(closure.StationTracks)
            .Concat(closure.Platforms.Select(platform => platform.Station));
        foreach (string station in stations)
        {
            foreach (Interval span in closure.PlacedSpans)
                Note(station, span);
        }
    }

    private void Note(string station, Interval span)
    {
        if (!_disturbed.TryGetValue(station, out List<Interval>? spans))
            _disturbed[station] = spans = [];
        spans.Add(span);
    }

    private bool ComesNear(int index)
    {
        Train train = _planned.Trains[index];
        for (int call = 0; call < train.Calls.Count; call++)
        {
            if (!_disturbed.TryGetValue(train.Calls[call].Station, out List<Interval>? spans))
                continue;
            Time from = train.Calls[call].Arrival;
            Time to = call + 1 < train.Calls.Count ? train.Calls[call + 1].Arrival : train.Calls[call].Departure;
            if (call + 1 == train.Calls.Count && train.NextTrain is { } next)
                to = Time.Max(to, _planned.Train(next).Calls[0].Departure);
            if (spans.Exists(span => span.Start <= to + _aftermath && from <= span.End + _aftermath))
                return true;
        }
        return false;
    }
}
