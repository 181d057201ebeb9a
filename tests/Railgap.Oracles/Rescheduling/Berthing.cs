using Google.OrTools.Sat;
using Railgap.Model;
using static Railgap.Oracles.Rescheduling.DayModel;

namespace Railgap.Oracles.Rescheduling;

/// <summary>One station track that may be taken: by a train, by coupled trains, or by a unit between trains.</summary>
/// <param name="Halts">Those that share it, as far as they are made.</param>
/// <param name="IsTaken">It is in use.</param>
/// <param name="Start">No later than the first arrival.</param>
/// <param name="End">No sooner than the track is clear again.</param>
internal sealed record Berthing(HashSet<Halt> Halts, ILiteral IsTaken, IntVar Start, IntVar End)
{
    public Station Station => Halts.First().Station;

    public (LinearExpr Start, LinearExpr End) Span => (Start, End);

    public static List<Berthing> All(DayModel day)
    {
        HashSet<(Halt, Halt)> coupled =
        [
            .. day.Hops.Select(hop => (hop.From, hop.Formation[0].From)),
            .. day.Hops.Select(hop => (hop.To, hop.Formation[0].To)),
        ];
        List<(Halt Last, Halt First)> links = [.. Turnarounds.Links(day)];
        var limited = day.Halts.Where(halt =>
            halt.Station is { Capacity: not null } or { HasCrossover: false } or { Platforms.Count: > 0 }
        );
        return
        [
            .. from cluster in Clusters.Of(limited, (a, b) => coupled.Contains((a, b)) || links.Contains((a, b)))
            from berthing in Cases(day, cluster, coupled, links.FindAll(link => cluster.Contains(link.Last)))
            select berthing,
        ];
    }

    /// <summary>Every pair at one station, once.</summary>
    public static IEnumerable<(Berthing, Berthing)> Pairs(IReadOnlyList<Berthing> berthings) =>
        berthings.SelectMany((a, index) => berthings.Take(index).Where(b => b.Station == a.Station), (a, b) => (a, b));

    /// <summary>Who shares a track depends on which links hold, so each case has berthings of its own.</summary>
    private static IEnumerable<Berthing> Cases(
        DayModel day,
        HashSet<Halt> cluster,
        HashSet<(Halt, Halt)> coupled,
        List<(Halt Last, Halt First)> links
    )
    {
        List<ILiteral> holds = links.ConvertAll(link => day.All(link.Last.IsMade, link.First.IsMade));
        for (int bits = 0; bits < 1 << links.Count; bits++)
        {
            bool[] isHeld = [.. links.Select((_, i) => (bits >> i & 1) == 1)];
            List<(Halt Last, Halt First)> held = [.. links.Where((_, i) => isHeld[i])];
            ILiteral isCase = day.All(holds.Select((flag, i) => isHeld[i] ? flag : flag.Not()));
            foreach (var halts in Clusters.Of(cluster, (a, b) => coupled.Contains((a, b)) || held.Contains((a, b))))
            {
                ILiteral isTaken = day.All(isCase, day.Any(halts.Select(halt => halt.IsMade)));
                var berthing = new Berthing(halts, isTaken, day.Moment(), day.Moment());
                foreach (Halt halt in halts)
                    berthing.Cover(day, halt, held);
                yield return berthing;
            }
        }
    }

    /// <summary>A unit is there from its arrival as one train until it has left as the next.</summary>
    private void Cover(DayModel day, Halt halt, List<(Halt Last, Halt First)> held)
    {
        ILiteral[] isThere = [IsTaken, halt.IsMade];
        if (!held.Exists(link => link.First == halt))
            day.Model.Add(Start <= halt.Arrival).OnlyEnforceIf(isThere);
        if (held.Exists(link => link.Last == halt))
            return;
        day.Model.Add(End >= halt.Departure + 1).OnlyEnforceIf(isThere);
        bool endsOnArrival = halt == day.Trains[halt.Train.Id].Calls[^1] && !halt.Train.HasLastDeparture;
        if (endsOnArrival && halt.Planned!.MinDwell is { } terminusDwell)
            day.Model.Add(End >= halt.Arrival + Seconds(terminusDwell)).OnlyEnforceIf(isThere);
    }
}
