using Railgap.Inference.Routing;
using Railgap.Model;

namespace Railgap.Inference.Tracks;

/// <summary>
/// The line tracks run straight through a station with no crossover, so it has as many on either side.
/// </summary>
internal static class PlainLine
{
    /// <summary>Widens the inferred sections at such stations until both sides agree.</summary>
    public static void EvenOut(RoutedTraffic traffic, IReadOnlyList<Station> stations)
    {
        var sectionsAt = traffic.SectionsAtStations();
        Queue<int> open = new(sectionsAt.Select(sections => sections.Key));
        while (open.TryDequeue(out int station))
        {
            if (stations[station].HasCrossover || sectionsAt[station].Count() != 2)
                continue;
            int tracks = sectionsAt[station].Max(section => section.KnownTracks ?? section.Tracks);
            foreach (SectionTraffic section in sectionsAt[station])
            {
                if (section.KnownTracks is not null || section.Tracks == tracks)
                    continue;
                section.Widen(tracks);
                open.Enqueue(section.Section.OtherEnd(station));
            }
        }
    }
}
