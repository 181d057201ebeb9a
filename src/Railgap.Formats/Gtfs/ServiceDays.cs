using Railgap.Formats.Dates;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>Turns the times that a feed gives on its service days into real seconds since an import's 0:00.</summary>
internal sealed class ServiceDays
{
    /// <summary>No trip runs longer than this.</summary>
    private const int MostEarlierDays = 45;

    private readonly ScenarioCalendar _clocks;
    private readonly int _earlierDays;
    private readonly bool _hasClockTimes;

    public ServiceDays(IFeedContent content, DateOnly firstDate, int days)
    {
        (FirstDate, Count, _hasClockTimes) = (firstDate, days, content.HasClockTimes);
        // A train that is under way at 0:00 may have left before the clocks changed.
        _earlierDays = Math.Min(MostEarlierDays, firstDate.DayNumber);
        _clocks = TimeZones.Calendar(firstDate.AddDays(-_earlierDays), days: null, content.TimeZone);
        End = Seconds(_clocks.StartOfDay(_earlierDays + days));
    }

    public DateOnly FirstDate { get; }

    public int Count { get; }

    /// <summary>The midnight that ends the last day.</summary>
    public int End { get; }

    /// <summary>
    /// When a trip leaves that is published at this time of a day. GTFS counts from twelve hours before noon, which is
    /// not midnight on a day when the clocks change. A working timetable gives what the clocks show.
    /// </summary>
    public int Departure(int day, int published)
    {
        var sinceStart = Duration.FromSeconds(published);
        int number = _earlierDays + day;
        return Seconds(
            _hasClockTimes
                ? _clocks.FromClock(Time.Zero + Duration.Day * number + sinceStart)
                : _clocks.StartOfServiceDay(number) + sinceStart
        );
    }

    private int Seconds(Time time) => (int)(time - _clocks.StartOfDay(_earlierDays)).Seconds;
}
