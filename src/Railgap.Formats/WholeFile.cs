namespace Railgap.Formats;

/// <summary>Writes a file whole or not at all.</summary>
internal static class WholeFile
{
    public static void Write(string path, Action<Stream> write)
    {
        string target = Path.GetFullPath(path);
        if (new FileInfo(target).LinkTarget is not null)
            target = File.ResolveLinkTarget(target, returnFinalTarget: true)!.FullName;
        string folder = Path.GetDirectoryName(target) ?? throw new IOException($"'{path}' is a folder."),
            draft = DraftIn(folder);
        Directory.CreateDirectory(folder);
        try
        {
            using (FileStream stream = File.Create(draft))
            {
                write(stream);
                if (stream.CanWrite)
                    stream.Flush(flushToDisk: true);
            }
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>An unused name in a folder. A draft must lie on its target's disk, for the move to be one step.</summary>
    public static string DraftIn(string folder) => Path.Combine(folder, $".railgap-{Path.GetRandomFileName()}.tmp");
}
