using System.Diagnostics;

namespace Railgap.Formats.Saving;

/// <summary>
/// A hidden folder in which a change to several files is prepared. Once it is marked ready, it holds all that is
/// needed to finish the change, so the next command can do that if this one is killed. One process has it at a time.
/// </summary>
internal sealed class FolderDraft : IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private readonly string _location;
    private readonly FileStream _lock;

    /// <summary>Waits while another process is using the draft.</summary>
    public FolderDraft(string location)
    {
        _location = location;
        _lock = Lock(location);
    }

    public bool IsReady => IsReadyAt(_location);

    /// <summary>The new files that are not yet in place.</summary>
    public string Incoming => Path.Combine(_location, "new");

    /// <summary>An empty file for each name that must go.</summary>
    private string Outdated => Path.Combine(_location, "outdated");

    /// <summary>Railgap's own replaced files, in case the change has to be undone.</summary>
    private string Replaced => Path.Combine(_location, "old");

    public static bool IsReadyAt(string location) => File.Exists(ReadyMark(location));

    /// <summary>Writes the new files for a folder, in place of whatever an unfinished draft held.</summary>
    public void Prepare(
        string folder,
        IEnumerable<(string Name, Action<Stream> Write)> files,
        IEnumerable<string> outdated
    )
    {
        foreach (string part in (string[])[Incoming, Outdated, Replaced])
        {
            if (Directory.Exists(part))
                Directory.Delete(part, recursive: true);
            Directory.CreateDirectory(part);
        }
        foreach (var (name, write) in files)
            Disk.WriteDraft(Path.Combine(Incoming, name), Path.Combine(folder, name), Author.Railgap, write);
        foreach (string name in outdated)
            Disk.Mark(Path.Combine(Outdated, name));
        Disk.FlushFolder(Incoming);
        Disk.FlushFolder(Outdated);
    }

    /// <summary>Makes the prepared change. If a step fails, those before it are undone.</summary>
    public List<Backup> Commit(string folder)
    {
        Stack<Action> undo = [];
        try
        {
            Disk.Mark(ReadyMark(_location));
            Disk.FlushFolder(_location);
            Disk.FlushFolder(folder);
            return Switch(folder, undo);
        }
        catch
        {
            // Should undoing fail too, the draft stays ready, and the next command finishes the change.
            while (undo.TryPop(out Action? step))
                step();
            Disk.Delete(ReadyMark(_location));
            throw;
        }
    }

    /// <summary>Makes the rest of a change that was interrupted.</summary>
    public List<Backup> Finish(string folder) => Switch(folder, []);

    public void Dispose()
    {
        try
        {
            if (IsReady)
                return;
            foreach (string part in Directory.GetDirectories(_location))
                Directory.Delete(part, recursive: true);
            _lock.Dispose();
            Directory.Delete(_location);
        }
        catch (IOException)
        {
            // The outcome stands, and the next writer clears the draft away.
        }
        finally
        {
            _lock.Dispose();
        }
    }

    private static string ReadyMark(string location) => Path.Combine(location, "ready");

    private static FileStream Lock(string location)
    {
        string path = Path.Combine(location, "lock");
        var waited = Stopwatch.StartNew();
        while (true)
        {
            DirectoryInfo draft = Directory.CreateDirectory(location);
            // A folder that came from someone else must not make Railgap move files that lie outside it.
            if (draft.LinkTarget is not null || draft.GetFileSystemInfos().Any(part => part.LinkTarget is not null))
                throw new IOException($"'{location}' has a link, which Railgap did not make. Remove that folder.");
            try
            {
                const int NoBuffer = 0;
                return new FileStream(
                    path,
                    FileMode.OpenOrCreate,
                    FileAccess.Write,
                    FileShare.None,
                    NoBuffer,
                    FileOptions.DeleteOnClose
                );
            }
            catch (IOException fault) when (waited.Elapsed < LongestWait && IsInUse(fault))
            {
                Thread.Sleep(Pause);
            }
        }

        bool IsInUse(IOException fault) => fault is DirectoryNotFoundException || File.Exists(path);
    }

    private static IEnumerable<string> NamesIn(string folder) =>
        Directory.GetFiles(folder).Select(file => Path.GetFileName(file)).Order(StringComparer.Ordinal);

    /// <summary>Whose file is whose is judged only here, since a user may edit one after an interruption.</summary>
    private List<Backup> Switch(string folder, Stack<Action> undo)
    {
        List<Backup> backups = [];
        foreach (string name in NamesIn(Outdated))
        {
            string target = Path.Combine(folder, name);
            if (!File.Exists(target))
                continue;
            string keptAs = PlaceToKeep(target, Authorship.Of(target));
            Disk.Move(target, keptAs);
            undo.Push(() => Disk.Move(keptAs, target));
        }
        foreach (string name in NamesIn(Incoming))
        {
            string draft = Path.Combine(Incoming, name);
            string target = Path.Combine(folder, name);
            if (!File.Exists(target))
            {
                Disk.Move(draft, target);
                undo.Push(() => Disk.Move(target, draft));
                continue;
            }
            Author author = Authorship.Of(target);
            if (author == Author.User && Authorship.HasSameContent(draft, target))
                continue;
            string keptAs = PlaceToKeep(target, author);
            Disk.Replace(draft, target, keptAs);
            undo.Push(() => Disk.Replace(keptAs, target, keepAs: draft));
        }
        Disk.FlushFolder(folder);
        Disk.Delete(ReadyMark(_location));
        return backups;

        string PlaceToKeep(string target, Author author)
        {
            if (author != Author.User)
                return Path.Combine(Replaced, Path.GetRandomFileName());
            backups.Add(Backup.For(target));
            return backups[^1].KeptAs;
        }
    }
}
