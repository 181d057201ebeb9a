namespace Railgap.Oracles.Rescheduling;

/// <summary>Coupled trains have the same times and track, and are cancelled together or not at all.</summary>
internal static class CoupledRuns
{
    public static void Add(DayModel day)
    {
        foreach (Hop hop in day.Hops.Where(hop => hop != hop.Formation[0]))
        {
            Hop leader = hop.Formation[0];
            day.Model.Add(day.Trains[hop.Train.Id].Cancelled == day.Trains[leader.Train.Id].Cancelled);
            day.Model.Add(hop.From.Departure == leader.From.Departure).OnlyEnforceIf(hop.Runs);
            day.Model.Add(hop.To.Arrival == leader.To.Arrival).OnlyEnforceIf(hop.Runs);
            day.Model.Add(hop.Track == leader.Track).OnlyEnforceIf(hop.Runs);
        }
    }
}
