using Railgap.Checking;
using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Search;

/// <summary>What the workers of one search share. It never changes.</summary>
internal sealed class SearchContext(EventGraph graph, IReadOnlyList<Conflict> plannedConflicts)
{
    private readonly List<TrainAtWorks[]> _conflicts = Episode.PlannedConflicts(graph, plannedConflicts);

    private readonly ILookup<Job, ClosureJob> _movableClosuresAt = graph
        .Closures.Where(closure => !closure.IsFixed)
        .SelectMany(
            closure => Episode.TrainsAt(graph, [StartWindow.Whole(closure)]),
            (closure, train) => (closure, train)
        )
        .ToLookup(pair => pair.train, pair => pair.closure);

    public EventGraph Graph => graph;

    /// <summary>What the timetable gets wrong even without closures.</summary>
    public IReadOnlyList<Conflict> PlannedConflicts => plannedConflicts;

    public IEnumerable<ClosureJob> MovableClosures => graph.Closures.Where(closure => !closure.IsFixed);

    /// <summary>The jobs with too many routes to list. A bound must leave them out.</summary>
    public IReadOnlyList<Job> Unlisted { get; } = [.. graph.Jobs.Where(job => !job.HasAllRoutes)];

    /// <summary>Builds the graph while the checker reads the planned timetable.</summary>
    /// <param name="problem">With its general limits written into its trains.</param>
    /// <param name="allowsOnlyDelay">See <see cref="EventGraph.AllowsOnlyDelay"/>.</param>
    public static SearchContext Of(RescheduleProblem problem, bool allowsOnlyDelay = false)
    {
        var conflicts = Task.Run(() => RevisionChecker.CheckAsPlanned(problem.Timetable, problem.Connections));
        var graph = new EventGraph(problem, allowsOnlyDelay);
        return new SearchContext(graph, conflicts.GetAwaiter().GetResult());
    }

    /// <summary>The closures that may move and could meet any of these trains.</summary>
    public IEnumerable<ClosureJob> MovableClosuresAt(IEnumerable<Job> trains) =>
        trains.SelectMany(train => _movableClosuresAt[train]).Distinct();

    /// <summary>The episodes if some closures keep to these ranges, and the others to their whole.</summary>
    public List<Episode> Episodes(IEnumerable<StartWindow> ranges)
    {
        var given = ranges.ToDictionary(range => range.Closure);
        var all = graph.Closures.Select(closure => given.GetValueOrDefault(closure, StartWindow.Whole(closure)));
        return Episode.All(graph, all, _conflicts);
    }

    /// <summary>The start that a plan gives each closure that may move.</summary>
    public List<StartWindow> StartsIn(Plan plan) =>
        [
            .. from closure in MovableClosures
            let start = plan[closure].TimeOf(closure.Start, graph)
            select new StartWindow(closure, start, start),
        ];
}
