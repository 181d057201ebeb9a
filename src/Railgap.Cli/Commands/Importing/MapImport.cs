using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.MapMatching;
using Railgap.Formats.Osm;
using Railgap.Formats.Osm.Stations;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Cli.Commands.Importing;

/// <summary>The parts of <c>import</c> that come from a map, and their options.</summary>
internal sealed class MapImport
{
    private readonly Option<string> _station = new("--station")
    {
        Description = "For a map: the station whose tracks to import one by one. With a timetable, it gets its trains.",
        HelpName = "name",
    };
    private readonly Option<string> _radius = new("--radius")
    {
        Description = "For a map: how far around the station to take the track, as in 2km.",
        HelpName = "length",
    };

    public IEnumerable<Option> Options => [_station, _radius];

    public static bool IsMap(string path) => !Directory.Exists(path) && HasMapEnding(path);

    public static bool HasMapEnding(string name) =>
        Path.GetExtension(name).ToLowerInvariant() is ".osm" or ".xml" or ".pbf" or ".json";

    /// <summary>Whether it has any timetable but the empty one that comes with a map's lines.</summary>
    public static bool HasTrains(Scenario scenario) =>
        scenario.Has(TimetableTables.Calls)
        && (!MappedMark.IsOnSections(scenario) || scenario.Get(TimetableTables.Calls).Rows.Count > 0);

    public void RefuseOptions(ParseResult arguments)
    {
        if (arguments.FirstGiven(Options) is { } given)
            throw new InputException(
                given.Name,
                "This option is for an OpenStreetMap file.",
                "Add --map, or leave it out."
            );
    }

    /// <summary>
    /// A map with no timetable gives the tracks of one station, the lines between its stations, or both.
    /// </summary>
    /// <param name="file">The map.</param>
    /// <param name="linesOnly">Whether it was named by <c>--map</c>, and so is wanted for its lines.</param>
    /// <param name="earlier">What is at the target already.</param>
    /// <param name="arguments">The command line.</param>
    public List<ImportPart> Alone(OsmFile file, bool linesOnly, Scenario? earlier, ParseResult arguments)
    {
        StationChoice choice = ReadChoice(arguments);
        bool asksForStation = choice != new StationChoice();
        bool needsLines = linesOnly || (!asksForStation && !StationImporter.CanTakeWhole(file));
        List<ImportPart> parts = [];
        bool mayAddLines = !needsLines && !asksForStation && MayReplaceLines(earlier);
        if (needsLines)
            parts.Add(Lines(file, earlier));
        if (mayAddLines && NetworkImporter.Import(file, earlier) is { PassengerStations: > 1 } lines)
            parts.Add(NetworkSummary.Part(lines));
        if (asksForStation || !needsLines)
            parts.Add(StationPart(StationImporter.Import(file, choice), earlier, null));
        parts[0] = parts[0] with { Warnings = file.Warnings.Concat(parts[0].Warnings) };
        return parts;
    }

    /// <summary>
    /// What a feed took from its map; and a station, if one is named or the map has just one of the feed's.
    /// </summary>
    public IEnumerable<ImportPart> WithFeed(ImportedFeed feed, Scenario? earlier, ParseResult arguments)
    {
        if (feed.Map is { } map)
        {
            yield return NetworkSummary.Part(map, feed.Timetable.Network);
            bool isAskedFor = arguments.FirstGiven(Options) is not null;
            if ((isAskedFor ? ReadChoice(arguments) : OnlyStation(map, feed.Timetable.Network)) is { } choice)
            {
                yield return StationWithTrains(map.File, feed.Timetable, earlier, choice);
                yield break;
            }
        }
        if (earlier is not null && StationTables.ReadInferredMarks(earlier).Contains(true))
            earlier.Warn(
                "'occupancy' still has the earlier timetable's trains. Add --map and --station to renew them."
            );
    }

    /// <summary>A saved timetable, such as a rescheduled one, with one of its stations taken from a map.</summary>
    public ImportPart StationOfScenario(OsmFile file, Timetable timetable, Scenario? earlier, ParseResult arguments)
    {
        StationChoice choice = ReadChoice(arguments);
        ImportPart part = StationWithTrains(file, timetable, earlier, choice);
        return part with { Warnings = file.Warnings.Concat(part.Warnings) };
    }

