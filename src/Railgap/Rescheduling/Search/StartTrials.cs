using Railgap.Rescheduling.Graph;

namespace Railgap.Rescheduling.Search;

/// <summary>
/// Chooses which starts of a closure to build a plan for. Many new ones get a narrow beam, and the few that have done
/// best get a wider one.
/// </summary>
internal sealed class StartTrials(EventGraph graph, ClosureJob closure, Random random)
{
    private const int FewestNew = 12;
    private const int MostRepeated = 3;
    private const int NarrowWidth = 2;

    private readonly List<long> _untried = StartEstimates.Ranked(graph, closure);
    private readonly SortedDictionary<long, long> _delays = [];

    /// <summary>The starts for one pass, each with the width of its beam.</summary>
    public IEnumerable<(long Start, int Width)> Next(int width)
    {
        for (int trial = 0; trial < Math.Max(FewestNew, width) && _untried.Count > 0; trial++)
        {
            int position = (trial % 3) switch
            {
                0 => 0,
                1 => random.Next(_untried.Count),
                _ => NearestToAGoodOne(),
            };
            long start = _untried[position];
            _untried.RemoveAt(position);
            yield return (start, NarrowWidth);
        }
        foreach (long start in BestSoFar())
            yield return (start, width);
    }

    /// <summary>Records the delay of the trains that a start concerns; null if it gave no useful plan.</summary>
    public void Note(long start, long? delay)
    {
        if (delay is not null)
            _delays[start] = Math.Min(delay.Value, _delays.GetValueOrDefault(start, long.MaxValue));
    }

    private List<long> BestSoFar() =>
        [.. _delays.OrderBy(entry => entry.Value).Take(MostRepeated).Select(entry => entry.Key)];

    private int NearestToAGoodOne()
    {
        List<long> best = BestSoFar();
        if (best.Count == 0)
            return 0;
        long good = best[random.Next(best.Count)];
        return _untried.Index().MinBy(entry => Math.Abs(entry.Item - good)).Index;
    }
}
