using Railgap.Model;

namespace Railgap.Oracles;

/// <summary>Tries every combination of starts on a grid, for works whose costs do not depend on each other.</summary>
/// <param name="works">Each happens once, and follows only works that come before it here.</param>
/// <param name="crews">The crew of each work that has one. A crew does one work at a time.</param>
/// <param name="cost">What a work costs at a start.</param>
/// <param name="step">The grid.</param>
public sealed class ProgrammeBruteForce(
    IReadOnlyList<Closure> works,
    IReadOnlyDictionary<string, string> crews,
    Func<Closure, Time, decimal> cost,
    Duration step
)
{
    /// <summary>The fewest works left out, and then the least cost.</summary>
    public (int LeftOut, decimal Cost) Best() => Best([], 0);

    private (int LeftOut, decimal Cost) Best(List<(Closure Work, Interval Span)> placed, int next)
    {
        if (next == works.Count)
            return (works.Count - placed.Count, placed.Sum(at => cost(at.Work, at.Span.Start)));
        Closure work = works[next];
        var outcomes = new List<(int, decimal)> { Best(placed, next + 1) };
        for (Time start = work.EarliestStart; start <= work.LatestStart; start += step)
        {
            var span = new Interval(start, start + work.Duration);
            bool isInOrder = work.After.All(id => placed.Exists(at => at.Work.Id == id && at.Span.End <= start));
            if (isInOrder && !placed.Exists(at => at.Span.Overlaps(span) && Exclude(at.Work, work)))
                outcomes.Add(Best([.. placed, (work, span)], next + 1));
        }
        return outcomes.Min();
    }

    private bool Exclude(Closure a, Closure b) =>
        a.NotWith.Contains(b.Id)
        || b.NotWith.Contains(a.Id)
        || (crews.TryGetValue(a.Id, out string? crew) && crew == crews.GetValueOrDefault(b.Id));
}
