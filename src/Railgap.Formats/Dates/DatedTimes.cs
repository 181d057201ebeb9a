using System.Globalization;
using System.Text.RegularExpressions;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Dates;

/// <summary>
/// Reads a time that follows a date or a weekday: <c>2026-06-16 22:00</c>, <c>Sat 22:00</c>, or both, as Railgap shows
/// them. Throws <see cref="ValueException"/>.
/// </summary>
internal static partial class DatedTimes
{
    private const int Week = 7;

    /// <summary>Whether the text starts with a date or a weekday.</summary>
    public static bool NamesDay(string text) => Split(text) is not null;

    /// <summary>The time in an option or a form. With no day named, it is what the clocks show.</summary>
    public static Time ParseOption(string text, ScenarioCalendar? calendar) =>
        Split(text) is { } parts ? Resolve(parts, calendar, after: null) : FromClock(Values.ParseTime(text), calendar);

    /// <summary>
    /// The end of a span in an option or a form. A weekday is the first after <paramref name="start"/>, and so is a
    /// time of day that is before it: 22:00 to 5:00 runs over midnight.
    /// </summary>
    public static Time ParseEnd(string text, ScenarioCalendar? calendar, Time start)
    {
        if (Split(text) is { } parts)
            return Resolve(parts, calendar, after: start);
        Time clock = Values.ParseTime(text);
        Time startClock = calendar?.ToClock(start) ?? start;
        if (clock < startClock && (clock <= Time.At(24) || startClock - clock < Duration.Day))
        {
            while (clock <= startClock)
                clock += Duration.Day;
        }
        return FromClock(clock, calendar);
    }

    /// <summary>Whether the text has the form of a time with a date, be it a real date or not.</summary>
    public static bool HasDate(string text) => Pattern().Match(text.Trim()).Groups["date"].Success;

    /// <summary>The date that the text starts with, if any.</summary>
    public static DateOnly? DateIn(string text) => Split(text)?.Date;

    /// <summary>"Sa", "sat" or "Saturday"; null for any other text.</summary>
    public static DayOfWeek? Weekday(string text) =>
        Enum.GetValues<DayOfWeek>()
            .Where(day => text.Length >= 2 && day.ToString().StartsWith(text, StringComparison.OrdinalIgnoreCase))
            .Select(day => (DayOfWeek?)day)
            .FirstOrDefault();

    /// <summary>How many days after <paramref name="date"/> the weekday first comes.</summary>
    public static int DaysUntil(DayOfWeek weekday, DateOnly date) => (weekday - date.DayOfWeek + Week) % Week;

    private static Time FromClock(Time clock, ScenarioCalendar? calendar) => calendar?.FromClock(clock) ?? clock;

    private static Parts? Split(string text)
    {
        // Nearly every cell of a timetable is like 07:30, and must not pay for the pattern.
        if (text is [_, ':', ..] or [_, _, ':', ..] || Pattern().Match(text.Trim()) is not { Success: true } match)
            return null;
        Group name = match.Groups["weekday"];
        Group date = match.Groups["date"];
        DayOfWeek? weekday = Weekday(name.Value);
        if (name.Success ? weekday is null : !date.Success)
            return null;
        return new Parts(
            weekday,
            date.Success ? CalendarTable.ParseDate(date.Value) : null,
            match.Groups["clock"].Value,
            ParseOffset(match.Groups["offset"].Value)
        );
    }

    private static Duration? ParseOffset(string text)
    {
        if (text.Length == 0)
            return null;
        if (text == "Z")
            return Duration.Zero;
        int hours = int.Parse(text[1..3], CultureInfo.InvariantCulture);
        int minutes = int.Parse(text[^2..], CultureInfo.InvariantCulture);
        var size = Duration.FromMinutes(hours * 60 + minutes);
        return text[0] == '-' ? -size : size;
    }

    private static Time Resolve(Parts parts, ScenarioCalendar? calendar, Time? after)
    {
        if (calendar is null)
        {
            throw new ValueException(
                "A time cannot have a date, since the scenario has no calendar.",
                "Add a 'calendar' table with a first_date, or let the hours run on for later days: "
                    + "25:30 is 1:30 on the second. In a spreadsheet, use the format [h]:mm."
            );
        }
        Time clock = parts.Clock.Length == 0 ? Time.Zero : Values.ParseTime(parts.Clock);
        int day = DayOf(parts, calendar);
        Time time = On(day);
        while (parts.Date is null && time < after)
            time = On(day += Week);

        if (time < Time.Zero)
        {
            throw new ValueException(
                $"This is before the scenario's first day, {calendar.ShowDay(0)}.",
                "Choose a later time, or import the timetable from an earlier --date."
            );
        }
        if (time > Time.Zero + Limits.Span)
        {
            throw new ValueException(
                $"This is more than {Limits.Days} days after the scenario's first day, {calendar.ShowDay(0)}.",
                "Check the year."
            );
        }
        return time;

        Time On(int number)
        {
            Time shown = clock + Duration.Day * number;
            if (parts.Offset is not { } offset)
                return calendar.FromClock(shown);
            return calendar.TimeZone is not null
                ? shown - offset + calendar.FirstOffset
                : throw new ValueException(
                    "This has an offset from UTC, but the scenario has no time zone.",
                    "Write the local time alone, or give a time_zone in the 'calendar' table."
                );
        }
    }

    private static int DayOf(Parts parts, ScenarioCalendar calendar)
    {
        if (parts.Date is not { } date)
            return DaysUntil(parts.Weekday!.Value, calendar.FirstDate);
        if (parts.Weekday is { } weekday && weekday != date.DayOfWeek)
        {
            throw new ValueException(
                $"{CalendarTable.Format(date)} is a {date.DayOfWeek}, not a {weekday}.",
                "Correct one of the two."
            );
        }
        return date.DayNumber - calendar.FirstDate.DayNumber;
    }

    [GeneratedRegex(
        """
            ^(?:(?<weekday>[A-Za-z]{2,9})[.,]?(?:\s+|$))?
            (?:(?<date>[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{4}|[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2})(?:T|,?\s+|$))?
            (?<clock>.{0,30}?)\s?(?<offset>Z|[+-][0-9]{2}:?[0-9]{2})?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Pattern();

    private sealed record Parts(DayOfWeek? Weekday, DateOnly? Date, string Clock, Duration? Offset);
}
