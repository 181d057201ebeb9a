using System.Text;
using Railgap.Cli.Hosting;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Windows;

namespace Railgap.Cli.Commands.Windows;

/// <summary>The answer of <c>window</c>, for a person.</summary>
internal sealed class WindowSummary(WindowResult result, Worksite site, Nights nights, bool nightly)
{
    private const int RowsShown = 25;

    private readonly WindowOptions _options = result.Options;

    private static ScenarioCalendar? Calendar => TimeDisplay.Current?.Calendar;

    public string Text()
    {
        var text = new StringBuilder(
            result.Window is { } best
                ? Describe(best)
                : $"There is no window for {site.Label}. {string.Join(' ', result.Reasons)}\n"
        );
        if (result.Window is null && _options.Duration is null)
            text.Append("Give a --duration to find the window that affects the fewest trains.\n");
        if (_options.Top > 1 && result.Window is not null)
            text.Append(
                result.Alternatives.Count == 0
                    ? "\nThere is no other separate window.\n"
                    : "\nSeparate windows, best first:\n" + Table([result.Window, .. result.Alternatives], _options.Top)
            );
        if (result.Frontier.Count > 0)
            text.Append("\nThe longest window at each cost:\n").Append(Table(result.Frontier, RowsShown));
        return text.ToString();
    }

    /// <summary>What could make the answer mean less than it seems to.</summary>
    /// <param name="isWholePeriod">True if the planner named no period, and so may think that all was searched.</param>
    public IEnumerable<string> Caveats(bool isWholePeriod)
    {
        bool isLinear = _options.Cycle is null;
        Time lastPeriodStart = _options.Period.Start + _options.Repeats.Last();
        if (isLinear && nights.Days is null && site.LastTraffic is { } last && last <= lastPeriodStart)
        {
            yield return $"The scenario's traffic ends at {last}, so the track only looks free after that. "
                + "If it repeats each day, use --cyclic.";
        }
        if (isLinear && isWholePeriod && !nightly && nights.Days is > 1 and int days)
        {
            Time end = TimeDisplay.FromClock(Time.Zero + Duration.Day * days);
            yield return $"Only the first of the timetable's {days} days was searched. "
                + $"Add --to \"{end}\" for all, or --nights.";
        }
        if (result.Frontier.Count == WindowOptions.FrontierLength)
            yield return $"The frontier stops after {Words.Count(result.Frontier.Count, "window")}.";
        if (result.Window is not { } window)
            yield break;

        var closed = window.Span.Repeated(_options.Repeats);
        var overlapped = site.OtherWorks.Where(other =>
            other.Spans(other.EarliestStart).Any(span => closed.Any(span.Overlaps))
        );
        foreach (Closure other in overlapped)
        {
            yield return $"The window overlaps closure {other.Id} on the same track, which 'reschedule' does not allow. "
                + "--avoid-closures keeps clear of it.";
        }
    }

    private string Describe(Window window)
    {
        var (start, end) = (window.Span.Start, window.Span.End);
        string when = Calendar is null || nightly ? $"{Clock(start)} to {Clock(end)}" : Calendar.Show(window.Span);
        List<string> lines = [$"Close {site.Label} from {when} ({window.Span.Length}): {Price(window)}."];
        if (nightly)
        {
            string noun = _options.Days.Count == 1 ? "night" : "nights";
            lines.Add($"That is on the {noun} of {Words.List(_options.Days.Select(nights.Name))}.");
        }
        if (_options.SetUp + _options.HandBack is var margins && margins > Duration.Zero)
        {
            string work = $"{Clock(start + _options.SetUp)} to {Clock(end - _options.HandBack)}";
            lines.Add($"Work from {work} ({window.Span.Length - margins}).");
        }
        if (!_options.Wraps || window.Before.Count + window.After.Count > 0)
        {
            string after = Bound("after", Outside(window.Before), start == _options.Period.Start);
            string before = Bound("before", Outside(window.After), end == _options.Period.End);
            lines.Add($"It starts {after} and ends {before}.");
        }
        return string.Concat(lines.Select(line => line + "\n"))
            + (
                window.Movements.Count == 0
                    ? ""
                    : TextTable.Format(["train", "place", "from", "to"], Passages(window), RowsShown)
            );

        // A train that is affected anyway may happen to touch an end too, but is not what holds it there.
        IReadOnlyList<Occupation> Outside(IReadOnlyList<Occupation> touching) =>
            touching.Where(occupation => !window.Trains.Contains(occupation.Train)).ToList() is { Count: > 0 } others
                ? others
                : touching;
    }

