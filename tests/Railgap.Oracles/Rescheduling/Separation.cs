using Google.OrTools.Sat;
using static Railgap.Oracles.Rescheduling.DayModel;

namespace Railgap.Oracles.Rescheduling;

/// <summary>On one track, following trains keep the headway and opposing trains the margin.</summary>
internal static class Separation
{
    public static void Add(DayModel day)
    {
        foreach (var section in day.Hops.GroupBy(hop => hop.Section))
        {
            foreach (var (index, hop) in section.Index())
            {
                foreach (Hop other in section.Take(index).Where(other => other.Formation != hop.Formation))
                    AddPair(day, hop, other);
            }
        }
    }

    private static void AddPair(DayModel day, Hop a, Hop b)
    {
        ILiteral[] waysOut =
        [
            Before(day, a, b),
            Before(day, b, a),
            day.Implying(a.Track != b.Track),
            a.Runs.Not(),
            b.Runs.Not(),
            .. AreOneRun(day, a, b),
        ];
        day.Model.AddBoolOr(waysOut);
    }

    private static BoolVar Before(DayModel day, Hop first, Hop second)
    {
        if (first.From.Station != second.From.Station)
            return day.Implying(first.To.Arrival + Seconds(first.Section.Margin) <= second.From.Departure);
        if (first.Section.Headway is not { } headway)
            return day.Implying(first.To.Arrival <= second.From.Departure);
        return day.Implying(
            first.From.Departure + Seconds(headway) <= second.From.Departure,
            first.To.Arrival + Seconds(headway) <= second.To.Arrival
        );
    }

    /// <summary>A train is not in its own way, unless a short turn between the two hops has made two of it.</summary>
    private static IEnumerable<ILiteral> AreOneRun(DayModel day, Hop a, Hop b) =>
        from x in a.Formation
        from y in b.Formation
        where x.Train.Id == y.Train.Id
        let between = day.Trains[x.Train.Id].Cut[Math.Min(x.Position, y.Position)..Math.Max(x.Position, y.Position)]
        select day.Any(between).Not();
}
