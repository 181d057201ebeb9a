using System.IO.Compression;

namespace Railgap.Formats.Tables;

/// <summary>A zip held in memory, whose size is within the limits and whose damage is reported as bad input.</summary>
internal sealed class Archive
{
    private readonly Dictionary<string, ZipArchiveEntry> _entries = new(StringComparer.OrdinalIgnoreCase);

    public Archive(string source, byte[] content)
    {
        Source = source;
        var entries = Guard(() => new ZipArchive(new MemoryStream(content)).Entries);
        if (entries.Count > Limits.ZipEntries)
            throw Limits.Exceeded(source, Limits.ZipEntries, "files in a zip");
        // An entry's stream ends at its stated length, so a false one cannot get round this.
        if (entries.Sum(entry => (decimal)(ulong)entry.Length) > Limits.UnpackedBytes)
            throw Limits.Exceeded(source, Limits.UnpackedBytes / 1_000_000, "MB when unpacked");
        foreach (ZipArchiveEntry entry in entries)
        {
            if (!_entries.TryAdd(entry.FullName.Replace('\\', '/').TrimStart('/'), entry) && entry.Length > 0)
                throw new InputException(
                    source,
                    $"It holds two files named '{entry.FullName}'.",
                    "Remove one of them."
                );
        }
    }

    public string Source { get; }

    public IEnumerable<string> Names => _entries.Keys;

    public bool Has(string name) => _entries.ContainsKey(name);

    public byte[] Read(string name)
    {
        if (!_entries.TryGetValue(name, out ZipArchiveEntry? entry))
            throw Damaged();
        if (entry.IsEncrypted)
            throw new InputException(Source, "The zip has a password.", "Unpack it, and name the folder.");
        lock (_entries)
        {
            return Guard(() =>
            {
                byte[] content = new byte[entry.Length];
                using Stream stream = entry.Open();
                stream.ReadExactly(content);
                // Unpacking alone does not notice a changed byte.
                return Checksum(content) == entry.Crc32 ? content : throw Damaged();
            });
        }
    }

    public InputException Damaged() => new(Source, "The file is damaged.", "Save or copy it again.");

    private static uint Checksum(byte[] content)
    {
        Span<uint> table = stackalloc uint[256];
        for (uint i = 0; i < table.Length; i++)
        {
            uint value = i;
            for (int bit = 0; bit < 8; bit++)
                value = (value >> 1) ^ ((value & 1) * 0xEDB88320);
            table[(int)i] = value;
        }
        uint sum = uint.MaxValue;
        foreach (byte next in content)
            sum = table[(byte)(sum ^ next)] ^ (sum >> 8);
        return ~sum;
    }

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault)
            when (fault is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw Damaged();
        }
    }
}
