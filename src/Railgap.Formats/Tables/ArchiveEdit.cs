using System.IO.Compression;

namespace Railgap.Formats.Tables;

/// <summary>Changes to a zip or workbook. Every file in it that they do not name is carried over as it is.</summary>
/// <param name="original">Null to start from an empty zip.</param>
internal sealed class ArchiveEdit(Archive? original)
{
    /// <summary>How to write each new file; null for one that is removed.</summary>
    private readonly OrderedDictionary<string, Action<Stream>?> _changes = new(StringComparer.OrdinalIgnoreCase);

    public bool ChangesNothing => original is not null && _changes.Count == 0;

    public bool Changes(string name) => _changes.ContainsKey(name);

    public bool IsTaken(string name) => Changes(name) || original?.Has(name) == true;

    public void Put(string name, Action<Stream> write) => _changes[name] = write;

    public void Remove(string name) => _changes[name] = null;

    /// <summary>Writes the changed zip, and leaves the stream open.</summary>
    public void WriteTo(Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (name, write) in _changes)
        {
            if (write is null)
                continue;
            using Stream entry = zip.CreateEntry(name).Open();
            write(entry);
        }
        original?.CopyTo(zip, name => !_changes.ContainsKey(name));
    }
}
