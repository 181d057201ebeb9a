using Railgap.Model;

namespace Railgap.Reports;

/// <summary>A calendar as Page/calendar.js takes it, with times in seconds.</summary>
internal sealed record PageCalendar(
    DateOnly FirstDate,
    int? Days,
    string? TimeZone,
    decimal FirstOffset,
    IReadOnlyList<PageClockChange> ClockChanges
)
{
    public static PageCalendar? Of(ScenarioCalendar? calendar) =>
        calendar is null
            ? null
            : new PageCalendar(
                calendar.FirstDate,
                calendar.Days,
                calendar.TimeZone,
                calendar.FirstOffset.Seconds,
                [
                    .. calendar.ClockChanges.Select(change => new PageClockChange(
                        change.At.Seconds,
                        change.Shift.Seconds
                    )),
                ]
            );
}

internal sealed record PageClockChange(decimal At, decimal Shift);
