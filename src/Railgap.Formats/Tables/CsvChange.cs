namespace Railgap.Formats.Tables;

/// <summary>What must change among the CSV files of a folder or zip for it to hold a scenario.</summary>
internal sealed class CsvChange
{
    private readonly Action<string> _warn;

    /// <param name="tables">The scenario.</param>
    /// <param name="present">The CSV files that are there now.</param>
    /// <param name="isOwn">Whether Railgap wrote one of those.</param>
    /// <param name="warn">Is told of tables that are left out.</param>
    public CsvChange(
        IEnumerable<TableSource> tables,
        IEnumerable<TextFile> present,
        Func<TextFile, bool> isOwn,
        Action<string> warn
    )
    {
        _warn = warn;
        List<TextFile> unclaimed = [.. present];
        foreach (TableSource table in tables)
        {
            // Saving over the input leaves the tables that did not change as their owner laid them out.
            if (table.File is { } input && unclaimed.RemoveAll(input.IsSameAs) > 0)
                continue;
            if (Prepare(table) is not { } output)
                continue;
            TextFile? namesake = unclaimed.Find(file => IsFileFor(output, table, file));
            if (namesake is null)
            {
                Files.Add(output);
            }
            else if (table.IsKnown || table.IsMadeHere || isOwn(namesake))
            {
                Files.Add(output with { Replaces = namesake });
                unclaimed.Remove(namesake);
            }
        }
        Outdated = unclaimed.FindAll(file => Schema.Named(file.Stem) is not null);
    }

    public List<NewFile> Files { get; } = [];

    /// <summary>Railgap's tables that the scenario lacks. Left there, they would change its meaning.</summary>
    public List<TextFile> Outdated { get; }

    private static bool IsFileFor(NewFile output, TableSource table, TextFile file) =>
        Header.Key(file.Stem) == Header.Key(table.Name)
        && Path.GetExtension(file.Name).Equals(Path.GetExtension(output.Name), StringComparison.OrdinalIgnoreCase);

    private static NewFile Copy(TextFile file)
    {
        byte[] content = file.Content();
        return new NewFile(FileName(file.Name), stream => stream.Write(content));
    }

    /// <summary>A sheet may be named what no file can be.</summary>
    private static string FileName(string name) =>
        string.Concat(name.Select(letter => char.IsControl(letter) || "/\\:*?\"<>|".Contains(letter) ? '_' : letter));

    /// <summary>A file that is not Railgap's to understand, or that it cannot, goes along byte for byte.</summary>
    private NewFile? Prepare(TableSource source)
    {
        try
        {
            if (source.File is { } foreign && !source.IsKnown)
                return Copy(foreign);
            return source.ReadUnlessForeign(_warn) is { } table
                ? new NewFile(FileName(table.Name + ".csv"), stream => CsvFile.Write(table, stream))
                : null;
        }
        catch (InputException) when (source is { File: not null, IsKnown: true })
        {
            return Copy(source.File);
        }
        catch (Exception fault) when (TableSource.IsUnreadable(fault) && !source.IsKnown)
        {
            _warn($"{source.Source} is left out, because it cannot be read. {fault.Message}");
            return null;
        }
    }

    /// <summary>A file to write, under its own name or in the place of one that is there.</summary>
    internal sealed record NewFile(string Name, Action<Stream> Write, TextFile? Replaces = null);
}
