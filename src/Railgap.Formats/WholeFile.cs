using System.Diagnostics;
using System.Globalization;
using Railgap.Formats.Saving;

namespace Railgap.Formats;

/// <summary>Writes a file whole or not at all: as a draft beside it, which then takes its place in one step.</summary>
internal static class WholeFile
{
    private const int LongestNameInDraft = 40;

    /// <summary>For Railgap's own files. One that a user named goes through <see cref="UserFile"/>.</summary>
    public static void Write(string path, Action<Stream> write) =>
        Write(path, Author.Railgap, write, (draft, target) => Disk.Replace(draft, target, keepAs: null));

    /// <param name="path">The file, or a link to it.</param>
    /// <param name="author">Whose work the new content is.</param>
    /// <param name="write">Writes the content.</param>
    /// <param name="putInPlace">Gets the paths of the finished draft and of its target.</param>
    public static void Write(string path, Author author, Action<Stream> write, Action<string, string> putInPlace)
    {
        string target = Resolve(path);
        string folder = Path.GetDirectoryName(target) ?? throw new IOException($"'{path}' is a folder.");
        Directory.CreateDirectory(folder);
        string prefix =
            $".{string.Concat(Path.GetFileName(target).EnumerateRunes().Take(LongestNameInDraft))}.railgap-";
        RemoveAbandonedDrafts(folder, prefix);

        string draft = Path.Combine(folder, $"{prefix}{Environment.ProcessId}-{Path.GetRandomFileName()}.tmp");
        try
        {
            Disk.WriteDraft(draft, target, author, write);
            putInPlace(draft, target);
        }
        finally
        {
            File.Delete(draft);
        }
        Disk.TryFlushFolder(folder);
    }

    /// <summary>The full path of a file, or of the file that a link leads to.</summary>
    public static string Resolve(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    /// <summary>Removes what killed writers of the same file left behind.</summary>
    private static void RemoveAbandonedDrafts(string folder, string prefix)
    {
        foreach (string draft in Directory.GetFiles(folder, ".*.railgap-*.tmp"))
        {
            string name = Path.GetFileName(draft);
            if (!name.StartsWith(prefix, StringComparison.Ordinal))
                continue;
            string writer = name[prefix.Length..].Split('-')[0];
            if (int.TryParse(writer, CultureInfo.InvariantCulture, out int processId) && !IsRunning(processId))
                File.Delete(draft);
        }
    }

    private static bool IsRunning(int processId)
    {
        try
        {
            Process.GetProcessById(processId).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
