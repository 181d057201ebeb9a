namespace Railgap.Formats;

/// <summary>Changes several files of a folder together or not at all, and leaves its other files alone.</summary>
internal static class WholeFolder
{
    /// <param name="path">The folder, which need not exist.</param>
    /// <param name="files">The files to add or replace.</param>
    /// <param name="outdated">Names of files that must go. They may be someone's work, so they are only renamed, to <c>.bak</c>.</param>
    public static void Write(
        string path,
        IReadOnlyList<(string Name, Action<Stream> Write)> files,
        IEnumerable<string> outdated
    )
    {
        string target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        bool exists = Directory.Exists(target);
        string draft = Directory
            .CreateDirectory(WholeFile.DraftIn(exists ? target : Path.GetDirectoryName(target)!))
            .FullName;
        List<(string From, string To)> moves = [];
        try
        {
            foreach (var (name, write) in files)
            {
                using FileStream stream = File.Create(Path.Combine(draft, name));
                write(stream);
            }
            if (!exists)
            {
                Directory.Move(draft, target);
                return;
            }
            foreach (string name in outdated)
                Move(Path.Combine(target, name), Backup(Path.Combine(target, name)));
            foreach (var (name, _) in files)
            {
                string file = Path.Combine(target, name);
                if (File.Exists(file))
                    Move(file, WholeFile.DraftIn(draft));
                Move(Path.Combine(draft, name), file);
            }
        }
        catch
        {
            // Should undoing fail too, the draft folder stays, since it holds the old files.
            foreach (var (from, to) in Enumerable.Reverse(moves))
                File.Move(to, from);
            Directory.Delete(draft, recursive: true);
            throw;
        }
        Directory.Delete(draft, recursive: true);

        void Move(string from, string to)
        {
            File.Move(from, to);
            moves.Add((from, to));
        }
    }

    private static string Backup(string file) =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(n => n == 1 ? $"{file}.bak" : $"{file}.{n}.bak")
            .First(name => !Path.Exists(name));
}
