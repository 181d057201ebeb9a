using Railgap.Inference.Routing;
using Railgap.Inference.Topology;
using Railgap.Model;

namespace Railgap.Inference.Tracks;

/// <summary>Turns fitted traffic into a network, with names, headways, lengths and station tracks.</summary>
internal sealed class NetworkAssembler(NetworkTopology topology, RoutedTraffic traffic, StationTrackUse stationUse)
{
    private readonly HashSet<string> _sectionIds = [.. topology.Known.Sections.Select(known => known.Section.Id)];

    /// <summary>Its sections are in the order of the traffic's.</summary>
    public Network Assemble()
    {
        var sectionsAt = traffic.SectionsAtStations();
        var own = Enumerable
            .Range(0, topology.Stations.Count)
            .Where(number => topology.Known.Stations.Contains(topology.Stations[number].Id));
        var listed = sectionsAt.Select(sections => sections.Key).Union(own);
        var stations = listed.Select(number => ToStation(number, [.. sectionsAt[number].Select(s => s.Tracks)]));
        return new Network(stations, traffic.Sections.Select(ToSection));
    }

    private static string? Lines(SectionTraffic section)
    {
        var named = section.LineNames.Index().Where(track => track.Item is not null);
        return named.Any() ? string.Join('|', named.Select(track => $"{track.Index + 1}={track.Item}")) : null;
    }

    private Station ToStation(int number, int[] tracksBeside)
    {
        Station station = topology.Stations[number];
        if (!topology.Known.Capacities.TryGetValue(station.Id, out int? capacity))
            capacity = Math.Max(stationUse.Peak(number), tracksBeside.DefaultIfEmpty(1).Max());
        bool isOnPlainLine = tracksBeside is [var before, var after] && before == after;
        return station with { Capacity = capacity, HasCrossover = station.HasCrossover || !isOnPlainLine };
    }

    private Section ToSection(SectionTraffic fitted)
    {
        InferredSection inferred = fitted.Section;
        var (from, to) = (topology.Stations[inferred.From], topology.Stations[inferred.To]);
        Section section = inferred.Known?.Section ?? new Section(NewSectionId(from, to, _sectionIds), from.Id, to.Id);
        bool isMeasured = topology.Geometry.Straight(inferred.From, inferred.To) is not null;
        return section with
        {
            Tracks = fitted.Tracks,
            Lines = Lines(fitted),
            Headway = inferred.Known is { HasHeadway: true } ? section.Headway : Headway(fitted),
            Length = section.Length ?? (isMeasured ? (decimal)Math.Round(inferred.Length) : null),
        };
    }

    /// <summary>The longest usual headway that the section's trains keep.</summary>
    private Duration Headway(SectionTraffic section)
    {
        int closest = int.MaxValue;
        var latest = new SectionTraversal?[section.Tracks + 1, 2];
        SectionTraversal[] inOrder = [.. section.Traversals];
        Array.Sort(Array.ConvertAll(inOrder, traversal => traversal.Entry), inOrder);
        foreach (SectionTraversal traversal in inOrder)
        {
            ref SectionTraversal? ahead = ref latest[traversal.Track, traversal.Forward ? 0 : 1];
            if (ahead is not null)
                closest = Math.Min(closest, Math.Min(traversal.Entry - ahead.Entry, traversal.Exit - ahead.Exit));
            ahead = traversal;
        }
        var usual = topology.Parameters.Headways;
        return Duration.FromSeconds(usual.FirstOrDefault(headway => headway <= closest, usual[^1]));
    }

    /// <summary>
    /// Free of the marks that separate lists and ways, and never a pair of numbers that a spreadsheet would take for
    /// a date.
    /// </summary>
    public static string NewSectionId(Station from, Station to, HashSet<string> taken)
    {
        string ends = $"{from.Id}-{to.Id}".Replace('|', '_').Replace(',', '_').Replace('.', '_');
        return Words.Unused(char.IsAsciiDigit(ends[0]) ? "s" + ends : ends, taken.Add);
    }
}
