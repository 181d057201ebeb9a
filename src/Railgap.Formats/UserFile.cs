using Railgap.Formats.Saving;

namespace Railgap.Formats;

/// <summary>Writes a file that a user named, whole or not at all, and backs up any work of theirs there.</summary>
internal static class UserFile
{
    /// <param name="path">The file, or a link to it.</param>
    /// <param name="write">Writes the content.</param>
    /// <param name="warn">Is told where a backup went.</param>
    /// <param name="author">Whose work the new content is.</param>
    public static void Write(string path, Action<Stream> write, Action<string> warn, Author author = Author.Railgap)
    {
        WholeFile.Write(path, author, write, PutInPlace);

        void PutInPlace(string draft, string target)
        {
            // A user's sheets or files that Railgap wrote beside are safe only if the new content carries them over.
            Author earlier = Authorship.Of(target);
            if (earlier == Author.Railgap || earlier == author)
            {
                Disk.Replace(draft, target, keepAs: null);
            }
            else if (!Authorship.HasSameContent(draft, target))
            {
                var backup = Backup.For(target);
                Disk.Replace(draft, target, backup.KeptAs);
                bool isLink = target != Path.GetFullPath(path);
                warn(backup.Describe(Path.GetDirectoryName(isLink ? target : path)!));
            }
        }
    }
}
