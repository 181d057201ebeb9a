using System.Text.Json.Nodes;
using Railgap.Formats.MapMatching;
using Railgap.Model;

namespace Railgap.Cli.Commands.Importing;

/// <summary>What an import took from a map's lines.</summary>
internal static class NetworkSummary
{
    public static ImportPart Part(ImportedNetwork imported)
    {
        Network network = imported.Network;
        string headline =
            $"Imported the lines, with no trains: {Words.Count(imported.PassengerStations, "station")}, "
            + $"{Words.Count(network.Stations.Count - imported.PassengerStations, "other timing point")} and "
            + $"{Words.Count(network.Sections.Count, "section")}.\n";
        const string Marks = "Values from the map are marked in the column 'mapped'. The headways are assumed.\n";
        return new ImportPart(imported.Tables, [], headline + Details(network.Sections, network.Stations) + Marks, Json)
        {
            IsFromMap = true,
        };

        JsonObject Json() =>
            new() { ["stationCount"] = network.Stations.Count, ["sectionCount"] = network.Sections.Count };
    }

    /// <summary>The part of a feed's network that lies on the map.</summary>
    public static ImportPart Part(MatchedMap map, Network network)
    {
        List<Section> sections = [.. network.Sections.Where(section => map.Values.Sections.ContainsKey(section.Id))];
        List<Station> points = [.. network.Stations.Where(station => map.Values.Stations.ContainsKey(station.Id))];
        string taken = $"{Words.Count(sections.Count, "section")} and {Words.Count(points.Count, "timing point")}";
        string found = Words.Count(map.StationsOnMap.Count, "station");
        string headline = $"From the map, which has {found} of the feed: {taken}, marked in the column 'mapped'.\n";
        return new ImportPart([], [], headline + (sections.Count == 0 ? "" : Details(sections, points)), Json)
        {
            IsFromMap = true,
        };

        JsonObject Json() => new() { ["mappedStationCount"] = points.Count, ["mappedSectionCount"] = sections.Count };
    }

    private static string Details(IEnumerable<Section> sections, IEnumerable<Station> points)
    {
        var lengths = sections.GroupBy(section => section.Tracks).OrderBy(same => same.Key).Select(Describe);
        var plain = points.Where(point => !point.HasCrossover).Select(point => point.Label).ToList();
        string withoutCrossover = plain.Count == 0 ? "" : $"  No crossover at {Words.List(plain)}.\n";
        return $"  Line: {Words.List(lengths)}.\n{withoutCrossover}";

        static string Describe(IGrouping<int, Section> same)
        {
            decimal kilometres = Math.Round(same.Sum(section => section.Length ?? 0) / 1000, 1);
            return $"{Words.Number(kilometres)} km with {Words.Count(same.Key, "track")}";
        }
    }
}
