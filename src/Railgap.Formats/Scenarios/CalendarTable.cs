using System.Globalization;
using Railgap.Formats.Dates;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>calendar</c> table: one row that ties the scenario's 0:00 to a date.</summary>
internal static class CalendarTable
{
    public static readonly Schema Schema = new("calendar", ["first_date"], ["days", "time_zone"]);

    /// <summary>Null when the scenario has no date.</summary>
    public static ScenarioCalendar? Read(Scenario scenario) => scenario.ReadIfPresent(Schema, Read).FirstOrDefault();

    /// <summary>How many days of trains the scenario holds; null when it does not say.</summary>
    public static int? ReadDays(Scenario scenario) =>
        scenario.ReadIfPresent(Schema, row => row.OptionalInteger("days", 1)).FirstOrDefault();

    public static Table Write(ScenarioCalendar calendar) =>
        Table.Of(
            Schema,
            [calendar],
            ("first_date", row => Format(row.FirstDate)),
            ("days", row => row.Days),
            ("time_zone", row => row.TimeZone)
        );

    /// <summary>
    /// Only the year-first forms: 01/02/2025 is two different days in two countries.
    /// A spreadsheet may add a time of day.
    /// </summary>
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

    public static string Format(DateOnly date) => ScenarioCalendar.IsoDate(date);

    private static ScenarioCalendar? Read(Row row)
    {
        DateOnly? firstDate = row.Optional("first_date", (text, _) => ParseDate(text));
        int? days = row.OptionalInteger("days", 1);
        string? zoneName = row.OptionalText("time_zone");
        string? zone = zoneName is null ? null : TimeZones.Find(zoneName);
        if (zoneName is not null && zone is null)
            row.Fault("time_zone", "There is no such time zone.", "Write its IANA name, such as Europe/Berlin.");
        return firstDate is { } date ? TimeZones.Calendar(date, days, zone) : null;
    }
}
