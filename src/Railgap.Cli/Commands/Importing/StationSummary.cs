using System.Text.Json.Nodes;
using Railgap.Formats.Json;
using Railgap.Formats.Osm;
using Railgap.Formats.Osm.Stations;
using Railgap.Insertion.Timetabled;
using Railgap.Model;

namespace Railgap.Cli.Commands.Importing;

/// <summary>What the import of a station from a map took and assumed.</summary>
internal sealed class StationSummary(ImportedStation station, TimetabledOccupancy? traffic)
{
    private const int MostEntriesListed = 30;

    private readonly List<Edge> _edges = [.. station.Edges.Select(edge => edge.Edge)];

    private IEnumerable<Edge> Platforms => _edges.Where(edge => edge.IsPlatform);

    public string Text() => Headline() + PlatformTable() + Entries() + Traffic();

    public JsonObject Json()
    {
        var json = new JsonObject
        {
            ["station"] = station.Name,
            ["edges"] = _edges.Count,
            ["platforms"] = ResultJson.Texts(Platforms.Select(edge => edge.Id)),
            ["boundaries"] = ResultJson.Texts(station.Boundaries.Select(node => node.Id)),
            ["entries"] = ResultJson.Array(station.Boundaries.GroupBy(node => node.Name, node => node.Id), Entry),
        };
        if (traffic is not null)
            json["occupations"] = traffic.Estimate.Occupations.Count;
        return json;

        static JsonObject Entry(IGrouping<string?, string> nodes) =>
            new() { ["name"] = nodes.Key, ["nodes"] = ResultJson.Texts(nodes) };
    }

    private string Headline()
    {
        decimal kilometres = Math.Round(_edges.Sum(edge => edge.Length ?? 0) / 1000, 1);
        string[] counts =
        [
            $"{Words.Count(_edges.Count, "edge")} with {Words.Number(kilometres)} km of track",
            Words.Count(Platforms.Count(), "platform track"),
            Words.Count(station.Count(Junction.Switch), "switch", "switches"),
            Words.Count(station.Count(Junction.Slip), "slip"),
            Words.Count(station.Count(Junction.Diamond), "diamond crossing"),
            Words.Count(station.Count(Junction.BufferStop) + station.Count(Junction.DeadEnd), "dead end"),
        ];
        return $"Imported {station.Name ?? "the tracks"}: {Words.List(counts)}.\n";
    }

    private string PlatformTable()
    {
        var rows = Platforms
            .OrderBy(edge => edge.Name?.Length)
            .ThenBy(edge => edge.Name, StringComparer.Ordinal)
            .Select(edge => new[] { edge.Name ?? "", edge.Id, $"{Words.Number(edge.Length ?? 0)} m" });
        return Platforms.Any() ? TextTable.Format(["platform", "edge", "length"], rows, int.MaxValue - 1) : "";
    }

    private string Entries()
    {
        var rows = station
            .Boundaries.GroupBy(node => node.Name ?? node.Id, node => node.Id)
            .OrderBy(nodes => (nodes.Key.StartsWith(TrackEnds.Sidings, StringComparison.Ordinal), nodes.Key))
            .Select(nodes => new[] { nodes.Key, Words.List(nodes, most: 6) });
        return station.Boundaries.Any()
            ? "Use these names, or single nodes, as the entry, exit and depot of extra trains:\n"
                + TextTable.Format(["leads to", "nodes"], rows, MostEntriesListed)
            : "No track leads out of the station.\n";
    }

    private string Traffic()
    {
        if (traffic is null)
            return "";
        int known = traffic.Calls.Count(call => call.Platform is not null);
        string platforms =
            known == 0 ? "gives no platforms, so they" : $"gives the platform of {Words.Number(known)}; the others";
        string rows = Words.Count(traffic.Estimate.Occupations.Count, "row");
        string running =
            $"{OccupancyEstimator.TrainMetres} m long and to run at {OccupancyEstimator.KilometresPerHour} km/h";
        return $"{Words.Count(traffic.Calls.Count, "call")} became {rows} of 'occupancy', marked as inferred.\n"
            + $"  The timetable {platforms} are guesses, and so are all routes.\n"
            + $"  Trains are taken to be {running}.\n"
            + $"  One that starts or ends here stands for {OccupancyEstimator.Layover}.\n";
    }
}
