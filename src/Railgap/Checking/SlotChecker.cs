using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Checking;

/// <summary>Finds slots that could not be run, because another slot or a timetabled train is on the track.</summary>
public static class SlotChecker
{
    /// <summary>
    /// Every conflict that involves a slot, in time order, with the slot's name among its trains. A slot that a timetabled train
    /// has taken is that train, so <see cref="TimetableChecker"/> answers for it.
    /// </summary>
    public static IReadOnlyList<Conflict> Check(Timetable timetable, IReadOnlyList<Slot> slots)
    {
        Slot.Validate(slots, timetable.Network);
        // Each slot runs as a train, under a prefix that no timetabled train starts with.
        string prefix = "#";
        while (timetable.Trains.Any(train => train.Id.StartsWith(prefix, StringComparison.Ordinal)))
            prefix += "#";
        var runs = slots
            .Where(slot => slot.TakenBy is null || !timetable.HasTrain(slot.TakenBy))
            .Select(slot => new Train(
                prefix + slot.Id,
                [
                    new Call(slot.From, slot.Departure, slot.Departure) { Track = slot.Track },
                    new Call(slot.To, slot.Arrival, slot.Arrival),
                ]
            )
            {
                Name = $"Slot {slot.Id}",
            });
        var together = new Timetable(timetable.Network, timetable.Trains.Concat(runs));
        return TimetableChecker.InOrder(
            TrackRules
                .Check(together, new Couplings(timetable))
                .Where(conflict => !conflict.Trains.All(timetable.HasTrain))
                .Select(conflict =>
                    conflict with
                    {
                        Trains = [.. conflict.Trains.Select(id => timetable.HasTrain(id) ? id : id[prefix.Length..])],
                    }
                )
        );
    }
}
