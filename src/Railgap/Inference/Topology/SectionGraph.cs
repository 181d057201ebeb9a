namespace Railgap.Inference.Topology;

/// <summary>The sections found so far, and the shortest ways over them.</summary>
internal sealed class SectionGraph(StationGeometry geometry)
{
    private readonly Dictionary<(int, int), InferredSection> _sections = [];
    private readonly List<InferredSection>[] _atStation =
    [
        .. Enumerable.Range(0, geometry.Count).Select(_ => new List<InferredSection>()),
    ];

    public IEnumerable<InferredSection> Sections => _sections.Values;

    public InferredSection this[int a, int b] => _sections[Hop.Key(a, b)];

    public bool Joins(int a, int b) => _sections.ContainsKey(Hop.Key(a, b));

    public IReadOnlyList<InferredSection> At(int station) => _atStation[station];

    /// <summary>The sections between the successive stations of a way.</summary>
    public InferredSection[] Along(IReadOnlyList<int> way)
    {
        var sections = new InferredSection[way.Count - 1];
        for (int i = 0; i < sections.Length; i++)
            sections[i] = this[way[i], way[i + 1]];
        return sections;
    }

    public void Add(InferredSection section)
    {
        _sections.Add(Hop.Key(section.From, section.To), section);
        _atStation[section.From].Add(section);
        _atStation[section.To].Add(section);
    }

    /// <summary>
    /// The shortest ways from a station, as far as they could still reach the goal within
    /// <paramref name="longest"/> metres. A section that joins the two directly is not used.
    /// </summary>
    public ShortestWayTree From(int start, int goal, double longest, Func<InferredSection, bool>? isUsable = null)
    {
        // A trip that leaves the map has been led to its edge, and must not be led back over it.
        bool avoidsMap = At(start).Any(IsMapped) != At(goal).Any(IsMapped);
        var tree = new ShortestWayTree();
        // An A* search: the straight distance to the goal is a lower bound on the rest of the way.
        var queue = new PriorityQueue<(int Station, int Previous, double Metres), double>();
        queue.Enqueue((start, -1, 0), 0);
        while (queue.TryDequeue(out var step, out _))
        {
            if (!tree.TryAdd(step.Station, step.Previous, step.Metres))
                continue;
            if (step.Station == goal)
                break;
            foreach (InferredSection section in _atStation[step.Station])
            {
                int next = section.OtherEnd(step.Station);
                bool isDirect = step.Station == start && next == goal;
                bool isBarred = isDirect || (avoidsMap && IsMapped(section));
                if (next == step.Previous || isBarred || isUsable?.Invoke(section) == false)
                    continue;
                double metres = step.Metres + section.Metres;
                double atLeast = metres + (geometry.Straight(next, goal) ?? 0);
                if (atLeast <= longest)
                    queue.Enqueue((next, step.Station, metres), atLeast);
            }
        }
        return tree;

        static bool IsMapped(InferredSection section) => section.Known is { IsMapped: true };
    }

    public void Remove(InferredSection section)
    {
        _sections.Remove(Hop.Key(section.From, section.To));
        _atStation[section.From].Remove(section);
        _atStation[section.To].Remove(section);
    }
}
