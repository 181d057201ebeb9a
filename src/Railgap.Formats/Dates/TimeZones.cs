using NodaTime;
using NodaTime.TimeZones;
using Railgap.Model;
using Duration = Railgap.Model.Duration;

namespace Railgap.Formats.Dates;

/// <summary>
/// Finds when the clocks change. Noda Time carries the zones' rules, so every machine gives one answer.
/// </summary>
internal static class TimeZones
{
    private const int LastYear = 9990;

    /// <summary>The zone's name as the IANA database spells it; null if there is no such zone.</summary>
    public static string? Find(string name) =>
        DateTimeZoneProviders.Tzdb.Ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>A calendar with the clock changes of a zone that <see cref="Find"/> gave, or with none.</summary>
    public static ScenarioCalendar Calendar(DateOnly firstDate, int? days, string? timeZone)
    {
        var calendar = new ScenarioCalendar(firstDate, days) { TimeZone = timeZone };
        if (timeZone is null || firstDate.Year > LastYear)
            return calendar;

        DateTimeZone zone = DateTimeZoneProviders.Tzdb[timeZone];
        // Where the clocks skip midnight itself, the day begins at the change. Its 0:00 is the same moment.
        LocalDate date = LocalDate.FromDateOnly(firstDate);
        Instant zero = zone.AtStartOfDay(date).ToInstant();
        NodaTime.Duration firstOffset = date.AtMidnight().InUtc().ToInstant() - zero;

        var reach = NodaTime.Duration.FromDays(Limits.Days);
        Offset offset = Offset.FromSeconds((int)firstOffset.TotalSeconds);
        List<ClockChange> changes = [];
        foreach (ZoneInterval period in zone.GetZoneIntervals(zero, zero + reach))
        {
            if (period.WallOffset == offset)
                continue;
            var at = new Time((long)(period.Start - zero).TotalMilliseconds);
            changes.Add(new ClockChange(at, Duration.FromSeconds((period.WallOffset - offset).Seconds)));
            offset = period.WallOffset;
        }
        return calendar with
        {
            FirstOffset = Duration.FromSeconds((long)firstOffset.TotalSeconds),
            ClockChanges = changes,
        };
    }
}
