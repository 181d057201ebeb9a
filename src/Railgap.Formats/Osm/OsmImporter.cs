using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Osm;

/// <summary>Makes a station's <c>edges</c>, <c>forbidden_turns</c> and <c>nodes</c> tables from OpenStreetMap XML.</summary>
public static class OsmImporter
{
    /// <summary>What had to be assumed is in the scenario's <see cref="Scenario.Warnings"/>.</summary>
    /// <param name="xml">The file's content. It is left open.</param>
    /// <param name="source">The file's name, for messages.</param>
    /// <param name="station">The station whose platforms count; by default the one with the most.</param>
    /// <exception cref="InputException">The file is faulty, too large, or holds no track or no such station.</exception>
    public static Scenario Import(Stream xml, string source, string? station = null) =>
        Read(xml, source, station).Scenario;

    internal static ImportedStation Read(Stream xml, string source, string? station = null)
    {
        var file = OsmFile.Read(xml, source);
        var map = new TrackMap(file, source);
        List<long[]> stretches = map.Stretches(map.Nodes.Where(map.IsJunction).ToHashSet());
        if (stretches.Count == 0)
            throw new InputException(
                source,
                "The file holds no railway track with an end or a switch.",
                "Export the ways tagged railway=rail together with their nodes."
            );
        List<MappedStation> stations = MappedStation.In(file, map, stretches, source);
        MappedStation? chosen = station is null ? stations.FirstOrDefault() : Find(stations, station);

        var built = new LayoutBuilder(map, stretches, chosen?.Stops ?? []);
        StationLayout layout = built.Layout;
        List<(string Node, string Kind)> nodes =
        [
            .. built.Junctions.Values.SelectMany(junction => junction.Names.Select(name => (name, junction.Kind))),
        ];
        var scenario = new Scenario(
            source,
            [
                StationTables.WriteEdges(layout),
                StationTables.WriteForbiddenTurns(layout),
                Table.Of(
                    StationTables.Nodes,
                    nodes,
                    ("node", n => n.Node),
                    ("lat", n => layout.Positions[n.Node].Latitude),
                    ("lon", n => layout.Positions[n.Node].Longitude),
                    ("kind", n => n.Kind)
                ),
            ]
        );

        if (chosen is null)
            scenario.Warn(
                "No stop nodes or platforms are mapped. Write yes in the 'platform' column of the edges where trains may stop."
            );
        else if (stations.Count > 1)
            scenario.Warn(
                $"Trains stop only at {chosen.Name}. The file also holds {Words.List(stations.Where(other => other != chosen).Select(other => other.Name))}; choose with --station."
            );
        List<string> slips =
        [
            .. built
                .Junctions.Values.Where(junction => junction.IsSingleSlip)
                .Select(slip =>
                    $"{string.Join(" or ", slip.Turns.Select(turn => built.EdgesOf(slip, turn)).Select(turn => $"{turn.One},{turn.Other}"))} (node {slip.Node})"
                ),
        ];
        if (slips.Count > 0)
            scenario.Warn(
                $"The map does not say which of its two turns a single slip has, so both are allowed. Add the one that it lacks to forbidden_turns: {string.Join("; ", slips)}."
            );
        return new ImportedStation(
            scenario,
            chosen?.Name,
            layout,
            built.Junctions.Values.ToLookup(junction => junction.Kind, junction => junction.Names[0])
        );
    }

    private static MappedStation Find(List<MappedStation> stations, string name)
    {
        try
        {
            return stations.Count > 0
                ? new NameIndex<MappedStation>("station", stations, station => station.Name).Match(name)
                : throw new ValueException("The file names no station.", "Leave the option out.");
        }
        catch (ValueException fault)
        {
            throw new InputException([fault.At("--station", name)]);
        }
    }
}

/// <summary>An import, with what its summary needs.</summary>
/// <param name="Scenario">The tables.</param>
/// <param name="Name">The station whose platforms were taken, if any.</param>
/// <param name="Layout">The same as the tables.</param>
/// <param name="NodesByKind">One name for each node of the map, by the kinds of <see cref="Junction"/>.</param>
internal sealed record ImportedStation(
    Scenario Scenario,
    string? Name,
    StationLayout Layout,
    ILookup<string, string> NodesByKind
);
