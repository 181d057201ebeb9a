using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>platforms</c> table, and how other tables name a platform.</summary>
internal static class PlatformTable
{
    public static readonly Schema Schema = new("platforms", ["station", "platform"], ["inferred"]);

    /// <summary>The stations with their platforms. Without the table, they have none.</summary>
    public static List<Station> AddTo(List<Station> stations, Scenario scenario, NameIndex<Station> known)
    {
        var rowOf = new Dictionary<(string, string), int>();
        var listed = scenario.ReadIfPresent(Schema, row =>
        {
            var (station, platform) = (row.Lookup("station", known).Id, row.Text("platform"));
            if (row.IsValid && !rowOf.TryAdd((station, platform), row.Number))
                row.Fault(
                    "platform",
                    $"Row {rowOf[(station, platform)]} has the same platform.",
                    "Remove one of the two."
                );
            return (Station: station, Platform: platform);
        });
        var platforms = listed.ToLookup(row => row.Station, row => row.Platform);
        return stations.ConvertAll(s => platforms.Contains(s.Id) ? s with { Platforms = [.. platforms[s.Id]] } : s);
    }

    public static Table Write(IEnumerable<Station> stations) =>
        Table.Of(
            Schema,
            stations.SelectMany(station => station.Platforms, (station, name) => (station.Id, Name: name)),
            ("station", platform => platform.Id),
            ("platform", platform => platform.Name)
        );

    /// <summary>
    /// A platform of this station from a cell. At a station that lists none, any name is only a note.
    /// </summary>
    public static string? Read(Row row, string column, Station station) =>
        row.OptionalText(column) is { } name && station.Platforms.Count > 0
            ? row.Resolve(column, () => Listed(station, name))
            : row.OptionalText(column);

    /// <summary>Reads <c>station:platform</c>. Either name may hold a colon itself.</summary>
    public static ClosedPlatform Parse(string text, Func<string, Station> findStation)
    {
        var fault = new ValueException(
            $"'{text}' names no platform.",
            "Write the station and the platform, as in B:2."
        );
        for (int colon = text.IndexOf(':'); colon >= 0; colon = text.IndexOf(':', colon + 1))
        {
            try
            {
                Station station = findStation(text[..colon].Trim());
                return new ClosedPlatform(station.Id, Listed(station, text[(colon + 1)..].Trim()));
            }
            catch (ValueException unknown)
            {
                fault = unknown;
            }
        }
        throw fault;
    }

    public static string Format(ClosedPlatform closed) => $"{closed.Station}:{closed.Platform}";

    private static string Listed(Station station, string name)
    {
        if (station.Platforms.Contains(name))
            return name;
        string remedy =
            station.Platforms.Count > 0
                ? $"Name {Words.List(station.Platforms, last: "or")}, or add it to 'platforms'."
                : "List the station's platforms in a 'platforms' table.";
        throw new ValueException($"{station.Label} has no platform '{name}'.", remedy);
    }
}
