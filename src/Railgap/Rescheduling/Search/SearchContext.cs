using Railgap.Checking;
using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Search;

/// <summary>What the workers of one search share. It never changes.</summary>
internal sealed class SearchContext(EventGraph graph, IEnumerable<Conflict> plannedConflicts)
{
    private readonly List<Encounter[]> _conflicts = Episode.PlannedConflicts(graph, plannedConflicts);

    public EventGraph Graph => graph;

    public IEnumerable<ClosureJob> MovableClosures => graph.Closures.Where(closure => !closure.IsFixed);

    /// <summary>The jobs with too many routes to list. A bound must leave them out.</summary>
    public IReadOnlyList<Job> Unlisted { get; } = [.. graph.Jobs.Where(job => !job.HasAllRoutes)];

    /// <summary>The episodes if some closures keep to these ranges, and the others to their whole.</summary>
    public List<Episode> Episodes(IEnumerable<StartRange> ranges)
    {
        var given = ranges.ToDictionary(range => range.Closure);
        var all = graph.Closures.Select(closure => given.GetValueOrDefault(closure, StartRange.Whole(closure)));
        return Episode.All(graph, all, _conflicts);
    }

    /// <summary>The start that a plan gives each closure that may move.</summary>
    public List<StartRange> StartsIn(Plan plan) =>
        [
            .. from closure in MovableClosures
            let start = plan[closure].TimeOf(closure.Start, graph)
            select new StartRange(closure, start, start),
        ];
}
