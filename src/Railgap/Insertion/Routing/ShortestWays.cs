namespace Railgap.Insertion.Routing;

/// <summary>The shortest ways along a course, whatever the time.</summary>
/// <param name="Ways">Shortest first.</param>
/// <param name="IsComplete">Whether there are no others.</param>
internal sealed record ShortestWays(IReadOnlyList<Way> Ways, bool IsComplete)
{
    private const int MostWays = 64,
        MostSteps = 20_000;

    public static ShortestWays Along(Course course)
    {
        List<Way> ways = [];
        var open = new PriorityQueue<(Way Way, double Metres, bool IsDone), double>(
            course.Starts.Select(start => ((new Way(start, null), start.Step.Metres, false), start.MetresLeft))
        );
        for (int steps = 0; steps < MostSteps && ways.Count < MostWays && open.TryDequeue(out var walk, out _); steps++)
        {
            if (walk.IsDone)
            {
                ways.Add(walk.Way);
                continue;
            }
            if (walk.Way.Last.IsEnd)
                open.Enqueue(walk with { IsDone = true }, walk.Metres);
            foreach (Waypoint next in walk.Way.Last.Next.Where(next => !walk.Way.Repeats(next, course.UsesEdgesOnce)))
                open.Enqueue(
                    (new Way(next, walk.Way), walk.Metres + next.Step.Metres, false),
                    walk.Metres + next.MetresLeft
                );
        }
        return new ShortestWays(ways, open.Count == 0);
    }
}
