using System.Text;
using System.Text.Unicode;

namespace Railgap.Formats.Tables;

/// <summary>Turns the CSV files of one scenario into text. They share one guess at the code page, so that a name reads the same in all.</summary>
internal sealed class TextDecoder(IReadOnlyList<TextFile> files)
{
    private const string SaveAsUtf8 = "Save it as 'CSV UTF-8'.";

    private Encoding? _codePage;

    public string Decode(TextFile file, Action<string> warn)
    {
        byte[] content = file.Content();
        if (content is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new InputException(file.Path, "This is a workbook or zip with the name of a CSV file.", SaveAsUtf8);
        if (AsUnicode(content) is { } text)
            return text;

        string lossy = Encoding.UTF8.GetString(content);
        int broken = lossy.AsSpan().Count('\ufffd');
        if (
            content.AsSpan().StartsWith(Encoding.UTF8.Preamble)
            || lossy.Count(letter => !char.IsAscii(letter)) >= 2 * broken
        )
        {
            int line = lossy.AsSpan(0, lossy.IndexOf('\ufffd')).Count('\n') + 1;
            throw new InputException([
                new InputError(
                    file.Path,
                    "The file is UTF-8, but this row has a letter in another encoding.",
                    "Type the letter again, and save the file as 'CSV UTF-8'."
                )
                {
                    Row = line,
                },
            ]);
        }
        Encoding page = Schema.Named(file.Stem) is null ? CodePages.Guess([content], []) : _codePage ??= GuessForAll();
        warn(
            $"{file.Path} is not UTF-8 and was read as Windows-{page.CodePage}. If its letters come out wrong, save it as 'CSV UTF-8'."
        );
        return page.GetString(content);
    }

    private static string? AsUnicode(ReadOnlySpan<byte> content)
    {
        foreach (
            Encoding marked in (ReadOnlySpan<Encoding>)[Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode]
        )
        {
            if (content.StartsWith(marked.Preamble))
                return marked.GetString(content[marked.Preamble.Length..]);
        }
        // Without a mark, UTF-16 shows in the zero half of each ASCII character.
        int sample = Math.Min(content.Length, 4096),
            even = 0,
            odd = 0;
        for (int i = 0; i + 1 < sample; i += 2)
            (even, odd) = (even + (content[i] == 0 ? 1 : 0), odd + (content[i + 1] == 0 ? 1 : 0));
        if (Math.Abs(odd - even) > sample / 16 + 1)
            return (odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode).GetString(content);
        return Utf8.IsValid(content) ? Encoding.UTF8.GetString(content).TrimStart('\ufeff') : null;
    }

    private Encoding GuessForAll()
    {
        var contents = files
            .Where(file => Schema.Named(file.Stem) is not null)
            .Select(file => file.Content())
            .Select(bytes => (Bytes: bytes, Text: AsUnicode(bytes)))
            .ToList();
        return CodePages.Guess(
            contents.Where(file => file.Text is null).Select(file => file.Bytes),
            contents.Select(file => file.Text).OfType<string>()
        );
    }
}
