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
        Directory.EnumerateFiles(folder).Where(IsCsv).Order(StringComparer.Ordinal).Select(OnDisk);

    public static List<TableSource> Open(string path)
    {
        if (File.Exists(path))
            return Gather(path, [OnDisk(path)]);
        if (!Directory.Exists(path))
            throw new InputException(path, "There is no such folder or file.", Forms);
        List<TextFile> files = [.. CsvFilesIn(path)];
        if (
            files.Count == 0
            && Directory
                .EnumerateFiles(path)
                .Order(StringComparer.Ordinal)
                .FirstOrDefault(file => IsWorkbook(file) && !IsLitter(file))
                is { } workbook
        )
            throw new InputException(
                path,
                "The folder holds no CSV files.",
                $"To read its workbook, name that: {workbook}."
            );
        return Gather(path, files);
    }

    public static List<TableSource> Open(string source, IEnumerable<(string Name, byte[] Content)> uploads)
    {
        List<TextFile> files =
        [
            .. uploads.Select(upload =>
                upload.Content.Length > Limits.FileBytes
                    ? throw Limits.Exceeded(upload.Name, Limits.FileBytes / 1_000_000, "MB in a file")
                    : new TextFile(upload.Name, () => upload.Content)
            ),
        ];
        // A whole folder may have been dropped, with its reports and notes.
        return Gather(source, files.Exists(file => IsCsv(file.Path)) ? files.FindAll(file => IsCsv(file.Path)) : files);
    }

    private static List<TableSource> Gather(string source, List<TextFile> files)
    {
        List<TextFile> texts = files.FindAll(file => IsCsv(file.Path));
        List<TableSource> tables = [];
        foreach (TextFile file in files.Where(file => !IsCsv(file.Path)))
        {
            byte[] content = file.Content();
            if (!content.AsSpan().StartsWith("PK"u8))
                throw NotAScenario(file.Path, content);
            var archive = new Archive(file.Path, content);
            if (WorkbookReader.Holds(archive))
                tables.AddRange(new WorkbookReader(archive).Sheets());
            else if (archive.Names.Where(IsCsv).Order(StringComparer.Ordinal).ToList() is { Count: > 0 } names)
                texts.AddRange(names.Select(name => new TextFile($"{file.Path}/{name}", () => archive.Read(name))));
            else
                throw NotAScenario(file.Path, content);
        }

        var decoder = new TextDecoder(texts);
        tables.AddRange(
            texts.Select(file => new TableSource(file.Stem, file.Path, (schema, warn) =>
                CsvFile.Read(file, decoder.Decode(file, warn), schema)
            )
            {
                File = file,
            })
        );
        return
        [
            .. tables
                .GroupBy(table => Header.Key(table.Name))
                .Select(same => same.Count() == 1 ? same.First() : Ambiguous(source, [.. same])),
        ];
    }

    private static TableSource Ambiguous(string source, List<TableSource> same) =>
        new(same[0].Name, same[0].Source, (_, _) =>
            throw new InputException(
                source,
                $"The table '{same[0].Name}' is there more than once: {Words.List(same.Select(table => table.Source))}.",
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

    private static TextFile OnDisk(string path) => new(path, () => Limits.ReadFile(path)) { IsOnDisk = true };

    /// <summary>The companions that macOS and office programs put beside a file.</summary>
    private static bool IsLitter(string path) => Path.GetFileName(path) is ['.', ..] or ['~', '$', ..];

    private static bool EndsIn(string path, string ending) => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
}
