using Railgap.Formats.Workbooks;
using Railgap.Model;

namespace Railgap.Formats.Tables;

/// <summary>Finds the tables in a folder, a workbook, a zip or a set of uploads.</summary>
internal static class ScenarioFiles
{
    private const string Forms = "Name a folder of CSV files or an .xlsx workbook.";

    public static bool IsWorkbook(string path) => EndsIn(path, ".xlsx");

    public static bool IsZip(string path) => EndsIn(path, ".zip");

    public static bool IsCsv(string path) => (EndsIn(path, ".csv") || EndsIn(path, ".tsv")) && !IsLitter(path);

    public static IEnumerable<TextFile> CsvFilesIn(string folder) =>
        Directory.EnumerateFiles(folder).Where(IsCsv).Order(StringComparer.Ordinal).Select(TextFile.OnDisk);

    public static List<TableSource> Open(string path)
    {
        if (File.Exists(path))
            return Gather(path, [TextFile.OnDisk(path)]);
        if (!Directory.Exists(path))
            throw new InputException(path, "There is no such folder or file.", Forms);
        List<TextFile> files = [.. CsvFilesIn(path)];
        if (files.Count > 0 || WorkbookIn(path) is not { } workbook)
            return Gather(path, files);
        throw new InputException(
            path,
            "The folder holds no CSV files.",
            $"To read its workbook, name that: {workbook}."
        );
    }

    public static List<TableSource> Open(string source, IEnumerable<(string Name, byte[] Content)> uploads)
    {
        List<TextFile> files = [];
        foreach (var (name, content) in uploads)
        {
            Limits.CheckFileLength(name, content.Length);
            files.Add(new TextFile(name, () => content));
        }
        // A whole folder may have been dropped, with its reports and notes.
        List<TextFile> csvFiles = files.FindAll(file => IsCsv(file.Path));
        return Gather(source, csvFiles.Count > 0 ? csvFiles : files);
    }

    private static string? WorkbookIn(string folder) =>
        Directory.EnumerateFiles(folder).Where(file => IsWorkbook(file) && !IsLitter(file)).Min(StringComparer.Ordinal);

    private static List<TableSource> Gather(string source, List<TextFile> files)
    {
        List<TextFile> texts = files.FindAll(file => IsCsv(file.Path));
        List<TableSource> tables = [];
        foreach (TextFile file in files.Where(file => !IsCsv(file.Path)))
        {
            byte[] content = file.Content();
            if (!Archive.IsZip(content))
                throw NotAScenario(file.Path, content);
            var archive = new Archive(file.Path, content);
            List<string> csvNames = [.. archive.Names.Where(IsCsv).Order(StringComparer.Ordinal)];
            if (WorkbookParts.IsWorkbook(archive))
                tables.AddRange(new WorkbookReader(archive).Sheets());
            else if (csvNames.Count > 0)
                texts.AddRange(csvNames.Select(name => TextFile.In(archive, name) with { IsOnDisk = file.IsOnDisk }));
            else
                throw NotAScenario(file.Path, content);
        }

        var decoder = new TextDecoder(texts);
        tables.AddRange(texts.Select(file => CsvTable(file, decoder)));
        var byName = tables.GroupBy(table => Header.Key(table.Name));
        return [.. byName.Select(same => same.Count() == 1 ? same.First() : Ambiguous(source, [.. same]))];
    }

    private static TableSource CsvTable(TextFile file, TextDecoder decoder)
    {
        return new TableSource(file.Stem, file.Path, Read) { File = file };

        Table Read(Schema? schema, Action<string> warn) => CsvFile.Read(file, decoder.EncodingOf(file, warn), schema);
    }

    private static TableSource Ambiguous(string source, List<TableSource> same) =>
        new(same[0].Name, same[0].Source, (_, _) =>
            throw new InputException(
                source,
                $"The table '{same[0].Name}' is there more than once: "
                    + $"{Words.List(same.Select(table => table.Source))}.",
                "Remove or rename all but one."
            )
        );

    private static InputException NotAScenario(string path, byte[] content) =>
        content switch
        {
            [] => new(path, "The file is empty.", "Save or copy it again."),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => new(
                path,
                "This is a workbook in the old .xls format, or one with a password.",
                "Save it as .xlsx with no password."
            ),
            _ when EndsIn(path, ".ods") || EndsIn(path, ".xlsb") || EndsIn(path, ".numbers") => new(
                path,
                "Railgap does not read this kind of spreadsheet.",
                "Save it as .xlsx."
            ),
            _ => new(path, "This is neither a workbook, a CSV file nor a zip of CSV files.", Forms),
        };

    /// <summary>The companions that macOS and office programs put beside a file.</summary>
    private static bool IsLitter(string path) => Path.GetFileName(path) is ['.', ..] or ['~', '$', ..];

    private static bool EndsIn(string path, string ending) => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
}
