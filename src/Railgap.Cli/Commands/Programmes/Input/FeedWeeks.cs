using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Dates;
using Railgap.Formats.Gtfs;
using Railgap.Model;
using Railgap.Programmes;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Programmes.Input;

/// <summary>
/// A feed, imported from Monday to Sunday at a time. A whole week shows the tracks that its busiest day needs, and a
/// whole year at once would not fit in memory.
/// </summary>
internal sealed class FeedWeeks : ITrainSource
{
    private const int Week = 7;

    private readonly GtfsFeed _feed;
    private readonly ScenarioCalendar _calendar;
    private readonly Terminal _terminal;
    private readonly List<string> _warnings = [];
    private readonly List<string> _caveats = [];
    private readonly HashSet<int> _daysRead = [];

    public FeedWeeks(GtfsFeed feed, DateOnly firstDate, Terminal terminal)
    {
        (_feed, _terminal) = (feed, terminal);
        _calendar = TimeZones.Calendar(firstDate, days: null, feed.TimeZone);
    }

    public ScenarioCalendar Calendar => _calendar;

    public IReadOnlyList<string> Caveats => _caveats;

    public IReadOnlyList<string> Warnings => [.. _warnings.Distinct()];

    public IEnumerable<TimetablePeriod> Periods(IReadOnlySet<int> days)
    {
        var weeks = days.GroupBy(MondayOf).Select(week => DaysInFeed(week.Key)).Where(week => week.Count > 0);
        List<List<int>> wanted = [.. weeks.OrderBy(week => week[0])];
        var progress = new StageProgress(_terminal.Error, "Reading the timetable", wanted.Count, "week");
        foreach (List<int> week in wanted)
        {
            if (Import(week) is { } period)
                yield return period;
            progress.Advance();
        }
        if (_daysRead.Count == 0)
        {
            const string Problem = "The feed has no trains on the dates of the works.";
            throw new InputException("--works", Problem, _feed.DescribeDates(_calendar.FirstDate));
        }
    }

    public IEnumerable<BarredTime> UnknownTimes(Closure closure)
    {
        for (int day = _calendar.DayOf(closure.EarliestStart); day <= _calendar.DayOf(closure.LatestEnd); day++)
        {
            var date = new Interval(_calendar.StartOfDay(day), _calendar.StartOfDay(day + 1));
            if (!_daysRead.Contains(day))
                yield return new BarredTime(date, "dates for which the feed has no timetable");
        }
    }

    public bool LacksTrainsAt(Time end) => !_daysRead.Contains(_calendar.DayOf(end - Duration.Instant));

    private int MondayOf(int day) => day - (DateOf(day).DayOfWeek - DayOfWeek.Monday + Week) % Week;

    private DateOnly DateOf(int day) => _calendar.FirstDate.AddDays(day);

    private List<int> DaysInFeed(int monday) =>
        [
            .. Enumerable
                .Range(monday, Week)
                .Where(day => day >= 0 && _feed.Dates?.First <= DateOf(day) && DateOf(day) <= _feed.Dates?.Last),
        ];

    /// <summary>Null for a week in which the feed has no trains at all.</summary>
    private TimetablePeriod? Import(List<int> week)
    {
        if (!week.Exists(day => _feed.HasTrainsOn(DateOf(day))))
            return null;
        ImportedFeed imported = _feed.Import(DateOf(week[0]), week.Count, _terminal.Stop);
        if (_daysRead.Count == 0)
            _caveats.AddRange(new LayoutCaveats(imported.Scenario).OfNetwork());
        _warnings.AddRange(imported.Warnings);

        // An import opens with what is left of the trains from the days before, which the last week has whole.
        bool followsOn = _daysRead.Contains(week[0] - 1);
        _daysRead.UnionWith(week);
        var dayOf = imported.Trains.Copies.ToDictionary(copy => copy.Train.Id, copy => copy.Day);
        string firstDate = ScenarioCalendar.IsoDate(DateOf(week[0]));
        return new TimetablePeriod(new RescheduleProblem(imported.Timetable, [], imported.Connections), week[0], IdOf);

        // Only the trains of an import's first day have no date in their identifier.
        string? IdOf(string id) =>
            dayOf.GetValueOrDefault(id) switch
            {
                < 0 when followsOn => null,
                0 => $"{id}@{firstDate}",
                _ => id,
            };
    }
}