    /// <summary>A row for each run of a train through the window, however many sections or edges it crosses.</summary>
    private IEnumerable<string[]> Passages(Window window) =>
        window
            .Movements.Select((movement, index) => (Movement: movement, Index: index))
            .GroupBy(item => (item.Movement.Train, item.Movement.Train is null ? item.Index : 0), item => item.Movement)
            .Select(run =>
                new[]
                {
                    site.TrainLabel(run.Key.Train),
                    run.DistinctBy(movement => movement.Edge).Count() is > 2 and var places
                        ? $"{site.PlaceLabel(run.First().Edge)} and {places - 1} more"
                        : Words.List(run.Select(movement => site.PlaceLabel(movement.Edge)).Distinct()),
                    Dated(run.Min(movement => movement.Span.Start)),
                    Dated(run.Max(movement => movement.Span.End)),
                }
            );

    private string Price(Window window)
    {
        if (window.Movements.Count == 0)
            return "nothing is affected";
        int shunting = window.Movements.Count(movement => movement.Train is null);
        string trains =
            (window.Trains.Count == 0 ? "no train" : Words.Count(window.Trains.Count, "train"))
            + (_options.Minimize == WindowCost.Weight ? $" of weight {Words.Number(window.Cost)}" : "")
            + (shunting > 0 ? $" and {Words.Count(shunting, "shunting move")}" : "");
        return _options.Minimize == WindowCost.Occupations
            ? $"{Words.Count(window.Movements.Count, "occupation")} affected ({trains})"
            : $"{trains} affected";
    }

    private string Bound(string side, IReadOnlyList<Occupation> touching, bool atPeriod) =>
        touching.Count > 0
            ? $"{side} {Words.List(touching.Select(occupation => site.TrainLabel(occupation.Train)).Distinct(), most: 4)}"
        : atPeriod ? "with the period"
        : $"{side} {(result.Problem.Barred.Count > 0 ? "other works" : "its own repeat")}";

    private string Table(IEnumerable<Window> windows, int most) =>
        TextTable.Format(
            [_options.Minimize.ToString().ToLowerInvariant(), "from", "to", "length", "affected"],
            windows.Select(window =>
                new[]
                {
                    Words.Number(window.Cost),
                    Clock(window.Span.Start),
                    Clock(window.Span.End),
                    window.Span.Length.ToString(),
                    Words.List(window.Trains.Select(site.TrainLabel), most: 4),
                }
            ),
            most
        );

    /// <summary>A time of the window, which on several nights belongs to no one date.</summary>
    private string Clock(Time time)
    {
        Time clock = Calendar?.ToClock(time) ?? time;
        return nightly && Split(clock).Day < 2 ? Relative(clock) : Dated(time);
    }

    private string Dated(Time time)
    {
        var (day, clock) = Split(time);
        return Calendar is not null ? Calendar.Show(time)
            : day > 1 || nights.Days > 1 ? $"{nights.Name(day)} {clock}"
            : Relative(time);
    }

    private static string Relative(Time time) =>
        Split(time) is (1, var clock) && clock > Time.Zero
            ? $"{clock.ToWholeSeconds().ToExactString()} next day"
            : time.ToWholeSeconds().ToExactString();

    private static (int Day, Time Clock) Split(Time time)
    {
        var (day, rest) = Math.DivRem(time.Milliseconds, Duration.Day.Milliseconds);
        return ((int)day, new Time(rest));
    }
}
