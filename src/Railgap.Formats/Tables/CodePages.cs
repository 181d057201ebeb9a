using System.Text;

namespace Railgap.Formats.Tables;

/// <summary>Tells Windows-1252, -1250 and -1251 apart by which of them spells the words of some language.</summary>
internal static class CodePages
{
    private const int Cyrillic = 1251,
        Sample = 1 << 20;

    /// <summary>The letters beyond ASCII of each language. The earlier one wins a tie, so those whose letters hide in another's come first.</summary>
    private static readonly (int Page, string Letters)[] Alphabets =
    [
        (1252, "äöüßé"),
        (1252, "àâçèéêëîïôùûüœ"),
        (1252, "áéíñóúü"),
        (1252, "àèéìòù"),
        (1252, "åäöé"),
        (1252, "æøåé"),
        (1252, "áâãàçéêíóôú"),
        (1250, "ąćęłńóśźż"),
        (1250, "áčďéěíňóřšťúůýž"),
        (1250, "áäčďéíĺľňóôŕšťúýž"),
        (1250, "áéíóöőúüű"),
        (1250, "čćđšž"),
        (1250, "ăâîşţ"),
        (Cyrillic, "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґўђјљњћџ"),
    ];

    /// <param name="files">The text in an unknown code page.</param>
    /// <param name="certain">Text from files beside them. A word found there settles the matter.</param>
    public static Encoding Guess(IEnumerable<byte[]> files, IEnumerable<string> certain)
    {
        HashSet<string> known = [.. certain.SelectMany(ForeignWords)];
        var words = Alphabets
            .Select(alphabet => alphabet.Page)
            .Distinct()
            .ToDictionary(
                page => page,
                page =>
                    files
                        .SelectMany(file => ForeignWords(Get(page).GetString(file, 0, Math.Min(file.Length, Sample))))
                        .ToHashSet()
            );
        return Get(
            Alphabets
                .MaxBy(alphabet =>
                    (
                        words[alphabet.Page].Count(known.Contains),
                        words[alphabet.Page].Sum(word => Fit(word, alphabet.Page, alphabet.Letters))
                    )
                )
                .Page
        );
    }

    private static int Fit(string word, int page, string letters)
    {
        int foreign = word.Count(letter => !char.IsAscii(letter));
        // A Cyrillic word has no Latin letters, and a Latin word is not all accents.
        bool plausible = page == Cyrillic ? foreign == word.Length : foreign < word.Length;
        return plausible ? 2 * word.ToLowerInvariant().Count(letters.Contains) - foreign : -foreign;
    }

    private static IEnumerable<string> ForeignWords(string text)
    {
        for (int start = 0, end = 0; start < text.Length; start = ++end)
        {
            while (end < text.Length && (char.IsAsciiLetter(text[end]) || text[end] is > '\x7f' and not '\u00a0'))
                end++;
            if (!Ascii.IsValid(text.AsSpan(start, end - start)))
                yield return text[start..end];
        }
    }

    private static Encoding Get(int page) => CodePagesEncodingProvider.Instance.GetEncoding(page)!;
}
