namespace Railgap.Formats.Tables;

/// <summary>A file on disk, in a zip or in memory.</summary>
/// <param name="Path">For a file on disk, its path; for any other, what to call it in messages.</param>
/// <param name="Content">Fetches its bytes.</param>
internal sealed record TextFile(string Path, Func<byte[]> Content)
{
    public bool IsOnDisk { get; init; }

    public string Name => Path[(Path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    /// <summary>The name without its ending. Windows hides endings, so that people type a second one.</summary>
    public string Stem =>
        System.IO.Path.GetFileNameWithoutExtension(Name) is var stem
        && stem.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
            ? stem[..^4]
            : stem;
}
