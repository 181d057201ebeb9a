using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Railgap.Formats.Saving;

/// <summary>The steps by which a writer changes the disk. A process can be killed between any two of them.</summary>
internal static class Disk
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    /// <summary>Lets a test look at the disk before each step, or make the step fail.</summary>
    public static AsyncLocal<Action?> BeforeStep { get; } = new();

    /// <summary>Writes a new file through to the disk, with the mode of the file that it is to replace.</summary>
    public static void WriteDraft(string draft, string target, Author author, Action<Stream> write)
    {
        BeforeStep.Value?.Invoke();
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite };
        UnixFileMode? mode = null;
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            mode = File.GetUnixFileMode(target);
            options.UnixCreateMode = OwnerOnly;
        }
        using (var content = new FileStream(draft, options))
            write(content);

        // It is opened again because a writer may close the stream that it is given.
        BeforeStep.Value?.Invoke();
        using var written = new FileStream(draft, FileMode.Open, FileAccess.ReadWrite);
        Authorship.Stamp(written, author);
        if (!OperatingSystem.IsWindows() && mode is not null && mode != File.GetUnixFileMode(draft))
            File.SetUnixFileMode(draft, mode.Value);
        written.Flush(flushToDisk: true);
    }

    /// <summary>Creates an empty file, whose presence is all that it says.</summary>
    public static void Mark(string path)
    {
        BeforeStep.Value?.Invoke();
        File.Create(path).Dispose();
    }

    /// <summary>Renames a file or folder to a name that is free.</summary>
    public static void Move(string from, string to)
    {
        BeforeStep.Value?.Invoke();
        Directory.Move(from, to);
    }

    /// <summary>Puts a file in another's place in one step. The other lives on at <paramref name="keepAs"/>.</summary>
    public static void Replace(string draft, string target, string? keepAs)
    {
        BeforeStep.Value?.Invoke();
        if (!File.Exists(target))
        {
            File.Move(draft, target, overwrite: true);
            return;
        }
        File.Replace(draft, target, keepAs, ignoreMetadataErrors: true);
    }

    public static void Delete(string file)
    {
        BeforeStep.Value?.Invoke();
        File.Delete(file);
    }

    /// <summary>Makes a folder's new names survive a power cut. Windows has no such call, and logs them.</summary>
    public static void FlushFolder(string folder)
    {
        BeforeStep.Value?.Invoke();
        if (OperatingSystem.IsWindows())
            return;
        // .NET does not open folders.
        const int ReadOnly = 0;
        int descriptor = Open(Encoding.UTF8.GetBytes(folder + '\0'), ReadOnly);
        if (descriptor < 0)
            return;
        using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(handle);
    }

    /// <summary>
    /// For after a switch that cannot be undone. Without the flush, a power cut brings the old file back whole.
    /// </summary>
    public static void TryFlushFolder(string folder)
    {
        try
        {
            FlushFolder(folder);
        }
        catch (IOException)
        {
            // To report a failure would be to say that nothing was written.
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
