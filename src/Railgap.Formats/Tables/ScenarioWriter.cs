using System.IO.Compression;

namespace Railgap.Formats.Tables;

/// <summary>Writes a scenario's tables as CSV files.</summary>
internal static class ScenarioWriter
{
    public static void ToFolder(IEnumerable<TableSource> tables, string path, Action<string> warn)
    {
        List<TextFile> present = Directory.Exists(path) ? [.. ScenarioFiles.CsvFilesIn(path)] : [];
        List<(string Name, Action<Stream> Write)> files = [];
        foreach (TableSource table in tables)
        {
            // Saving over the input leaves the tables that did not change as their owner laid them out.
            if (
                table.File is { IsOnDisk: true } own
                && present.RemoveAll(file => Path.GetFullPath(file.Path) == Path.GetFullPath(own.Path)) > 0
            )
                continue;
            if (Prepare(table, warn) is not { } output)
                continue;
            int same = present.FindIndex(file =>
                Header.Key(file.Stem) == Header.Key(table.Name)
                && file.Name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
            );
            if (same < 0)
            {
                files.Add(output);
            }
            else if (table.IsKnown || table.IsMadeHere)
            {
                files.Add(output with { Name = present[same].Name });
                present.RemoveAt(same);
            }
        }
        List<string> outdated =
        [
            .. present.Where(file => Schema.Named(file.Stem) is not null).Select(file => file.Name),
        ];
        WholeFolder.Write(path, files, outdated);
        foreach (string name in outdated)
            warn($"{Path.Combine(path, name)} is not part of this result, and was renamed to end in .bak.");
    }

    public static void ToZip(IEnumerable<TableSource> tables, Stream stream, Action<string> warn)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (TableSource table in tables)
        {
            if (Prepare(table, warn) is not var (name, write))
                continue;
            using Stream entry = zip.CreateEntry(name).Open();
            write(entry);
        }
    }

    /// <summary>A file that is not Railgap's to understand, or that it cannot, goes along byte for byte.</summary>
    private static (string Name, Action<Stream> Write)? Prepare(TableSource source, Action<string> warn)
    {
        try
        {
            if (source.File is { } foreign && !source.IsKnown)
                return Copy(foreign);
            return source.ReadUnlessForeign(warn) is { } table
                ? (FileName(table.Name + ".csv"), stream => CsvFile.Write(table, stream))
                : null;
        }
        catch (InputException) when (source is { File: not null, IsKnown: true })
        {
            return Copy(source.File);
        }
        catch (Exception fault)
            when (fault is InputException or IOException or UnauthorizedAccessException && !source.IsKnown)
        {
            warn($"{source.Source} is left out, because it cannot be read. {fault.Message}");
            return null;
        }

        static (string, Action<Stream>) Copy(TextFile file)
        {
            byte[] content = file.Content();
            return (FileName(file.Name), stream => stream.Write(content));
        }
    }

    /// <summary>A sheet may be named what no file can be.</summary>
    private static string FileName(string name) =>
        string.Concat(name.Select(letter => char.IsControl(letter) || "/\\:*?\"<>|".Contains(letter) ? '_' : letter));
}
