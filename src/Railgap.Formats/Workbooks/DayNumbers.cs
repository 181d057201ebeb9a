using System.Globalization;
using System.Xml;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Workbooks;

/// <summary>Spells a workbook's times and dates, which it stores as numbers of days.</summary>
/// <param name="from1904">Whether dates count from 1904, as in old Mac workbooks.</param>
internal sealed class DayNumbers(bool from1904)
{
    private const double LastDate = 2_900_000;

    private readonly DateTime _dayZero = from1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 30);

    public static Time ToTime(double days) => new((long)Math.Round(days * TimeSpan.MillisecondsPerDay));

    public static bool IsTime(double days) => Math.Abs(days) <= Limits.Days;

    /// <summary>Null for a number that is neither a time nor a date.</summary>
    public string? Spell(double days) =>
        IsTime(days) ? Values.Format(ToTime(days))
        : days is > 0 and < LastDate ? Spell(_dayZero.AddSeconds(Math.Round(days * TimeSpan.SecondsPerDay)))
        : null;

    /// <summary>The strict format stores a duration, a time of day or a date as ISO 8601 text.</summary>
    public double? FromIso(string stored)
    {
        if (stored.StartsWith('P') || stored.StartsWith("-P", StringComparison.Ordinal))
            return Duration(stored)?.TotalDays;
        if (!stored.Contains('-', StringComparison.Ordinal))
            return (double?)TimeSpellings.Clock(stored.Trim('T', 'Z')) / TimeSpan.MillisecondsPerDay;
        const DateTimeStyles AsWritten = DateTimeStyles.AdjustToUniversal;
        if (!DateTime.TryParse(stored.TrimEnd('Z'), CultureInfo.InvariantCulture, AsWritten, out DateTime date))
            return null;
        // Programs differ on which day of 1899 a bare time falls. Excel shows 25:30 as 1:30 on 1 January 1900.
        return date.Year switch
        {
            1899 => date.TimeOfDay.TotalDays,
            1900 => (date - new DateTime(1899, 12, 31)).TotalDays,
            _ when date > _dayZero => (date - _dayZero).TotalDays,
            _ => null,
        };
    }

    private static TimeSpan? Duration(string stored)
    {
        try
        {
            return XmlConvert.ToTimeSpan(stored);
        }
        catch (Exception fault) when (fault is FormatException or OverflowException)
        {
            return null;
        }
    }

    private static string Spell(DateTime date)
    {
        string format = date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss";
        return date.ToString(format, CultureInfo.InvariantCulture);
    }
}
