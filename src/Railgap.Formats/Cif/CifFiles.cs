using System.IO.Compression;
using System.Text;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Cif;

/// <summary>The files of a CIF timetable: one full extract, any updates to it, and lists of places.</summary>
internal sealed class CifFiles
{
    /// <summary>A national extract is larger than <see cref="Limits.FileBytes"/>, and is never held as text.</summary>
    public const long MostBytes = Limits.UnpackedBytes;

    private const int MostLines = (int)(MostBytes / CifRecord.Length);
    private const string Packed = ".gz";

    private readonly string _source;
    private readonly List<TextFile> _extracts;

    private CifFiles(string source, List<TextFile> extracts, List<TextFile> all)
    {
        (_source, _extracts) = (source, extracts);
        StationNames = all.Find(file => Ending(file.Name) == ".msn");
        Tiplocs = all.Find(file => file.Name.Equals("tiplocs.csv", StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The Rail Delivery Group's list of stations, if it came along.</summary>
    public TextFile? StationNames { get; }

    /// <summary>A <c>tiplocs.csv</c> among the files.</summary>
    public TextFile? Tiplocs { get; }

    /// <summary>Whether a file of this name belongs to a CIF timetable.</summary>
    public static bool IsPart(string name) => IsExtract(name) || Ending(name) is ".msn" or ".csv";

    /// <summary>The files of a folder, zip or upload; null if there is no extract among them.</summary>
    public static CifFiles? Among(string source, IEnumerable<TextFile> files)
    {
        List<TextFile> all = [.. files.Where(file => !file.Name.StartsWith('.'))];
        List<TextFile> extracts = all.FindAll(file => IsExtract(file.Name));
        return extracts.Count == 0 ? null : new CifFiles(source, extracts, all);
    }

    /// <summary>One file, whatever its name; null if it is no extract.</summary>
    public static CifFiles? Of(TextFile file) =>
        IsExtract(file.Name) || StartsLikeOne(file) ? new CifFiles(file.Path, [file], []) : null;

    public static TextFile OnDisk(string path) => new(path, () => Limits.OpenFile(path, MostBytes));

    /// <summary>Reads a file record by record, unpacking it if need be.</summary>
    public static T Read<T>(TextFile file, Func<CifRecord, T> read)
    {
        try
        {
            using TextReader text = OpenText(file);
            return read(new CifRecord(text, file.Path));
        }
        catch (InvalidDataException)
        {
            throw Archive.Damaged(file.Path);
        }
    }

    /// <summary>The length of a packed file's text is known only once it has been read.</summary>
    public static void CheckLength(CifRecord record)
    {
        if (record.Line > MostLines)
            throw Limits.Exceeded(record.Source, MostLines, "lines in a CIF file");
    }

    /// <summary>The full extract, and then each update after the file that it changes.</summary>
    public List<(TextFile File, CifHeader Header)> InOrder()
    {
        var headed = _extracts.Select(file => (File: file, Header: Read(file, CifHeader.Read))).ToList();
        var chain = headed.FindAll(extract => !extract.Header.IsUpdate);
        var updates = headed.Except(chain).OrderBy(update => update.Header.MadeOn).ToList();
        if (chain.Count > 1)
        {
            string names = Words.List(chain.Select(extract => extract.File.Name));
            throw new InputException(_source, $"It holds more than one full extract: {names}.", "Name one of them.");
        }
        if (chain.Count == 0)
            throw HasNoBase(updates[0].File, updates[0].Header);
        while (updates.Count > 0)
        {
            // References come round again after 26 files, so the earliest update that fits is the next.
            int next = updates.FindIndex(update => Follows(update.Header, chain[^1].Header));
            if (next < 0)
                throw DoesNotFollow(updates[0].File, updates[0].Header, chain[^1].Header);
            chain.Add(updates[next]);
            updates.RemoveAt(next);
        }
        return chain;
    }

    private static bool Follows(CifHeader update, CifHeader last) =>
        update.Previous == last.Reference && !(update.MadeOn < last.MadeOn);

    private static InputException HasNoBase(TextFile file, CifHeader update) =>
        new(
            file.Path,
            $"This is an update extract with no base: it holds only the changes since the file {update.Previous}, "
                + "so most trains are missing.",
            "Name a full extract, or a folder or zip with the full extract and every update since."
        );

    private static InputException DoesNotFollow(TextFile file, CifHeader update, CifHeader last) =>
        new(
            file.Path,
            $"This update extract changes the file {update.Previous}, "
                + $"but the files before it end with {last.Reference}.",
            "Add the updates between the two, or take this one away."
        );

    private static string Ending(string name)
    {
        string lower = name.ToLowerInvariant();
        return Path.GetExtension(lower.EndsWith(Packed, StringComparison.Ordinal) ? lower[..^Packed.Length] : lower);
    }

    /// <summary>The Rail Delivery Group names a full extract <c>.mca</c> and an update <c>.cfa</c>.</summary>
    private static bool IsExtract(string name) => Ending(name) is ".cif" or ".mca" or ".cfa";

    private static bool StartsLikeOne(TextFile file)
    {
        try
        {
            Read(file, CifHeader.Read);
            return !ScenarioFiles.IsCsv(file.Name);
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static StreamReader OpenText(TextFile file)
    {
        Span<byte> start = stackalloc byte[2];
        using (Stream first = file.Open())
            first.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        bool isPacked = start is [0x1f, 0x8b];
        Stream content = isPacked ? new GZipStream(file.Open(), CompressionMode.Decompress) : file.Open();
        // CIF is ASCII. With one character for each byte, a stray one cannot shift the fields after it.
        return new StreamReader(content, Encoding.Latin1, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);
    }
}
