using Railgap.Formats;
using Railgap.Formats.Dates;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Programmes;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Programmes.Input;

/// <summary>The days of a scenario, once or over and over.</summary>
internal sealed class ScenarioDays : ITrainSource
{
    private readonly Scenario _scenario;
    private readonly RescheduleProblem _trains;
    private readonly bool _repeats;

    /// <summary>How many days the scenario says that it holds; null if it does not say.</summary>
    private readonly int? _statedDays;

    /// <summary>That, or else the days up to that on which its last train starts.</summary>
    private readonly int _days;

    /// <param name="scenario">The tables.</param>
    /// <param name="repeats">Whether its days come round again after the last.</param>
    /// <param name="firstWork">The works' earliest date, on which a repeating scenario with no date starts.</param>
    public ScenarioDays(Scenario scenario, bool repeats, DateOnly? firstWork)
    {
        (_scenario, _repeats) = (scenario, repeats);
        _trains = new RescheduleTables(scenario.Without(ClosureTable.Schema)).Problem;
        Calendar = CalendarTable.Read(scenario);
        if (Calendar is null && repeats && firstWork is { } date)
            Calendar = TimeZones.Calendar(date, days: null, timeZone: null);
        _statedDays = CalendarTable.ReadDays(scenario);
        Time lastStart = _trains.Timetable.Trains.Select(train => train.Calls[0].Departure).DefaultIfEmpty().Max();
        _days = _statedDays ?? Clock.DayOf(lastStart) + 1;
        Caveats = [.. new LayoutCaveats(scenario).OfNetwork(), .. DaysCaveat()];
    }

    public ScenarioCalendar? Calendar { get; }

    public IReadOnlyList<string> Caveats { get; }

    public IReadOnlyList<string> Warnings => _scenario.Warnings;

    private ScenarioCalendar Clock => Calendar ?? ScenarioCalendar.Undated;

    public IEnumerable<TimetablePeriod> Periods(IReadOnlySet<int> days)
    {
        if (!_repeats)
            return [new TimetablePeriod(_trains, FirstDay: 0, id => id)];
        var firstDays = days.Where(day => day >= 0).Select(day => day - day % _days).Append(0).Distinct().Order();
        return firstDays.Select(first => new TimetablePeriod(_trains, first, id => IdInRepeat(id, first)));
    }

    /// <summary>Where the scenario does not say when its days end, a work that starts within them may run on.</summary>
    public IEnumerable<BarredTime> UnknownTimes(Closure closure)
    {
        Time end = Clock.StartOfDay(_days);
        if (_statedDays is null)
            end += closure.Duration - Duration.Instant;
        if (_repeats || closure.LatestEnd <= end)
            yield break;
        string cause = $"days after the timetable's {Words.Count(_days, "day")} (--cyclic repeats them)";
        yield return new BarredTime(new Interval(end, closure.LatestEnd + Duration.Day), cause);
    }

    public bool LacksTrainsAt(Time end) => !_repeats && end > Clock.StartOfDay(_days);

    /// <summary>
    /// An import opens with trains from before its first date, which in a repeat are its own last ones.
    /// </summary>
    private string? IdInRepeat(string id, int firstDay)
    {
        if (firstDay == 0)
            return id;
        return id.Split('@').Skip(1).Any(IsEarlierDate) ? null : $"{id}+{firstDay}d";

        bool IsEarlierDate(string suffix) =>
            DateOnly.TryParseExact(suffix, "O", out DateOnly date) && date < Calendar?.FirstDate;
    }

    private IEnumerable<string> DaysCaveat()
    {
        if (_repeats)
            yield return $"The trains are taken to be the same every {(_days == 1 ? "day" : $"{_days} days")}.";
    }
}
