using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Dates;
using Railgap.Formats.Export;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Cli.Commands.Exporting;

/// <summary>The options of <c>export</c> that name no file.</summary>
internal sealed class ExportFlags
{
    private readonly Option<bool> _stopsOnly = new("--stops-only")
    {
        Description = "In the GTFS feed, leave out the stations that a train only passes.",
    };
    private readonly Option<string> _date = new("--date")
    {
        Description = "The first day, for a scenario that has no calendar.",
        HelpName = "date",
    };
    private readonly Option<string> _timeZone = new("--time-zone")
    {
        Description = "The time zone, as in Europe/Berlin, for a scenario that has none.",
        HelpName = "zone",
    };

    public IEnumerable<Option> Options => [_stopsOnly, _date, _timeZone];

    public GtfsWriter FeedOf(ExportedPlan plan, ParseResult arguments) =>
        new(plan, hasPasses: !arguments.GetValue(_stopsOnly));

    public ScenarioCalendar ReadCalendar(Scenario scenario, ParseResult arguments)
    {
        scenario.Get(TimetableTables.Calls);
        ScenarioCalendar? own = CalendarTable.Read(scenario);
        DateOnly? date = arguments.Parse(_date, text => (DateOnly?)CalendarTable.ParseDate(text));
        string? zone = arguments.Parse(_timeZone, ParseZone);
        if (own is not null)
        {
            RefuseChange(_date, date, own.FirstDate, own.ShowDay(0));
            RefuseChange(_timeZone, zone, own.TimeZone, own.TimeZone ?? "");
        }
        DateOnly firstDate = own?.FirstDate
            ?? date
            ?? throw new InputException(
                scenario.Source,
                "The scenario does not say on which date its trains run.",
                "Add --date 2026-06-16 and --time-zone Europe/Berlin, with your own values, or a 'calendar' table."
            );
        return TimeZones.Calendar(firstDate, CalendarTable.ReadDays(scenario), own?.TimeZone ?? zone);
    }

    private static string ParseZone(string text) =>
        TimeZones.Find(text)
        ?? throw new ValueException("There is no such time zone.", "Write its IANA name, such as Europe/Berlin.");

    /// <summary>
    /// A plan holds only for the days and clocks that it was made for, so an option cannot change them.
    /// </summary>
    private static void RefuseChange<T>(Option option, T? given, T? own, string shown)
    {
        if (given is not null && own is not null && !given.Equals(own))
            throw new InputException(option.Name, $"The scenario's calendar says {shown}.", "Leave this option out.");
    }
}
