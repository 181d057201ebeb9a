using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Checking;

/// <summary>Finds slots that could not be run, because another slot or a timetabled train is on the track.</summary>
public static class SlotChecker
{
    /// <summary>
    /// Every conflict that involves a slot, in time order, with the slot's name among its trains. A slot that a
    /// timetabled train has taken is that train, so <see cref="TimetableChecker"/> answers for it.
    /// </summary>
    public static IReadOnlyList<Conflict> Check(Timetable timetable, IReadOnlyList<Slot> slots)
    {
        Slot.Validate(slots, timetable.Network);
        // Each slot runs as a train, under a prefix that no timetabled train starts with.
        string prefix = "#";
        while (timetable.Trains.Any(train => train.Id.StartsWith(prefix, StringComparison.Ordinal)))
            prefix += "#";
        var own = slots.Where(slot => slot.TakenBy is null || !timetable.HasTrain(slot.TakenBy));
        var together = new Timetable(timetable.Network, timetable.Trains.Concat(own.Select(AsTrain)));
        var conflicts =
            from conflict in TrackRules.Check(together, new Couplings(timetable))
            where !conflict.Trains.All(timetable.HasTrain)
            select conflict with
            {
                Trains = [.. conflict.Trains.Select(WithoutPrefix)],
            };
        return TimetableChecker.InOrder(conflicts);

        Train AsTrain(Slot slot)
        {
            var departure = new Call(slot.From, slot.Departure, slot.Departure) { Track = slot.Track };
            var arrival = new Call(slot.To, slot.Arrival, slot.Arrival);
            return new Train(prefix + slot.Id, [departure, arrival]) { Name = $"Slot {slot.Id}" };
        }

        string WithoutPrefix(string id) => timetable.HasTrain(id) ? id : id[prefix.Length..];
    }
}
