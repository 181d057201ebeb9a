using UtfUnknown;

namespace Railgap.Formats.Tables;

/// <summary>
/// Finds the code page of text in an East Asian or other non-Latin script, by the statistics of UTF.Unknown. Those are
/// made for prose, and a scenario has only a few names, so a verdict must also pass some plain tests.
/// </summary>
internal static class OtherScripts
{
    private const int ShiftJis = 932;
    private const int Korean = 949;

    /// <summary>The detector's least confidence in a page, and its least lead over the next.</summary>
    private const double LeastConfidence = 0.6;
    private const double LeastLead = 0.2;

    /// <summary>Fewer bytes beyond ASCII than this, five East Asian characters, spell something in any page.</summary>
    private const int FewestBytes = 10;

    /// <summary>The pages that the detector may name, with the page that Windows uses for each and its name.</summary>
    private static readonly (int Detected, int Page, string Name)[] Known =
    [
        (ShiftJis, ShiftJis, "Shift JIS"),
        (51932, 51932, "EUC-JP"),
        (54936, 54936, "GBK"),
        (950, 950, "Big5"),
        (Korean, Korean, "EUC-KR"),
        (51949, Korean, "EUC-KR"),
        (1251, 1251, "Windows-1251"),
        (1253, 1253, "Windows-1253"),
        (28597, 1253, "Windows-1253"),
        (874, 874, "Windows-874"),
    ];

    public static IEnumerable<int> Pages => Known.Select(script => script.Page);

    public static string? NameOf(int page) => Array.Find(Known, script => script.Page == page).Name;

    /// <summary>Null when the sample leaves it open.</summary>
    public static int? Detect(byte[] sample)
    {
        if (IsPlainlyShiftJis(sample))
            return ShiftJis;
        if (sample.Count(code => code > 0x7f) < FewestBytes)
            return null;

        Dictionary<int, double> confidence = [];
        foreach (DetectionDetail verdict in CharsetDetector.DetectFromBytes(sample).Details ?? [])
        {
            int page = Array.Find(Known, script => script.Detected == verdict.Encoding?.CodePage).Page;
            if (page != 0 && IsSound(sample, page))
                confidence[page] = Math.Max(verdict.Confidence, confidence.GetValueOrDefault(page));
        }
        var ranked = confidence.OrderByDescending(verdict => verdict.Value).ToList();
        var (best, first) = ranked.ElementAtOrDefault(0);
        double second = ranked.ElementAtOrDefault(1).Value;
        bool isClear = first >= LeastConfidence && first - second >= LeastLead;
        // Korean syllables lie where common Chinese characters do, and the detector often takes them for those.
        return isClear && (best == Korean) == IsCommonHangul(sample) ? best : null;
    }

    /// <summary>No other page starts its common characters with the bytes from 0x81 to 0x9f.</summary>
    private static bool IsPlainlyShiftJis(byte[] sample)
    {
        bool hasHalfWidthKana = CodePages
            .Get(ShiftJis)
            .GetString(sample)
            .AsSpan()
            .ContainsAnyInRange('\uff61', '\uff9f');
        return !hasHalfWidthKana && IsSound(sample, ShiftJis) && MostStartWith(sample, 0x81, 0x9f);
    }

    private static bool IsCommonHangul(byte[] sample) => MostStartWith(sample, 0xb0, 0xc8) && IsSound(sample, Korean);

    /// <summary>Whether nine in ten of the characters of two bytes start with a byte in this range.</summary>
    private static bool MostStartWith(byte[] sample, byte least, byte most)
    {
        var (characters, inRange) = (0, 0);
        for (int at = 0; at < sample.Length; at += sample[at] > 0x7f ? 2 : 1)
        {
            characters += sample[at] > 0x7f ? 1 : 0;
            inRange += sample[at] >= least && sample[at] <= most ? 1 : 0;
        }
        return inRange >= 0.9 * characters;
    }

    /// <summary>Whether every byte has a meaning in the page, outside its range for private use.</summary>
    private static bool IsSound(byte[] sample, int page)
    {
        ReadOnlySpan<char> text = CodePages.Get(page).GetString(sample);
        return !text.Contains('\ufffd') && !text.ContainsAnyInRange('\ue000', '\uf8ff');
    }
}
