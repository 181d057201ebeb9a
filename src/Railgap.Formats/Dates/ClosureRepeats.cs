using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Dates;

/// <summary>
/// The <c>days</c> of a closure. A day number repeats it at the same clock time, so across a clock change two repeats
/// are 23 or 25 hours apart. A duration such as <c>47h</c> gives a repeat exactly.
/// </summary>
internal static class ClosureRepeats
{
    public const int LastDay = 366;

    /// <summary>The closure with the repeats that a cell lists. Throws <see cref="ValueException"/>.</summary>
    public static Closure Parse(Closure closure, IReadOnlyList<string> items, ScenarioCalendar? calendar)
    {
        if (!items.Any(IsDuration))
            return OnDays(closure, items.Select(item => Values.ParseInteger(item, 0, LastDay)), calendar);

        Duration[] repeats = [.. items.Select(item => Values.ParseDuration(item)).Distinct().Order()];
        int[] days = [.. repeats.Select(repeat => (int)Math.Round(repeat.Seconds / Duration.SecondsPerDay))];
        return Checked(closure with { Days = days, ExactRepeats = repeats });

        static bool IsDuration(string item) => item.Contains('h', StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The closure on these days, counted from its start. Throws <see cref="ValueException"/>.</summary>
    public static Closure OnDays(Closure closure, IEnumerable<int> days, ScenarioCalendar? calendar)
    {
        int[] ordered = [.. days.Distinct().Order().DefaultIfEmpty(0)];
        var starts = new Interval(closure.EarliestStart, closure.LatestStart);
        return Checked(closure with { Days = ordered, ExactRepeats = calendar?.ExactRepeats(starts, ordered) });
    }

    /// <summary>
    /// The cell that <see cref="Parse"/> reads back, wherever the closure has been placed; null for none.
    /// </summary>
    public static object? Cell(Closure closure) =>
        closure.ExactRepeats ?? (object?)(closure.Days is [0] ? null : closure.Days);

    private static Closure Checked(Closure closure) =>
        closure.Repeats.Zip(closure.Repeats.Skip(1)).Any(pair => pair.Second - pair.First < closure.Duration)
            ? throw new ValueException(
                $"A closure of {closure.Duration} runs into its own next repeat.",
                "Shorten it, or repeat it on days further apart."
            )
            : closure;
}
