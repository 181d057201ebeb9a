using Google.OrTools.Sat;
using Railgap.Model;

namespace Railgap.Oracles.Rescheduling;

/// <summary>A train that is planned through works, and is not coupled there, may go round them.</summary>
internal static class Diversions
{
    public static IEnumerable<Detour> OpenTo(DayModel day, Itinerary train)
    {
        List<string> route = [.. train.Calls.Select(call => call.Station.Id)];
        var ways = day.Problem.Diversions.SelectMany(diversion =>
            new[]
            {
                (diversion, Stations: diversion.Stations.ToArray(), Times: diversion.RunTimes.ToArray()),
                (diversion, Stations: [.. diversion.Stations.Reverse()], Times: [.. diversion.RunTimes.Reverse()]),
            }
        );
        foreach (var (diversion, stations, times) in ways)
        {
            foreach (int leavesAt in Enumerable.Range(0, route.Count).Where(call => route[call] == stations[0]))
            {
                int rejoinsAt = route.IndexOf(stations[^1], leavesAt);
                if (rejoinsAt < 0 || train.Legs[leavesAt..rejoinsAt].Any(leg => leg.Formation.Count > 1))
                    continue;
                if (!day.Timetable.Legs(train.Train).Take(leavesAt..rejoinsAt).Any(day.MeetsWorks))
                    continue;
                Halt[] via =
                [
                    .. stations[1..^1].Select(id => new Halt(train.Train, day.Network.Station(id), null, day)),
                ];
                Halt[] halts = [train.Calls[leavesAt], .. via, train.Calls[rejoinsAt]];
                BoolVar taken = day.Flag();
                Hop[] hops = [.. times.Select((time, i) => ToHop(day, halts[i], halts[i + 1], time, taken, leavesAt))];
                yield return new Detour(diversion, leavesAt, rejoinsAt, taken, via, hops);
            }
        }
    }

    private static Hop ToHop(DayModel day, Halt from, Halt to, Duration time, BoolVar taken, int position)
    {
        Section section = day.Network.Between(from.Station.Id, to.Station.Id)!;
        return new Hop(from, to, section, taken, day.Model.NewIntVar(1, section.Tracks, ""), position)
        {
            PlannedTrack = Routes.NormalTrack(section, from),
            Shortest = time,
            Longest = time,
        };
    }
}
