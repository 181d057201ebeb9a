using Railgap.Formats.Saving;
using Railgap.Formats.Workbooks;

namespace Railgap.Formats.Tables;

/// <summary>Writes a scenario's tables into a folder, zip or workbook, beside whatever else is there.</summary>
internal sealed class ScenarioWriter(IEnumerable<TableSource> tables, Action<string> warn)
{
    public void ToFolder(string path)
    {
        WholeFolder.Recover(path, warn);
        List<TextFile> present = Directory.Exists(path) ? [.. ScenarioFiles.CsvFilesIn(path)] : [];
        var change = new CsvChange(tables, present, file => Authorship.Of(file.Path) != Author.User, warn);
        WholeFolder.Write(
            path,
            [.. change.Files.Select(file => (file.Replaces?.Name ?? file.Name, file.Write))],
            change.Outdated.Select(file => file.Name),
            warn
        );
    }

    public void ToZip(string path) => ToArchive(path, EditZip);

    public void ToZip(Stream stream) => EditZip(null).WriteTo(stream);

    public void ToWorkbook(string path) => ToArchive(path, EditWorkbook);

    public void ToWorkbook(Stream stream) => EditWorkbook(null).WriteTo(stream);

    private void ToArchive(string path, Func<Archive?, ArchiveEdit> edit)
    {
        bool isOwn = Authorship.Of(WholeFile.Resolve(path)) == Author.Railgap;
        ArchiveEdit? intoUsers = isOwn ? null : TryEdit(path, edit);
        if (intoUsers is null)
            UserFile.Write(path, edit(null).WriteTo, warn);
        else if (!intoUsers.ChangesNothing)
            UserFile.Write(path, intoUsers.WriteTo, warn, Author.Both);
    }

    /// <summary>Null for a file that cannot be opened, which is then backed up and replaced as a whole.</summary>
    private static ArchiveEdit? TryEdit(string path, Func<Archive?, ArchiveEdit> edit)
    {
        try
        {
            return edit(new Archive(path, Limits.ReadFile(path)));
        }
        catch (InputException)
        {
            return null;
        }
    }

    private ArchiveEdit EditZip(Archive? zip)
    {
        Dictionary<TextFile, string> entries = zip?.Names.Where(ScenarioFiles.IsCsv)
            .ToDictionary(name => TextFile.In(zip, name))
            ?? [];
        var change = new CsvChange(tables, entries.Keys, isOwn: _ => false, warn);
        var edit = new ArchiveEdit(zip);
        foreach (var (name, write, replaces) in change.Files)
            edit.Put(replaces is null ? name : entries[replaces], write);
        foreach (TextFile file in change.Outdated)
            edit.Remove(entries[file]);
        return edit;
    }

    private ArchiveEdit EditWorkbook(Archive? original)
    {
        var workbook = new WorkbookWriter(original);
        foreach (TableSource source in tables)
        {
            // A sheet of the user's own is better than a copy of its values.
            bool mayReplace = source.IsKnown || source.IsMadeHere;
            if ((mayReplace || !workbook.Has(source.Name)) && source.ReadUnlessForeign(warn) is { } table)
                workbook.Put(table);
        }
        workbook.SetOutdatedTablesAside(warn);
        return workbook.Finish();
    }
}
