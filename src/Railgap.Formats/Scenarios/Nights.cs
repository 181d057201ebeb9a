using Railgap.Formats.Dates;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>
/// Turns a planner's names for nights into day numbers and back. A night goes by the day on which it begins.
/// </summary>
/// <param name="calendar">The scenario's dates, if it has any.</param>
/// <param name="days">How many days of trains the scenario holds, if it says.</param>
internal sealed class Nights(ScenarioCalendar? calendar, int? days)
{
    private const int Week = 7,
        LastDay = 366;

    public int? Days => days;

    public static Nights Of(Scenario scenario) => new(CalendarTable.Read(scenario), CalendarTable.ReadDays(scenario));

    /// <summary>
    /// Weekdays, dates or day numbers, singly or as ranges: <c>Mon..Thu</c>, <c>0..3,7</c>. Throws
    /// <see cref="ValueException"/>.
    /// </summary>
    /// <param name="text">The list.</param>
    /// <param name="until">
    /// The end of each night's period, as on day 0; null if the timetable repeats and so has no end.
    /// </param>
    public int[] Parse(string text, Time? until)
    {
        int[] nights =
        [
            .. text.Split([',', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(Range)
                .Distinct()
                .Order(),
        ];
        if (nights.Length == 0)
            throw new ValueException("This names no night.", "Write Mon..Thu, dates, or day numbers such as 0..3.");
        // Beyond its last day a timetable looks free of trains, and is not.
        return Covers(nights[^1])
            ? nights
            : throw new ValueException(
                $"The night of {Name(nights[^1])} runs past the timetable's {Words.Count(days!.Value, "day")}.",
                $"Import it with --days {DaysFor(nights[^1])}, or choose other nights."
            );

        int DaysFor(int night) =>
            night + (until is { } end ? (int)Math.Ceiling(Clock(end).Seconds / Duration.SecondsPerDay) : 1);

        Time Clock(Time time) => calendar?.ToClock(time) ?? time;

        bool Covers(int night) => !(DaysFor(night) > days);

        IEnumerable<int> Range(string item)
        {
            string[] ends =
                item.Contains("..", StringComparison.Ordinal) ? item.Split("..", 2, StringSplitOptions.TrimEntries)
                : item.Count('-') == 1 ? item.Split('-', StringSplitOptions.TrimEntries)
                : [item];
            if (Weekday(ends[0]) is { } from && Weekday(ends[^1]) is { } to)
            {
                return Enumerable
                    .Range(from, (to - from + Week) % Week + 1)
                    .SelectMany(weekday =>
                        Enumerable
                            .Range(0, LastDay / Week)
                            .Select(week => weekday % Week + week * Week)
                            .TakeWhile((night, week) => week == 0 || (days is not null && Covers(night)))
                    );
            }
            var (first, last) = (Number(ends[0]), Number(ends[^1]));
            return first <= last
                ? Enumerable.Range(first, last - first + 1)
                : throw new ValueException($"'{item}' runs backwards.", "Put the earlier night first.");
        }
    }

    /// <summary>"Mon 2025-10-06", or "day 0" in a scenario with no date.</summary>
    public string Name(int day) => calendar?.ShowDay(day) ?? $"day {day}";

    /// <summary>The first day that falls on a named weekday; null for any other text.</summary>
    private int? Weekday(string text) =>
        DatedTimes.Weekday(text) is { } weekday ? DatedTimes.DaysUntil(weekday, FirstDate()) : null;

    private int Number(string text)
    {
        if (text.Length == 0 || !char.IsAsciiDigit(text[0]))
            throw new ValueException(
                $"'{text}' is not a night.",
                "Write weekdays such as Mon..Thu, dates, or day numbers such as 0..3."
            );
        if (text.Length < 8)
            return Values.ParseInteger(text, 0, LastDay);
        return CalendarTable.ParseDate(text).DayNumber - FirstDate().DayNumber is >= 0 and <= LastDay and var day
            ? day
            : throw new ValueException(
                $"{text} is outside the timetable, which starts on {Name(0)}.",
                "Choose a night within it."
            );
    }

    private DateOnly FirstDate() =>
        calendar?.FirstDate
        ?? throw new ValueException(
            "The scenario has no date to tell its days by.",
            "Write day numbers, such as 0..3 for the first four, or add a 'calendar' table with a first_date."
        );
}
