namespace Railgap.Formats.Saving;

/// <summary>Where a user's file is kept when Railgap replaces or removes it.</summary>
internal sealed record Backup(string Original, string KeptAs)
{
    /// <summary>
    /// Takes the first free name. A workbook or report keeps its ending, so that it still opens. A CSV file must
    /// lose it, or it would be read as a table.
    /// </summary>
    public static Backup For(string file)
    {
        string ending = Path.GetExtension(file);
        string keptEnding = ending.ToLowerInvariant() is ".csv" or ".tsv" ? "" : ending;
        string stem = file[..^keptEnding.Length];
        string name = $"{stem}.bak{keptEnding}";
        for (int number = 2; Path.Exists(name); number++)
            name = $"{stem}.{number}.bak{keptEnding}";
        return new Backup(file, name);
    }

    /// <summary>Tells the user, with paths in the folder as they named it.</summary>
    public string Describe(string folder)
    {
        string original = Path.Combine(folder, Path.GetFileName(Original));
        string keptAs = Path.Combine(folder, Path.GetFileName(KeptAs));
        return File.Exists(Original)
            ? $"{original} may have held your own work, so its earlier version is kept as {keptAs}."
            : $"{original} is not part of this result, and is kept as {keptAs}.";
    }
}
