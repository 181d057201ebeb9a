using System.Collections.Concurrent;
using Railgap.Formats.Cif;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>The files of one GTFS feed or CIF timetable, in a folder or a zip, at its top or further down.</summary>
internal sealed class FeedFiles
{
    private const string Hallmark = "stop_times.txt";
    private static readonly string[] Telltales = [Hallmark, "trips.txt", "stops.txt", "agency.txt"];

    private readonly Dictionary<string, TextFile> _files = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentBag<string> _warnings = [];
    private readonly TextDecoder _decoder = new([]);

    private FeedFiles(string source, List<TextFile> files)
    {
        Source = source;
        var folders = files
            .GroupBy(file => file.Path[..^file.Name.Length])
            .Where(folder => !folder.Key.Contains("__MACOSX", StringComparison.Ordinal))
            .Where(folder => folder.Any(file => Telltales.Contains(file.Name, StringComparer.OrdinalIgnoreCase)))
            .OrderBy(folder => folder.Key.Length)
            .ToList();
        // A feed at the top wins over old copies in folders beside it.
        bool holdsSeveralFeeds =
            folders.Count > 1
            && !folders.TrueForAll(folder => folder.Key.StartsWith(folders[0].Key, StringComparison.Ordinal));
        if (holdsSeveralFeeds)
            throw new InputException(
                source,
                $"It holds more than one feed: {Words.List(folders.Select(folder => folder.Key))}.",
                "Name the folder of one of them."
            );
        foreach (TextFile file in folders.FirstOrDefault() ?? Enumerable.Empty<TextFile>())
            _files.TryAdd(file.Name, file);
        Cif = _files.Count > 0 ? null : CifFiles.Among(source, files);
    }

    public string Source { get; }

    /// <summary>False for anything else, such as a scenario.</summary>
    public bool IsFeed => _files.Count > 0 || Cif is not null;

    /// <summary>Null unless it is a CIF timetable.</summary>
    public CifFiles? Cif { get; private init; }

    /// <summary>In a fixed order, whichever file was read first.</summary>
    public IEnumerable<string> Warnings => _warnings.Order(StringComparer.Ordinal);

    public static FeedFiles Open(string path)
    {
        if (File.Exists(path) && ScenarioFiles.IsCsv(path))
            return new FeedFiles(path, []);
        if (File.Exists(path))
            return OfCif(CifFiles.OnDisk(path)) ?? Open(path, Limits.ReadFile(path));
        if (!Directory.Exists(path))
        {
            const string Remedy = "Name a GTFS feed, as a zip or a folder of .txt files, or a CIF file.";
            throw new InputException(path, "There is no such folder or file.", Remedy);
        }
        var search = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = 1,
            MatchCasing = MatchCasing.CaseInsensitive,
        };
        var texts = Directory.EnumerateFiles(path, "*.txt", search).Order(StringComparer.Ordinal);
        var cifParts = Directory.EnumerateFiles(path, "*", search).Where(CifFiles.IsPart).Order(StringComparer.Ordinal);
        return new FeedFiles(path, [.. texts.Select(TextFile.OnDisk), .. cifParts.Select(CifFiles.OnDisk)]);
    }

    /// <summary>From a zip, or a CIF file.</summary>
    public static FeedFiles Open(string source, byte[] content)
    {
        if (!Archive.IsZip(content))
            return OfCif(new TextFile(source, () => content)) ?? new FeedFiles(source, []);
        var archive = new Archive(source, content);
        return new FeedFiles(source, [.. archive.Names.Select(name => TextFile.In(archive, name))]);
    }

    /// <summary>From uploads: one zip, or the feed's own files.</summary>
    public static FeedFiles Open(string source, IReadOnlyList<(string Name, byte[] Content)> uploads) =>
        uploads is [var only]
            ? Open(only.Name, only.Content)
            : new FeedFiles(source, [.. uploads.Select(upload => new TextFile(upload.Name, () => upload.Content))]);

    public void Warn(string message) => _warnings.Add(message);

    /// <summary>The rows of a file that every feed has.</summary>
    public FeedTable Read(string name) =>
        ReadIfPresent(name)
        ?? throw new InputException(
            Source,
            IsFeed ? $"The feed's {name} is missing or empty." : "This is not a GTFS feed, nor a CIF timetable.",
            "A feed is a zip or folder with stops.txt, routes.txt, trips.txt, stop_times.txt and a calendar."
        );

    public FeedTable? ReadIfPresent(string name) =>
        _files.TryGetValue(name, out TextFile? file)
        && _decoder.Decode(file, Warn) is var text
        && !string.IsNullOrWhiteSpace(text)
            ? new FeedTable(file.Path, text)
            : null;

    private static FeedFiles? OfCif(TextFile file) =>
        CifFiles.Of(file) is { } cif ? new FeedFiles(file.Path, []) { Cif = cif } : null;
}
