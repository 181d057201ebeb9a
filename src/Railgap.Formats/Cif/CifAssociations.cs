using Railgap.Formats.Gtfs;
using Railgap.Inference.Operating;
using Railgap.Model;

namespace Railgap.Formats.Cif;

/// <summary>Finds the joins, splits and turnarounds among the trains of some days.</summary>
internal sealed class CifAssociations(CifDatabase database)
{
    /// <summary>The time to couple or uncouple two portions, unless the timetable itself allows less.</summary>
    private static readonly Duration PortionTime = Duration.FromMinutes(4);

    private readonly ILookup<string, CifAssociation> _byMainTrain = database
        .Associations.Select(association => WithCurrentCode(association, database))
        .ToLookup(association => association.Meeting.Main);

    public IEnumerable<UnitWorking> Turnarounds(DayTrains trains, DateOnly date) =>
        from pair in Among(trains, date)
        where pair.Association.Kind == AssociationKind.Next
        select new UnitWorking(pair.Main, pair.Associated);

    /// <summary>
    /// Each join and split as a connection, and the descriptions of those that the times do not allow.
    /// </summary>
    public (List<Connection> Possible, List<string> Impossible) JoinsAndSplits(
        DayTrains trains,
        DateOnly date,
        Timetable timetable
    )
    {
        List<Connection> possible = [];
        List<string> impossible = [];
        foreach (var (association, main, associated) in Among(trains, date))
        {
            if (association.Kind is not (AssociationKind.Join or AssociationKind.Divide))
                continue;
            var (from, to) = association.Kind == AssociationKind.Join ? (associated, main) : (main, associated);
            var connection = new Connection(association.Meeting.Tiploc, from, to, Duration.Zero);
            if (PlannedTime(connection, timetable) is { } planned && planned >= Duration.Zero)
                possible.Add(connection with { MinTime = Duration.Min(planned, PortionTime) });
            // The part of a train before the first midnight is cut off, and its joins and splits with it.
            else if (timetable.Train(from).Calls[0].Arrival > Time.Zero)
                impossible.Add($"{main} and {associated} at {connection.Station}");
        }
        return (possible, impossible);
    }

    private static CifAssociation WithCurrentCode(CifAssociation association, CifDatabase database) =>
        association with
        {
            Meeting = association.Meeting with { Tiploc = database.CurrentCode(association.Meeting.Tiploc) },
        };

    private static Duration? PlannedTime(Connection connection, Timetable timetable)
    {
        if (connection.Calls(timetable) is not var (arriving, leaving))
            return null;
        Time arrival = timetable.Train(connection.FromTrain).Calls[arriving].Arrival;
        return timetable.Train(connection.ToTrain).Calls[leaving].Departure - arrival;
    }

    /// <summary>The associations that apply, with the names of their trains. Both trains must run.</summary>
    private IEnumerable<(CifAssociation Association, string Main, string Associated)> Among(
        DayTrains trains,
        DateOnly date
    )
    {
        var names = trains.Copies.ToDictionary(copy => (copy.Trip.Id, copy.Day), copy => copy.Train.Id);
        foreach (var ((uid, day), main) in names)
        {
            var valid = _byMainTrain[uid].Where(association => association.Validity.Includes(date.DayNumber + day));
            foreach (var rivals in valid.GroupBy(association => association.Meeting))
            {
                CifAssociation strongest = rivals.MaxBy(association => association.Validity.Rank)!;
                bool runs = names.TryGetValue(
                    (rivals.Key.Associated, day + strongest.DaysLater),
                    out string? associated
                );
                if (runs && strongest.Validity.Plan != CifPlan.Cancellation)
                    yield return (strongest, main, associated!);
            }
        }
    }
}