    private ImportPart StationWithTrains(OsmFile file, Timetable timetable, Scenario? earlier, StationChoice choice)
    {
        Station called = FindCalled(file, timetable.Network, choice.Name);
        double radius = choice.RadiusMetres ?? StationImporter.UsualRadiusMetres;
        choice = new StationChoice(called.Label, called.Position, radius);
        ImportedStation station = StationImporter.Import(file, choice);
        if (station.Name is null)
            throw new InputException(
                _station.Name,
                $"{file.Source} has no stops or platforms at {called.Label}.",
                "Name a station that is on the map."
            );
        return StationPart(station, earlier, corrected => new TimetabledOccupancy(corrected, timetable, called.Id));
    }

    /// <summary>
    /// Lines that carry a timetable, or that somebody typed, are not touched by the import of a station.
    /// </summary>
    private static bool MayReplaceLines(Scenario? earlier) =>
        earlier?.Has(NetworkTables.Stations) != true || (!HasTrains(earlier) && MappedMark.IsOnSections(earlier));

    private static StationChoice? OnlyStation(MatchedMap map, Network network)
    {
        if (map.StationsOnMap is not [{ Position: { } position } only])
            return null;
        bool isServed = network.Stations.Any(station => station.Id == only.Id);
        return isServed && StationImporter.HasStopsAt(map.File, position) ? new StationChoice(only.Id) : null;
    }

    private static ImportPart Lines(OsmFile file, Scenario? earlier)
    {
        if (earlier is not null && HasTrains(earlier))
            throw new InputException(
                "--out",
                "This holds a timetable, which would lose its stations.",
                "Import its feed together with the map, or name another place.",
                earlier.Source
            );
        ImportedNetwork lines = NetworkImporter.Import(file, earlier)
            ?? throw new InputException(
                file.Source,
                "The file holds no railway line from one station or junction to another.",
                "Download a larger area, with the ways tagged railway=rail and their nodes."
            );
        // An empty timetable makes it a whole scenario, with the columns to fill in.
        Table timetable = TimetableTables.WriteCalls(new Timetable(lines.Network, []));
        return NetworkSummary.Part(lines with { Tables = [.. lines.Tables, timetable] });
    }

    private static ImportPart StationPart(
        ImportedStation mapped,
        Scenario? earlier,
        Func<ImportedStation, TimetabledOccupancy>? fill
    )
    {
        ImportedStation station = StationCorrections.Apply(earlier, mapped);
        TimetabledOccupancy? traffic = fill?.Invoke(station);
        List<Table> tables = [.. station.ToTables(earlier)];
        if (traffic is not null)
            tables.Add(traffic.ToTable(earlier));
        var summary = new StationSummary(station, traffic);
        List<string> warnings = [.. station.AllWarnings(), .. traffic?.Warnings() ?? []];
        return new ImportPart(tables, warnings, summary.Text(), summary.Json) { IsFromMap = true };
    }

    /// <summary>The station may be named as the timetable has it, or as the map does.</summary>
    private Station FindCalled(OsmFile file, Network network, string? name)
    {
        var names = new NameIndex<Station>("station", network.Stations, station => station.Id, station => station.Name);
        InputException? unknown = null;
        try
        {
            if (name is not null)
                return _station.Resolve(name, names.Match);
        }
        catch (InputException refusal)
        {
            unknown = refusal;
        }
        Position position = StationImporter.Locate(file, name);
        var near = network.Stations.Where(station => MetresTo(station) <= StationImporter.SameStationMetres);
        if (near.MinBy(MetresTo) is { } nearest)
            return nearest;
        const string Problem = "No station of the timetable lies at this map's largest station.";
        throw unknown ?? new InputException(file.Source, Problem, "Name the station with --station.");

        double? MetresTo(Station station) => station.Position?.MetresTo(position);
    }

    private StationChoice ReadChoice(ParseResult arguments) =>
        new(arguments.GetValue(_station), RadiusMetres: arguments.Parse(_radius, ParseRadius));

    private static double? ParseRadius(string text) =>
        Values.ParseMetres(text, null) is >= 100 and var metres
            ? (double)metres
            : throw new ValueException("This is too small for a station.", "Give at least 100m; 2km is usual.");
}
