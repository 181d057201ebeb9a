using Railgap.Formats.Gtfs;
using Railgap.Formats.Osm;
using Railgap.Formats.Osm.Lines;
using Railgap.Formats.Tables;
using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Formats.MapMatching;

/// <summary>A map's lines with no trains.</summary>
/// <param name="Network">The stations and sections.</param>
/// <param name="Tables">The same as tables, with their marks.</param>
/// <param name="PassengerStations">How many of the timing points are stations with stops.</param>
internal sealed record ImportedNetwork(Network Network, IReadOnlyList<Table> Tables, int PassengerStations);

/// <summary>Makes <c>stations</c> and <c>sections</c> from a map alone.</summary>
internal static class NetworkImporter
{
    /// <summary>Null if the map has no line between two timing points.</summary>
    /// <param name="file">The map.</param>
    /// <param name="earlier">A scenario whose own values are kept.</param>
    public static ImportedNetwork? Import(OsmFile file, Scenario? earlier)
    {
        var mapped = new MappedNetwork(file, new Dictionary<int, Station>());
        List<MappedSection> lines = LinesOf(mapped);
        if (lines.Count == 0)
            return null;
        var planner = new PlannerLayout(earlier, []);
        var values = new MappedValues(mapped, new TimingPointStations(mapped, planner.Stations), lines, planner);
        Network network = Assemble(values);

        var layout = new InferredLayout(new Timetable(network, []), []);
        var tables = new LayoutTables(planner, layout, assumesRules: false).OfNetwork;
        int stations = SectionOrder.SectionsAt(lines).Count(at => at.Key.Site is not null);
        return new ImportedNetwork(network, [.. values.Mark(tables, network)], stations);
    }

    /// <summary>Sidings count only as the way to a station that no line reaches.</summary>
    private static List<MappedSection> LinesOf(MappedNetwork mapped)
    {
        var lineAt = SectionOrder.SectionsAt(mapped.Sections.Where(section => !section.IsSiding));
        return
        [
            .. mapped.Sections.Where(section => !section.IsSiding || IsCutOff(section.From) || IsCutOff(section.To)),
        ];

        bool IsCutOff(TimingPoint point) => point.Site is not null && !lineAt.Contains(point);
    }

    private static Network Assemble(MappedValues values)
    {
        HashSet<string> nothing = [];
        KnownLayout known = values.Known(doubted: nothing);
        // With no trains to show a shorter one, the headway is the longest that inference ever assumes.
        var headway = Duration.FromSeconds(InferenceParameters.Default.Headways[0]);
        List<Section> sections =
        [
            .. known.Sections.Select(one => one.HasHeadway ? one.Section : one.Section with { Headway = headway }),
        ];
        var tracksAt = sections
            .SelectMany(section => new[] { section.From, section.To }, (section, end) => (End: end, section.Tracks))
            .ToLookup(pair => pair.End, pair => pair.Tracks);
        var byId = values.StationsWithCrossovers(doubted: nothing).ToDictionary(station => station.Id);
        var listed = tracksAt.Select(at => at.Key).Union(known.Stations);
        return new Network(listed.Select(id => WithTracks(byId[id])), sections);

        Station WithTracks(Station station)
        {
            bool isOnPlainLine = tracksAt[station.Id].ToList() is [var before, var after] && before == after;
            return station with
            {
                Capacity = known.Capacities.GetValueOrDefault(station.Id, station.Capacity),
                HasCrossover = station.HasCrossover || !isOnPlainLine,
            };
        }
    }
}
