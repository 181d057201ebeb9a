using Google.OrTools.Sat;
using Railgap.Model;
using static Railgap.Oracles.Rescheduling.DayModel;

namespace Railgap.Oracles.Rescheduling;

/// <summary>Which trains may be cancelled and which stretches left out, and what a missed station costs.</summary>
internal static class Omissions
{
    public static void Add(DayModel day)
    {
        foreach (Itinerary train in day.Trains.Values)
        {
            if (train.Train.CancelPenalty is null && !day.Problem.AllowCancelling)
                day.Model.Add(train.Cancelled == 0);
            AddPenalties(day, train);
        }
        bool anyTurning = day.Network.Stations.Any(station => station.AllowsTurning);
        foreach (HashSet<Hop> stretch in Stretches(day))
        {
            bool meetsWorks = stretch.Any(leg => day.MeetsWorks(day.Timetable.Leg(leg.Train, leg.Position)));
            BoolVar cut = day.Flag();
            if (!anyTurning || !meetsWorks || StrandsPortions(day, stretch))
                day.Model.Add(cut == 0);
            foreach (Hop leg in stretch)
                day.Model.Add(day.Trains[leg.Train.Id].Cut[leg.Position] == cut);
        }
    }

    private static void AddPenalties(DayModel day, Itinerary train)
    {
        int calls = train.Calls.Length;
        long penalty = Seconds(train.Train.CancelPenalty ?? Duration.FromHours(calls));
        long perStation = (penalty + calls - 1) / calls;
        day.AddCost(train.Train, train.Cancelled * penalty);
        foreach (var (index, call) in train.Calls.Index())
        {
            // Going round a station where the train does not stop costs nothing.
            var freeDetours = train.Detours.Where(d =>
                !call.Planned!.Stops && d.LeavesAt < index && index < d.RejoinsAt
            );
            LinearExpr missed = 1 - call.IsMade - train.Cancelled - LinearExpr.Sum(freeDetours.Select(d => d.Taken));
            day.AddCost(train.Train, missed * perStation);
        }
    }

    /// <summary>
    /// The planned legs, grouped from one turning station to the next and with those coupled to them.
    /// </summary>
    private static List<HashSet<Hop>> Stretches(DayModel day)
    {
        List<Hop> legs = [.. day.Trains.Values.SelectMany(train => train.Legs)];
        return Clusters.Of(legs, (a, b) =>
            a.Formation == b.Formation || (a.To == b.From && !a.To.Station.AllowsTurning)
        );
    }

    /// <summary>Without the stretch, trains that join or split at its end would be left there uncoupled.</summary>
    private static bool StrandsPortions(DayModel day, HashSet<Hop> stretch)
    {
        List<Hop> others = [.. day.Trains.Values.SelectMany(train => train.Legs).Except(stretch)];
        return stretch.Any(leg =>
            AreSeveral(others.Where(other => leg.Formation.Exists(mate => other.To == mate.From)))
            || AreSeveral(others.Where(other => leg.Formation.Exists(mate => other.From == mate.To)))
        );

        static bool AreSeveral(IEnumerable<Hop> hops) => hops.DistinctBy(hop => hop.Formation).Count() > 1;
    }
}
