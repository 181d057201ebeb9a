using Google.OrTools.Sat;
using Railgap.Model;

namespace Railgap.Oracles.Rescheduling;

/// <summary>
/// Lays out each train's planned route and its diversions. A train gets past each leg in exactly one way.
/// </summary>
internal static class Routes
{
    public static void Add(DayModel day)
    {
        foreach (Train train in day.Timetable.Trains)
            day.Trains[train.Id] = Planned(day, train);
        foreach (Leg leg in day.Timetable.Legs())
        {
            if (day.Timetable.Partner(leg) is { } partner)
                Couple(day.Trains[leg.Train.Id].Legs[leg.Index], day.Trains[partner.Train.Id].Legs[partner.Index]);
        }
        foreach (Itinerary train in day.Trains.Values)
        {
            train.Detours.AddRange(Diversions.OpenTo(day, train));
            AddChoices(day, train);
        }
    }

    public static int NormalTrack(Section section, Halt from) =>
        section.Tracks > 1 && from.Station.Id == section.To ? 2 : 1;

    private static Itinerary Planned(DayModel day, Train train)
    {
        Halt[] calls = [.. train.Calls.Select(call => new Halt(train, day.Network.Station(call.Station), call, day))];
        Hop[] legs = [.. day.Timetable.Legs(train).Select(ToHop)];
        return new Itinerary(train, calls, legs, [], day.Flag()) { Cut = [.. legs.Select(_ => day.Flag())] };

        Hop ToHop(Leg leg)
        {
            var (from, to) = (calls[leg.Index], calls[leg.Index + 1]);
            return new Hop(from, to, leg.Section, day.Flag(), day.Model.NewIntVar(1, leg.Section.Tracks, ""), leg.Index)
            {
                PlannedTrack = leg.From.Track ?? NormalTrack(leg.Section, from),
                Shortest = leg.From.MinRun ?? leg.Span.Length,
                Longest = leg.Span.Length,
            };
        }
    }

    private static void Couple(Hop a, Hop b)
    {
        List<Hop> formation = [.. a.Formation.Union(b.Formation)];
        foreach (Hop hop in formation)
            hop.Formation = formation;
    }

    private static void AddChoices(DayModel day, Itinerary train)
    {
        foreach (var (index, leg) in train.Legs.Index())
        {
            var detours = train.Detours.Where(detour => detour.LeavesAt <= index && index < detour.RejoinsAt);
            day.Model.AddExactlyOne([leg.Runs, train.Cut[index], train.Cancelled, .. detours.Select(d => d.Taken)]);
        }
        foreach (Halt halt in train.AllHalts)
        {
            day.Model.Add(halt.Arrives == LinearExpr.Sum(train.AllHops.Where(h => h.To == halt).Select(h => h.Runs)));
            day.Model.Add(halt.Leaves == LinearExpr.Sum(train.AllHops.Where(h => h.From == halt).Select(h => h.Runs)));
            day.Model.AddMaxEquality(halt.IsMade, [halt.Arrives, halt.Leaves]);
        }
    }
}
