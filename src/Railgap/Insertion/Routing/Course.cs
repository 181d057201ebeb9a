namespace Railgap.Insertion.Routing;

/// <summary>All the ways that serve one purpose, as a graph of waypoints from each of which an end can be reached.</summary>
internal sealed class Course
{
    private Course(
        IEnumerable<(Step, Phase)> starts,
        Func<Step, Phase, IEnumerable<(Step, Phase)>> onward,
        Func<Step, Phase, bool> isEnd
    )
    {
        var known = new Dictionary<(int, Phase), Waypoint>();
        var unexplored = new Queue<Waypoint>();
        var nearest = new PriorityQueue<Waypoint, double>();
        Starts = [.. starts.Select(Reach)];
        List<(Waypoint From, Waypoint To)> links = [];
        while (unexplored.TryDequeue(out Waypoint? point))
        {
            if (point.IsEnd)
                nearest.Enqueue(point, point.Step.Metres);
            foreach (var next in onward(point.Step, point.Phase))
                links.Add((point, Reach(next)));
        }

        var before = links.ToLookup(link => link.To, link => link.From);
        while (nearest.TryDequeue(out Waypoint? point, out double metres))
        {
            if (double.IsFinite(point.MetresLeft))
                continue;
            point.MetresLeft = metres;
            foreach (Waypoint earlier in before[point])
            {
                earlier.Next.Add(point);
                nearest.Enqueue(earlier, metres + earlier.Step.Metres);
            }
        }
        Starts.RemoveAll(start => !double.IsFinite(start.MetresLeft));

        Waypoint Reach((Step Step, Phase Phase) at)
        {
            if (known.TryGetValue((at.Step.Id, at.Phase), out Waypoint? point))
                return point;
            unexplored.Enqueue(point = new Waypoint(at.Step, at.Phase, isEnd(at.Step, at.Phase)));
            return known[(at.Step.Id, at.Phase)] = point;
        }
    }

    public List<Waypoint> Starts { get; }

    /// <summary>Whether no edge may be used twice, as for a locomotive.</summary>
    public bool UsesEdgesOnce { get; private init; }

    /// <summary>A train's ways that stop on one platform in one direction, or that do not stop if <paramref name="stop"/> is null.</summary>
    public static Course ForTrain(IEnumerable<Step> entries, Step? stop, bool reverses, IReadOnlyList<string> exits)
    {
        return new Course(
            entries.SelectMany(Arriving),
            (step, phase) =>
                phase == Phase.Inbound
                    ? step.Ahead.SelectMany(Arriving)
                    : (phase == Phase.Stop && reverses ? step.Back : step.Ahead).Select(next => (next, Phase.Outbound)),
            (step, phase) =>
                phase != Phase.Inbound && exits.Contains(phase == Phase.Stop && reverses ? step.Near : step.Far)
        );

        (Step, Phase)[] Arriving(Step step) =>
            stop is null ? [(step, Phase.Outbound)]
            : step.EdgeIndex == stop.EdgeIndex && step.Near == stop.Near ? [(step, Phase.Stop)]
            : [(step, Phase.Inbound)];
    }

    /// <summary>A locomotive's ways, off the stop edge, turning only on edges that hold it.</summary>
    public static Course ForLocomotive(
        IEnumerable<Step> starts,
        int stopEdge,
        decimal length,
        Func<Step, IEnumerable<Step>, bool> isEnd
    )
    {
        return new Course(OffStop(starts), (step, _) => OffStop(Onward(step)), (step, _) => isEnd(step, Onward(step)))
        {
            UsesEdgesOnce = true,
        };

        IEnumerable<Step> Onward(Step step) =>
            step.Edge.Length >= length ? step.Ahead.Concat(step.OtherLegs) : step.Ahead;

        IEnumerable<(Step, Phase)> OffStop(IEnumerable<Step> steps) =>
            steps.Where(step => step.EdgeIndex != stopEdge).Select(step => (step, Phase.Outbound));
    }
}

internal enum Phase
{
    Inbound,
    Stop,
    Outbound,
}

/// <summary>A step of a course, before, at or after the stop.</summary>
internal sealed class Waypoint(Step step, Phase phase, bool isEnd)
{
    public Step Step => step;

    public Phase Phase => phase;

    public bool IsEnd => isEnd;

    /// <summary>The shortest way to an end, this step's edge included.</summary>
    public double MetresLeft { get; set; } = double.PositiveInfinity;

    public List<Waypoint> Next { get; } = [];
}
