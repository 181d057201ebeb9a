using Google.OrTools.Sat;
using Railgap.Model;

namespace Railgap.Oracles.Rescheduling;

/// <summary>No train is on a closed track, and closures keep their order and keep apart.</summary>
internal static class Works
{
    public static void Add(DayModel day)
    {
        foreach (Hop hop in day.Hops)
        {
            foreach (Closure closure in day.WorksOn(hop.Section))
            {
                BoolVar onOpenTrack = day.Implying(Closed(closure, hop.Section).Select(track => hop.Track != track));
                foreach (var span in day.Spans(closure))
                    day.Model.AddBoolOr([onOpenTrack, .. day.Apart(hop.Span, span), hop.Runs.Not()]);
            }
        }
        foreach (Closure closure in day.Problem.Closures)
        {
            foreach (Closure other in day.Problem.Closures.Where(other => other.Id != closure.Id))
                AddPair(day, closure, other);
        }
    }

    /// <summary>The numbers of the section's tracks that the closure takes.</summary>
    public static IEnumerable<int> Closed(Closure closure, Section section) =>
        Enumerable
            .Range(1, section.Tracks)
            .Where(track => closure.Tracks.Any(t => t.Section == section.Id && (t.Track is null || t.Track == track)));

    private static void AddPair(DayModel day, Closure a, Closure b)
    {
        if (a.After.Contains(b.Id))
            day.Model.Add(day.Spans(a).First().Start >= day.Spans(b).Last().End);
        bool shareTrack = day.Network.Sections.Any(section => Closed(a, section).Intersect(Closed(b, section)).Any());
        if (!shareTrack && !a.NotWith.Contains(b.Id) && !a.Platforms.Intersect(b.Platforms).Any())
            return;
        foreach (var span in day.Spans(a))
        {
            foreach (var other in day.Spans(b))
                day.Model.AddBoolOr(day.Apart(span, other));
        }
    }
}
