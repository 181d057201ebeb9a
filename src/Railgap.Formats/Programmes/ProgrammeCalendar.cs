using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using Railgap.Model;
using Railgap.Programmes;
using Railgap.Solving;

namespace Railgap.Formats.Programmes;

/// <summary>
/// A programme as an iCalendar file (RFC 5545), with an event for each time that a work is under way.
/// </summary>
internal static class ProgrammeCalendar
{
    /// <summary>
    /// Times are in UTC where the time zone is known, and otherwise local. An event keeps its identifier when its work
    /// moves, so that importing the file again moves the event.
    /// </summary>
    public static string Write(
        ProgrammeResult result,
        ScenarioCalendar calendar,
        Func<PlacedWork, IEnumerable<string>> caveats
    )
    {
        Network network = result.Problem.Timetable.Network;
        var file = new Calendar();
        foreach (PlacedWork work in result.Placed)
        {
            string place = WorkPlaces.Describe(work.Work.Closure, network);
            foreach (var (repeat, span) in work.Placement.Spans.Index())
            {
                var entry = new CalendarEvent
                {
                    Uid = $"{Uri.EscapeDataString(work.Work.Id)}.{repeat + 1}@railgap",
                    Summary = $"{work.Work.Id}: {place}",
                    Location = place,
                    Description = string.Join('\n', Details(work).Concat(caveats(work))),
                    Start = At(span.Start),
                    End = At(span.End),
                };
                file.Events.Add(entry);
            }
        }
        return new CalendarSerializer().SerializeToString(file)!;

        CalDateTime At(Time time)
        {
            DateTimeOffset moment = calendar.Instant(time);
            return calendar.TimeZone is null
                ? new CalDateTime(moment.DateTime, tzId: null)
                : new CalDateTime(moment.UtcDateTime, CalDateTime.UtcTzId);
        }
    }

    private static IEnumerable<string> Details(PlacedWork work)
    {
        yield return $"Trains changed: {work.Effects.Count}. Cost: {CostWords.Amount(work.Cost)}.";
        yield return $"Traffic lost: {Words.Percent(work.Impact.Share)}. Annex VII class: {work.Impact.ClassName}.";
        if (work.Work.Crew is { } crew)
            yield return $"Crew: {crew.Name}.";
        if (work.SharedPossession is { } possession)
            yield return $"Shared possession: {possession}.";
    }
}
