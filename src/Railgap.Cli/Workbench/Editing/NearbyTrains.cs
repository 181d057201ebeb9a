using Railgap.Model;

namespace Railgap.Cli.Workbench.Editing;

/// <summary>Finds the few trains that an edit could come into conflict with.</summary>
internal sealed class NearbyTrains(RevisedTimetable timetable)
{
    /// <summary>More than any usual headway, margin or unplanned stop.</summary>
    private static readonly Duration Slack = Duration.FromMinutes(20);

    private readonly ILookup<string, Presence> _visits = Enumerable
        .Range(0, timetable.Calls.Count)
        .SelectMany(train => VisitsOf(timetable, train))
        .ToLookup(visit => visit.Station);

    /// <summary>Some train and its origin; null if there are no trains.</summary>
    public (string Train, string Station)? FirstDeparture =>
        timetable.Planned.Trains is [var first, ..] ? (first.Id, first.Calls[0].Station) : null;

    /// <summary>The trains that call at both ends of a section.</summary>
    public IEnumerable<string> OfSection(string id)
    {
        Network network = timetable.Planned.Network;
        return network.HasSection(id)
            ? OfStation(network.Section(id).From).Intersect(OfStation(network.Section(id).To))
            : [];
    }

    public IEnumerable<string> OfStation(string id) => _visits[id].Select(visit => visit.Train);

    /// <summary>
    /// The trains that share a station or a unit with one that may run up to <paramref name="shift"/> off.
    /// </summary>
    public IEnumerable<string> OfTrain(string id, Duration shift)
    {
        Timetable planned = timetable.Planned;
        if (!planned.HasTrain(id))
            return [];
        Duration reach = shift + Slack;
        var met =
            from own in VisitsOf(timetable, planned.TrainIndex(id))
            from other in _visits[own.Station]
            where other.Span.Start <= own.Span.End + reach && other.Span.End >= own.Span.Start - reach
            select other.Train;
        string? next = planned.Train(id).NextTrain;
        var sameUnit = planned.Trains.Where(train => train.NextTrain == id || train.Id == next);
        return met.Concat(sameUnit.Select(train => train.Id));
    }

    private static IEnumerable<Presence> VisitsOf(RevisedTimetable timetable, int index)
    {
        Train train = timetable.Planned.Trains[index];
        var rows = timetable.Calls[index];
        for (int call = 0; call < rows.Count; call++)
        {
            Time start = call > 0 ? Time.Min(rows[call - 1].Departure, rows[call].Arrival) : rows[call].Arrival;
            Time end =
                call + 1 < rows.Count ? Time.Max(rows[call + 1].Arrival, rows[call].Departure) : rows[call].Departure;
            yield return new Presence(train.Id, train.Calls[call].Station, new Interval(start, Time.Max(start, end)));
        }
    }

    /// <summary>A train's time at a station and on the sections either side.</summary>
    private sealed record Presence(string Train, string Station, Interval Span);
}
