using static Railgap.Oracles.Rescheduling.DayModel;

namespace Railgap.Oracles.Rescheduling;

/// <summary>A locked train runs every leg, at its planned times and on its planned tracks and platforms.</summary>
internal static class Locks
{
    public static void Add(DayModel day)
    {
        foreach (Itinerary train in day.Trains.Values.Where(train => train.Train.IsLocked))
        {
            foreach (Hop leg in train.Legs)
            {
                day.Model.Add(leg.Runs == 1);
                day.Model.Add(leg.Track == leg.PlannedTrack);
            }
            foreach (Halt call in train.Calls)
            {
                day.Model.Add(call.Arrival == Seconds(call.Planned!.Arrival));
                day.Model.Add(call.Departure == Seconds(call.Planned.Departure));
                if (Platforms.Planned(call) is { } platform)
                    day.Model.Add(call.Platform == platform);
            }
        }
    }
}
