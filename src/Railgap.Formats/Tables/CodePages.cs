using System.Text;

namespace Railgap.Formats.Tables;

/// <summary>
/// Guesses the code page of text that is not Unicode. The European ones are told apart by which of them spells the
/// words of some language, which takes only a name or two. The rest are left to <see cref="OtherScripts"/>.
/// </summary>
internal static class CodePages
{
    private const int Cyrillic = 1251;

    /// <summary>The share of words that an alphabet must spell for the matter to be settled.</summary>
    private const double MostWords = 0.8;

    /// <summary>
    /// The letters beyond ASCII of each language. The earlier one wins a tie, so those whose letters hide in another's
    /// come first.
    /// </summary>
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

    public static string NameOf(Encoding page) => OtherScripts.NameOf(page.CodePage) ?? $"Windows-{page.CodePage}";

    /// <summary>Null when the sample leaves it open.</summary>
    /// <param name="sample">The text in an unknown code page.</param>
    /// <param name="certain">Text from files beside it. A word found there settles the matter.</param>
    public static Encoding? Guess(byte[] sample, string certain)
    {
        HashSet<string> known = [.. ForeignWords(certain)];
        var pages = Alphabets.Select(alphabet => alphabet.Page).Concat(OtherScripts.Pages);
        var words = pages.Distinct().ToDictionary(page => page, page => WordsIn(sample, page));
        var best = Alphabets.MaxBy(alphabet => (Shared(alphabet.Page), Fit(words[alphabet.Page], alphabet)));

        int mostShared = words.Keys.MaxBy(Shared);
        if (Shared(mostShared) > Shared(best.Page))
            return Get(mostShared);
        HashSet<string> european = words[best.Page];
        bool isSpelt = european.Count(word => IsSpelt(word, best)) >= MostWords * european.Count;
        if (Shared(best.Page) > 0 || isSpelt || IsMostlyAscii(european))
            return Get(best.Page);
        return OtherScripts.Detect(sample) is { } detected ? Get(detected) : null;

        int Shared(int page) => words[page].Count(known.Contains);
    }

    private static HashSet<string> WordsIn(byte[] sample, int page) => [.. ForeignWords(Get(page).GetString(sample))];

    private static int Fit(HashSet<string> words, (int Page, string Letters) alphabet) =>
        words.Sum(word =>
        {
            int foreign = word.Count(letter => !char.IsAscii(letter));
            int inAlphabet = word.ToLowerInvariant().Count(alphabet.Letters.Contains);
            return FitsScript(word, alphabet.Page) ? 2 * inAlphabet - foreign : -foreign;
        });

    /// <summary>A Cyrillic word has no Latin letters, and a Latin word is not all accents.</summary>
    private static bool FitsScript(string word, int page) => word.Any(char.IsAscii) != (page == Cyrillic);

    /// <summary>Bytes of another script come out as signs, and as capitals in the middle of a word.</summary>
    private static bool IsSpelt(string word, (int Page, string Letters) alphabet)
    {
        word = word.Trim("«»„“”‘’–—№°".ToCharArray());
        bool isInAlphabet = word.ToLowerInvariant()
            .All(letter => char.IsAscii(letter) || alphabet.Letters.Contains(letter));
        bool hasInnerCapital = word.Zip(word.Skip(1))
            .Any(pair => char.IsLower(pair.First) && char.IsUpper(pair.Second));
        return word.Length == 0 || (FitsScript(word, alphabet.Page) && isInAlphabet && !hasInnerCapital);
    }

    /// <summary>At least every second byte of an East Asian word lies beyond ASCII.</summary>
    private static bool IsMostlyAscii(HashSet<string> words) =>
        2 * words.Sum(word => word.Count(char.IsAscii)) > words.Sum(word => word.Length)
        || words.All(word => word.Count(letter => !char.IsAscii(letter)) == 1 && word.Length != 2);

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

    /// <summary>A page in which bytes with no meaning are read as U+FFFD.</summary>
    public static Encoding Get(int page) =>
        CodePagesEncodingProvider.Instance.GetEncoding(
            page,
            EncoderFallback.ReplacementFallback,
            new DecoderReplacementFallback("\ufffd")
        )!;
}
