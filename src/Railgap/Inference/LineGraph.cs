namespace Railgap.Inference;

/// <summary>The sections found so far, and the shortest ways over them.</summary>
/// <param name="stations">How many there are.</param>
/// <param name="straight">The distance between two of them as the crow flies, if it is known.</param>
internal sealed class LineGraph(int stations, Func<int, int, double?> straight)
{
    private readonly Dictionary<(int, int), Line> _lines = [];
    private readonly List<Line>?[] _atStation = new List<Line>?[stations];

    public IEnumerable<Line> Lines => _lines.Values;

    public Line this[int a, int b] => _lines[Hop.Key(a, b)];

    public bool Joins(int a, int b) => _lines.ContainsKey(Hop.Key(a, b));

    public void Add(Line line)
    {
        _lines.Add(Hop.Key(line.From, line.To), line);
        (_atStation[line.From] ??= []).Add(line);
        (_atStation[line.To] ??= []).Add(line);
    }

    /// <summary>The shortest ways from a station, as far as they could still reach the goal within <paramref name="longest"/>.</summary>
    public Reach From(int start, int goal, double longest, Func<Line, bool>? usable = null)
    {
        var reach = new Reach();
        var queue = new PriorityQueue<(int Station, int Previous), double>();
        queue.Enqueue((start, -1), 0);
        while (queue.TryDequeue(out var step, out double metres))
        {
            if (metres + (straight(step.Station, goal) ?? 0) > longest || !reach.Metres.TryAdd(step.Station, metres))
                continue;
            reach.Previous[step.Station] = step.Previous;
            if (step.Station == goal)
                break;
            foreach (Line line in _atStation[step.Station] ?? [])
            {
                if (usable?.Invoke(line) != false && line.OtherEnd(step.Station) is var next && next != step.Previous)
                    queue.Enqueue((next, step.Station), metres + line.Metres);
            }
        }
        return reach;
    }

    /// <summary>The stations that a search has come to.</summary>
    internal sealed class Reach
    {
        public Dictionary<int, double> Metres { get; } = [];

        public Dictionary<int, int> Previous { get; } = [];

        /// <summary>From the start to a station, ends included; null if it was not reached.</summary>
        public int[]? WayTo(int station)
        {
            if (!Metres.ContainsKey(station))
                return null;
            Stack<int> way = [];
            for (; station >= 0; station = Previous[station])
                way.Push(station);
            return [.. way];
        }
    }
}
