using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The rules on cancelling, turning short, couplings and connections in a revised timetable.</summary>
internal static class MeasureRules
{
    public static IEnumerable<Conflict> Check(
        RevisedTimetable revised,
        IReadOnlyList<Closure> closures,
        IReadOnlyList<Connection> connections
    )
    {
        HashSet<string> worksites = [.. closures.SelectMany(closure => closure.Tracks).Select(track => track.Section)];
        return
        [
            .. Enumerable.Range(0, revised.Calls.Count).SelectMany(train => Gaps(revised, train, worksites)),
            .. Uncoupled(revised),
            .. Missed(revised, connections),
        ];
    }

    private static bool Runs(RevisedTimetable revised, int train, int leg) =>
        revised.Calls[train][leg] is { Cancelled: false, EndsHere: false } && !revised.Calls[train][leg + 1].Cancelled;

    /// <summary>Each stretch that a train leaves out lies between turning stations or its own ends, and leads past works.</summary>
    private static IEnumerable<Conflict> Gaps(RevisedTimetable revised, int index, HashSet<string> worksites)
    {
        Timetable planned = revised.Planned;
        Train train = planned.Trains[index];
        int legs = train.Calls.Count - 1;
        bool cancelled = revised.Calls[index].All(row => row.Cancelled);
        if (cancelled && train.CancelPenalty is not null)
            yield break;
        if (cancelled && (legs == 0 || !planned.Network.Stations.Any(station => station.AllowsTurning)))
        {
            yield return Report("cancellation", 0, legs, "is cancelled, but has no cancel_penalty");
            yield break;
        }
        for (int first = 0; first < legs; first++)
        {
            if (Runs(revised, index, first))
                continue;
            int last = first + 1;
            while (last < legs && !Runs(revised, index, last))
                last++;
            if (
                new[] { first, last }
                    .Where(i => i > 0 && i < legs && !planned.Network.Station(train.Calls[i].Station).AllowsTurning)
                    .ToList()
                is [var barred, ..]
            )
                yield return Report(
                    "short-turn",
                    barred,
                    barred,
                    $"turns at {planned.Network.Station(train.Calls[barred].Station).Label}, where trains may not turn"
                );
            else if (
                !planned
                    .Legs(train)
                    .Take(first..last)
                    .Any(leg => worksites.Contains(leg.Section.Id) || IsCoupled(planned, leg))
            )
                yield return Report(
                    cancelled ? "cancellation" : "short-turn",
                    first,
                    last,
                    cancelled ? "is cancelled, but has no cancel_penalty" : "leaves out a stretch with no works on it"
                );
            first = last;
        }

        Conflict Report(string rule, int from, int to, string fault) =>
            new(
                rule,
                train.Calls[from].Station,
                [train.Id],
                new Interval(train.Calls[from].Arrival, train.Calls[to].Departure),
                $"{train.Label} {fault}."
            );
    }

    private static bool IsCoupled(Timetable planned, Leg leg) =>
        leg.From.CoupledTo is not null
        || planned.Trains.Any(other =>
            other.Calls.Any(call => call.CoupledTo == leg.Train.Id && call.Station == leg.From.Station)
        );

    private static IEnumerable<Conflict> Uncoupled(RevisedTimetable revised)
    {
        Timetable planned = revised.Planned;
        foreach (Leg leg in planned.Legs())
        {
            if (planned.Partner(leg) is { } partner && Movement(leg) != Movement(partner))
            {
                yield return new Conflict(
                    "coupling",
                    leg.Section.Id,
                    [leg.Train.Id, partner.Train.Id],
                    leg.Span,
                    $"{leg.Train.Label} and {partner.Train.Label} are coupled over {planned.Network.Label(leg.Section)}, but no longer run there together."
                );
            }
        }

        (Time, Time, int?)? Movement(Leg leg)
        {
            int train = planned.TrainIndex(leg.Train.Id);
            var rows = revised.Calls[train];
            return Runs(revised, train, leg.Index)
                ? (rows[leg.Index].Departure, rows[leg.Index + 1].Arrival, rows[leg.Index].Track)
                : null;
        }
    }

    /// <summary>A connection lapses when one of its trains no longer arrives or leaves there.</summary>
    public static IEnumerable<Conflict> Missed(RevisedTimetable revised, IReadOnlyList<Connection> connections)
    {
        Timetable planned = revised.Planned;
        foreach (Connection connection in connections)
        {
            var (arriving, leaving) = connection.Calls(planned)!.Value;
            int from = planned.TrainIndex(connection.FromTrain),
                to = planned.TrainIndex(connection.ToTrain);
            Time arrival = revised.Calls[from][arriving].Arrival,
                departure = revised.Calls[to][leaving].Departure;
            if (
                Runs(revised, from, arriving - 1)
                && Runs(revised, to, leaving)
                && departure < arrival + connection.MinTime
            )
            {
                yield return new Conflict(
                    "connection",
                    connection.Station,
                    [connection.FromTrain, connection.ToTrain],
                    new Interval(departure, arrival + connection.MinTime),
                    $"{planned.Trains[to].Label} leaves {planned.Network.Station(connection.Station).Label} at {departure}, but must wait {connection.MinTime} for {planned.Trains[from].Label}, which arrives at {arrival}."
                );
            }
        }
    }
}
