using System.Buffers;
using System.Text;

namespace Railgap.Formats.Tables;

/// <summary>
/// Finds the encoding of a scenario's CSV files. They share one guess at the code page, so that a name reads the same
/// in all.
/// </summary>
internal sealed class TextDecoder(IReadOnlyList<TextFile> files)
{
    private const string SaveAsUtf8 = "Save it as 'CSV UTF-8'.";
    private const int ChunkLength = 1 << 16;

    /// <summary>The bytes of each file from which a code page is guessed.</summary>
    private const int SampleLength = 1 << 18;

    /// <summary>Stands for bytes that are not UTF-8. The usual U+FFFD may itself be in a sound file.</summary>
    private const char Broken = '\ufdd0';

    private static readonly Encoding MarkingUtf8 = Encoding.GetEncoding(
        "utf-8",
        EncoderFallback.ExceptionFallback,
        new DecoderReplacementFallback(Broken.ToString())
    );

    /// <summary>No code page uses these bytes as the second half of a character.</summary>
    private static readonly char[] CellEnds = [',', ';', '\t', '\r', '\n', '"'];
    private static readonly SearchValues<char> AnyCellEnd = SearchValues.Create(CellEnds);

    private Encoding? _codePage;

    public static StreamReader Open(TextFile file, Encoding encoding) =>
        new(file.Open(), encoding, detectEncodingFromByteOrderMarks: false, ChunkLength);

    public string Decode(TextFile file, Action<string> warn)
    {
        byte[] content = file.Content();
        Encoding encoding = EncodingOf(new TextFile(file.Path, () => content), warn);
        return encoding.GetString(content).TrimStart('\ufeff');
    }

    public Encoding EncodingOf(TextFile file, Action<string> warn)
    {
        byte[] start = Start(file);
        if (start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new InputException(file.Path, "This is a workbook or zip with the name of a CSV file.", SaveAsUtf8);
        if (WideUnicode(start) is { } wide)
            return wide;

        var (broken, sound, firstBrokenLine) = CountUtf8(file);
        if (broken == 0)
            return Encoding.UTF8;
        if (start.AsSpan().StartsWith(Encoding.UTF8.Preamble) || sound >= broken)
        {
            const string Problem = "The file is UTF-8, but this row has a letter in another encoding.";
            const string Remedy = "Type the letter again, and save the file as 'CSV UTF-8'.";
            throw new InputException([new InputError(file.Path, Problem, Remedy) { Row = firstBrokenLine }]);
        }

        Encoding? page = Schema.Named(file.Stem) is null ? Guess([file]) : _codePage ??= Guess(KnownTables(file));
        if (page is null)
            throw new InputException(file.Path, "The file is not UTF-8, and its code page is unclear.", SaveAsUtf8);
        warn(
            $"{file.Path} is not UTF-8 and was read as {CodePages.NameOf(page)}. "
                + "If its letters come out wrong, save it as 'CSV UTF-8'."
        );
        return page;
    }

    private static byte[] Start(TextFile file)
    {
        byte[] start = new byte[4096];
        using Stream stream = file.Open();
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    private static Encoding? WideUnicode(ReadOnlySpan<byte> start)
    {
        foreach (Encoding marked in (Encoding[])[Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode])
        {
            if (start.StartsWith(marked.Preamble))
                return marked;
        }
        // Without a mark, UTF-16 shows in the zero half of each ASCII character.
        int secondHalfLead = 0;
        for (int i = 0; i + 1 < start.Length; i += 2)
            secondHalfLead += (start[i + 1] == 0 ? 1 : 0) - (start[i] == 0 ? 1 : 0);
        if (Math.Abs(secondHalfLead) <= start.Length / 16 + 1)
            return null;
        return secondHalfLead > 0 ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    /// <summary>Counts the characters beyond ASCII that are and are not UTF-8, until the matter is clear.</summary>
    private static (int Broken, int Sound, int FirstBrokenLine) CountUtf8(TextFile file)
    {
        const int Enough = 10_000;
        var (broken, sound, line) = (0, 0, 1);
        char[] buffer = new char[ChunkLength];
        using StreamReader text = Open(file, MarkingUtf8);
        while (broken < Enough && text.Read(buffer) is > 0 and var length)
        {
            ReadOnlySpan<char> chunk = buffer.AsSpan(0, length);
            int firstBroken = chunk.IndexOf(Broken);
            if (broken == 0)
                line += (firstBroken < 0 ? chunk : chunk[..firstBroken]).Count('\n');
            if (Ascii.IsValid(chunk))
                continue;
            foreach (char letter in chunk)
            {
                broken += letter == Broken ? 1 : 0;
                sound += letter != Broken && !char.IsAscii(letter) ? 1 : 0;
            }
        }
        return (broken, sound, line);
    }

    private static Encoding? Guess(IEnumerable<TextFile> related)
    {
        List<byte[]> unknown = [];
        List<string> certain = [];
        foreach (TextFile file in related)
        {
            Encoding? unicode = WideUnicode(Start(file)) ?? (CountUtf8(file).Broken == 0 ? Encoding.UTF8 : null);
            string sample = Sample(file, unicode ?? Encoding.Latin1);
            if (unicode is null)
                unknown.Add(Encoding.Latin1.GetBytes(sample));
            else
                certain.Add(sample);
        }
        return CodePages.Guess([.. unknown.SelectMany(bytes => bytes)], string.Concat(certain));
    }

    /// <summary>The cells with more than ASCII in them, one on each line.</summary>
    private static string Sample(TextFile file, Encoding encoding)
    {
        var sample = new StringBuilder();
        char[] buffer = new char[ChunkLength];
        string unfinished = "";
        using StreamReader text = Open(file, encoding);
        while (sample.Length < SampleLength && text.Read(buffer) is > 0 and var length)
        {
            string chunk = unfinished + new string(buffer, 0, length);
            bool takesAll = text.EndOfStream || unfinished.Length > ChunkLength;
            int end = takesAll ? chunk.Length : chunk.AsSpan().LastIndexOfAny(AnyCellEnd) + 1;
            unfinished = chunk[end..];
            if (Ascii.IsValid(chunk))
                continue;
            foreach (string cell in chunk[..end].Split(CellEnds).Where(cell => !Ascii.IsValid(cell)))
                sample.Append(cell).Append('\n');
        }
        return sample.ToString();
    }

    private IEnumerable<TextFile> KnownTables(TextFile asked) =>
        files.Where(file => file.Path != asked.Path && Schema.Named(file.Stem) is not null).Prepend(asked);
}
