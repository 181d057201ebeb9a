using System.CommandLine;
using System.Net;
using Railgap.Cli.Commands.Importing;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Displib;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Osm;
using Railgap.Formats.Osm.Reading;
using Railgap.Formats.Tables;

namespace Railgap.Cli.Workbench;

/// <summary>
/// Finds what is among uploaded files (a feed, a map, tables, a DISPLIB problem) and imports it from memory.
/// </summary>
internal sealed class UploadReader
{
    /// <summary>An Overpass answer lists its elements after a few lines of heading.</summary>
    private const int OverpassHeadingBytes = 2000;

    private readonly FeedFlags _feedFlags = new();
    private readonly MapImport _maps = new();
    private readonly ParseResult _arguments;
    private readonly UploadedFile? _map;
    private readonly List<UploadedFile> _others;
    private readonly int _fileCount;

    public UploadReader(Upload upload)
    {
        _fileCount = upload.Files.Count;
        if (_fileCount == 0)
            throw new RequestRefusal(HttpStatusCode.BadRequest, "No file came. Send the files as multipart form data.");
        var fields = upload.Fields.Select(field => (field.Key, field.Value));
        _arguments = QuestionForm.Parse("import", _feedFlags.Options.Concat(_maps.Options), fields);
        List<UploadedFile> maps = [.. upload.Files.Where(IsMap)];
        if (maps.Count > 1)
            throw new RequestRefusal(
                HttpStatusCode.BadRequest,
                $"{maps[0].Name} and {maps[1].Name} are both maps. Open only one."
            );
        _map = maps.FirstOrDefault();
        _others = [.. upload.Files.Except(maps)];
    }

    /// <summary>The fields that an upload may have.</summary>
    public static IEnumerable<OptionInfo> Describe() =>
        new FeedFlags().Options.Concat(new MapImport().Options).Select(QuestionForm.Describe);

    public UploadContent Read(CancellationToken stop)
    {
        if (_map is null)
            _maps.RefuseOptions(_arguments);
        OsmFile? map = _map is null ? null : OsmReader.Read(new MemoryStream(_map.Content), _map.Name, stop);
        List<UploadedFile> feed = _others.FindAll(file => !IsOwnTable(file));
        if (feed.Count > 0 && OpenFeed(feed).IsFeed)
            return ReadFeed(feed, map, stop);

        string name = _others.Count > 0 ? NameOf(_others) : _map!.Name;
        _feedFlags.Refuse(_arguments, name);
        ScenarioContent content = map is null ? ReadWithoutMap(name) : ReadWithMap(name, map);
        return new UploadContent(name, content, _fileCount == 1 && map is null ? [name] : null);
    }

    private static bool IsMap(UploadedFile file)
    {
        if (!IsJson(file))
            return MapImport.HasMapEnding(file.Name);
        var heading = file.Content.AsSpan(0, Math.Min(file.Content.Length, OverpassHeadingBytes));
        return heading.IndexOf("\"elements\""u8) >= 0;
    }

    private static bool IsJson(UploadedFile file) => file.Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    private static string NameOf(List<UploadedFile> files) => files is [var only] ? only.Name : $"{files.Count} files";

    private static List<(string Name, byte[] Content)> Contents(IEnumerable<UploadedFile> files) =>
        [.. files.Select(file => (file.Name, file.Content))];

    private static FeedFiles OpenFeed(List<UploadedFile> files) => FeedFiles.Open(NameOf(files), Contents(files));

    private static bool IsOwnTable(UploadedFile file) =>
        ScenarioFiles.IsWorkbook(file.Name)
        || (ScenarioFiles.IsCsv(file.Name) && Schema.Named(Path.GetFileNameWithoutExtension(file.Name)) is not null);

    /// <summary>
    /// The planner's own tables are kept, and their stations and sections rank above the inferred ones.
    /// </summary>
    private UploadContent ReadFeed(List<UploadedFile> feed, OsmFile? map, CancellationToken stop)
    {
        List<UploadedFile> tables = [.. _others.Except(feed)];
        Scenario? own = tables.Count > 0 ? Scenario.FromFiles(NameOf(tables), Contents(tables)) : null;
        GtfsOptions options = _feedFlags.Read(_arguments) with { Layout = own, MapContent = map };
        ScenarioContent content = Import(options.Days, stop) with
        {
            ImportDays = days => Import(Math.Min(days, DayTrains.MostDays), CancellationToken.None).Tables,
        };
        string name = NameOf(feed);
        string[]? commandWords = _fileCount == 1 ? [name, .. Provenance.WordsOf(_arguments, _feedFlags.Options)] : null;
        return new UploadContent(
            $"{Path.GetFileNameWithoutExtension(name)} {options.Date:yyyy-MM-dd}",
            content,
            commandWords
        );

        ScenarioContent Import(int days, CancellationToken cancellation)
        {
            ImportedFeed imported = GtfsImporter.Read(OpenFeed(feed), options with { Days = days }, cancellation);
            var ownTables = own?.Tables.Where(table => !imported.Scenario.Has(new Schema(table.Name, [], [])));
            var timetable = new ImportPart([], [], new ImportSummary(imported, options).Text(), () => []);
            List<ImportPart> parts = [timetable, .. _maps.WithFeed(imported, own, _arguments)];
            return WithParts(imported.Scenario.With(ownTables ?? []), parts);
        }
    }

    private ScenarioContent ReadWithoutMap(string name)
    {
        if (_others is [var only] && IsJson(only))
            return new ScenarioContent(new Scenario(name, []))
            {
                Problem = DisplibFile.ReadProblem(name, only.Content),
            };
        return new ScenarioContent(Scenario.FromFiles(name, Contents(_others)));
    }

    /// <summary>A map alone, or a station from it that gets the trains of a saved timetable.</summary>
    private ScenarioContent ReadWithMap(string name, OsmFile map)
    {
        Scenario? own = _others.Count > 0 ? Scenario.FromFiles(name, Contents(_others)) : null;
        if (own is not null && MapImport.HasTrains(own))
            return WithParts(own, [_maps.StationOfScenario(map, own.ReadTimetable(), own, _arguments)]);
        return WithParts(own ?? new Scenario(name, []), _maps.Alone(map, linesOnly: false, own, _arguments));
    }

    private static ScenarioContent WithParts(Scenario scenario, List<ImportPart> parts)
    {
        foreach (ImportPart part in parts)
        {
            scenario = scenario.With(part.Tables);
            foreach (string warning in part.Warnings.ToList())
                scenario.Warn(warning);
        }
        return new ScenarioContent(scenario) { ImportSummary = ImportPart.Text(parts) };
    }
}
