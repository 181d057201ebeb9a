using System.CommandLine;
using System.Text.Json.Nodes;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Json;
using Railgap.Formats.Osm;
using Railgap.Model;

namespace Railgap.Cli.Commands.Importing;

/// <summary>The part of <c>import</c> that reads a station from OpenStreetMap XML.</summary>
internal static class OsmImport
{
    private static readonly string[] Compass =
    [
        "north",
        "north-east",
        "east",
        "south-east",
        "south",
        "south-west",
        "west",
        "north-west",
    ];

    public static bool Handles(string path) => Path.GetExtension(path).ToLowerInvariant() is ".osm" or ".xml" or ".pbf";

    public static Option<string> NewStationOption() =>
        new("--station")
        {
            Description = "For OpenStreetMap: the station whose platforms count. Default: the one with the most.",
            HelpName = "name",
        };

    /// <summary>Imports, writes the scenario and prints the summary. The caller has checked <paramref name="target"/>.</summary>
    public static ExitCode Run(string path, string target, Terminal terminal, string? station = null, bool json = false)
    {
        if (!File.Exists(path))
            throw new InputException(path, "There is no such file.", "Name an OpenStreetMap XML file.");
        using FileStream file = File.OpenRead(path);
        ImportedStation imported = OsmImporter.Read(file, path, station);
        imported.Scenario.Save(target);
        foreach (string warning in imported.Scenario.Warnings)
            terminal.Error.WriteLine($"warning: {warning}");
        terminal.Error.WriteLine($"Wrote {target}");
        terminal.Out.WriteLine(json ? ResultJson.ToText(Json(imported)) : Summary(imported));
        return ExitCode.Done;
    }

    private static string Summary(ImportedStation station)
    {
        StationLayout layout = station.Layout;
        List<Edge> platforms =
        [
            .. layout
                .Edges.Where(edge => edge.IsPlatform)
                .OrderBy(edge => edge.Name?.Length)
                .ThenBy(edge => edge.Name, StringComparer.Ordinal),
        ];
        var known = (platforms.Count > 0 ? platforms : layout.Edges)
            .Select(edge => layout.Positions[edge.From])
            .Concat(platforms.Select(edge => layout.Positions[edge.To]))
            .ToList();
        var middle = new Position(known.Average(p => p.Latitude), known.Average(p => p.Longitude));
        var sides = station
            .NodesByKind[Junction.Boundary]
            .GroupBy(node => (int)Math.Round(Plane.Offset(middle, layout.Positions[node]).Bearing / 45) % 8)
            .OrderBy(side => side.Key);
        string Count(string kind, string noun, string? plural = null) =>
            Words.Count(station.NodesByKind[kind].Count(), noun, plural);

        return $"Imported {station.Name ?? "the tracks"}: {Words.Count(layout.Edges.Count, "edge")} with {Words.Number(Math.Round(layout.Edges.Sum(edge => edge.Length ?? 0) / 1000, 1))} km of track, "
            + $"{Words.Count(platforms.Count, "platform track")}, {Count(Junction.Switch, "switch", "switches")}, {Count(Junction.Slip, "slip")}, "
            + $"{Count(Junction.Diamond, "diamond crossing")} and {Count(Junction.BufferStop, "buffer stop")}.\n"
            + (
                platforms.Count == 0
                    ? ""
                    : TextTable.Format(
                        ["platform", "edge", "length"],
                        platforms.Select(edge =>
                            (string[])[edge.Name ?? "", edge.Id, $"{Words.Number(edge.Length ?? 0)} m"]
                        ),
                        int.MaxValue - 1
                    )
            )
            + $"{Count(Junction.Boundary, "boundary node")}, for the entry, exit and depot of extra trains:\n"
            + string.Concat(sides.Select(side => $"  {Compass[side.Key]}: {string.Join(", ", side)}\n"))
            + "Map data © OpenStreetMap contributors, under the ODbL.";
    }

    private static JsonObject Json(ImportedStation station) =>
        new()
        {
            ["station"] = station.Name,
            ["edges"] = station.Layout.Edges.Count,
            ["platforms"] = ResultJson.Texts(
                station.Layout.Edges.Where(edge => edge.IsPlatform).Select(edge => edge.Id)
            ),
            ["boundaries"] = ResultJson.Texts(station.NodesByKind[Junction.Boundary]),
            ["warnings"] = ResultJson.Texts(station.Scenario.Warnings),
        };
}
