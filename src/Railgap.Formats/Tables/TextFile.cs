namespace Railgap.Formats.Tables;

/// <summary>A file on disk, in a zip or in memory.</summary>
/// <param name="Path">For a file on disk, its path; for any other, what to call it in messages.</param>
/// <param name="Open">Opens it for reading from its start.</param>
internal sealed record TextFile(string Path, Func<Stream> Open)
{
    public TextFile(string path, Func<byte[]> content)
        : this(path, () => new MemoryStream(content(), writable: false)) { }

    /// <summary>True for a file on disk, and for one in a zip on disk.</summary>
    public bool IsOnDisk { get; init; }

    public string Name => Path[(Path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    /// <summary>The name without its ending. Windows hides endings, so that people type a second one.</summary>
    public string Stem
    {
        get
        {
            const string Ending = ".csv";
            string stem = System.IO.Path.GetFileNameWithoutExtension(Name);
            return stem.EndsWith(Ending, StringComparison.OrdinalIgnoreCase) ? stem[..^Ending.Length] : stem;
        }
    }

    public static TextFile OnDisk(string path) => new(path, () => Limits.OpenFile(path)) { IsOnDisk = true };

    public static TextFile In(Archive archive, string name) =>
        new($"{archive.Source}/{name}", () => archive.Open(name));

    public byte[] Content()
    {
        using Stream stream = Open();
        byte[] content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }

    /// <summary>Whether both are the same file on disk.</summary>
    public bool IsSameAs(TextFile other) =>
        IsOnDisk && System.IO.Path.GetFullPath(Path) == System.IO.Path.GetFullPath(other.Path);
}
