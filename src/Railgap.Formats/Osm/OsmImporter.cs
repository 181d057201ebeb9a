using Railgap.Formats.Osm.Reading;
using Railgap.Formats.Osm.Stations;

namespace Railgap.Formats.Osm;

/// <summary>Makes a scenario from OpenStreetMap data: .osm.pbf, XML or Overpass JSON.</summary>
public static class OsmImporter
{
    /// <summary>
    /// A station's <c>edges</c>, <c>forbidden_turns</c> and <c>nodes</c>. What had to be assumed is in the
    /// scenario's <see cref="Scenario.Warnings"/>.
    /// </summary>
    /// <param name="xml">The file's content, in any of the three formats. It is left open.</param>
    /// <param name="source">The file's name, for messages.</param>
    /// <param name="station">The station whose platforms count; by default the one with the most.</param>
    /// <exception cref="InputException">The file is faulty or too large, or lacks the station.</exception>
    public static Scenario Import(Stream xml, string source, string? station = null)
    {
        OsmFile file = OsmReader.Read(xml, source);
        ImportedStation imported = StationImporter.Import(file, new StationChoice(station));
        var scenario = new Scenario(source, imported.ToTables(earlier: null));
        foreach (string warning in file.Warnings.Concat(imported.AllWarnings()))
            scenario.Warn(warning);
        return scenario;
    }
}
