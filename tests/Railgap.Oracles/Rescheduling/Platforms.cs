using Google.OrTools.Sat;
using Railgap.Model;

namespace Railgap.Oracles.Rescheduling;

/// <summary>Where platforms are listed, each berthing takes one, which holds one train and may be closed.</summary>
internal static class Platforms
{
    public static void Add(DayModel day, List<Berthing> berthings)
    {
        List<Berthing> listed = berthings.FindAll(berthing => berthing.Station.Platforms.Count > 0);
        var platforms = listed.ToDictionary(berthing => berthing, berthing => AddPlatform(day, berthing));
        foreach (var (a, b) in Berthing.Pairs(listed))
        {
            BoolVar sideBySide = day.Implying(platforms[a] != platforms[b]);
            day.Model.AddBoolOr([sideBySide, .. day.Apart(a.Span, b.Span), a.IsTaken.Not(), b.IsTaken.Not()]);
        }
        foreach (Halt halt in day.Halts)
        {
            if (Planned(halt) is { } planned)
                day.PlatformChanges.Add(1 - day.Implying(halt.Platform == planned));
        }
    }

    /// <summary>The planned platform's position in its station's list; null if there is none.</summary>
    public static int? Planned(Halt halt) =>
        halt.Planned?.Platform is { } name && halt.Station.Platforms.Count > 0 ? Position(halt.Station, name) : null;

    private static int Position(Station station, string platform) => station.Platforms.ToList().IndexOf(platform);

    private static IntVar AddPlatform(DayModel day, Berthing berthing)
    {
        Station station = berthing.Station;
        IntVar platform = day.Model.NewIntVar(0, station.Platforms.Count - 1, "");
        foreach (Halt halt in berthing.Halts)
            day.Model.Add(halt.Platform == platform).OnlyEnforceIf([halt.IsMade, berthing.IsTaken]);
        foreach (Closure closure in day.Problem.Closures)
        {
            var closed = closure.Platforms.Where(closed => closed.Station == station.Id);
            BoolVar isOpen = day.Implying(closed.Select(c => platform != Position(station, c.Platform)));
            foreach (var span in day.Spans(closure))
                day.Model.AddBoolOr([isOpen, .. day.Apart(berthing.Span, span), berthing.IsTaken.Not()]);
        }
        return platform;
    }
}
