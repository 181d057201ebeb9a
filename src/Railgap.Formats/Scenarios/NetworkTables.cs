using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>stations</c> and <c>sections</c> tables.</summary>
internal static class NetworkTables
{
    public static readonly Schema Stations = new(
        "stations",
        ["station"],
        ["name", "capacity", "lat", "lon", "turn", "crossover", "spare_units", "bus_change", "inferred", "mapped"]
    )
    {
        Key = ["station"],
    };
    public static readonly Schema Sections = new(
        "sections",
        ["section", "from", "to"],
        ["tracks", "headway", "margin", "road_time", "length", "inferred", "mapped", "guess", "lines"]
    )
    {
        Key = ["section"],
    };

    public static Network Read(Scenario scenario)
    {
        List<Station> stations = scenario.Read(Stations, ReadStation);
        var known = new NameIndex<Station>("station", stations, s => s.Id, s => s.Name);
        List<Section> sections = ReadSections(scenario, known);
        if (stations.Exists(station => !station.HasCrossover))
            RequirePlainLine(scenario, new Network(stations.Select(s => s with { HasCrossover = true }), sections));
        return new Network(PlatformTable.AddTo(stations, scenario, known), sections);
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
            ("turn", s => s.AllowsTurning ? true : null),
            ("crossover", s => s.HasCrossover ? null : false),
            ("spare_units", s => s.SpareUnits),
            ("bus_change", s => s.BusChange.UnlessZero)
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
            ("margin", s => s.Margin.UnlessZero),
            ("road_time", s => s.RoadTime),
            ("length (m)", s => s.Length),
            ("lines", s => s.Lines)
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
            HasCrossover = row.OptionalFlag("crossover") ?? true,
            SpareUnits = row.OptionalInteger("spare_units", 0),
            BusChange = row.OptionalDuration("bus_change") ?? Duration.Zero,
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
            Margin = row.OptionalDuration("margin") ?? Duration.Zero,
            RoadTime = row.OptionalDuration("road_time"),
            Length = length,
        };
    }

    private static List<Section> ReadSections(Scenario scenario, NameIndex<Station> stations)
    {
        var joined = new Dictionary<(string, string), int>();
        return scenario.Read(Sections, row =>
        {
            Section section = ReadSection(row, stations);
            var (from, to) = (section.From, section.To);
            if (from == to)
                row.Fault("to", "The section starts and ends at the same station.", "Name two different stations.");
            else if (!joined.TryAdd((from, to), row.Number) || !joined.TryAdd((to, from), row.Number))
                row.Fault(
                    "to",
                    $"Row {joined[(from, to)]} already joins these stations.",
                    "Keep one row for the pair, and give the number of tracks in 'tracks'."
                );
            return section;
        });
    }

    /// <summary>Refuses a terminus, a junction or a change in the number of tracks that has no crossover.</summary>
    private static void RequirePlainLine(Scenario scenario, Network network) => scenario.Read(Stations, row =>
        {
            string station = row.Text("station");
            if (row.OptionalFlag("crossover") == false && !network.IsOnPlainLine(station))
                row.Fault(
                    "crossover",
                    "Only a station with exactly two sections, of equally many tracks, can be without a crossover.",
                    "Clear the cell, or correct its sections."
                );
            return station;
        });
}
