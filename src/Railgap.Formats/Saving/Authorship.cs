using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Railgap.Formats.Saving;

/// <summary>
/// Recognises the files that Railgap wrote and nobody has changed. The mark is the fraction of a second in a file's
/// modification time, which is set to a checksum of its content. That fits every format, needs no file beside the
/// result, and moves into place with the file. Where it gets lost, the only cost is a backup.
/// </summary>
internal static class Authorship
{
    public static void Stamp(FileStream file, Author author)
    {
        long mark = Mark(Checksum(file), author);
        long now = DateTime.UtcNow.Ticks;
        long sinceMark = (now - mark) % TimeSpan.TicksPerSecond;
        try
        {
            File.SetLastWriteTimeUtc(file.SafeFileHandle, new DateTime(now - sinceMark, DateTimeKind.Utc));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Some network drives do not let a time be set. The file then counts as the user's.
        }
    }

    /// <summary>A file that is missing or empty holds nobody's work, and counts as Railgap's.</summary>
    public static Author Of(string path)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is not null)
            return Author.User;
        if (!file.Exists || file.Length == 0)
            return Author.Railgap;
        long fraction = file.LastWriteTimeUtc.Ticks % TimeSpan.TicksPerSecond;
        long? checksum = TryChecksum(path);
        foreach (Author author in (Author[])[Author.Railgap, Author.Both])
        {
            if (checksum is not null && fraction == Mark(checksum.Value, author))
                return author;
        }
        return Author.User;
    }

    /// <summary>Whether the target already holds what the draft would put there.</summary>
    public static bool HasSameContent(string draft, string target) =>
        TryChecksum(target) is { } checksum && checksum == TryChecksum(draft);

    private static long Mark(long checksum, Author author) =>
        (checksum % TimeSpan.TicksPerSecond + (int)author) % TimeSpan.TicksPerSecond;

    private static long? TryChecksum(string path)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Checksum(file);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static long Checksum(Stream content) =>
        BinaryPrimitives.ReadInt64LittleEndian(SHA256.HashData(content)) & long.MaxValue;
}
