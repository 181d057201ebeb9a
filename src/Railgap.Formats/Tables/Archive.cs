using System.Buffers.Binary;
using System.IO.Compression;

namespace Railgap.Formats.Tables;

/// <summary>A zip held in memory, whose size is within the limits and whose damage is reported as bad input.</summary>
internal sealed class Archive
{
    private readonly OrderedDictionary<string, ZipArchiveEntry> _entries = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The entries all read from one stream, so they take turns.</summary>
    private readonly Lock _turn = new();

    public Archive(string source, byte[] content)
    {
        Source = source;
        foreach (ZipArchiveEntry entry in EntriesWithinLimits(source, new MemoryStream(content)))
        {
            string name = entry.FullName.Replace('\\', '/').TrimStart('/');
            if (!_entries.TryAdd(name, entry) && entry.Length > 0)
                throw new InputException(source, $"It holds two files named '{name}'.", "Remove one of them.");
        }
    }

    public string Source { get; }

    public IEnumerable<string> Names => _entries.Keys;

    public static bool IsZip(ReadOnlySpan<byte> start) => start.StartsWith("PK"u8);

    /// <summary>Reads only the zip's list of files, so a large one can be refused before it is loaded.</summary>
    public static IReadOnlyList<ZipArchiveEntry> EntriesWithinLimits(string source, Stream zip)
    {
        try
        {
            // Listing millions of entries would itself fill the memory.
            if (StatedEntryCount(zip) > Limits.ZipEntries)
                throw TooManyEntries();
            var entries = new ZipArchive(zip, ZipArchiveMode.Read, leaveOpen: true).Entries;
            if (entries.Count > Limits.ZipEntries)
                throw TooManyEntries();
            // An entry's stream ends at its stated length, so a false one cannot get round this.
            if (entries.Sum(entry => (decimal)(ulong)entry.Length) > Limits.UnpackedBytes)
                throw Limits.Exceeded(source, Limits.UnpackedBytes / 1_000_000, "MB when unpacked");
            return entries;
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw Damaged(source);
        }

        InputException TooManyEntries() => Limits.Exceeded(source, Limits.ZipEntries, "files in a zip");
    }

    public static bool IsDamage(Exception fault) =>
        fault is InvalidDataException or IOException or NotSupportedException or ArgumentException;

    public static InputException Damaged(string source) =>
        new(source, "The file is damaged.", "Save or copy it again.");

    public InputException Damaged() => Damaged(Source);

    public bool Has(string name) => _entries.ContainsKey(name);

    public Stream Open(string name)
    {
        if (!_entries.TryGetValue(name, out ZipArchiveEntry? entry))
            throw Damaged();
        if (entry.IsEncrypted)
            throw new InputException(Source, "The zip has a password.", "Unpack it, and name the folder.");
        return new ArchiveEntryStream(Source, entry, _turn);
    }

    public byte[] Read(string name) => TextFile.In(this, name).Content();

    /// <summary>Adds the entries to another zip, with their dates and modes.</summary>
    /// <param name="zip">The new zip.</param>
    /// <param name="isWanted">Chooses the entries, by name.</param>
    public void CopyTo(ZipArchive zip, Func<string, bool> isWanted)
    {
        foreach (var (name, entry) in _entries.Where(entry => isWanted(entry.Key)))
        {
            ZipArchiveEntry copy = zip.CreateEntry(entry.FullName);
            copy.LastWriteTime = entry.LastWriteTime;
            copy.ExternalAttributes = entry.ExternalAttributes;
            copy.Comment = entry.Comment;
            using Stream from = Open(name);
            using Stream to = copy.Open();
            from.CopyTo(to);
        }
    }

    /// <summary>The count in the record that ends a zip, or in the longer one before it that large zips have.</summary>
    private static ulong StatedEntryCount(Stream zip)
    {
        const int TailLength = 1024;
        const int CountAt = 10;
        const int LongCountAt = 32;
        byte[] tail = new byte[Math.Min(zip.Length, TailLength)];
        zip.Seek(-tail.Length, SeekOrigin.End);
        zip.ReadExactly(tail);

        int end = tail.AsSpan().LastIndexOf("PK\u0005\u0006"u8);
        if (end < 0)
            return 0;
        ushort count = BinaryPrimitives.ReadUInt16LittleEndian(tail.AsSpan(end + CountAt));
        int longEnd = tail.AsSpan(0, end).LastIndexOf("PK\u0006\u0006"u8);
        return count == ushort.MaxValue && longEnd >= 0
            ? BinaryPrimitives.ReadUInt64LittleEndian(tail.AsSpan(longEnd + LongCountAt))
            : count;
    }
}
