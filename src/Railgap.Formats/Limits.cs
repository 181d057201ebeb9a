using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats;

/// <summary>
/// The largest input that Railgap reads. Each limit is well above a national timetable, and exists so that a wrong
/// file is refused quickly.
/// </summary>
internal static class Limits
{
    public const long FileBytes = 256_000_000;

    /// <summary>All the files of a zip or workbook together.</summary>
    public const long UnpackedBytes = 1_000_000_000;

    public const int ZipEntries = 10_000;

    public const int Rows = 5_000_000;

    /// <summary>What a spreadsheet's sheet holds.</summary>
    public const int SheetRows = 1_048_576;

    public const int Columns = 1000;

    /// <summary>Rows times columns, in one table.</summary>
    public const int Cells = 100_000_000;

    /// <summary>What a spreadsheet's cell holds.</summary>
    public const int CellLength = 32_767;

    /// <summary>The rows, not counting empty ones, among which the header is sought.</summary>
    public const int TitleRows = 50;

    /// <summary>How deep the XML of a workbook may nest.</summary>
    public const int Nesting = 64;

    /// <summary>The XML elements in a workbook's list of styles, of sheets or of parts.</summary>
    public const int ListedElements = 500_000;

    /// <summary>The latest time and the longest duration.</summary>
    public const int Days = 400;

    public static Duration Span => Duration.Day * Days;

    public static InputException Exceeded(string source, long limit, string what) =>
        new(
            source,
            $"This is beyond the limit of {Words.Number(limit)} {what}.",
            "Check that it is the right file, or cut it down to the area and days that matter."
        );

    public static void CheckFileLength(string source, long length, long most = FileBytes)
    {
        if (length > most)
            throw Exceeded(source, most / 1_000_000, "MB in a file");
    }

    /// <summary>A file's bytes, unless it is too large.</summary>
    public static byte[] ReadFile(string path) => TextFile.OnDisk(path).Content();

    /// <summary>Opens a file for reading, unless it is too large, or is a zip that holds too much.</summary>
    public static Stream OpenFile(string path, long mostBytes = FileBytes)
    {
        // Excel keeps an open file locked for writing.
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        try
        {
            if (!file.CanSeek)
                throw new InputException(path, "This is not an ordinary file.", "Save the data to a file first.");
            CheckFileLength(path, file.Length, mostBytes);
            if (ScenarioFiles.IsZip(path) || ScenarioFiles.IsWorkbook(path))
                CheckZip(path, file);
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static void CheckZip(string path, FileStream file)
    {
        Span<byte> start = stackalloc byte[2];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (Archive.IsZip(start))
            Archive.EntriesWithinLimits(path, file);
        file.Position = 0;
    }
}
