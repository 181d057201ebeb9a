using Google.OrTools.Sat;
using Railgap.Model;
using static Railgap.Oracles.Rescheduling.DayModel;

namespace Railgap.Oracles.Rescheduling;

/// <summary>
/// Where units are counted, the trains that have started never outnumber the units that have been ready.
/// </summary>
internal static class Units
{
    public static void Add(DayModel day)
    {
        foreach (Station station in day.Network.Stations.Where(station => station.SpareUnits is not null))
        {
            List<Halt> calls = [.. day.Halts.Where(halt => halt.Station == station && halt.Planned is not null)];
            ReservoirConstraint stock = day.Model.AddReservoirConstraint(-station.SpareUnits!.Value, calls.Count);
            foreach (Halt call in calls)
            {
                LinearExpr ready = call.Arrival + Seconds(call.Train.MinTurnaround);
                stock.AddOptionalEvent(ready, 1, day.All(call.Arrives, call.Leaves.Not()));
                stock.AddOptionalEvent(call.Departure, -1, day.All(call.Leaves, call.Arrives.Not()));
            }
        }
    }
}
