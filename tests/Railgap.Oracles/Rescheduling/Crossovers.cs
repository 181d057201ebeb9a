using Google.OrTools.Sat;
using Railgap.Model;

namespace Railgap.Oracles.Rescheduling;

/// <summary>Without a crossover, a train keeps to one line track, which holds one train and may be closed.</summary>
internal static class Crossovers
{
    public static void Add(DayModel day, List<Berthing> berthings)
    {
        List<Berthing> onLine = berthings.FindAll(berthing => !berthing.Station.HasCrossover);
        var lineTracks = onLine.ToDictionary(berthing => berthing, berthing => AddLineTrack(day, berthing));
        foreach (var (a, b) in Berthing.Pairs(onLine))
        {
            BoolVar sideBySide = day.Implying(lineTracks[a] != lineTracks[b]);
            day.Model.AddBoolOr([sideBySide, .. day.Apart(a.Span, b.Span), a.IsTaken.Not(), b.IsTaken.Not()]);
        }
    }

    /// <summary>The berthing's track, by its number on the station's first section.</summary>
    private static IntVar AddLineTrack(DayModel day, Berthing berthing)
    {
        var sides = day.Network.SectionsAt(berthing.Station.Id);
        long[] beyond = NumbersBeyond(sides[0], sides[1]);
        IntVar near = day.Model.NewIntVar(1, sides[0].Tracks, "");
        IntVar far = day.Model.NewIntVar(1, sides[1].Tracks, "");
        day.Model.AddElement(near, beyond, far);
        foreach (Hop hop in day.Hops.Where(hop => berthing.Halts.Overlaps([hop.From, hop.To])))
            day.Model.Add(hop.Track == (hop.Section == sides[0] ? near : far))
                .OnlyEnforceIf([hop.Runs, berthing.IsTaken]);

        foreach (Closure closure in day.Problem.Closures)
        {
            var closedBeyond = Works.Closed(closure, sides[1]);
            var closedHere = Works.Closed(closure, sides[0]).Where(track => closedBeyond.Contains((int)beyond[track]));
            BoolVar onOpenTrack = day.Implying(closedHere.Select(track => near != track));
            foreach (var span in day.Spans(closure))
                day.Model.AddBoolOr([onOpenTrack, .. day.Apart(berthing.Span, span), berthing.IsTaken.Not()]);
        }
        return near;
    }

    /// <summary>At each track's number on one section, its number on the next.</summary>
    private static long[] NumbersBeyond(Section section, Section next)
    {
        long[] numbers = [.. Enumerable.Range(0, section.Tracks + 1).Select(track => (long)track)];
        if (section.From == next.From || section.To == next.To)
        {
            for (int odd = 1; odd < section.Tracks; odd += 2)
                (numbers[odd], numbers[odd + 1]) = (odd + 1, odd);
        }
        return numbers;
    }
}
