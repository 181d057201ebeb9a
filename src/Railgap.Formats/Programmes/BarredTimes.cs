using Railgap.Formats.Dates;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Programmes;

namespace Railgap.Formats.Programmes;

/// <summary>
/// Reads the times at which a work must not be under way: dates and weekdays, singly or as ranges, and hours of every
/// day, as in <c>2025-12-24..2025-12-26</c>, <c>Sat..Sun</c> or <c>6:00..9:00</c>.
/// </summary>
internal static class BarredTimes
{
    private const int Week = 7;

    /// <summary>Those that touch the days of <paramref name="reach"/>. Throws <see cref="ValueException"/>.</summary>
    public static List<BarredTime> Parse(IEnumerable<string> items, ScenarioCalendar? calendar, Interval reach)
    {
        ScenarioCalendar clock = calendar ?? ScenarioCalendar.Undated;
        // Barred hours may run over midnight, so the day before counts too.
        int firstDay = clock.DayOf(reach.Start) - 1;
        var days = Enumerable.Range(firstDay, clock.DayOf(reach.End) - firstDay + 1);
        return [.. items.SelectMany(item => Spans(item).Select(span => new BarredTime(span, $"the barred {item}")))];

        IEnumerable<Interval> Spans(string item)
        {
            string[] ends = item.Split("..", 2, StringSplitOptions.TrimEntries);
            if (!DatedTimes.NamesDay(ends[0]))
                return Hours(ends, clock, days);
            if (calendar is null)
                throw new ValueException("The scenario has no dates.", "Add a 'calendar' table with a first_date.");
            Func<DateOnly, bool> isBarred = Dates(ends[0], ends[^1]);
            return days.Where(day => isBarred(calendar.FirstDate.AddDays(day)))
                .Select(day => new Interval(calendar.StartOfDay(day), calendar.StartOfDay(day + 1)));
        }
    }

    private static Func<DateOnly, bool> Dates(string first, string last)
    {
        if (DatedTimes.Weekday(first) is { } from && DatedTimes.Weekday(last) is { } to)
            return date => (date.DayOfWeek - from + Week) % Week <= (to - from + Week) % Week;
        var (start, end) = (WholeDate(first), WholeDate(last));
        return start <= end
            ? date => start <= date && date <= end
            : throw new ValueException("The dates run backwards.", "Put the earlier one first.");
    }

    /// <summary>A spreadsheet adds midnight to a date. Any other time would be dropped unnoticed.</summary>
    private static DateOnly WholeDate(string text)
    {
        bool hasTime = text.Split(' ', 'T') is [_, var time, ..] && time.Any(digit => digit is >= '1' and <= '9');
        return hasTime
            ? throw new ValueException("Only whole dates can be barred.", "Leave out the time and the weekday.")
            : CalendarTable.ParseDate(text);
    }

    private static IEnumerable<Interval> Hours(string[] ends, ScenarioCalendar calendar, IEnumerable<int> days)
    {
        if (ends.Length < 2 || !ends[0].Contains(':', StringComparison.Ordinal))
        {
            throw new ValueException(
                $"'{ends[0]}' is neither a date, a weekday nor a span of hours.",
                "Write 2025-12-24, 2025-12-24..2025-12-26, Sat..Sun or 6:00..9:00."
            );
        }
        Time from = Values.ParseTime(ends[0]);
        Time to = Values.ParseTime(ends[1]);
        while (to <= from)
            to += Duration.Day;
        return days.Select(day => OnDay(Duration.Day * day));

        Interval OnDay(Duration shift)
        {
            Time start = calendar.FromClock(from + shift);
            return new Interval(start, Time.Max(start, calendar.FromClock(to + shift)));
        }
    }
}
