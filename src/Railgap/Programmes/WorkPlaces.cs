using Railgap.Model;

namespace Railgap.Programmes;

/// <summary>Where a work is, in terms of lines and stations.</summary>
internal static class WorkPlaces
{
    /// <summary>The stations of the line that a section is part of, from one junction or end to the next.</summary>
    public static List<string> LineThrough(Section section, Network network)
    {
        List<string> line = [section.From, section.To];
        for (int end = 0; end < 2; end++)
        {
            while (network.SectionsAt(line[^1]).Count == 2 && line[^1] != line[0])
            {
                Section beyond = network.SectionBeyond(line[^1], network.Between(line[^2], line[^1])!);
                line.Add(beyond.OtherEnd(line[^1]));
            }
            line.Reverse();
        }
        return line;
    }

    public static IEnumerable<Section> SectionsOf(Closure closure, Network network) =>
        closure.Tracks.Select(track => network.Section(track.Section)).Distinct();

    /// <summary>The stations where it closes a track or a platform.</summary>
    public static IEnumerable<string> StationsOf(Closure closure) =>
        closure.StationTracks.Union(closure.Platforms.Select(platform => platform.Station));

    /// <summary>"Ash – Cedar", "Ash – Cedar, with a track open", or "Birch station".</summary>
    public static string Describe(Closure closure, Network network)
    {
        List<Section> sections = [.. SectionsOf(closure, network)];
        if (sections.Count == 0)
            return Words.List(StationsOf(closure).Select(station => $"{network.Station(station).Label} station"));

        var visits = sections.SelectMany(section => new[] { section.From, section.To }).CountBy(station => station);
        List<string> ends = [.. visits.Where(visit => visit.Value == 1).Select(end => network.Station(end.Key).Label)];
        bool isOneLine = ends.Count == 2;
        string place = isOneLine ? $"{ends[0]} – {ends[1]}" : Words.List(sections.Select(network.Label), most: 3);
        return sections.Exists(closure.Blocks) ? place : $"{place}, with a track open";
    }
}
