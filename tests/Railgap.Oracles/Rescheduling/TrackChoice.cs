using Google.OrTools.Sat;
using Railgap.Model;

namespace Railgap.Oracles.Rescheduling;

/// <summary>A train keeps its track, except between the crossovers on either side of a closure's section.</summary>
internal static class TrackChoice
{
    public static void Add(DayModel day)
    {
        var betweenCrossovers = Clusters.Of(day.Network.Sections, (a, b) =>
            new[] { a.From, a.To }.Intersect([b.From, b.To]).Any(id => !day.Network.Station(id).HasCrossover)
        );
        HashSet<Section> free = [.. betweenCrossovers.Where(HasWorks).SelectMany(sections => sections)];
        foreach (Hop hop in day.Hops)
        {
            BoolVar keeps = day.Implying(hop.Track == hop.PlannedTrack);
            if (day.Problem.KeepTracks || !free.Contains(hop.Section))
                day.Model.Add(keeps == 1);
            day.TrackChanges.Add(1 - keeps);
        }

        bool HasWorks(HashSet<Section> sections) => sections.Any(section => day.WorksOn(section).Any());
    }
}
