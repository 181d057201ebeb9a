using Railgap.Model;

namespace Railgap.Insertion.Routing;

/// <summary>One manner of calling at a station: a platform, the direction of arrival, and whether the train reverses.</summary>
internal sealed class Berth
{
    private Berth(Step? stop, bool reverses, Course train) => (Stop, Reverses, Train) = (stop, reverses, train);

    /// <summary>Null for a shunting move, which does not stop.</summary>
    public Step? Stop { get; }

    public bool Reverses { get; }

    public Course Train { get; }

    public ShortestWays TrainWays => field ??= ShortestWays.Along(Train);

    public LocomotiveWays? Detach { get; private init; }

    public LocomotiveWays? Attach { get; private init; }

    /// <summary>Every berth that the layout offers a train between its entries and exits, shortest way first.</summary>
    public static List<Berth> All(TrackGraph graph, ExtraTrain train)
    {
        Step[] entries = [.. graph.From(train.Entries)];
        IEnumerable<Step?> stops = train.IsShunting
            ? [null]
            : Platforms(graph, entries).Where(stop => stop.Edge.Length >= train.Length).Cast<Step?>();
        bool[] reversals = train.ChangesLocomotive ? [false, true] : [false];
        return
        [
            .. from stop in stops
            from reverses in reversals
            let course = Course.ForTrain(entries, stop, reverses, train.Exits)
            where course.Starts.Count > 0
            orderby course.Starts.Min(start => start.MetresLeft)
            select new Berth(stop, reverses, course)
            {
                Detach = train.ChangesLocomotive ? LocomotiveWays.Away(stop!, train) : null,
                Attach = train.ChangesLocomotive
                    ? LocomotiveWays.Towards(graph, stop!, reverses ? stop!.Near : stop!.Far, train)
                    : null,
            },
        ];
    }

    /// <summary>The platforms that can be reached without reversing, once for each direction.</summary>
    public static IEnumerable<Step> Platforms(TrackGraph graph, IEnumerable<Step> entries)
    {
        List<Step> reached = [.. entries];
        HashSet<Step> seen = [.. reached];
        for (int i = 0; i < reached.Count; i++)
            reached.AddRange(reached[i].Ahead.Where(seen.Add));
        return reached
            .Where(step => step.Edge.IsPlatform)
            .Select(step => graph.Onto(step.Edge, step.Near))
            .Distinct()
            .OrderBy(step => step.EdgeIndex);
    }

    public string Name(Edge first, Edge last) =>
        Stop is null ? $"{first.Id} to {last.Id}" : $"via {Stop.Edge.Id}{(Reverses ? ", reversing" : "")}";
}

/// <summary>A locomotive's ways between a depot and one end of a platform, the platform left out.</summary>
internal sealed class LocomotiveWays(Course course, bool isAtDepot)
{
    public Course Course => course;

    /// <summary>Shortest first; an empty one if the platform ends at the depot.</summary>
    public IReadOnlyList<int[]> Ways =>
        field ??= [
            .. isAtDepot
                ? (int[][])
                    [
                        [],
                    ]
                : [],
            .. Shortest.Ways.Select(way => way.Unroll().Edges),
        ];

    public bool IsComplete => Shortest.IsComplete;

    private ShortestWays Shortest => field ??= ShortestWays.Along(course);

    /// <summary>The old locomotive is at the head of the train, so it can only go on forwards.</summary>
    public static LocomotiveWays Away(Step stop, ExtraTrain train) =>
        new(
            Course.ForLocomotive(stop.Ahead, stop.EdgeIndex, train.LocomotiveLength, (step, _) =>
                train.Depots.Contains(step.Far)
            ),
            train.Depots.Contains(stop.Far)
        );

    /// <summary>The new locomotive must come on at the end by which the train will leave.</summary>
    public static LocomotiveWays Towards(TrackGraph graph, Step stop, string end, ExtraTrain train) =>
        new(
            Course.ForLocomotive(graph.From(train.Depots), stop.EdgeIndex, train.LocomotiveLength, (_, onward) =>
                onward.Any(next => next.EdgeIndex == stop.EdgeIndex && next.Near == end)
            ),
            train.Depots.Contains(end)
        );
}
