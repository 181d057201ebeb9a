using static Railgap.Oracles.Rescheduling.DayModel;

namespace Railgap.Oracles.Rescheduling;

/// <summary>A unit leaves as its next train after its turnaround, as long as both trains come to the station.</summary>
internal static class Turnarounds
{
    public static void Add(DayModel day)
    {
        foreach (var (last, first) in Links(day))
            day.Model.Add(first.Departure >= last.Arrival + Seconds(last.Train.MinTurnaround))
                .OnlyEnforceIf([last.IsMade, first.IsMade]);
    }

    /// <summary>The last call of each train that has a next train, with the first call of that one.</summary>
    public static IEnumerable<(Halt Last, Halt First)> Links(DayModel day) =>
        from train in day.Trains.Values
        where train.Train.NextTrain is not null
        select (train.Calls[^1], day.Trains[train.Train.NextTrain!].Calls[0]);
}
