using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Railgap.Formats.Tables;

namespace Railgap.Formats.Workbooks;

/// <summary>What a number format, such as <c>h:mm</c> or <c>0.0 "km"</c>, says of the number in a cell.</summary>
internal sealed partial class CellFormat
{
    /// <summary>Excel takes no longer ones.</summary>
    private const int LongestCode = 255;

    private static readonly SearchValues<char> TimeCodes = SearchValues.Create("ymdhsYMDHS");

    private readonly string? _padding;
    private readonly decimal _scale = 1;

    private CellFormat(string code)
    {
        // Further sections are for negative numbers, zero and text.
        string first = FirstSection().Match(code.Length > LongestCode ? "" : code).Value;
        string plain = Literals().Replace(first, "");
        IsTime = General().Replace(plain, "").AsSpan().ContainsAny(TimeCodes);
        if (IsTime)
        {
            string units = string.Concat(plain.ToLowerInvariant().Where(TimeCodes.Contains).Distinct());
            ShowsHoursAndMinutes = units == "hm" && !plain.Contains('/', StringComparison.Ordinal);
            ShowsMinutesAndSeconds = units == "ms";
            return;
        }

        Match parts = NumberBetweenLiterals().Match(first);
        string digits = parts.Groups["digits"].Value;
        Prefix = Words(parts.Groups["prefix"].Value);
        Suffix = Words(parts.Groups["suffix"].Value);
        _padding = Padding().IsMatch(digits) ? digits : null;
        // Each comma after the digits divides by a thousand, which shows metres as kilometres.
        if (Suffix.Length > 0 && digits.EndsWith(','))
            _scale = digits.EndsWith(",,", StringComparison.Ordinal) ? 1_000_000 : 1000;
    }

    public static CellFormat None { get; } = new("");

    /// <summary>Whether the number is a count of days, shown as a time or date.</summary>
    public bool IsTime { get; }

    public bool ShowsHoursAndMinutes { get; }

    public bool ShowsMinutesAndSeconds { get; }

    public bool IsPadded => _padding?.Length > 1;

    /// <summary>Words shown before the number, as in <c>IC 5</c>.</summary>
    public string Prefix { get; } = "";

    /// <summary>Words shown after the number, such as its unit.</summary>
    public string Suffix { get; } = "";

    /// <summary>The format of each cell style in a workbook's <c>styles</c> part.</summary>
    public static List<CellFormat> OfStyles(XElement styles)
    {
        var codes = Entries("numFmts").ToLookup(Id, format => WorkbookParts.Text(format, "formatCode"));
        List<int> ids = [.. Entries("cellXfs").Select(Id)];
        var formats = ids.Distinct()
            .ToDictionary(id => id, id => new CellFormat(codes[id].FirstOrDefault(BuiltIn(id))));
        return ids.ConvertAll(id => formats[id]);

        IEnumerable<XElement> Entries(string list) => WorkbookParts.Children(styles, list).Elements();

        static int Id(XElement element) =>
            int.TryParse(WorkbookParts.Text(element, "numFmtId"), CultureInfo.InvariantCulture, out int id) ? id : 0;
    }

    /// <summary>A number without the words around it, and with all its decimals even where fewer are shown.</summary>
    public string Digits(decimal number)
    {
        number /= _scale;
        if (_padding is null)
            return Values.Format(number);
        // A train shown as 007, and a time shown as 7.30 or 08:00, need their zeros.
        string shown = number.ToString(_padding, CultureInfo.InvariantCulture);
        string unbroken = shown.Replace(":", "", StringComparison.Ordinal);
        bool isExact = decimal.TryParse(unbroken, CultureInfo.InvariantCulture, out decimal same) && same == number;
        return isExact ? shown : Values.Format(number);
    }

    /// <summary>The text that literals show, unless it is only signs and spaces.</summary>
    private static string Words(string literals)
    {
        string text = Literals().Replace(literals, literal => literal.Groups["shown"].Value);
        return text.Any(char.IsLetterOrDigit) ? text : "";
    }

    private static string BuiltIn(int id) =>
        id switch
        {
            2 => "0.00",
            20 or 32 => "h:mm",
            45 or 47 => "mm:ss",
            (>= 14 and <= 22) or (>= 27 and <= 36) or 46 or (>= 50 and <= 58) => "d h:mm:ss",
            _ => "",
        };

    [GeneratedRegex("""^(?:"[^"]*"|\\.|[^;])*""")]
    private static partial Regex FirstSection();

    /// <summary>
    /// Quoted and escaped text, spacing, and brackets other than those of elapsed time: <c>[Red]</c>.
    /// </summary>
    [GeneratedRegex("""["](?<shown>[^"]*)["]|\\(?<shown>.)|[_*].|\[(?![hmsHMS]+\])[^\]\[]*\]""")]
    private static partial Regex Literals();

    [GeneratedRegex("general|standard", RegexOptions.IgnoreCase)]
    private static partial Regex General();

    [GeneratedRegex(
        """
            ^(?<prefix>(?>"[^"]*"|[\\_*].|\[[^\]]*\]|[ ])*)
            (?<digits>general|standard|(?>[0#?.,]|\\?:|":")+)
            (?<suffix>(?>"[^"]*"|[\\_*].|[ ]|[^\x00-\x7f])*)$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex NumberBetweenLiterals();

    [GeneratedRegex("""^(?:0{1,20}(\.00)?|[#0]?0(?:(\\?:|":")00){1,2})$""")]
    private static partial Regex Padding();
}
