using Railgap.Formats.Saving;

namespace Railgap.Formats;

/// <summary>
/// Changes several files of a folder together or not at all. Its other files stay as they are, and one that must be
/// replaced or removed is backed up unless it is Railgap's own.
/// </summary>
internal static class WholeFolder
{
    /// <summary>The hidden folder in which a change is prepared.</summary>
    public const string DraftName = ".railgap-draft";

    /// <param name="path">The folder, which need not exist.</param>
    /// <param name="files">The files to add or replace.</param>
    /// <param name="outdated">Names of files that must go.</param>
    /// <param name="warn">Is told where backups went.</param>
    public static void Write(
        string path,
        IReadOnlyList<(string Name, Action<Stream> Write)> files,
        IEnumerable<string> outdated,
        Action<string>? warn = null
    )
    {
        string folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (!Directory.Exists(folder))
        {
            Create(folder, files);
            return;
        }
        using var draft = new FolderDraft(Path.Combine(folder, DraftName));
        List<Backup> backups = draft.IsReady ? draft.Finish(folder) : [];
        draft.Prepare(folder, files, outdated);
        backups.AddRange(draft.Commit(folder));
        foreach (Backup backup in backups)
            warn?.Invoke(backup.Describe(path));
    }

    /// <summary>Finishes a change that was interrupted. Call it before reading the folder.</summary>
    /// <exception cref="InputException">There is such a change, and it cannot be finished.</exception>
    public static void Recover(string path, Action<string> warn)
    {
        string location = Path.Combine(path, DraftName);
        if (!FolderDraft.IsReadyAt(location))
            return;
        try
        {
            using var draft = new FolderDraft(location);
            // The writer may only have been slow, and have finished while this process waited for it.
            if (!draft.IsReady)
                return;
            List<Backup> backups = draft.Finish(path);
            warn(
                $"An earlier write to {path} was interrupted. It is now finished, so the tables are all the new ones."
            );
            foreach (Backup backup in backups)
                warn(backup.Describe(path));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                path,
                $"An earlier write to this folder was interrupted, and cannot be finished. {fault.Message}",
                "Make the folder writable, close its files in other programs, and try again."
            );
        }
    }

    /// <summary>A new folder appears in one step.</summary>
    private static void Create(string folder, IReadOnlyList<(string Name, Action<Stream> Write)> files)
    {
        string parent = Path.GetDirectoryName(folder)!;
        using (var draft = new FolderDraft(Path.Combine(parent, $"{DraftName}-{Path.GetFileName(folder)}")))
        {
            draft.Prepare(folder, files, []);
            Disk.Move(draft.Incoming, folder);
        }
        Disk.TryFlushFolder(parent);
    }
}
