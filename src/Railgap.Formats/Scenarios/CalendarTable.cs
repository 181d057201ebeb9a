using System.Globalization;
using Railgap.Formats.Tables;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>calendar</c> table: one row that ties the scenario's 0:00 to a date.</summary>
internal static class CalendarTable
{
    public static readonly Schema Schema = new("calendar", ["first_date"], ["days"]);

    /// <summary>The date on which the scenario's 0:00 falls; null when it has none.</summary>
    public static DateOnly? ReadFirstDate(Scenario scenario) =>
        scenario
            .ReadIfPresent(Schema, row => row.Optional("first_date", (text, _) => ParseDate(text)))
            .FirstOrDefault();

    /// <summary>How many days of trains the scenario holds; null when it does not say.</summary>
    public static int? ReadDays(Scenario scenario) =>
        scenario.ReadIfPresent(Schema, row => row.OptionalInteger("days", 1)).FirstOrDefault();

    public static Table Write(DateOnly firstDate, int days) =>
        Table.Of(Schema, [firstDate], ("first_date", date => Format(date)), ("days", _ => days));

    /// <summary>Only the year-first forms: 01/02/2025 is two different days in two countries. A spreadsheet may add a time of day.</summary>
    public static DateOnly ParseDate(string text) =>
        DateOnly.TryParseExact(
            text.Split(' ', 'T')[0],
            ["yyyy-M-d", "yyyyMMdd", "yyyy/M/d", "yyyy.M.d"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateOnly date
        )
            ? date
            : throw new ValueException("This is not a date.", "Write the year, month and day, as in 2025-10-10.");

    public static string Format(DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
}
