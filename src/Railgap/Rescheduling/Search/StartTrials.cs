using Railgap.Rescheduling.Graph;

namespace Railgap.Rescheduling.Search;

/// <summary>Chooses which starts of a closure to look at, and remembers what each costs at the works alone.</summary>
internal sealed class StartTrials(EventGraph graph, ClosureJob closure, Random random)
{
    private const int NewEachPass = 12;

    /// <summary>How many of the best starts so far count as good.</summary>
    private const int Good = 4;

    private const int BuiltEachPass = 3;

    /// <summary>
    /// Starts within this share of the duration are alike, and the annealer finds one from the other.
    /// </summary>
    private const double Nearness = 0.03;

    private readonly List<long> _untried = StartEstimates.Ranked(graph, closure);
    private readonly List<long> _tried = [];
    private readonly SortedDictionary<long, long> _delays = [];
    private readonly Dictionary<long, int> _timesBuilt = [];

    /// <summary>A start that costs half as much again as the best is not worth a whole plan.</summary>
    public long Ceiling => _delays.Count == 0 ? EventGraph.Never : _delays.Values.Min() * 3 / 2;

    /// <summary>
    /// Some new starts: by turns the best by estimate, the least like any so far, and one near a good one.
    /// </summary>
    public IEnumerable<long> Untried()
    {
        for (int trial = 0; trial < NewEachPass && _untried.Count > 0; trial++)
        {
            int position = (trial % 3) switch
            {
                0 => Math.Max(0, _untried.FindIndex(start => !_tried.Exists(other => AreNear(start, other)))),
                1 => FarthestFromAllTried(),
                _ => NearestToAGoodOne(),
            };
            long start = _untried[position];
            _untried.RemoveAt(position);
            _tried.Add(start);
            yield return start;
        }
    }

    public void Note(long start, long delay) => _delays[start] = delay;

    /// <summary>
    /// The starts to build a whole plan for. The second best gets half as many turns as the best, and so on.
    /// </summary>
    public List<long> Promising()
    {
        var byTurn = DistinctStarts()
            .Index()
            .OrderBy(ranked => (ranked.Index + 1) * (_timesBuilt.GetValueOrDefault(ranked.Item) + 1));
        List<long> starts = [.. byTurn.Take(BuiltEachPass).Select(ranked => ranked.Item)];
        foreach (long start in starts)
            _timesBuilt[start] = _timesBuilt.GetValueOrDefault(start) + 1;
        return starts;
    }

    /// <summary>The cheapest first, without those that are near a cheaper one.</summary>
    private List<long> DistinctStarts()
    {
        List<long> good = [];
        foreach (long start in _delays.OrderBy(entry => entry.Value).Select(entry => entry.Key))
        {
            if (!good.Exists(better => AreNear(start, better)))
                good.Add(start);
        }
        return good;
    }

    private bool AreNear(long start, long other) =>
        Math.Abs(start - other) <= Nearness * closure.Closure.Duration.Milliseconds;

    private int FarthestFromAllTried() =>
        _untried.Index().MaxBy(entry => _tried.Min(other => Math.Abs(entry.Item - other))).Index;

    private int NearestToAGoodOne()
    {
        List<long> good = [.. DistinctStarts().Take(Good)];
        if (good.Count == 0)
            return 0;
        long reach = (long)(Nearness * closure.Closure.Duration.Milliseconds);
        long centre = good[random.Next(good.Count)] + random.NextInt64(-reach, reach + 1);
        return _untried.Index().MinBy(entry => Math.Abs(entry.Item - centre)).Index;
    }
}
