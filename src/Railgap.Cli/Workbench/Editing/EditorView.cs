using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Cli.Workbench.Editing;

/// <summary>The values that the page can edit, by identifier. Trains with nothing to tell are left out.</summary>
internal sealed record EditorView(
    Dictionary<string, SectionView> Sections,
    Dictionary<string, StationView> Stations,
    Dictionary<string, TrainView> Trains
)
{
    public static EditorView Of(Scenario scenario)
    {
        Network network = NetworkTables.Read(scenario);
        var sections = scenario.Read(NetworkTables.Sections, row => ViewOf(network.Section(row.Text("section")), row));
        var stations = scenario.Read(NetworkTables.Stations, row => ViewOf(network.Station(row.Text("station")), row));
        var trains = scenario.ReadIfPresent(TimetableTables.Trains, ViewOfTrain);
        return new EditorView(
            sections.ToDictionary(),
            stations.ToDictionary(),
            trains.Where(train => train.View != TrainView.Usual).ToDictionary()
        );
    }

    private static (string Id, SectionView View) ViewOf(Section section, Row row)
    {
        var tracks = new SourcedValue<int>(section.Tracks, SourceOf(row, "tracks", section.Tracks));
        var headway = new SourcedValue<string>(
            Values.Format(section.Headway),
            SourceOf(row, "headway", section.Headway)
        );
        return (section.Id, new SectionView(tracks, headway));
    }

    private static (string Id, StationView View) ViewOf(Station station, Row row)
    {
        // A crossover is taken for granted wherever nobody has said otherwise.
        ValueSource crossoverSource = row.OptionalText("crossover") is null
            ? ValueSource.Guess
            : SourceOf(row, "crossover", station.HasCrossover);
        var crossover = new SourcedValue<bool>(station.HasCrossover, crossoverSource);
        var capacity = new SourcedValue<int?>(station.Capacity, SourceOf(row, "capacity", station.Capacity));
        return (station.Id, new StationView(crossover, capacity, station.Platforms, station.AllowsTurning));
    }

    private static (string Id, TrainView View) ViewOfTrain(Row row) =>
        (row.Text("train"), new TrainView(row.OptionalFlag("locked") ?? false, row.Weight("weight")));

    private static ValueSource SourceOf(Row row, string column, object? value)
    {
        if (MappedMark.Covers(row, column, value))
            return ValueSource.Map;
        return InferredMark.Covers(row, column, value) ? ValueSource.Guess : ValueSource.Own;
    }
}

internal enum ValueSource
{
    Own,
    Map,
    Guess,
}

internal sealed record SourcedValue<T>(T Value, ValueSource Source);

internal sealed record SectionView(SourcedValue<int> Tracks, SourcedValue<string> Headway);

internal sealed record StationView(
    SourcedValue<bool> Crossover,
    SourcedValue<int?> Capacity,
    IReadOnlyList<string> Platforms,
    bool AllowsTurning
);

internal sealed record TrainView(bool IsLocked, decimal Weight)
{
    public static readonly TrainView Usual = new(false, 1);
}
