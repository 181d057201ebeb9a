using System.Text;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Windows;

namespace Railgap.Reports.Answers;

/// <summary>The answer of <c>window</c>, for a person.</summary>
internal sealed class WindowSummary(WindowResult result, Worksite site, WindowTimes times)
{
    private const int RowsShown = 25;
    private const int TrainsNamed = 4;

    private readonly WindowOptions _options = result.Options;

    public string Text()
    {
        var text = new StringBuilder();
        text.Append(result.Window is { } best ? Describe(best) + Alternatives(best) : NoWindow());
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
        if (isLinear && times.Nights.Days is null && site.LastTraffic is { } last && last <= lastPeriodStart)
        {
            yield return $"The scenario's traffic ends at {last}, so the track only looks free after that. "
                + "If it repeats each day, use --cyclic.";
        }
        if (isLinear && isWholePeriod && !times.IsNightly && times.Nights.Days is > 1 and int days)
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
            yield return $"The window overlaps closure {other.Id} on the same track, "
                + "which 'reschedule' does not allow. --avoid-closures keeps clear of it.";
        }
    }

    private string NoWindow()
    {
        string answer = $"There is no window for {site.Label}. {string.Join(' ', result.Reasons)}\n";
        return _options.Duration is null
            ? answer + "Give a --duration to find the window that affects the fewest trains.\n"
            : answer;
    }

    private string Alternatives(Window best)
    {
        if (_options.Top == 1)
            return "";
        return result.Alternatives.Count == 0
            ? "\nThere is no other separate window.\n"
            : "\nSeparate windows, best first:\n" + Table([best, .. result.Alternatives], _options.Top);
    }

    private string Describe(Window window)
    {
        string sentences = string.Concat(Sentences(window).Select(sentence => sentence + "\n"));
        return window.Movements.Count == 0
            ? sentences
            : sentences + TextTable.Format(["train", "place", "from", "to"], MovementRows(window), RowsShown);
    }

    private IEnumerable<string> Sentences(Window window)
    {
        Interval span = window.Span;
        yield return $"Close {site.Label} from {times.OfWindow(span)} ({span.Length}): {Price(window)}.";
        if (times.IsNightly)
        {
            string noun = _options.Days.Count == 1 ? "night" : "nights";
            yield return $"That is on the {noun} of {Words.List(_options.Days.Select(times.Nights.Name))}.";
        }

        var work = new Interval(span.Start + _options.SetUp, span.End - _options.HandBack);
        if (work != span)
            yield return $"Work from {times.OfWindow(work.Start)} to {times.OfWindow(work.End)} ({work.Length}).";

        if (!_options.Wraps || window.Before.Count + window.After.Count > 0)
        {
            string start = Limit("after", window.Before, window, isPeriodEdge: span.Start == _options.Period.Start);
            string end = Limit("before", window.After, window, isPeriodEdge: span.End == _options.Period.End);
            yield return $"It starts {start} and ends {end}.";
        }
    }

    /// <summary>What keeps one end of the window where it is.</summary>
    private string Limit(string side, IReadOnlyList<Occupation> touching, Window window, bool isPeriodEdge)
    {
        if (touching.Count == 0 && isPeriodEdge)
            return "with the period";
        if (touching.Count == 0)
            return result.Problem.Barred.Count > 0 ? $"{side} other works" : $"{side} its own repeat";

        // A train that is affected anyway may happen to touch an end too, but is not what holds it there.
        var unaffected = touching.Where(occupation => !window.Trains.Contains(occupation.Train));
        var trains = (unaffected.Any() ? unaffected : touching).Select(occupation => site.TrainLabel(occupation.Train));
        return $"{side} {Words.List(trains.Distinct(), TrainsNamed)}";
    }

    /// <summary>A row for each train, however many sections or edges it crosses, and for each shunting move.</summary>
    private IEnumerable<string[]> MovementRows(Window window)
    {
        var runs = window
            .Movements.Index()
            .GroupBy(at => (at.Item.Train, Move: at.Item.Train is null ? at.Index : 0), at => at.Item);
        foreach (var run in runs)
        {
            List<string> places = [.. run.Select(movement => movement.Edge).Distinct().Select(site.PlaceLabel)];
            yield return
            [
                site.TrainLabel(run.Key.Train),
                places.Count > 2 ? $"{places[0]} and {places.Count - 1} more" : Words.List(places.Distinct()),
                times.OfMovement(run.Min(movement => movement.Span.Start)),
                times.OfMovement(run.Max(movement => movement.Span.End)),
            ];
        }
    }

    private string Price(Window window)
    {
        if (window.Movements.Count == 0)
            return "nothing is affected";
        string trains = window.Trains.Count == 0 ? "no train" : Words.Count(window.Trains.Count, "train");
        if (_options.Minimize == WindowCost.Weight)
            trains += $" of weight {Words.Number(window.Cost)}";
        int shunting = window.Movements.Count(movement => movement.Train is null);
        if (shunting > 0)
            trains += $" and {Words.Count(shunting, "shunting move")}";
        return _options.Minimize == WindowCost.Occupations
            ? $"{Words.Count(window.Movements.Count, "occupation")} affected ({trains})"
            : $"{trains} affected";
    }

    private string Table(IEnumerable<Window> windows, int most)
    {
        string cost = _options.Minimize.ToString().ToLowerInvariant();
        return TextTable.Format([cost, "from", "to", "length", "affected"], windows.Select(Row), most);

        string[] Row(Window window) =>
            [
                Words.Number(window.Cost),
                times.OfWindow(window.Span.Start),
                times.OfWindow(window.Span.End),
                window.Span.Length.ToString(),
                Words.List(window.Trains.Select(site.TrainLabel), TrainsNamed),
            ];
    }
}
