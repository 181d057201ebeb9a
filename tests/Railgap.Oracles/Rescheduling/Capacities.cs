using Google.OrTools.Sat;
using Railgap.Model;
using static Railgap.Oracles.Rescheduling.DayModel;

namespace Railgap.Oracles.Rescheduling;

/// <summary>A station with a crossover holds no more trains than it has open tracks.</summary>
internal static class Capacities
{
    public static void Add(DayModel day, List<Berthing> berthings)
    {
        foreach (Station station in day.Network.Stations.Where(s => s.HasCrossover && s.Capacity is not null))
        {
            CumulativeConstraint tracks = day.Model.AddCumulative(station.Capacity!.Value);
            foreach (var (_, isTaken, start, end) in berthings.Where(berthing => berthing.Station == station))
                tracks.AddDemand(day.Model.NewOptionalIntervalVar(start, day.Moment(), end, isTaken, ""), 1);
            foreach (Closure closure in day.Problem.Closures)
            {
                int closed = closure.StationTracks.Count(id => id == station.Id);
                foreach (var (start, _) in day.Spans(closure))
                    tracks.AddDemand(day.Model.NewFixedSizeIntervalVar(start, Seconds(closure.Duration), ""), closed);
            }
        }
    }
}
