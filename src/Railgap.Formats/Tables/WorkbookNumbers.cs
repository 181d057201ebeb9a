using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Railgap.Model;

namespace Railgap.Formats.Tables;

/// <summary>Spells a workbook's numbers as their formats mean them. A time is stored as a number of days.</summary>
internal sealed partial class WorkbookNumbers
{
    private const double Day = 86_400_000,
        LastDate = 2_900_000;

    private static readonly SearchValues<char> TimeCodes = SearchValues.Create("ymdhsYMDHS");

    private readonly List<(bool IsTime, string? Padding)> _styles;
    private readonly DateTime _dayZero;

    /// <param name="styles">The <c>numFmts</c> and <c>cellXfs</c> elements.</param>
    /// <param name="from1904">Whether dates count from 1904, as in old Mac workbooks.</param>
    public WorkbookNumbers(IReadOnlyList<XElement> styles, bool from1904)
    {
        _dayZero = from1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 30);
        var custom = Entries("numFmts").ToLookup(Id, format => (string?)format.Attribute("formatCode"));
        _styles =
        [
            .. Entries("cellXfs")
                .Select(Id)
                .Select(id => custom[id].FirstOrDefault() ?? BuiltIn(id))
                .Select(code =>
                    (Literals().Replace(code, "").AsSpan().ContainsAny(TimeCodes), Padded().IsMatch(code) ? code : null)
                ),
        ];

        IEnumerable<XElement> Entries(string list) =>
            styles.Where(element => element.Name.LocalName == list).Elements();

        static int Id(XElement element) =>
            int.TryParse((string?)element.Attribute("numFmtId"), CultureInfo.InvariantCulture, out int id) ? id : 0;
    }

    public string ToText(string stored, int style)
    {
        if (
            !double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || !(Math.Abs(value) < 1e20)
        )
            return stored;
        var (isTime, padding) = _styles.ElementAtOrDefault(style);
        if (isTime && Math.Abs(value) <= Limits.Days)
            return Values.Format(new Time((long)Math.Round(value * Day)));
        if (isTime && value is > 0 and < LastDate)
            return Date(_dayZero.AddSeconds(Math.Round(value * Day / 1000)));

        // The conversion keeps the 15 digits that a spreadsheet shows, and so drops the noise of binary fractions.
        decimal number = (decimal)value;
        // A train shown as 007 and a time shown as 7.30 need their zeros.
        return
            padding is not null
            && number.ToString(padding, CultureInfo.InvariantCulture) is var shown
            && decimal.TryParse(shown, CultureInfo.InvariantCulture, out decimal same)
            && same == number
            ? shown
            : Values.Format(number);
    }

    /// <summary>The strict format stores dates as text, and a bare time on the last days of 1899.</summary>
    public static string FromIso(string stored)
    {
        if (!stored.Contains('-'))
            return stored.Trim('T', 'Z');
        if (
            !DateTime.TryParse(
                stored.TrimEnd('Z'),
                CultureInfo.InvariantCulture,
                DateTimeStyles.AdjustToUniversal,
                out DateTime date
            )
        )
            return stored;
        return date.Year == 1899 ? Values.Format(new Time((long)date.TimeOfDay.TotalMilliseconds)) : Date(date);
    }

    private static string Date(DateTime date) =>
        date.ToString(
            date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
            CultureInfo.InvariantCulture
        );

    private static string BuiltIn(int id) =>
        id switch
        {
            2 => "0.00",
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58) => "h:mm",
            _ => "",
        };

    /// <summary>Quoted and escaped text, and brackets other than those of elapsed time, such as <c>[Red]</c>.</summary>
    [GeneratedRegex("""["][^"]*["]|[\\_*].|\[(?![hmsHMS]+\])[^\]\[]*\]|(?i:general|standard)""")]
    private static partial Regex Literals();

    [GeneratedRegex(@"^0{1,20}(\.00)?$")]
    private static partial Regex Padded();
}
