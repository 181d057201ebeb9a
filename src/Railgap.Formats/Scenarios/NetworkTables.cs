using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>stations</c> and <c>sections</c> tables.</summary>
internal static class NetworkTables
{
    public static readonly Schema Stations = new(
        "stations",
        ["station"],
        ["name", "capacity", "lat", "lon", "turn", "inferred"]
    )
    {
        Key = ["station"],
    };
    public static readonly Schema Sections = new(
        "sections",
        ["section", "from", "to"],
        ["tracks", "headway", "length", "inferred"]
    )
    {
        Key = ["section"],
    };

    public static Network Read(Scenario scenario)
    {
        List<Station> stations = scenario.Read(Stations, ReadStation);
        var known = new NameIndex<Station>("station", stations, s => s.Id, s => s.Name);
        var joined = new Dictionary<(string, string), int>();
        return new Network(stations, scenario.Read(Sections, row =>
            {
                Section section = ReadSection(row, known);
                if (section.From == section.To)
                    row.Fault("to", "The section starts and ends at the same station.", "Name two different stations.");
                else if (
                    !joined.TryAdd((section.From, section.To), row.Number)
                    || !joined.TryAdd((section.To, section.From), row.Number)
                )
                    row.Fault(
                        "to",
                        $"Row {joined[(section.From, section.To)]} already joins these stations.",
                        "Keep one row for the pair, and give the number of tracks in 'tracks'."
                    );
                return section;
            }));
    }

    public static Table Write(IEnumerable<Station> stations) =>
        Table.Of(
            Stations,
            stations,
            ("station", s => s.Id),
            ("name", s => s.Name),
            ("capacity", s => s.Capacity),
            ("lat", s => s.Position?.Latitude),
            ("lon", s => s.Position?.Longitude),
            ("turn", s => s.AllowsTurning ? true : null)
        );

    public static Table Write(IEnumerable<Section> sections) =>
        Table.Of(
            Sections,
            sections,
            ("section", s => s.Id),
            ("from", s => s.From),
            ("to", s => s.To),
            ("tracks", s => s.Tracks),
            ("headway", s => s.Headway),
            ("length (m)", s => s.Length)
        );

    public static Station ReadStation(Row row)
    {
        decimal? latitude = row.OptionalNumber("lat", -90, 90),
            longitude = row.OptionalNumber("lon", -180, 180);
        if (row.IsValid && latitude.HasValue != longitude.HasValue)
            row.Fault(
                latitude is null ? "lat" : "lon",
                "Only half of the position is given.",
                "Fill in both lat and lon, or neither."
            );
        return new Station(row.Text("station"))
        {
            Name = row.OptionalText("name"),
            Capacity = row.OptionalInteger("capacity", 1),
            Position = latitude is null || longitude is null ? null : new Position((double)latitude, (double)longitude),
            AllowsTurning = row.OptionalFlag("turn") ?? false,
        };
    }

    public static Section ReadSection(Row row, NameIndex<Station> stations)
    {
        var (tracks, headway, length) = (
            row.OptionalInteger("tracks", 1, Section.MostTracks),
            row.OptionalDuration("headway"),
            row.OptionalMetres("length")
        );
        return new Section(row.Text("section"), row.Lookup("from", stations).Id, row.Lookup("to", stations).Id)
        {
            Tracks = tracks ?? 1,
            Headway = headway,
            Length = length,
        };
    }
}
